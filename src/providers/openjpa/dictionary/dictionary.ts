import type { JdbcType } from '../../../model/index.js';
import type { Dictionary } from '../../conventions.js';
import type { PluginSetting } from '../../plugin-settings.js';
import type { Behaviour } from '../releases.js';
import type { KeyWords } from './words.js';

/** What OpenJPA knows of one database, as far as it decides names, types and stored values. */
export interface OpenjpaDictionary extends Dictionary {
  /** `{0}` marks the place of a size. */
  readonly typeNames: Readonly<Record<JdbcType, string>>;
  /** Type names that never get a size, in upper case. */
  readonly unsizedTypes: ReadonlySet<string>;

  readonly largeNumbersAsStrings: boolean;
  readonly sizedFloatsAsNumeric: boolean;
  readonly identityType?: string;
  readonly identityClause?: string;
  readonly identityByTrigger: boolean;
  readonly maxTableName: number;
  readonly maxColumnName: number;
  readonly maxIndexName: number;
  readonly maxConstraintName: number;
  readonly maxIdentitySequenceName: number;
  /** Words that a generated name avoids. */
  readonly reserved: ReadonlySet<string>;
  readonly reservedForColumns: ReadonlySet<string>;
  /** Words that even a declared column's name avoids. */
  readonly impossibleColumnNames: ReadonlySet<string>;
  readonly delimitAll: boolean;
  readonly snakeCaseColumns: boolean;
}

export const MILLISECONDS = 1_000_000;
export const MICROSECONDS = 1000;

type Differences = Partial<OpenjpaDictionary> & {
  readonly types: Partial<Record<JdbcType, string>>;
  readonly unsized: string;
};

export function allNamed(typeName: string, types: readonly JdbcType[]): Partial<Record<JdbcType, string>> {
  return Object.fromEntries(types.map((type) => [type, typeName]));
}

export function namesUpTo(length: number): Partial<OpenjpaDictionary> {
  return { maxTableName: length, maxColumnName: length, maxIndexName: length, maxConstraintName: length };
}

/** Where OpenJPA's dictionary for one database departs from the common one. */
export interface DatabaseDictionary {
  differences(has: (behaviour: Behaviour) => boolean): Differences;
  readonly words: KeyWords;
  /** What OpenJPA changes on connecting, after it has applied the unit's setting to `initial`. */
  connected?(
    configured: OpenjpaDictionary,
    initial: OpenjpaDictionary,
    setting: PluginSetting | undefined,
  ): OpenjpaDictionary;
}
