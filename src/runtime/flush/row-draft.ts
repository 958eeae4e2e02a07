import { badValue } from '../../support/value-errors.js';
import type { Entity } from '../api.js';
import { currentValue } from '../context/relations.js';
import { type Baseline, type Entry, type StoredRow, setTarget } from '../context/state.js';
import { EntityStateError } from '../errors.js';
import { type EmbeddedField, type Field, type ReferenceField, readsAsNull } from '../plans/fields.js';
import { type Cell, PendingValue } from '../plans/keys.js';
import type { Plans } from '../plans/plans.js';
import { embeddedIn, valueChanged, valueIn } from './changes.js';
import type { RowWrite } from './row-write.js';

const NO_SLOTS: number[] = [];

/** The next row of an entity or of a collection's entry. It becomes the baseline once the whole flush has succeeded. */
export class RowDraft {
  readonly row: (Cell | undefined)[];
  /** The baseline that it changes. A new row has none. */
  readonly base: Baseline | undefined;
  /** The slots that differ from `base`. */
  readonly changed: number[];
  targets: Baseline['targets'];
  /** The next entries of the collections that changed. */
  entries: { readonly index: number; readonly make: () => Entry[] }[] | undefined = undefined;
  /** An entity's writes, by the index of the table. */
  writes: (RowWrite | undefined)[] | undefined = undefined;
  /** Whether Java would hold the entity dirty. */
  dirty = false;
  movesVersion = false;

  constructor(width: number, base?: Baseline) {
    this.base = base;
    this.changed = base ? [] : NO_SLOTS;
    this.row = base ? base.row.slice(0, width) : nulls(width);
    this.targets = base?.targets?.slice();
  }

  set(slot: number, cell: Cell): void {
    this.row[slot] = cell;
    if (this.base) this.changed.push(slot);
  }

  /** Encodes a field that is not a relation. Within an embeddable, only what changed is encoded. */
  setValue(field: Field, holder: Entity | null): void {
    switch (field.kind) {
      case 'basic':
        this.set(field.slot, field.codec.encode(present(field, holder, valueIn(holder, field))));
        break;
      case 'handled': {
        const cells = field.codec.encode(present(field, holder, valueIn(holder, field)));
        for (const [index, slot] of field.slots.entries()) this.set(slot, cells[index] ?? null);
        break;
      }
      case 'embedded':
        this.#setEmbedded(field, embeddedIn(holder, field));
        break;
      case 'refused':
        if (field.blocksInsert || valueChanged(field, holder, [])) throw field.refusal();
        break;
      case 'reference':
      case 'collection':
        break;
    }
  }

  /** Every new entity must have its id in its own draft by now. */
  setReference(field: ReferenceField, root: Entity, plans: Plans): void {
    const value = currentValue(root, field) ?? null;
    if (field.within.length === 0 && field.guard !== 'id') present(field, root, value);
    const target = value === null ? null : plans.state(value, field.label, field.target);
    const cells = field.link.cellsFor(target);
    for (let index = 0; index < cells.length; index++) this.set(field.slots[index] ?? 0, cells[index] ?? null);
    setTarget(this, field.index, target ? target.entity : null);
  }

  /** The row as it is stored, once the statements have run. */
  settled(): StoredRow {
    const { row } = this;
    for (let slot = 0; slot < row.length; slot++) {
      const cell = row[slot];
      if (cell instanceof PendingValue) row[slot] = cell.value;
    }
    return row as StoredRow;
  }

  #setEmbedded(field: EmbeddedField, value: Entity | null): void {
    const before = this.base?.row;
    // Columns that read as a null embeddable, or were never read, may hold anything.
    const whole = !before || value === null || readsAsNull(field, before) || before[field.slots[0] ?? 0] === undefined;
    for (const each of field.fields) {
      if (!whole && !valueChanged(each, value, before)) continue;
      if (before && each.guard !== field.guard && !permitsChange(each, valueChanged(each, value, before))) continue;
      this.setValue(each, value);
    }
    const { indicator } = field;
    if (indicator?.synthetic && whole) this.set(indicator.slot, value === null ? indicator.absent : indicator.present);
  }
}

function nulls(width: number): null[] {
  const row = new Array(width);
  for (let slot = 0; slot < width; slot++) row[slot] = null;
  return row;
}

/** Like OpenJPA, this refuses null for an attribute that is not optional, whatever its column allows. */
function present(field: Field, holder: Entity | null, value: unknown): unknown {
  const { attribute } = field;
  if ((value !== null && value !== undefined) || !holder || !attribute || attribute.optional) return value;
  if (field.guard === 'version' || (attribute.kind === 'inline' && attribute.generator) || field.guard === 'id')
    return value;
  throw badValue(field.label, 'it is not optional, but is null');
}

/** Whether a stored entity's field may be written. Throws if it has changed and must not. */
export function permitsChange(field: Field, changed: boolean): boolean {
  if (field.guard === undefined) return true;
  if (!changed || field.guard === 'ignore') return false;
  if (field.guard === 'restrict')
    throw new EntityStateError('read-only', `${field.label} is read-only once it is stored.`);
  throw new EntityStateError('id-changed', `${field.label} identifies a stored entity, and cannot be changed.`);
}
