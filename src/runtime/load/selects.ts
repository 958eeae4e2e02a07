import type { Attribute, ColumnRef, Join } from '../../model/index.js';
import { attributeAt, ownConstants, rowColumnsOf } from '../../model/walks.js';
import * as sql from '../../sql/build.js';
import type { SqlModel } from '../../sql/model.js';
import { sizeIn, typeNameOf } from '../../sql/real-columns.js';
import { CollectionSource } from '../../sql/sources/collection-source.js';
import { aliases, type EntitySelection, EntitySource } from '../../sql/sources/entity-source.js';
import { holds } from '../../sql/sources/family-source.js';
import type { Condition, Expression, Lock, Select, Selected } from '../../sql/tree.js';
import type { SqlType } from '../../sql/types.js';
import { RefusedError } from '../../support/errors.js';
import { memoize } from '../../support/memoize.js';
import { required } from '../../support/required.js';
import type { CollectionPlan } from '../plans/collection-plan.js';
import type { EntityType } from '../plans/entity-type.js';
import type { Field, ReferenceField } from '../plans/fields.js';
import type { Plans } from '../plans/plans.js';

/** A select whose one value is a list of keys. Each row has its key among its columns. */
export interface KeyedSelect {
  readonly statement: Select;
  readonly key: SelectKey;
}

/** The columns by which a select finds its rows. */
export interface SelectKey {
  readonly positions: readonly number[];
  readonly types: readonly SqlType[];
  /** The select's condition on them. */
  readonly condition: Extract<Condition, { kind: 'in-keys' }>;
  /** The database may hold two keys equal that are spelled differently. */
  readonly collated: boolean;
  /** For a column that is not padded, and is joined to a CHAR: the length of that CHAR. */
  readonly padding: readonly (number | undefined)[];
}

/** Its rows start with the entity. */
export interface EntitySelect extends KeyedSelect {
  readonly selection: EntitySelection;
}

/** Its rows start with the element, if that is an entity, and have the entry's own columns at `entry`. */
export interface CollectionSelect extends KeyedSelect {
  readonly selection: EntitySelection | undefined;
  readonly entry: readonly number[];
}

class Columns {
  readonly selected: Selected[];
  readonly #model: SqlModel;
  readonly #source: { column(ref: ColumnRef): Expression };

  constructor(model: SqlModel, source: { column(ref: ColumnRef): Expression }, first: readonly Selected[] = []) {
    this.selected = [...first];
    this.#model = model;
    this.#source = source;
  }

