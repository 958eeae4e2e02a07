import type { Attribute, ColumnUse, EmbeddedValue, NullIndicator, Value } from '../../model/index.js';
import type { ColumnList } from '../../model/layout.js';
import { hasRelation } from '../../model/walks.js';
import type { SqlModel } from '../../sql/model.js';
import type { SqlType, SqlValue } from '../../sql/types.js';
import { RefusedError } from '../../support/errors.js';
import { required } from '../../support/required.js';
import { codecFor, handledCodecFor, type ValueContext } from '../../values/codec.js';
import { missingTwin } from '../../values/twins.js';
import type { StoredRow } from '../context/state.js';
import type { CollectionField, Field, FieldBase, Indicator, ReferenceField } from './fields.js';
import type { Respelling } from './id-plan.js';
import { coerce } from './keys.js';
import { Link } from './link.js';
import { putter } from './properties.js';
import { startingValues } from './starting-values.js';

type Site = Omit<FieldBase, 'slots'>;

/**
 * Binds fields to the slots of a row. Each mapping of a shared column gets a slot of its own, past the columns that
 * are read, so that writing one does not make the others look changed.
 */
export class RowShape {
  /** By slot, the column as the field in that slot uses it. */
  readonly uses: (ColumnUse | undefined)[];
  readonly references: ReferenceField[] = [];
  readonly collections: CollectionField[] = [];
  /** The extra slots of shared columns. */
  readonly shadows: { readonly slot: number; readonly of: number }[] = [];
  /** The parts of the id that are read in another form than their column has. */
  readonly respelled: Respelling[] = [];
  readonly #model: SqlModel;
  readonly #values: ValueContext;
  readonly #list: ColumnList;

  constructor(model: SqlModel, values: ValueContext, list: ColumnList) {
    this.#model = model;
    this.#values = values;
    this.#list = list;
    this.uses = list.columns.map(() => undefined);
  }

  /** A row of this shape, from the `positions` past `offset` of one that was selected. */
  rowFrom(selected: StoredRow, positions: readonly number[], offset: number): StoredRow {
    const row = new Array<SqlValue | undefined>(this.uses.length);
    for (let slot = 0; slot < positions.length; slot++) row[slot] = selected[offset + (positions[slot] ?? 0)];
    for (const { slot, spell } of this.respelled) if (typeof row[slot] === 'string') row[slot] = spell(row[slot]);
    for (const shadow of this.shadows) row[shadow.slot] = row[shadow.of];
    return row;
  }

  take(column: ColumnUse): number {
    const slot = this.#slotOf(column);
    if (this.uses[slot] === undefined) {
      this.uses[slot] = column;
      return slot;
    }
    const shadow = this.uses.push(column) - 1;
    this.shadows.push({ slot: shadow, of: slot });
    return shadow;
  }

  /** Binds the key or the element of a collection, or a value that a query selects. */
  bindValue(name: string, label: string, value: Value): Field {
    return this.#bind(
      { name, label, within: [], attribute: undefined, lazy: false, guard: undefined, put: putter(name) },
      value,
      false,
    );
  }

  bindAttribute(owner: string, attribute: Attribute, guard: FieldBase['guard']): Field {
    return this.#attribute(owner, [], attribute, guard, true);
  }

  /** `managed` says that the row is an entity's, which can load more later; elsewhere nothing is lazy. */
  #attribute(
    owner: string,
    within: readonly string[],
    attribute: Attribute,
    guard: FieldBase['guard'],
    managed: boolean,
  ): Field {
    const { name } = attribute;
    const label = `${owner}.${name}`;
    if (name === '__proto__')
      throw new RefusedError('unsupported-mapping', `${label} cannot be a JavaScript property.`);
    const site = {
      name,
      label,
      within,
      attribute,
      lazy: managed && attribute.lazy,
      guard: guard ?? attribute.readOnly,
      put: putter(name),
    };
    if (attribute.kind === 'inline') {
      const readWithRow = attribute.value.kind !== 'entity' && (within.length > 0 || hasRelation(attribute));
      return this.#bind(readWithRow ? { ...site, lazy: false } : site, attribute.value, managed);
    }
    if (!managed) return unsupported(site, 'a collection is read only through the entity that embeds it directly');
    const field: CollectionField = {
      kind: 'collection',
      ...site,
      attribute,
      slots: [],
      index: this.collections.length,
    };
    this.collections.push(field);
    return field;
  }

  #bind(site: Site, value: Value, managed: boolean): Field {
    switch (value.kind) {
      case 'basic': {
        const codec = codecFor(value, this.#model.column(value.column), this.#values, site.label);
        if (codec.missingTwin) return lacksTwin(site, codec.missingTwin);
        const slot = this.take(value.column);
        return { kind: 'basic', ...site, slots: [slot], slot, value, codec };
      }
      case 'handled': {
        const columns = value.columns.map((each) => this.#model.column(each.column));
        const codec = handledCodecFor(value, columns, this.#values, site.label);
        if (codec.missingTwin) return lacksTwin(site, codec.missingTwin);
        return { kind: 'handled', ...site, slots: value.columns.map((each) => this.take(each.column)), codec };
      }
      case 'embedded':
        return this.#embedded(site, value, managed);
      case 'entity': {
        const link = new Link(this.#model, required(value.join, `a join for ${site.label}`), site.label);
        const { target, cascade, dependent } = value;
        const slots = link.columns.map((column) => this.take(column));
        const index = this.references.length;
        const field: ReferenceField = { kind: 'reference', ...site, slots, index, target, link, cascade, dependent };
        this.references.push(field);
        return field;
      }
      case 'unsupported':
        return value.missingTwin ? lacksTwin(site, value.missingTwin) : unsupported(site, value.reason);
    }
  }

  #embedded(site: Site, value: EmbeddedValue, managed: boolean): Field {
    const within = [...site.within, site.name];
    const fields = value.attributes.map((each) => this.#attribute(site.label, within, each, site.guard, managed));
    const slots = fields.flatMap((field) => field.slots);
    const indicator = value.nullIndicator && this.#indicator(value.nullIndicator, slots);
    if (indicator?.synthetic) slots.push(indicator.slot);
    const byName = new Map(fields.map((field) => [field.name, field]));
    return {
      kind: 'embedded',
      ...site,
      start: startingValues(value.className, fields, this.#values),
      slots,
      fields,
      byName,
      indicator,
    };
  }

  #indicator({ column, synthetic }: NullIndicator, slots: readonly number[]): Indicator {
    const type = this.#model.sqlType(column);
    const own = slots.find((slot) => this.uses[slot]?.name === column.name);
    const slot = synthetic ? this.take(column) : (own ?? this.#slotOf(column));
    const absent = this.#model.column(column).nullable ? null : emptyValue(type);
    return { slot, synthetic, present: type === 'boolean' ? true : coerce(1, type), absent };
  }

  #slotOf(column: ColumnUse): number {
    return required(this.#list.find(column), `a place for the column ${column.name}`);
  }
}

function emptyValue(type: SqlType): SqlValue {
  if (type === 'boolean') return false;
  return type === 'text' || type === 'char' ? '' : coerce(0, type);
}

function unsupported(site: Site, reason: string): Field {
  const refusal = () => new RefusedError('unsupported-mapping', `${site.label} cannot be read or written: ${reason}`);
  return { kind: 'refused', ...site, slots: [], refusal, blocksInsert: false };
}

function lacksTwin(site: Site, javaName: string): Field {
  return { kind: 'refused', ...site, slots: [], refusal: () => missingTwin(site.label, javaName), blocksInsert: true };
}
