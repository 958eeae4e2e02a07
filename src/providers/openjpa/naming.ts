import { delimited, nameKey, splitName, undelimited } from '../../model/identifiers.js';
import type { Identifier } from '../../model/index.js';
import type { ContainerNames, IsTaken, MapKeyFacts, Naming } from '../naming.js';
import {
  abbreviated,
  combine,
  fitted,
  normalized,
  rewritten,
  snakeCase,
  withoutHungarianPrefix,
} from './dictionary/identifiers.js';
import type { Behaviour } from './releases.js';
import { releaseHas } from './releases.js';
import type { OpenjpaSettings } from './settings/settings.js';

export class OpenjpaNaming implements Naming {
  readonly datastoreIdStem: Identifier;
  readonly discriminatorStem: Identifier;
  readonly versionIndexStem?: Identifier;
  readonly #settings: OpenjpaSettings;
  readonly #delimitAll: boolean;
  readonly #has: (behaviour: Behaviour) => boolean;
  /** Tables, indexes and constraints share one space of names, across all schemas. */
  readonly #taken = new Set<string>();

  constructor(settings: OpenjpaSettings, line: string | undefined, delimitAll: boolean) {
    const { dictionary, defaults } = settings;
    this.#settings = settings;
    this.#delimitAll = delimitAll || dictionary.delimitAll;
    this.#has = (behaviour) => releaseHas(line, behaviour);
    this.datastoreIdStem = this.declared(defaults.dataStoreIdColumn ?? 'id');
    this.discriminatorStem = defaults.discriminatorColumn;
    this.versionIndexStem = defaults.versionColumn;
  }

