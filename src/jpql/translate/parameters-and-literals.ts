import * as sql from '../../sql/build.js';
import { FAMILY } from '../../values/scalar.js';
import { fail } from '../error.js';
import type { ValueType } from '../plan.js';
import { parameterName } from '../syntax/literals.js';
import type { JpqlParameter, Literal, Of } from '../syntax/tree.js';
import { checkEnumName } from './constants.js';
import { type Open, type Typed, typed } from './operands.js';
import type { QueryScope } from './scope.js';
import { BOOLEAN, categoryOf, describeType, NUMBERS, STRING, TEMPORALS, typeOfShape } from './value-types.js';

const BITS = new Map([
  ['byte', 8],
  ['short', 16],
  ['int', 32],
  ['long', 64],
]);

export function parameter(node: JpqlParameter, scope: QueryScope): Open {
  const { translation } = scope;
  const shape = translation.shapeOf(node.key);
  const natural = typeOfShape(shape);
  const as = (met: ValueType | undefined): Typed => {
    // A converter may store a whole collection in one column.
    if (typeof shape === 'number' && !met?.conversion) {
      fail('jpql-type', node, `${parameterName(node.key)} holds a collection, which only IN can take.`);
    }
    // Where the attribute's type is only a guess, the value that the caller chose is the better evidence.
    const contradicted = met?.guessed && natural && natural !== STRING && !isLike(met, natural);
    const type = (contradicted ? natural : (met ?? natural)) ?? { ...STRING, guessed: true };
    const encoding = { kind: 'scalar', type: { ...type, label: `The parameter ${parameterName(node.key)}` } } as const;
    return typed(translation.bound({ kind: 'parameter', key: node.key, encoding, column: 0 }, type.sqlType), type);
  };
  return { kind: 'open', natural, isNull: shape === 'null', parameter: node, as };
}

function isLike(a: ValueType, b: ValueType): boolean {
  return categoryOf(a.java) === categoryOf(b.java);
}

export function boundLiteral(value: unknown, type: ValueType, scope: QueryScope): Typed {
  return typed(scope.translation.bound({ kind: 'literal', value, type }, type.sqlType), type);
}

export function literal(node: Literal, scope: QueryScope): Open {
  if (node.kind === 'null') {
    return { kind: 'open', isNull: true, as: (type = STRING) => typed(sql.nullOf(type.sqlType), type) };
  }
  const natural = naturalType(node);
  const as = (met: ValueType | undefined): Typed => {
    const value = met && valueFor(node, met);
    if (met && value !== undefined) return boundLiteral(value, met, scope);
    if (met && !met.guessed && !isLike(met, natural) && !fitsColumn(natural, met)) {
      fail('jpql-type', node, `This is ${describeType(natural)}, but ${describeType(met)} is expected.`);
    }
    if (node.kind !== 'temporal') return boundLiteral(valueFor(node, natural), natural, scope);
    return typed(scope.translation.bound({ kind: 'stored', value: node.value }, node.type), natural);
  };
  return { kind: 'open', natural, as };
}

/** A literal may also be written in the stored form: an ordinal for an enum, or 1 for true. */
function fitsColumn(natural: ValueType, met: ValueType): boolean {
  const family = FAMILY[met.sqlType];
  if (natural === STRING) return family === 'text' && categoryOf(met.java) === 'boolean';
  return categoryOf(natural.java) === 'number' && (family === 'number' || family === 'digits');
}

function naturalType(node: Exclude<Literal, { kind: 'null' }>): ValueType {
  switch (node.kind) {
    case 'string':
      return STRING;
    case 'boolean':
      return BOOLEAN;
    case 'number':
      return NUMBERS[node.type];
    case 'temporal':
      return TEMPORALS[node.type];
  }
}

/** The literal as a JavaScript value of the type, if it can be one with nothing lost. */
function valueFor(node: Exclude<Literal, { kind: 'null' }>, type: ValueType): unknown {
  switch (node.kind) {
    case 'boolean':
      return type.java.kind === 'boolean' ? node.value : undefined;
    case 'number':
      return numberFor(node.digits, type);
    case 'string':
      return stringFor(node, type);
    case 'temporal':
      return undefined;
  }
}

function stringFor(node: Of<'string'>, type: ValueType): unknown {
  const { java } = type;
  if (java.kind === 'enum') checkEnumName(type, java, { text: node.value, at: node.at });
  if (java.kind === 'char' && node.value.length !== 1) {
    fail('jpql-type', node, `${type.label} is a char, so this must be one character.`);
  }
  if (java.kind === 'enum' || categoryOf(java) === 'string') return node.value;
  return /^-?\d{1,40}(\.\d{1,40})?$/.test(node.value) ? numberFor(node.value, type) : undefined;
}

function numberFor(digits: string, { java: { kind } }: ValueType): unknown {
  if (kind === 'big-decimal' || kind === 'number') return digits;
  if (kind === 'double' || kind === 'float') return Number(digits);
  const bits = BITS.get(kind);
  if (!/^-?\d+$/.test(digits) || (bits === undefined && kind !== 'big-integer')) return undefined;
  const value = BigInt(digits);
  if (bits !== undefined && BigInt.asIntN(bits, value) !== value) return undefined;
  return bits !== undefined && bits < 64 ? Number(value) : value;
}
