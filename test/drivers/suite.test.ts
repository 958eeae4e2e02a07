import { describeDatabases } from '../support/database.js';
import { driverSuite } from './suite.js';

describeDatabases('a driver', (open) => driverSuite(async () => (await open()).driver));
