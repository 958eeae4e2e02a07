import type { Rule } from '../rule.js';
import { COLLECTIONS } from './collections.js';
import { CONSTRAINTS } from './constraints.js';
import { EMBEDDED } from './embedded.js';
import { IDENTITY } from './identity.js';
import { INHERITANCE } from './inheritance.js';
import { NAMES } from './names.js';
import { RELATIONS } from './relations.js';
import { SETTINGS } from './settings.js';
import { TYPES } from './types.js';

/** Small units that each show one rule by which OpenJPA makes tables. Keyed by the behaviour. */
export const RULES: Record<string, Rule> = {
  ...TYPES,
  ...NAMES,
  ...IDENTITY,
  ...INHERITANCE,
  ...EMBEDDED,
  ...RELATIONS,
  ...COLLECTIONS,
  ...CONSTRAINTS,
  ...SETTINGS,
};
