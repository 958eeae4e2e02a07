import type { ScratchRules } from '../../scratch.js';
import { schemaCorner } from '../../scratch.js';
import { postgresDialect } from '../dialect.js';
import { databaseScratch } from './own-database.js';
import { runScript } from './run-script.js';

export const postgresScratch: ScratchRules = {
  ownDatabase: databaseScratch,
  runScript,
  corner(name) {
    const schemas = schemaCorner(name, postgresDialect);
    return {
      ...schemas,
      schemaPrefix: name,
      drops: (placed) => schemas.drops(placed).map((drop) => `${drop} CASCADE`),
      leftovers: `SELECT nspname FROM pg_namespace WHERE nspname LIKE '${name}%'`,
    };
  },
};
