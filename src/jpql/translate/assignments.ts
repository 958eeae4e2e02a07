import type { ColumnRef, EntityMapping, InlineAttribute, Join, Value } from '../../model/index.js';
import { rowColumnsOf } from '../../model/walks.js';
import * as sql from '../../sql/build.js';
import type { Assignment, Expression } from '../../sql/tree.js';
import { doubt, fail } from '../error.js';
import type { Path, RangeDeclaration, ScalarNode } from '../syntax/tree.js';
import { matching, tupleOf } from './comparisons.js';
import type { EntityOperand, Holder, Operand } from './operands.js';
import { attributeNamed } from './paths.js';
import { isGuessed, rowOf, valueOperand } from './relations.js';
import { checkComparable, operand, settled, single } from './scalars.js';
import type { QueryScope } from './scope.js';
import type { TargetRow } from './target-row.js';

/** One item of SET, with the attribute that it names. */
export interface SetClause {
  readonly target: Path;
  readonly value: ScalarNode;
  readonly attribute: InlineAttribute;
  /** The entity's own attribute that it is, or that it is embedded in. */
  readonly outermost: string;
  readonly label: string;
  readonly columns: readonly ColumnRef[];
}

/** An attribute that is stored twice is set twice. What a query reads goes last, as a new value may be made from it. */
export function settingsOf(
  target: Path,
  value: ScalarNode,
  range: RangeDeclaration,
  entity: EntityMapping,
  scope: QueryScope,
): SetClause[] {
  const own = settingOf(target, value, range, entity, scope);
  const attribute = entity.attributes.find(({ name }) => name === own.outermost);
  if (attribute?.kind !== 'inline' || !attribute.copies) return [own];
  const inCopy = (copy: { readonly value: Value }) =>
    settingOf(target, value, range, { ...entity, attributes: [{ ...attribute, value: copy.value }] }, scope);
  const copies = attribute.copies.map(inCopy);
  return attribute.copies.some(({ queried }) => queried) ? [own, ...copies] : [...copies, own];
}

function settingOf(
  target: Path,
  value: ScalarNode,
  range: RangeDeclaration,
  entity: EntityMapping,
  scope: QueryScope,
): SetClause {
  const [first, ...rest] = target.names;
  const qualified = rest.length > 0 && first?.text.toLowerCase() === range.variable?.text.toLowerCase();
  const names = target.root ? [] : qualified ? rest : target.names;
  let [attributes, label] = [entity.attributes, entity.name];
  for (const [index, name] of names.entries()) {
    const attribute = attributeNamed(attributes, label, name, undefined, scope);
    const last = index === names.length - 1;
    label = `${label}.${name.text}`;
    if (attribute.kind !== 'inline') {
      fail('jpql-invalid-update', name, `${label} is not stored in the entity's own row, so UPDATE cannot set it.`);
    }
    if (attribute.value.kind === 'unsupported') {
      doubt('jpql-unsupported', name, `${label} cannot be set: ${attribute.value.reason}`);
    }
    if (attribute.value.kind === 'embedded' && !last) attributes = attribute.value.attributes;
    else if (last)
      return {
        target,
        value,
        attribute,
        outermost: (names[0] ?? name).text,
        label,
        columns: rowColumnsOf(attribute.value),
      };
    else
      fail(
        'jpql-invalid-update',
        target,
        `UPDATE cannot set something within ${label}.`,
        'Set an attribute of the updated entity.',
      );
  }
  return fail('jpql-invalid-update', target, 'UPDATE sets attributes of the updated entity.');
}

export function assignmentsOf(setting: SetClause, row: TargetRow): Assignment[] {
  const own = row.scopeFor('SET');
  const { scope, holder } = own;
  const values = scope.optionally(() => newValues(setting, operand(setting.value, scope), holder, scope));
  return setting.columns.map(({ name }, index) => {
    const value = values[index] ?? sql.nullOf('other');
    return { column: name, value: scope.isEmpty ? value : { kind: 'subquery', query: row.subquery(own, value) } };
  });
}

function newValues(setting: SetClause, given: Operand, holder: Holder, scope: QueryScope): readonly Expression[] {
  const { attribute, label, target, value: node, columns } = setting;
  const current = valueOperand(attribute.value, holder, { label, guessed: isGuessed(attribute) }, target, scope);
  if (current.kind === 'typed') {
    const value = settled(single(given, node), current.type);
    checkComparable(current.type, value.type, node);
    return [value.sql];
  }
  if (current.kind === 'composite' && current.value.kind === 'embedded') {
    fail(
      'jpql-invalid-update',
      target,
      `${label} is an embeddable, which UPDATE cannot set whole.`,
      'Set its attributes.',
    );
  }
  if (given.kind === 'open' && given.isNull)
    return columns.map((ref) => sql.nullOf(scope.translation.model.sqlType(ref)));
  if (current.kind === 'composite') return matching(current, tupleOf(current, target, scope), given, node, scope);
  if (current.kind === 'entity' && current.via.kind === 'reference') {
    return foreignKey(current, current.via.join, given, node, scope);
  }
  return doubt('jpql-unsupported', target, `UPDATE cannot set ${label}.`);
}

function foreignKey(
  relation: EntityOperand,
  join: Join,
  given: Operand,
  node: ScalarNode,
  scope: QueryScope,
): Expression[] {
  const { model } = scope.translation;
  const types = join.columns.map(({ column }) => model.sqlType(column));
  const encoding = { kind: 'entity', entity: relation.entity, join } as const;
  const values = matching(relation, { columns: [], types, encoding }, given, node, scope);
  if (given.kind !== 'entity') return [...values];
  return join.columns.map((each) => values[each.keyPart ?? -1] ?? rowOf(given, node, scope).source().referenced(each));
}
