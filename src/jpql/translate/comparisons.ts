import { rowColumnsOf } from '../../model/walks.js';
import * as sql from '../../sql/build.js';
import { selectValue } from '../../sql/sources/entity-source.js';
import type { ComparisonOperator, Condition, Expression } from '../../sql/tree.js';
import type { SqlType } from '../../sql/types.js';
import { doubt, fail } from '../error.js';
import type { Encoding, ValueType } from '../plan.js';
import type { Node } from '../syntax/tree.js';
import { contains, hasEntry } from './collections.js';
import { type Composite, describe, type EntityOperand, type Open, type Operand, type Typed } from './operands.js';
import { inverseEntries, keyOf, keyTypes, sameKey } from './relations.js';
import { checkComparable, settled } from './scalars.js';
import type { QueryScope } from './scope.js';
import { isComplete } from './translation.js';

export const TRUE: Condition = sql.and();
export const FALSE: Condition = sql.or();

/** An entity or a composite as the columns that are compared, with how a parameter fills them. */
export interface Tuple {
  readonly columns: readonly Expression[];
  readonly types: readonly SqlType[];
  readonly encoding: Encoding;
}

export function tupleOf(value: EntityOperand | Composite, node: Node, scope: QueryScope): Tuple {
  const { translation } = scope;
  if (value.kind === 'entity') {
    const { entity } = value;
    return {
      columns: keyOf(value, node, scope),
      types: keyTypes(entity, translation),
      encoding: { kind: 'entity', entity },
    };
  }
  const { columns } = selectValue(translation.model, value.value, (ref) => value.holder.column(ref));
  return {
    columns: columns.map((each) => each.expression),
    types: columns.map((each) => each.type),
    encoding: { kind: 'composite', value: value.value },
  };
}

/** `node` is the right operand, which a mismatch is blamed on. */
export function compared(
  left: Operand,
  operator: ComparisonOperator,
  right: Operand,
  node: Node,
  scope: QueryScope,
): Condition {
  const equality = operator === '=' || operator === '<>';
  const signed = (condition: Condition) => (operator === '=' ? condition : sql.not(condition));
  // OpenJPA tests for null when a parameter holds it, and applications rely on that.
  if (equality && right.kind === 'open' && right.isNull) return signed(isNull(left, node, scope));
  if (equality && left.kind === 'open' && left.isNull) return signed(isNull(right, node, scope));
  if (isSingle(left) && isSingle(right)) {
    const test = equality ? (typeTest(left, [right]) ?? typeTest(right, [left])) : undefined;
    if (test) return signed(test);
    const [a, b] = pair(left, right, node);
    return sql.compare(a.sql, operator, b.sql);
  }
  const [wide, other] = isSingle(left) ? [right, left] : [left, right];
  if (!equality) fail('jpql-type', node, `Only = and <> apply to ${describe(wide)}.`);
  if (other.kind === 'collection' && wide.kind !== 'collection') return signed(contains(other, wide, node, scope));
  if (wide.kind === 'collection' && other.kind !== 'collection') return signed(contains(wide, other, node, scope));
  if (wide.kind !== 'entity' && wide.kind !== 'composite') return incomparable(left, right, node);
  const tuple = tupleOf(wide, node, scope);
  const columns = matching(wide, tuple, other, node, scope);
  return signed(wide.kind === 'entity' ? sameKey(tuple.columns, columns) : sameOrBothNull(tuple.columns, columns));
}

export function isSingle(value: Operand): value is Typed | Open {
  return value.kind === 'typed' || value.kind === 'open';
}

/** Gives each of two values the other's type, if it has none. */
export function pair(left: Typed | Open, right: Typed | Open, node: Node): [Typed, Typed] {
  const known = (value: Typed | Open) => (value.kind === 'typed' ? value.type : undefined);
  const leads =
    left.kind === 'open' && (left.parameter || !left.natural) && right.kind === 'open' ? right.natural : undefined;
  const a = settled(left, known(right) ?? leads);
  const b = settled(right, a.type);
  checkComparable(a.type, b.type, node);
  checkSearchable(a.type, node);
  checkSearchable(b.type, node);
  return [a, b];
}

