import type { EntityMapping, Join, Value } from '../../model/index.js';
import { ColumnList } from '../../model/layout.js';
import { rowColumnsOf } from '../../model/walks.js';
import type { Row } from '../../sql/types.js';
import { range } from '../../support/collections.js';
import { memoize } from '../../support/memoize.js';
import { NO_ROW, stateOf } from '../context/state.js';
import { EntityStateError } from '../errors.js';
import { RowDraft } from '../flush/row-draft.js';
import type { RefusedField, ValueField } from '../plans/fields.js';
import type { Plans } from '../plans/plans.js';
import { RowShape } from '../plans/row-shape.js';

/** Factories may share a repository, and so its values. */
const plansOf = memoize((plans: Plans) => memoize((value: Value) => planValue(value, plans)));

/** A value that a query selects or binds, apart from any entity's row. */
export function valuePlan(value: Value, plans: Plans) {
  return plansOf(plans)(value);
}

function planValue(value: Value, { model, values }: Plans) {
  const list = new ColumnList();
  for (const column of rowColumnsOf(value)) list.add(column);
  const [first] = list.columns;
  const label = value.kind === 'embedded' ? value.className : first ? model.column(first).purpose : 'The value';
  const shape = new RowShape(model, values, list);
  const field = shape.bindValue('value', label, value) as ValueField | RefusedField;
  return { shape, field, positions: range(list.columns.length) };
}

export function encodeValue(plans: Plans, value: Value, given: unknown): Row {
  const { shape, field, positions } = valuePlan(value, plans);
  if (field.kind === 'refused') throw field.refusal();
  if (given === null || given === undefined) return positions.map(() => null);
  if (field.kind === 'basic') return [field.codec.encode(given)];
  const draft = new RowDraft(shape.uses.length);
  const holder = { value: given };
  draft.setValue(field, holder);
  for (const reference of shape.references) draft.setReference(reference, holder, plans);
  const row = draft.settled();
  return positions.map((slot) => row[slot] ?? null);
}

export function keyOf(plans: Plans, entity: EntityMapping, given: unknown, join?: Join): Row {
  const { model } = plans;
  // An instance of another class of the hierarchy can be compared, and simply matches nothing.
  const state = stateOf(given) ?? plans.findState(given);
  if (state) plans.state(given, 'The parameter', model.root(entity).name);
  const type = state?.type ?? plans.type(entity.name);
  const known = !state ? type.id.encode(given) : state.row === NO_ROW ? type.assignedKey(state.entity) : state.row;
  const slots = join?.columns.map((each) => type.layout.find(model.referenced(type.mapping, each))) ?? type.id.slots;
  return slots.map((slot) => {
    const cell = known?.[slot ?? -1];
    if (cell !== undefined) return cell;
    throw new EntityStateError(
      'unsaved-reference',
      `The query needs an instance of ${type.name} that has a row. Find one, or persist it in a transaction first.`,
    );
  });
}
