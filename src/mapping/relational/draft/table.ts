import { nameKey } from '../../../model/identifiers.js';
import type { Identifier, QualifiedName, Table, TableId } from '../../../model/index.js';
import type { ColumnType } from '../../../providers/column-type.js';
import type { KeyAction } from '../../../providers/conventions.js';
import type { Naming } from '../../../providers/naming.js';
import type { Location } from '../../../support/diagnostics/diagnostic.js';

export interface ColumnDraft {
  readonly table: TableDraft;
  readonly name: Identifier;
  type: ColumnType;
  notNull: boolean;
  identity: boolean;
  readonly purpose: string;
  readonly named: boolean;
  readonly origin: Location;
}

export interface KeyDraft {
  readonly name?: Identifier;
  readonly columns: readonly ColumnDraft[];
  readonly referenced: readonly ColumnDraft[];
  readonly onDelete: KeyAction;
  readonly onUpdate: KeyAction;
  readonly deferred: boolean;
}

export interface IndexDraft {
  readonly name: Identifier;
  readonly columns: readonly ColumnDraft[];
  readonly unique: boolean;
}

export interface UniqueDraft {
  readonly name: Identifier;
  readonly columns: readonly ColumnDraft[];
  readonly deferred: boolean;
}

export interface TableIdentity extends QualifiedName {
  readonly id: TableId;
  /** The name from which other names are made, before a unit delimits all of them. */
  readonly stem: Identifier;
  readonly role: Table['role'];
  readonly origin: Location;
}

/** A table while mappings are still adding to it. Indexes and constraints are keyed by their columns. */
export class TableDraft {
  readonly #primaryKey = new Set<ColumnDraft>();
  #primaryKeyOpen = true;
  readonly keys = new Map<string, KeyDraft>();
  readonly indexes = new Map<string, IndexDraft>();
  readonly uniques = new Map<string, UniqueDraft>();
  /** Keyed by the name that was asked for and, where that was changed, by the real one too. */
  readonly #columns = new Map<string, ColumnDraft>();
  readonly #naming: Naming;
  identity: TableIdentity;

  constructor(identity: TableIdentity, naming: Naming) {
    this.identity = identity;
    this.#naming = naming;
  }

  get id(): TableId {
    return this.identity.id;
  }

  get columns(): ColumnDraft[] {
    return [...new Set(this.#columns.values())];
  }

  get primaryKey(): ReadonlySet<ColumnDraft> {
    return this.#primaryKey;
  }

  addToPrimaryKey(column: ColumnDraft): void {
    if (this.#primaryKeyOpen) this.#primaryKey.add(column);
  }

  /** An entity that comes to the table after this adds nothing to its primary key. */
  closePrimaryKey(): void {
    this.#primaryKeyOpen = false;
  }

  readonly has = (name: Identifier): boolean => this.find(name) !== undefined;

  find(name: Identifier): ColumnDraft | undefined {
    return this.#columns.get(nameKey(name)) ?? this.#columns.get(nameKey(this.#naming.declared(name)));
  }

  /** The column of that name, which the first mapping to ask for it describes. */
  column(wanted: Identifier, first: Pick<ColumnDraft, 'type' | 'purpose' | 'named' | 'origin'>): ColumnDraft {
    const known = this.find(wanted);
    if (known) return known;
    const name = this.#naming.declared(this.#naming.usableColumn(wanted, () => false));
    const column = this.find(name) ?? { ...first, table: this, name, notNull: false, identity: false };
    this.#columns.set(nameKey(wanted), column).set(nameKey(name), column);
    return column;
  }
}

/** Equal for the same columns in any order. */
export function columnSetKey(columns: readonly ColumnDraft[]): string {
  return JSON.stringify(columns.map(({ table, name }) => `${table.id} ${name}`).sort());
}
