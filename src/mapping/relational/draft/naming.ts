import type { Dictionary } from '../../dictionary/dictionary.js';
import { abbreviated, combine, delimited, fitted, keyOf, normalized, splitName } from '../../dictionary/identifiers.js';
import type { Identifier, Release } from '../../model/index.js';
import { releaseHas } from '../../releases.js';

type IsTaken = (name: Identifier) => boolean;

/** Turns what a mapping declares or implies into the names that OpenJPA uses, and keeps generated names apart. */
export class Naming {
  readonly #dictionary: Dictionary;
  readonly #delimitAll: boolean;
  readonly #renames: boolean;
  readonly #columnWords: ReadonlySet<string>;
  /** Tables, indexes and constraints share one space of names, across all schemas. */
  readonly #taken = new Set<string>();

  constructor(dictionary: Dictionary, release: Release | undefined, delimitAll: boolean) {
    this.#dictionary = dictionary;
    this.#delimitAll = delimitAll;
    this.#renames = releaseHas(release, 'renamesImpossibleNames');
    this.#columnWords = releaseHas(release, 'ownWordsForColumns')
      ? dictionary.impossibleColumnNames
      : dictionary.reserved;
  }

  /** One name, as a declaration or an attribute gives it. */
  declared(name: string): Identifier {
    return this.#delimitAll ? delimited(name) : normalized(name);
  }

  /** A name that may have its schema or its table in front. */
  qualified(name: string): { readonly qualifier?: string; readonly name: Identifier } {
    const parts = splitName(name);
    const last = this.declared(parts.pop() ?? name);
    return parts.length === 0 ? { name: last } : { qualifier: parts.join('.'), name: last };
  }

  take(name: Identifier): Identifier {
    this.#taken.add(keyOf(name));
    return name;
  }

  /** A column name that OpenJPA makes up. */
  generatedColumn(name: Identifier, isTaken?: IsTaken): Identifier {
    return this.#fitted(name, this.#dictionary.maxColumnName, this.#columnWords, isTaken);
  }

  /** The name under which a column is created: the wanted one, unless the database cannot take it. */
  usableColumn(name: Identifier, isTaken: IsTaken): Identifier {
    const { maxColumnName, impossibleColumnNames } = this.#dictionary;
    const impossible = name.length > maxColumnName || impossibleColumnNames.has(keyOf(name));
    return impossible && this.#renames ? this.generatedColumn(name, isTaken) : name;
  }

  usableTable(name: Identifier, isTaken: IsTaken): Identifier {
    const { maxTableName: maxLength, reserved } = this.#dictionary;
    return name.length > maxLength && this.#renames ? this.#fitted(name, maxLength, reserved, isTaken) : name;
  }

  index(table: Identifier, subject: Identifier): Identifier {
    return this.#generated('I', table, subject, this.#dictionary.maxIndexName);
  }

  unique(table: Identifier, subject: Identifier): Identifier {
    return this.#generated('U', table, subject, this.#dictionary.maxConstraintName);
  }

  #generated(prefix: string, table: Identifier, subject: Identifier, maxLength: number): Identifier {
    const name = combine(prefix, abbreviated(table), subject.replace(/^_+(?=.)/, ''));
    const isTaken = (candidate: Identifier) => this.#taken.has(keyOf(candidate));
    return this.#fitted(name, maxLength, this.#dictionary.reserved, isTaken);
  }

  #fitted(name: Identifier, maxLength: number, reserved: ReadonlySet<string>, isTaken?: IsTaken): Identifier {
    return fitted(name, { maxLength, reserved, isTaken, delimitAll: this.#delimitAll });
  }
}