  declared(name: string): Identifier {
    if (this.#delimitAll) return delimited(name);
    const bare = undelimited(name);
    return !this.#has('delimitsUnusualNames') && /^\w+[$#][\w$#]*$/.test(bare) ? bare : normalized(name);
  }

  qualified(name: string): { readonly qualifier?: string; readonly name: Identifier } {
    const parts = splitName(name);
    const last = this.declared(parts.pop() ?? name);
    return parts.length === 0 ? { name: last } : { qualifier: parts.join('.'), name: last };
  }

  take(name: Identifier): Identifier {
    this.#taken.add(nameKey(name));
    return name;
  }

  usableTable(name: Identifier, isTaken: IsTaken): Identifier {
    const { maxTableName: maxLength, reserved } = this.#settings.dictionary;
    return name.length > maxLength && this.#has('renamesImpossibleNames')
      ? this.#fitted(name, maxLength, reserved, isTaken)
      : name;
  }

  usableColumn(name: Identifier, isTaken: IsTaken): Identifier {
    const { maxColumnName, impossibleColumnNames } = this.#settings.dictionary;
    const impossible = name.length > maxColumnName || impossibleColumnNames.has(nameKey(name));
    return impossible && this.#has('renamesImpossibleNames') ? this.#generatedColumn(name, isTaken) : name;
  }

  entityTable(entityName: string): Identifier {
    return normalized(entityName);
  }

  containerTable({ attribute, ownerTable, ownerName, elementTable }: ContainerNames): Identifier {
    return combine(
      ownerName === undefined ? ownerTable : normalized(ownerName),
      elementTable ?? attribute.replaceAll('$', '_'),
    );
  }

  versionStem(position: number): Identifier {
    return this.declared(`${this.#settings.defaults.versionColumn ?? 'versn'}${position || ''}`);
  }

  orderStem(attribute: string): Identifier {
    const { defaults, compatibility } = this.#settings;
    if (defaults.orderColumn !== undefined) return defaults.orderColumn;
    if (!compatibility.orderColumnNamedAfterAttribute) return this.declared('ordr');
    return rewritten(this.declared(attribute), (text) => `${text}_ORDER`);
  }

  nullIndicatorStem(embedded: Identifier): Identifier {
    return this.#settings.defaults.nullIndicatorColumn ?? rewritten(embedded, (text) => `${text}_null`);
  }

  elementStem(keyed: boolean, basic: boolean): Identifier {
    const name = keyed ? 'value' : 'element';
    return basic ? this.declared(name) : name;
  }

  keyStem({ entityKey, entityElement, borrowedRows }: MapKeyFacts, isTaken: IsTaken): Identifier {
    if (!entityKey) return this.declared(this.#generatedColumn('key', isTaken));
    if (!entityElement || !this.#has('entityKeyAvoidsReservedWord')) return 'key';
    return this.#generatedColumn(borrowedRows ? 'vkey' : 'key', isTaken);
  }

  idPartStem(stem: Identifier, keyColumn: Identifier): Identifier {
    return combine(stem, keyColumn);
  }

  valueColumn(stem: Identifier, isTaken: IsTaken): Identifier {
    const { dictionary, defaults } = this.#settings;
    if (!dictionary.snakeCaseColumns && !defaults.removeHungarianNotation) return stem;
    return this.#generatedColumn(this.#bare(dictionary.snakeCaseColumns ? snakeCase(stem) : stem), isTaken);
  }

  idTableColumn(wanted: string): Identifier {
    return this.#generatedColumn(this.declared(wanted));
  }

  elementPrefix(attribute: string, map: 'keyed' | 'by-attribute' | undefined): Identifier | null {
    if (map) return this.elementStem(map === 'keyed', false);
    return this.#settings.defaults.prefixInverseJoinColumns ? attribute : null;
  }

  joinColumn(prefix: Identifier | null, referenced: Identifier): Identifier {
    return prefix === null ? referenced : this.#generatedColumn(combine(this.#bare(prefix), referenced));
  }

  ownerColumn(owner: string, referenced: Identifier, isTaken: IsTaken): Identifier {
    const prefix = normalized(owner);
    const room = this.#settings.dictionary.maxColumnName - referenced.length - 1;
    // Later releases cut off as much as there is room for, and keep the rest.
    const end = this.#has('cutsNamesShort') ? -room : room;
    const kept = room > 0 && prefix.length > room ? rewritten(prefix, (text) => text.slice(0, end) || text) : prefix;
    return this.#generatedColumn(combine(kept, referenced), isTaken);
  }

  index(table: Identifier, columns: readonly Identifier[]): Identifier {
    const stem = combine(...(this.#has('indexNamedAfterAllColumns') ? columns : columns.slice(0, 1)));
    return this.#generated('I', table, stem, this.#settings.dictionary.maxIndexName);
  }

  defaultIndex(table: Identifier, columns: readonly Identifier[], stem = combine(...columns.slice(0, 1))): Identifier {
    return this.#generated('I', table, this.#bare(stem), this.#settings.dictionary.maxIndexName);
  }

  /** OpenJPA 1.2 names a mapping's constraint after the columns that it lists, which are none for one on a column. */
  unique(table: Identifier, stem: Identifier, listed?: readonly Identifier[]): Identifier {
    const { maxConstraintName } = this.#settings.dictionary;
    if (!listed || this.#has('uniqueNamedAfterTable')) return this.#generated('U', table, stem, maxConstraintName);
    return this.#unused(normalized(`UNQ_${listed.map(undelimited).join('')}`), maxConstraintName);
  }

  #bare(name: Identifier): Identifier {
    return this.#settings.defaults.removeHungarianNotation ? withoutHungarianPrefix(name) : name;
  }

  #generatedColumn(name: Identifier, isTaken?: IsTaken): Identifier {
    const { maxColumnName, reservedForColumns } = this.#settings.dictionary;
    return this.#fitted(name, maxColumnName, reservedForColumns, isTaken);
  }

  #generated(prefix: string, table: Identifier, stem: Identifier, maxLength: number): Identifier {
    const name = combine(prefix, abbreviated(table), stem.replace(/^_+(?=.)/, ''));
    return this.#unused(normalized(undelimited(name)), maxLength);
  }

  #unused(name: Identifier, maxLength: number): Identifier {
    const isTaken = (candidate: Identifier) => this.#taken.has(nameKey(candidate));
    return this.#fitted(name, maxLength, this.#settings.dictionary.reserved, isTaken);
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
