import { randomBytes } from 'node:crypto';
import type { Driver } from '../../databases/driver/driver.js';
import type { Repository } from '../../model/index.js';

/** How Java reaches the scratch database. */
export interface JdbcTarget {
  readonly url: string;
  readonly login: Readonly<Record<string, string>>;
  /** The database has one session, which all of OpenJPA's connections must share. */
  readonly oneSession: boolean;
}

/** A place that holds nothing of the user's, and is gone after `close`. */
export interface Scratch {
  /** As a report names it. */
  readonly description: string;
  /** Where the space is some schemas of the user's PostgreSQL database, what their names start with. */
  readonly schemaPrefix?: string;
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

/** Only ever run in a database that is scratch as a whole. */
export const DROP_EVERYTHING = `
  DO $$ DECLARE name text; BEGIN
    FOR name IN SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_|^information_schema$|^public$' LOOP
      EXECUTE format('DROP SCHEMA %I CASCADE', name);
    END LOOP;
    FOR name IN SELECT format('%s IF EXISTS public.%I', CASE relkind WHEN 'r' THEN 'TABLE' ELSE 'SEQUENCE' END, relname)
        FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'S') ORDER BY relkind = 'S' LOOP
      EXECUTE 'DROP ' || name || ' CASCADE';
    END LOOP;
  END $$`;
