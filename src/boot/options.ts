import type { ConnectionOptions } from '../databases/driver/options.js';
import type { MappingOptions } from '../mapping/options.js';
import type { EntityClass } from '../runtime/api.js';
import { UsageError } from '../support/errors.js';
import { checkOptionTypes } from '../support/option-types.js';

/** Give either `paths` or `snapshot`. The dialect is that of the database; if one is named, it must be that one. */
export interface FactoryOptions extends Partial<MappingOptions>, ConnectionOptions {
  /** The file that `ormxml compile` wrote. */
  readonly snapshot?: string | URL;
  /** The user's own class for an entity, by entity name. */
  readonly classes?: Readonly<Record<string, EntityClass>>;
  /** Lets a write go to the caller's database through a type or a superclass that only a descriptor suggests. */
  readonly allowInferredWrites?: boolean;
  /** Orders writes by the foreign keys and unique constraints that the database has, read once at boot. */
  readonly liveConstraints?: boolean;
}

const FACTORY_OPTIONS: Record<keyof FactoryOptions, string | undefined> = {
  paths: 'object',
  snapshot: undefined,
  dialect: 'string',
  unit: 'string',
  openjpa: undefined,
  types: undefined,
  properties: 'object',
  handlers: 'object',
  lenient: 'boolean',
  scan: 'boolean',
  classes: 'object',
  allowInferredWrites: 'boolean',
  liveConstraints: 'boolean',
  onWarning: 'function',
  url: 'string',
  user: 'string',
  password: 'string',
  pool: 'object',
  adapter: 'object',
  driver: 'object',
  dataFolder: 'string',
  defaultSchema: 'string',
  timeZone: 'string',
  poolSize: 'number',
  poolTimeout: 'number',
  connectTimeout: 'number',
  statementTimeout: 'number',
  lockTimeout: 'number',
  closeTimeout: 'number',
  transactionPooling: 'boolean',
  log: 'function',
  logValues: 'boolean',
  onProgress: 'function',
};

export function checkFactoryOptions(options: FactoryOptions): void {
  const { paths, snapshot } = options ?? {};
  const hasPaths = Array.isArray(paths) && paths.length > 0;
  if (typeof paths !== 'string') checkOptionTypes(options, FACTORY_OPTIONS);
  if (snapshot === undefined ? !hasPaths : paths !== undefined) {
    throw new UsageError('invalid-option', 'Give either `paths`, an array of files and folders, or `snapshot`.');
  }
  if (snapshot === undefined) return;
  if (typeof snapshot !== 'string' && !(snapshot instanceof URL)) {
    throw new UsageError('invalid-option', 'The option snapshot must be the path or the URL of a file.');
  }
  const late = (['types', 'properties'] as const).find((name) => options[name] !== undefined);
  if (late) {
    throw new UsageError(
      'invalid-option',
      `The option ${late} cannot change a snapshot. Give it to \`ormxml compile\`.`,
    );
  }
}
