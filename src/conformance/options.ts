import type { ConnectionOptions } from '../databases/open.js';
import type { MappingOptions } from '../mapping/options.js';
import type { JavaRunner } from './reference/runner.js';
import type { Check } from './report/report.js';

export interface ConformOptions {
  /** With no paths, the built-in suite. The dialect is the database's. */
  readonly mappings: Omit<MappingOptions, 'dialect'>;
  /** The embedded database by default. */
  readonly connection?: ConnectionOptions;
  /** A file of DDL, whose tables both sides play on in place of those that they would make. */
  readonly schema?: string;
  readonly timeZone?: string;
  readonly seed?: number;
  /** How many programs to generate; in the built-in suite, for each case. By default only a live run on paths has any. */
  readonly programs?: number;
  /** Runs OpenJPA. */
  readonly live?: boolean;
  /** The user's own OpenJPA, or libraries that the user's classes need. */
  readonly jars?: readonly string[];
  /** A JVM that is already running, for a caller that checks many units. It takes the place of `jars`. */
  readonly runner?: JavaRunner;
  /** Runs OpenJPA on generated classes, even where the paths supply the real ones. */
  readonly standIns?: boolean;
  /** A file; for the built-in suite, a folder. */
  readonly record?: string;
  readonly replay?: string;
  /** Only the entities or cases with these names, in which `*` stands for any text. */
  readonly only?: readonly string[];
  readonly signal?: AbortSignal;
  readonly onProgress?: (message: string) => void;
  readonly onCheck?: (check: Check) => void;
}
