import type { ScalarKind, ScalarType } from '../../model/index.js';
import type { SqlType } from '../../sql/types.js';
import type { ParameterShape, ValueType } from '../plan.js';
import type { NumberType } from '../syntax/tree.js';

function computed(kind: ScalarKind, java: string, sqlType: SqlType): ValueType {
  return { java: { kind, java }, sqlType, label: 'A value in the query' };
}

export const STRING = computed('string', 'java.lang.String', 'text');
export const BOOLEAN = computed('boolean', 'java.lang.Boolean', 'boolean');
export const BYTES = computed('bytes', 'byte[]', 'binary');
export const ENTITY_NAME: ValueType = { ...STRING, entityName: true };

export const NUMBERS: Readonly<Record<NumberType, ValueType>> = {
  int: computed('int', 'java.lang.Integer', 'integer'),
  long: computed('long', 'java.lang.Long', 'bigint'),
  'big-integer': computed('big-integer', 'java.math.BigInteger', 'decimal'),
  'big-decimal': computed('big-decimal', 'java.math.BigDecimal', 'decimal'),
  float: computed('float', 'java.lang.Float', 'real'),
  double: computed('double', 'java.lang.Double', 'double'),
};

export const WIDE_INT: ValueType = { ...NUMBERS.int, sqlType: 'bigint', wide: true };

export const TEMPORALS = {
  date: computed('date', 'java.sql.Date', 'date'),
  time: computed('date', 'java.sql.Time', 'time'),
  timestamp: computed('date', 'java.sql.Timestamp', 'timestamp'),
  'local date': computed('local-date', 'java.time.LocalDate', 'date'),
  'local time': computed('local-time', 'java.time.LocalTime', 'time'),
  'local datetime': computed('local-date-time', 'java.time.LocalDateTime', 'timestamp'),
} as const;

/** The result of FUNCTION, which is text for want of anything better. */
export const UNKNOWN: ValueType = { ...STRING, sqlType: 'other', guessed: true };

const BY_SHAPE: Partial<Record<ParameterShape, ValueType>> = {
  boolean: BOOLEAN,
  int: NUMBERS.int,
  long: NUMBERS.long,
  double: NUMBERS.double,
  string: STRING,
  date: TEMPORALS.timestamp,
  bytes: BYTES,
};

/** The type of a parameter that meets nothing with a type of its own. */
export function typeOfShape(shape: ParameterShape): ValueType | undefined {
  return BY_SHAPE[shape];
}

export type Category = 'number' | 'string' | 'boolean' | 'date or time' | 'enum' | 'binary value' | 'XML value';

export function categoryOf({ kind }: ScalarType): Category {
  switch (kind) {
    case 'byte':
    case 'short':
    case 'int':
    case 'long':
    case 'float':
    case 'double':
    case 'big-integer':
    case 'big-decimal':
    case 'number':
      return 'number';
    case 'char':
    case 'chars':
    case 'string':
    case 'uuid':
    case 'locale':
      return 'string';
    case 'boolean':
    case 'enum':
      return kind;
    case 'bytes':
    case 'serialized':
      return 'binary value';
    case 'xml':
      return 'XML value';
    default:
      return 'date or time';
  }
}

/** What the database sees of a value, and so what a function or an operator works on. */
export function storedType(type: ValueType): ValueType {
  return type.conversion ? { ...type, java: type.conversion.stored, conversion: undefined } : type;
}

export function numberTypeOf(type: ValueType): NumberType | undefined {
  const { java } = storedType(type);
  if (categoryOf(java) !== 'number') return undefined;
  if (java.kind === 'number') return 'big-decimal';
  return PROMOTION.find((each) => each === java.kind) ?? 'int';
}

/** JPA's order: an operation takes the first of these that an operand has. */
const PROMOTION: readonly NumberType[] = ['double', 'float', 'big-decimal', 'big-integer', 'long', 'int'];

export function promoted(types: readonly ValueType[]): ValueType {
  const present = types.map(numberTypeOf);
  const kind = PROMOTION.find((each) => present.includes(each)) ?? 'big-decimal';
  const widest = kind === 'int' && types.some((type) => type.wide) ? WIDE_INT : NUMBERS[kind];
  return types.some((type) => type.guessed) ? { ...widest, guessed: true } : widest;
}

export function isIntegral(type: ValueType): boolean {
  const number = numberTypeOf(type);
  return number === 'int' || number === 'long' || number === 'big-integer';
}

/** `a string`, `an enum` */
export function describeType(type: ValueType): string {
  if (type.entityName) return 'an entity type';
  const category = categoryOf(type.java);
  return `${/^(enum|XML)/.test(category) ? 'an' : 'a'} ${category}`;
}