export function checkSearchable({ sqlType, label }: ValueType, node: Node): void {
  if (sqlType === 'large-object' || sqlType === 'xml') {
    doubt('jpql-unsupported', node, `${label} is stored as ${sqlType}, which the database cannot compare.`);
  }
}

/** TYPE against entity names. */
export function typeTest(value: Operand, others: readonly Operand[]): Condition | undefined {
  const entities = others.flatMap((each) => (each.kind === 'open' && each.names) || []);
  if (value.kind !== 'typed' || entities.length < others.length) return undefined;
  return value.typeOf?.source().isAnyOf(entities);
}

/** The columns of `other`, in the order of the tuple's. */
export function matching(
  wide: EntityOperand | Composite,
  { types, encoding }: Tuple,
  other: Operand,
  node: Node,
  scope: QueryScope,
): readonly Expression[] {
  const { translation } = scope;
  const key = other.kind === 'open' ? other.parameter?.key : undefined;
  if (key !== undefined) {
    return types.map((type, column) => translation.bound({ kind: 'parameter', key, encoding, column }, type));
  }
  if (wide.kind === 'entity' && other.kind === 'entity') {
    checkRelated(wide, other, node, scope);
    return keyOf(other, node, scope);
  }
  if (wide.kind === 'composite' && other.kind === 'composite' && javaClassOf(wide) === javaClassOf(other)) {
    const { columns } = tupleOf(other, node, scope);
    if (columns.length === types.length) return columns;
  }
  return incomparable(wide, other, node);
}

function checkRelated(
  left: EntityOperand,
  right: EntityOperand,
  node: Node,
  { translation: { model } }: QueryScope,
): void {
  if (model.root(left.entity) === model.root(right.entity)) return;
  const report = isComplete(left.entity.attributes) && isComplete(right.entity.attributes) ? fail : doubt;
  report('jpql-type', node, `${left.entity.name} and ${right.entity.name} are unrelated entities.`);
}

function javaClassOf({ value }: Composite): string {
  return value.kind === 'embedded' ? value.className : value.java;
}

function incomparable(left: Operand, right: Operand, node: Node): never {
  const guessed = [left, right].some((each) => each.kind === 'typed' && each.type.guessed);
  const advice = [left, right].some((each) => each.kind === 'entity')
    ? 'To match an id, name the id attribute.'
    : undefined;
  return (guessed ? doubt : fail)(
    'jpql-type',
    node,
    `Cannot compare ${describe(left)} with ${describe(right)}.`,
    advice,
  );
}

/** Two embeddables are equal even if both leave an attribute null. Never unknown, so that NOT inverts it. */
function sameOrBothNull(left: readonly Expression[], right: readonly Expression[]): Condition {
  return sql.and(
    ...left.map((a, index) => {
      const b = right[index] ?? a;
      return sql.or(
        sql.and(sql.isNotNull(a), sql.isNotNull(b), sql.equal(a, b)),
        sql.and(sql.isNull(a), sql.isNull(b)),
      );
    }),
  );
}

export function isNull(value: Operand, node: Node, scope: QueryScope): Condition {
  switch (value.kind) {
    case 'typed':
      return sql.isNull(value.sql);
    case 'open':
      if (value.parameter || value.isNull) return value.isNull ? TRUE : FALSE;
      return sql.isNull(value.as(undefined).sql);
    case 'collection':
      return sql.not(hasEntry(value, node, scope));
    case 'composite':
      return compositeIsNull(value, node);
    case 'entity': {
      const { via, entity } = value;
      if (via.kind === 'inverse') return sql.not(hasEntry(inverseEntries(via, entity), node, scope));
      // A relation may share a column with its owner's id, so one null column is enough.
      const key =
        via.kind === 'reference'
          ? via.join.columns.map(({ column }) => via.from.column(column))
          : keyOf(value, node, scope);
      return sql.or(...key.map(sql.isNull));
    }
  }
}

function compositeIsNull({ value, holder, label }: Composite, node: Node): Condition {
  if (value.kind === 'handled') return sql.and(...rowColumnsOf(value).map((ref) => sql.isNull(holder.column(ref))));
  if (value.nullIndicator) return sql.isNull(holder.column(value.nullIndicator.column));
  const message = `${label} is an embeddable with no null indicator, so it is never read as null.`;
  return fail('jpql-no-null-indicator', node, message, 'Test one of its attributes instead.');
}