  /** The positions of columns, which are selected if they are not yet. */
  place(refs: readonly ColumnRef[]): number[] {
    return refs.map((ref) => {
      const expression = this.#source.column(ref);
      const text = JSON.stringify(expression);
      const known = this.selected.findIndex((each) => JSON.stringify(each.expression) === text);
      return known >= 0 ? known : this.selected.push(sql.selected(expression, this.#model.sqlType(ref))) - 1;
    });
  }

  /** `sources` are the columns that the keys were read from. */
  keyedBy(refs: readonly ColumnRef[], sources: readonly ColumnRef[] = refs): SelectKey {
    const model = this.#model;
    const types = refs.map((ref) => model.sqlType(ref));
    const operands = refs.map((ref) => this.#source.column(ref));
    const collated = refs.some((ref) => model.isCollated(ref));
    const padding = sources.map((ref, part) =>
      types[part] === 'text' && model.sqlType(ref) === 'char'
        ? (sizeIn(typeNameOf(model.column(ref)))[0] ?? 1)
        : undefined,
    );
    const condition = { kind: 'in-keys', operands, types, slot: 0 } as const;
    return { positions: this.place(refs), types, condition, collated, padding };
  }
}

function sourceOf({ plans, mapping }: EntityType): EntitySource {
  return new EntitySource(plans.model, mapping, aliases());
}

function idColumns(type: EntityType): ColumnRef[] {
  return type.id.parts.map((part) => part.value.column);
}

function entitySelect(type: EntityType, refs: readonly ColumnRef[], join?: Join): EntitySelect {
  const source = sourceOf(type);
  const selection = source.select();
  const columns = new Columns(type.plans.model, source, selection.columns);
  const key = columns.keyedBy(
    refs,
    join?.columns.map((each) => each.column),
  );
  const fixed = (join?.constants ?? []).map((each) => holds(source.column(each.column), each.value));
  const where = sql.and(key.condition, source.restriction(), ...fixed);
  return {
    selection,
    key,
    statement: { kind: 'select', columns: columns.selected, where, from: source.from() },
  };
}

export const selectByIds = memoize((type: EntityType) => entitySelect(type, idColumns(type)));

/** Its values are the parts of one id. */
export const selectById = memoize((type: EntityType) => {
  const source = sourceOf(type);
  const selection = source.select();
  const matches = source
    .key()
    .map((column, slot) => sql.equal(column, sql.parameter(slot, type.id.types[slot] ?? 'other')));
  const where = sql.and(...matches, source.restriction());
  const statement: Select = { kind: 'select', columns: selection.columns, where, from: source.from() };
  return { selection, statement };
});

const lockedForms = memoize((_: Select) => new Map<Lock['mode'], Select>());

/** A select of the type that also locks its rows. Undefined for a table-per-class union, which SQL cannot lock. */
export function locking(select: Select, type: EntityType, mode: Lock['mode']): Select | undefined {
  if (type.families.length > 1) return undefined;
  const forms = lockedForms(select);
  const locked = forms.get(mode) ?? { ...select, lock: { mode, aliases: sourceOf(type).lockAliases } };
  forms.set(mode, locked);
  return locked;
}

/** The rows of exactly this class's own tables, which can always be locked. They have the columns that are read eagerly. */
export const selectOwnRows = memoize((type: EntityType): KeyedSelect & { readonly aliases: readonly string[] } => {
  const { model } = type.plans;
  const source = new EntitySource(model, { ...type.mapping, children: [] }, aliases());
  const columns = new Columns(model, source);
  columns.place(type.layout.columns.slice(0, type.layout.eager));
  const key = columns.keyedBy(idColumns(type));
  const statement: Select = { kind: 'select', columns: columns.selected, where: key.condition, from: source.from() };
  return { statement, key, aliases: source.lockAliases };
});

/** The targets of a reference, by the columns that it points at. */
export const selectTargets = memoize((field: ReferenceField, plans: Plans): EntitySelect => {
  const type = plans.type(field.target);
  const { join } = field.link;
  const own = ownConstants(join);
  const referenced = join.columns.map((each) => plans.model.referenced(type.mapping, each));
  return entitySelect(type, referenced, { ...join, constants: join.constants?.filter((each) => !own.includes(each)) });
});

/** The columns of a lazy value, at `values` in the order of the field's slots. */
export const selectLazyValue = memoize(
  (field: Field, type: EntityType): KeyedSelect & { readonly values: number[] } => {
    const source = new EntitySource(type.plans.model, { ...type.mapping, children: [] }, aliases());
    const columns = new Columns(type.plans.model, source);
    const key = columns.keyedBy(idColumns(type));
    const values = columns.place(
      field.slots.map((slot) => required(type.shape.uses[slot], `a column of ${field.label}`)),
    );
    const statement: Select = { kind: 'select', columns: columns.selected, where: key.condition, from: source.from() };
    return { statement, key, values };
  },
);

export const selectEntries = memoize((plan: CollectionPlan, { model }: Plans): CollectionSelect => {
  const { owner, shape } = plan.attribute;
  const source = new CollectionSource(model, plan.attribute, aliases());
  const selection = plan.elements && source.element().select();
  const columns = new Columns(model, source, selection?.columns);
  const entry = columns.place(plan.list.columns);
  const key = columns.keyedBy(
    owner.columns.map((each) => each.column),
    owner.columns.map((each) => each.referenced),
  );
  const fixed = ownConstants(owner).map((each) => holds(source.column(each.column), each.value));
  const where = sql.and(key.condition, source.restriction(), ...fixed);
  const orderBy = ordering(plan, source);
  // A key whose value is null is still in a map. OpenJPA leaves a null entity out of any other collection.
  const from = source.from(shape === 'map' || plan.keepsRow ? 'left' : 'inner');
  return {
    selection,
    entry,
    key,
    statement: { kind: 'select', columns: columns.selected, from, where, orderBy },
  };
});

function ordering({ attribute, label }: CollectionPlan, source: CollectionSource): Select['orderBy'] {
  const { order, element } = attribute;
  if (order?.kind !== 'by') return order && [{ expression: source.column(order.column) }];
  const columnsAt = (attributes: readonly Attribute[], path: readonly string[]) => {
    const found = attributeAt(attributes, path);
    if (found?.kind === 'inline') return rowColumnsOf(found.value);
    throw new RefusedError(
      'unsupported-mapping',
      `${label} is ordered by "${path.join('.')}", which has no column in its elements.`,
    );
  };
  const expressionsAt = (path: readonly string[]): Expression[] => {
    if (element.kind === 'entity') {
      const rows = source.element();
      return path.length === 0 ? rows.key() : columnsAt(rows.entity.attributes, path).map((ref) => rows.column(ref));
    }
    const refs =
      element.kind === 'embedded' && path.length > 0 ? columnsAt(element.attributes, path) : rowColumnsOf(element);
    return refs.map((ref) => source.column(ref));
  };
  return order.items.flatMap(({ path, descending }) =>
    expressionsAt(path).map((expression) => ({ expression, descending })),
  );
}
