/**
 * The mapping repository: plain, immutable data that survives `JSON.stringify`, with every default applied and every
 * name final for one dialect. Things refer to each other by name. The runtime knows nothing else.
 */
export type * from './attributes.js';
export type * from './entities.js';
export type * from './repository.js';
export type * from './tables.js';
export type * from './values.js';
