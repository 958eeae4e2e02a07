import type { ColumnUse, Join } from '../../model/index.js';
import { ownConstants } from '../../model/walks.js';
import type { SqlModel } from '../../sql/model.js';
import type { SqlType, SqlValue } from '../../sql/types.js';
import { RefusedError } from '../../support/errors.js';
import type { EntityState } from '../context/state.js';
import type { EntityType } from './entity-type.js';
import { type Cell, coerce, PendingValue } from './keys.js';

/** The columns of a join on the side that points, and what they hold for a given target. */
export class Link {
  readonly join: Join;
  /** The join's columns, then those that hold constants. */
  readonly columns: readonly ColumnUse[];
  /** The types of the join's columns. */
  readonly types: readonly SqlType[];
  readonly constants: readonly SqlValue[];
  readonly #model: SqlModel;
  readonly #label: string;
  readonly #slots = new Map<EntityType, readonly (number | undefined)[]>();

  constructor(model: SqlModel, join: Join, label: string) {
    const constants = ownConstants(join);
    this.join = join;
    this.columns = [...join.columns, ...constants].map((each) => each.column);
    this.types = join.columns.map((each) => model.sqlType(each.column));
    this.constants = constants.map((each) => coerce(each.value, model.sqlType(each.column)));
    this.#model = model;
    this.#label = label;
  }

  /** What the referenced columns hold, or are about to, in the form of the join's own columns. */
  keyOf(target: EntityState): Cell[] {
    const row = target.draft?.row ?? target.row;
    const slots = this.#slots.get(target.type) ?? this.#slotsIn(target.type);
    const key = new Array<Cell>(slots.length);
    for (let index = 0; index < slots.length; index++) {
      const cell = row[slots[index] ?? -1];
      if (cell === undefined) throw this.#unknown(index, target.type);
      key[index] = cell instanceof PendingValue ? cell : coerce(cell, this.types[index] ?? 'other');
    }
    return key;
  }

  /** A value for each of `columns`. For null there is none for the constants, which OpenJPA leaves as they are. */
  cellsFor(target: EntityState | null): Cell[] {
    if (!target) return this.types.map(() => null);
    const key = this.keyOf(target);
    return this.constants.length === 0 ? key : [...key, ...this.constants];
  }

  #unknown(index: number, { name }: EntityType): RefusedError {
    const column = this.join.columns[index]?.referenced.name;
    return new RefusedError(
      'join-column-unknown',
      `${this.#label} joins to the column ${column} of ${name}, which no loaded attribute holds.`,
    );
  }

  #slotsIn(type: EntityType): readonly (number | undefined)[] {
    const slots = this.join.columns.map((each) => type.layout.find(this.#model.referenced(type.mapping, each)));
    this.#slots.set(type, slots);
    return slots;
  }
}
