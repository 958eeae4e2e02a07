import type { XmlSimpleType } from '../../model/xml-binding.js';
import * as sql from '../../sql/build.js';
import type { Expression } from '../../sql/tree.js';
import type { SqlType } from '../../sql/types.js';
import { xmlPath } from '../../xml-column/path.js';
import { doubt, fail } from '../error.js';
import type { ValueType } from '../plan.js';
import { dotted } from '../syntax/scalars.js';
import type { Name, Path } from '../syntax/tree.js';
import { type Typed, typed } from './operands.js';
import type { QueryScope } from './scope.js';
import { BOOLEAN, NUMBERS, STRING, TEMPORALS } from './value-types.js';

/** What a value is an operand of. */
export type XmlPathUse = 'comparison' | 'function' | 'arithmetic' | 'BETWEEN' | 'IS NULL' | 'LIKE' | 'IN' | 'other';

const RULE = 'A path into an XML column may stand only in WHERE, as an operand of =, <>, <, >, <= or >=.';

const BITS = [
  { java: 'true', stored: '1' },
  { java: 'false', stored: '0' },
];

const TYPES: Partial<Record<XmlSimpleType['kind'], ValueType>> = {
  ...NUMBERS,
  byte: NUMBERS.int,
  short: NUMBERS.int,
  string: STRING,
  uuid: STRING,
  calendar: STRING,
  duration: STRING,
  char: { ...NUMBERS.int, java: { kind: 'char', java: 'java.lang.Character' } },
  boolean: {
    ...BOOLEAN,
    sqlType: 'integer',
    conversion: { kind: 'external-values', stored: NUMBERS.int.java, pairs: BITS },
  },
  date: TEMPORALS.date,
  'date-time': { ...TEMPORALS.timestamp, sqlType: 'timestamptz' },
};

function misuse(use: XmlPathUse, { clause }: QueryScope): string | undefined {
  if (use === 'function') return 'cannot be the input of a function';
  if (clause === 'SELECT') return 'cannot be projected in SELECT; select the whole value instead';
  if (clause !== 'WHERE') return `cannot be used in ${clause === 'ON' ? 'FROM' : clause}`;
  if (use === 'comparison') return undefined;
  return use === 'other' ? 'cannot be used here' : `cannot be used with ${use}`;
}

/** The single value at a path into an XML column. */
export function xmlValue(column: Typed, path: Path, names: readonly Name[], use: XmlPathUse, scope: QueryScope): Typed {
  const problem = misuse(use, scope);
  if (problem) fail('jpql-xml-path', path, `An XML path ${problem}.`, RULE);
  const { label, java } = column.type;
  const binding = scope.translation.model.repository.xmlBindings.find(({ className }) => className === java.java);
  if (!binding)
    doubt('jpql-xml-path', path, `The shape of ${label} is not known.`, `Add ${java.java} or its XSD to the paths.`);
  const found = xmlPath(
    binding,
    names.map(({ text }) => text),
  );
  if (found.kind === 'refused') fail('jpql-xml-path', names[found.index] ?? path, found.message, found.suggestion);
  const type =
    typeOf(found.type) ??
    fail('jpql-xml-path', path, `An XML value of the type ${found.type.kind} cannot be compared.`);
  const read = (as: SqlType): Expression => ({ kind: 'xml-value', operand: column.sql, path: found.steps, type: as });
  const value = found.type.kind === 'boolean' ? asBit(read('text')) : read(type.sqlType);
  return typed(value, { ...type, label: `${label}.${dotted(names)}` });
}

function typeOf(type: XmlSimpleType): ValueType | undefined {
  if (type.kind !== 'enum') return TYPES[type.kind];
  const constants = type.constants.map(({ name }) => name);
  const pairs = type.constants.map(({ name, text }) => ({ java: name, stored: text }));
  return {
    ...STRING,
    java: { kind: 'enum', java: 'The XML enum', storage: 'string', constants },
    conversion: { kind: 'external-values', stored: STRING.java, pairs },
    anyClass: true,
  };
}

/** XML spells each truth value in two ways. */
function asBit(text: Expression): Expression {
  const branch = (word: string, bit: number) => ({
    when: sql.inList(text, [sql.constant(word), sql.constant(String(bit))]),
    result: sql.constant(bit),
  });
  return { kind: 'case', branches: [branch('true', 1), branch('false', 0)] };
}
