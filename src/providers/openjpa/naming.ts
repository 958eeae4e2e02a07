import type { Identifier, Release } from '../../model/index.js';
import type { Dictionary } from './dictionary/dictionary.js';
import {
  abbreviated,
  combine,
  delimited,
  fitted,
  keyOf,
  normalized,
  rewritten,
  splitName,
  undelimited,
} from './dictionary/identifiers.js';
import { type Behaviour, releaseHas } from './releases.js';

type IsTaken = (name: Identifier) => boolean;

/** Turns what a mapping declares or implies into the names that OpenJPA uses, and keeps generated names apart. */
export class Naming {
  readonly #dictionary: Dictionary;
  readonly #delimitAll: boolean;
  readonly #has: (behaviour: Behaviour) => boolean;
  /** Tables, indexes and constraints share one space of names, across all schemas. */
  readonly #taken = new Set<string>();

  constructor(dictionary: Dictionary, release: Release | undefined, delimitAll: boolean) {
    this.#dictionary = dictionary;
    this.#delimitAll = delimitAll || dictionary.delimitAll;
    this.#has = (behaviour) => releaseHas(release, behaviour);
  }

  /** One name, as a declaration or an attribute gives it. */
  declared(name: string): Identifier {
    if (this.#delimitAll) return delimited(name);
    const bare = undelimited(name);
    return !this.#has('delimitsUnusualNames') && /^\w+[$#][\w$#]*$/.test(bare) ? bare : normalized(name);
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
    return this.#fitted(name, this.#dictionary.maxColumnName, this.#dictionary.reservedForColumns, isTaken);
  }

  /** A default column that points at an owner's column. OpenJPA looks for a clash in the owner's table, not in the other. */
  ownerColumn(prefix: Identifier, referenced: Identifier, isTaken: IsTaken): Identifier {
    const room = this.#dictionary.maxColumnName - referenced.length - 1;
    // Later releases cut off as much as there is room for, and keep the rest.
    const end = this.#has('cutsNamesShort') ? -room : room;
    const kept = room > 0 && prefix.length > room ? rewritten(prefix, (text) => text.slice(0, end) || text) : prefix;
    return this.generatedColumn(combine(kept, referenced), isTaken);
  }

  /** The name under which a column is created: the wanted one, unless the database cannot take it. */
  usableColumn(name: Identifier, isTaken: IsTaken): Identifier {
    const { maxColumnName, impossibleColumnNames } = this.#dictionary;
    const impossible = name.length > maxColumnName || impossibleColumnNames.has(keyOf(name));
    return impossible && this.#has('renamesImpossibleNames') ? this.generatedColumn(name, isTaken) : name;
  }

  usableTable(name: Identifier, isTaken: IsTaken): Identifier {
    const { maxTableName: maxLength, reserved } = this.#dictionary;
    return name.length > maxLength && this.#has('renamesImpossibleNames')
      ? this.#fitted(name, maxLength, reserved, isTaken)
      : name;
  }

  index(table: Identifier, subject: Identifier): Identifier {
    return this.#generated('I', table, subject, this.#dictionary.maxIndexName);
  }

  /** OpenJPA 1.2 names a mapping's constraint after the columns that it lists, which are none for one on a column. */
  unique(table: Identifier, subject: Identifier, listed?: readonly Identifier[]): Identifier {
    const { maxConstraintName } = this.#dictionary;
    if (!listed || this.#has('uniqueNamedAfterTable')) return this.#generated('U', table, subject, maxConstraintName);
    return this.#unused(normalized(`UNQ_${listed.map(undelimited).join('')}`), maxConstraintName);
  }

  #generated(prefix: string, table: Identifier, subject: Identifier, maxLength: number): Identifier {
    const name = combine(prefix, abbreviated(table), subject.replace(/^_+(?=.)/, ''));
    return this.#unused(normalized(undelimited(name)), maxLength);
  }

  #unused(name: Identifier, maxLength: number): Identifier {
    const isTaken = (candidate: Identifier) => this.#taken.has(keyOf(candidate));
    return this.#fitted(name, maxLength, this.#dictionary.reserved, isTaken);
  }

  #fitted(name: Identifier, maxLength: number, reserved: ReadonlySet<string>, isTaken?: IsTaken): Identifier {
    return fitted(name, {
      maxLength,
      reserved,
      isTaken,
      delimitAll: this.#delimitAll,
      cutsShort: this.#has('cutsNamesShort'),
    });
  }
}
