/**
 * What a descriptor or an annotation says, in one form for both. A property is present only if it was written:
 * defaults are applied later, in `mapping/`. A delimited identifier keeps its double quotes.
 */
export type * from './attributes.js';
export type * from './classes.js';
export type * from './storage.js';
export type * from './unit.js';
