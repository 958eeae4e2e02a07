import { JpqlError } from '../../../jpql/error.js';
import { parseJpql } from '../../../jpql/syntax/parse.js';
import type { Declaration, JpqlStatement, Path, Predicate, ScalarNode } from '../../../jpql/syntax/tree.js';
import { heldClass, lineageOf } from '../checks/references.js';
import type { ResolvedAttribute, ResolvedClass, ResolvedUnit } from '../resolved.js';
import { STRING } from './jdk.js';

type Classes = ReadonlyMap<string, ResolvedClass>;
type QueryNode = JpqlStatement | Declaration | Predicate | ScalarNode;

/** A number of which nothing else is known. */
const SOME_NUMBER = 'Number';
/** Where queries disagree, the first of these counts. */
const PRECEDENCE = [STRING, 'Boolean', 'java.sql.Timestamp', 'java.sql.Date', 'java.sql.Time'].concat(
  'BigDecimal',
  'Long',
  'Integer',
  SOME_NUMBER,
);
const CALLS = new Map([
  ['current_timestamp', 'java.sql.Timestamp'],
  ['current_date', 'java.sql.Date'],
  ['current_time', 'java.sql.Time'],
]);

/**
 * Types for the attributes that would be taken for strings, from how the descriptors use them elsewhere: as a copy of
 * a relation's key, or in a named query. They are keyed by `package.Class.attribute`.
 */
export function typesFromUsage(unit: ResolvedUnit): Map<string, string> {
  const classes = new Map(unit.classes.map((each) => [each.className, each]));
  const types = new Map<ResolvedAttribute, string>();
  const entities = new Map(unit.classes.map((each) => [each.name, each.className]));
  for (const { language, text } of unit.namedQueries) {
    for (const [attribute, type] of language === 'jpql' ? usesIn(text, entities, classes) : []) {
      const earlier = types.get(attribute) ?? type;
      if (PRECEDENCE.indexOf(type) <= PRECEDENCE.indexOf(earlier)) types.set(attribute, type);
    }
  }
  for (const resolved of unit.classes) for (const [copy, type] of keyCopies(resolved, classes)) types.set(copy, type);
  return new Map(
    [...types]
      .filter(([attribute]) => isStringByDefault(attribute))
      .map(([{ declaredBy, name }, type]) => [`${declaredBy}.${name}`, type === SOME_NUMBER ? 'BigDecimal' : type]),
  );
}

function isStringByDefault({ typeFrom, javaType, value, generatedValue, externalValues, type }: ResolvedAttribute) {
  const converted = type.kind === 'scalar' && type.conversion;
  const described = value.lob || value.columns?.[0]?.columnDefinition || generatedValue || externalValues || converted;
  return typeFrom === 'inferred' && javaType === STRING && !described;
}

function attributesOf(className: string | undefined, classes: Classes): ResolvedAttribute[] {
  return lineageOf(className ?? '', classes).flatMap(({ attributes }) => attributes);
}

/** An attribute in the join column of a relation, or the id that a relation maps, has the type of the target's id. */
function keyCopies({ className, attributes }: ResolvedClass, classes: Classes): [ResolvedAttribute, string][] {
  return attributes.flatMap(({ type, value, mapsId }) => {
    const [id, secondId] = attributesOf(heldClass(type), classes).filter((each) => each.id);
    if (type.kind !== 'managed' || id?.type.kind !== 'scalar' || secondId) return [];
    const column = value.joinColumns?.find(({ referencedColumnName: to }) => !to || isIn(id, to))?.name;
    return attributesOf(className, classes)
      .filter((each) => (mapsId === '' && each.id) || (column !== undefined && isIn(each, column)))
      .map((copy): [ResolvedAttribute, string] => [copy, id.javaType]);
  });
}

function isIn({ value, name }: ResolvedAttribute, column: string): boolean {
  return (value.columns?.[0]?.name ?? name).toUpperCase() === column.toUpperCase();
}

function usesIn(text: string, entities: ReadonlyMap<string, string>, classes: Classes): [ResolvedAttribute, string][] {
  const nodes = nodesOf(parsed(text));
  const variables = new Map<string, string | undefined>();
  const attributeAt = ({ root, names: [variable, ...names] }: Path) => {
    let holder = root ? undefined : variables.get(variable?.text.toLowerCase() ?? '');
    let attribute: ResolvedAttribute | undefined;
    for (const { text: name } of names) {
      attribute = attributesOf(holder, classes).find((each) => each.name === name);
      holder = attribute && heldClass(attribute.type);
    }
    return attribute;
  };
  for (const node of nodes) {
    if ((node.kind !== 'range' && node.kind !== 'join') || !node.variable) continue;
    const joined = attributeAt(node.source);
    const className = joined ? heldClass(joined.type) : entities.get(node.source.names.at(-1)?.text ?? '');
    variables.set(node.variable.text.toLowerCase(), className);
  }
  return nodes.flatMap(expectations).flatMap(([operand, type]) => {
    const attribute = operand.kind === 'path' ? attributeAt(operand) : undefined;
    return attribute && type ? [[attribute, type]] : [];
  });
}

/** A query's faults are reported when queries are checked. */
function parsed(text: string): JpqlStatement | undefined {
  try {
    return parseJpql(text).statement;
  } catch (error) {
    if (error instanceof JpqlError) return undefined;
    throw error;
  }
}

function nodesOf(value: unknown): QueryNode[] {
  if (typeof value !== 'object' || value === null) return [];
  const inner = Object.values(value).flatMap(nodesOf);
  return 'kind' in value ? [value as QueryNode, ...inner] : inner;
}

/** The operands of a node, each with the type that the node implies for it. */
function expectations(node: QueryNode): [ScalarNode, string | undefined][] {
  switch (node.kind) {
    case 'compare':
      return [
        [node.left, typeOf(node.right)],
        [node.right, typeOf(node.left)],
      ];
    case 'between':
      return [node.low, node.high].map((bound) => [node.operand, typeOf(bound)]);
    case 'in':
      return node.list.map((item) => [node.operand, typeOf(item)]);
    case 'update':
      return node.assignments.map(({ target, value }) => [target, typeOf(value)]);
    case 'like':
      return [[node.operand, STRING]];
    case 'arithmetic':
      return [
        [node.left, typeOf(node.right) ?? SOME_NUMBER],
        [node.right, typeOf(node.left) ?? SOME_NUMBER],
      ];
    case 'aggregate':
      return node.operand && ['sum', 'avg'].includes(node.name) ? [[node.operand, SOME_NUMBER]] : [];
    default:
      return [];
  }
}

function typeOf(scalar: ScalarNode): string | undefined {
  switch (scalar.kind) {
    case 'string':
      return STRING;
    case 'boolean':
      return 'Boolean';
    case 'number':
      return scalar.type === 'int' ? 'Integer' : scalar.type === 'long' ? 'Long' : 'BigDecimal';
    case 'temporal':
      return CALLS.get(`current_${scalar.type}`);
    case 'call':
      return CALLS.get(scalar.name);
    default:
      return undefined;
  }
}
