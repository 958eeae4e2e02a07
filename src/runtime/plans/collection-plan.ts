import type { Cascade, CollectionAttribute, ColumnUse } from '../../model/index.js';
import { ColumnList } from '../../model/layout.js';
import { rowColumnsOf } from '../../model/walks.js';
import type { SqlModel } from '../../sql/model.js';
import { wrongType } from '../../support/value-errors.js';
import type { Entity } from '../api.js';
import { type CollectionField, type Field, flatten } from './fields.js';
import { Link } from './link.js';
import type { Plans } from './plans.js';
import { RowShape } from './row-shape.js';

/** One entry of a collection as the user's object has it now. */
export interface Item {
  readonly key: unknown;
  readonly element: unknown;
}

/** The relation to the entities that are a collection's elements. */
export interface Elements {
  readonly label: string;
  readonly target: string;
  readonly cascade: readonly Cascade[];
  readonly dependent: boolean;
  /** From a container table's row to the element. */
  readonly link: Link | undefined;
}

/** A collection, composed of owner join, key, element and order. */
export class CollectionPlan {
  readonly label: string;
  readonly attribute: CollectionAttribute;
  readonly list = new ColumnList();
  readonly shape: RowShape;
  readonly owner: Link;
  /** A key that is stored in the entry's row. */
  readonly key: Field | undefined;
  /** An element that is a value. */
  readonly element: Field | undefined;
  /** `key` and `element`, as far as there are any. */
  readonly fields: readonly Field[];
  readonly elements: Elements | undefined;
  readonly order: { readonly slot: number; readonly column: ColumnUse } | undefined;
  /** Its entries are entities, with no keys. */
  readonly isPlain: boolean;
  /** A to-one relation whose join table has a row even for null: OpenJPA cannot see an entity that lacks that row. */
  readonly keepsRow: boolean;
  /** Set if a key or an element cannot be read or written. */
  readonly refusal: (() => Error) | undefined;

  constructor({ model, values }: Plans, { attribute, label }: CollectionField) {
    const { element } = attribute;
    const key = attribute.key?.kind === 'stored' ? attribute.key.value : undefined;
    const value = element.kind === 'entity' ? undefined : element;
    const order = attribute.order?.kind === 'column' ? attribute.order.column : undefined;
    for (const each of [key, value]) for (const column of each ? rowColumnsOf(each) : []) this.list.add(column);
    if (order) this.list.add(order);
    this.label = label;
    this.attribute = attribute;
    this.shape = new RowShape(model, values, this.list);
    this.owner = new Link(model, attribute.owner, label);
    this.key = key && this.shape.bindValue('key', `${label} (key)`, key);
    this.element = value && this.shape.bindValue('element', `${label} (element)`, value);
    this.fields = [this.key ?? [], this.element ?? []].flat();
    this.order = order && { slot: this.shape.take(order), column: order };
    if (element.kind === 'entity') {
      const link = attribute.storage === 'container' && element.join ? new Link(model, element.join, label) : undefined;
      this.elements = { label, target: element.target, cascade: element.cascade, dependent: element.dependent, link };
    }
    this.isPlain = this.elements !== undefined && attribute.shape !== 'map';
    this.keepsRow = keepsRow(model, attribute);
    this.refusal = flatten(this.fields).find((field) => field.kind === 'refused')?.refusal;
  }

  /** The entries of the attribute's value. Null counts as empty. */
  itemsOf(value: unknown): Item[] {
    if (this.attribute.shape !== 'map' || value === null || value === undefined) {
      const items: Item[] = [];
      for (const element of this.elementsOf(value)) items.push({ key: undefined, element: element ?? null });
      return items;
    }
    if (!(value instanceof Map)) throw wrongType(this.label, 'a Map', value);
    return Array.from(value, ([key, element]) => ({ key, element: element ?? null }));
  }

  /** The elements of a value that is not a map. An array is not copied. */
  elementsOf(value: unknown): readonly unknown[] {
    const { shape } = this.attribute;
    if (value === null || value === undefined) return this.keepsRow ? [null] : [];
    if (shape === 'single') return [value];
    if (shape === 'list' && Array.isArray(value)) return value;
    if (shape === 'set' && value instanceof Set) return [...value];
    throw wrongType(this.label, shape === 'list' ? 'an array' : 'a Set', value);
  }

  /** The attribute's value for these entries. */
  collect(items: readonly Item[]): Entity[string] {
    switch (this.attribute.shape) {
      case 'list':
        return items.map((item) => item.element);
      case 'set':
        return new Set(items.map((item) => item.element));
      case 'map':
        return new Map(items.map((item) => [item.key, item.element]));
      case 'single':
        return items[0]?.element ?? null;
    }
  }
}

/** If the other side is a collection, OpenJPA takes the join table for that collection's. */
function keepsRow(model: SqlModel, { name, shape, storage, mappedBy, element }: CollectionAttribute): boolean {
  if (shape !== 'single' || storage !== 'container' || mappedBy || element.kind !== 'entity') return false;
  const { attributes } = model.entity(element.target);
  return !attributes.some(
    (each) => each.kind === 'collection' && each.shape !== 'single' && each.mappedBy?.at(-1) === name,
  );
}
