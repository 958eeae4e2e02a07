import { nameKey } from '../../../model/identifiers.js';
import type { ColumnRef, Identifier, QualifiedName, Sequence, Table, TableId } from '../../../model/index.js';
import type { Naming } from '../../../providers/naming.js';
import type { Location } from '../../../support/diagnostics/diagnostic.js';
import { type ColumnDraft, TableDraft } from './table.js';

function idOf({ schema, name }: QualifiedName): string {
  return schema === undefined ? name : `${schema}.${name}`;
}

function lookupKey(schema: Identifier | undefined, name: Identifier): string {
  return JSON.stringify([schema && nameKey(schema), nameKey(name)]);
}

/** The tables and sequences of a unit while they are being mapped. */
export class SchemaDraft {
  readonly naming: Naming;
  /** The tables whose names were cut to that of an earlier one. */
  readonly collisions: { readonly wanted: Identifier; readonly table: TableId; readonly origin: Location }[] = [];
  readonly #byName = new Map<string, TableDraft>();
  readonly #byId = new Map<TableId, TableDraft>();
  readonly #sequences = new Map<string, Sequence>();

  constructor(naming: Naming) {
    this.naming = naming;
  }

  get tables(): TableDraft[] {
    return [...this.#byId.values()];
  }

  get sequences(): Sequence[] {
    return [...this.#sequences.values()];
  }

  find({ schema, name }: QualifiedName): TableDraft | undefined {
    return this.#byName.get(lookupKey(schema, this.naming.declared(name)));
  }

  /** The table of that name, made on first use. */
  table(wanted: QualifiedName, role: Table['role'], origin: Location): TableDraft {
    const table = this.find(wanted) ?? this.#create(wanted, role, origin);
    if (role === 'entity') table.identity = { ...table.identity, role };
    return table;
  }

  /** A name that is cut avoids only those that were asked for, so two that are cut alike are one table. */
  #create(wanted: QualifiedName, role: Table['role'], origin: Location): TableDraft {
    const stem = this.naming.usableTable(wanted.name, (name) => this.find({ ...wanted, name }) !== undefined);
    const name = { ...wanted, name: this.naming.declared(stem) };
    const namesake = this.#byId.get(idOf(name));
    if (namesake) this.collisions.push({ wanted: wanted.name, table: namesake.id, origin });
    const table =
      namesake ?? new TableDraft({ ...name, id: idOf(name), stem: this.naming.take(stem), role, origin }, this.naming);
    this.#byName.set(lookupKey(wanted.schema, this.naming.declared(wanted.name)), table);
    this.#byId.set(table.id, table);
    return table;
  }

  /** The first declaration of a sequence describes it. */
  sequence(sequence: Sequence): Sequence {
    const key = lookupKey(sequence.schema, sequence.name);
    const first = this.#sequences.get(key) ?? sequence;
    this.#sequences.set(key, first);
    return first;
  }

  tableById(id: TableId): TableDraft | undefined {
    return this.#byId.get(id);
  }

  columns(references: readonly ColumnRef[]): ColumnDraft[] {
    return references.flatMap(({ table, name }) => this.#byId.get(table)?.find(name) ?? []);
  }
}
