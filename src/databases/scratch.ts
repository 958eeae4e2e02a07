import { randomBytes } from 'node:crypto';
import type { Identifier, QualifiedName, Repository, Table } from '../model/index.js';
import type { Dialect } from '../sql/dialect.js';
import type { Driver } from './driver/driver.js';
import type { ConnectionOptions } from './driver/options.js';

/** How Java reaches the scratch database. */
export interface JdbcTarget {
  readonly url: string;
  readonly login: Readonly<Record<string, string>>;
  /** The database has one session, which all of OpenJPA's connections must share. */
  readonly oneSession: boolean;
  /** The tables are there already, and Java is not to make or alter any. */
  readonly hasTables?: boolean;
}

/** The user's own DDL. */
export interface SchemaScript {
  readonly file: string;
  readonly text: string;
}

/** A place that holds nothing of the user's, and is gone after `close`. */
export interface Scratch {
  /** As a report names it. */
  readonly description: string;
  /** Where the space is some schemas of the user's PostgreSQL database, what their names start with. */
  readonly schemaPrefix?: string;
  /** Set where the tables are those of the user's script, and no side makes its own. It says so for a report. */
  readonly scripted?: { readonly note: string };
  /** The repository with every table and sequence inside the space. Nothing else may be run on it. */
  place(repository: Repository): Repository;
  /** Drops all that the space holds. The driver that it gives is closed by the next call, or by `close`. */
  wipe(timeZone: string): Promise<Driver>;
  /** Only where a whole database is scratch: Java puts its tables where the mappings say. */
  jdbc?(): Promise<JdbcTarget>;
  close(): Promise<void>;
}

/** No statement of a scenario waits for another, so a wait is a fault, and must not hang the run. */
export const DRIVER_LIMITS = { lockTimeout: 30_000, closeTimeout: 1000 } as const;

export function scratchName(): string {
  return `ormxml_scratch_${randomBytes(6).toString('hex')}`;
}

export interface Relocation {
  /** The new place of a table or a sequence. */
  object(name: QualifiedName): QualifiedName;
  /** The new name of a constraint, an index or a trigger. */
  part(name: Identifier): Identifier;
}

/** Objects inside the user's database that share a random prefix. */
export interface Corner {
  readonly description: string;
  readonly schemaPrefix?: string;
  readonly relocation: Relocation;
  /** What a table needs, beyond its mapping, to be used and dropped there. */
  prepare?(table: Table, index: number): Table;
  /** The statements that drop what may have been made of a placed repository, in order. */
  drops(placed: Repository): string[];
  /** A query with a row for each object that is left. */
  readonly leftovers: string;
}

/** How one database gives scratch space. */
export interface ScratchRules {
  /** A whole database on the user's server, or nothing if the user may not create one. */
  ownDatabase?(name: string, options: ConnectionOptions & { readonly url: string }): Promise<Scratch | undefined>;
  corner(name: string): Corner;
  /** Runs the user's DDL in a database that is scratch as a whole. Gives the number of statements that it left out. */
  runScript?(driver: Driver, script: SchemaScript): Promise<number>;
}

/** A corner made of schemas whose names start with `name`. `drops` drops those schemas, which must be empty. */
export function schemaCorner(name: string, dialect: Dialect): Omit<Corner, 'leftovers'> {
  return {
    description: `the scratch schema ${name}`,
    relocation: {
      object: (object) => ({
        name: object.name,
        schema: object.schema ? `"${name}_${dialect.stored(object.schema).replaceAll('"', '""')}"` : name,
      }),
      part: (part) => part,
    },
    drops: ({ tables, sequences }) => [
      ...new Set([...tables, ...sequences].map(({ schema = name }) => `DROP SCHEMA ${dialect.quote(schema)}`)),
    ],
  };
}
