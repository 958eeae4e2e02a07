import { RefusedError } from '../support/errors.js';
import { type Binding, FREE, keysAt, type Probe, SqlContext, type TuplePart, valueAt } from './compiler/context.js';
import { selectSql } from './compiler/select.js';
import { deleteSql, insertSql, updateSql } from './compiler/writes.js';
import type { Dialect } from './dialect.js';
import { markNational } from './national.js';
import type { Statement } from './tree.js';
import type { Row, SqlType, SqlValue, Values } from './types.js';

export type { Binding } from './compiler/context.js';

/** A statement in one database's SQL. */
export interface Compiled {
  readonly statement: Statement;
  readonly sql: string;
  /** The SQL's text, with the index of a binding in place of each placeholder. */
  readonly pieces: readonly (string | number)[];
  readonly bindings: readonly Binding[];
  /** The types of the result's columns. A native statement's are known only once it has run. */
  readonly results?: readonly SqlType[];
  /** The text serves all values for which these read the same. */
  readonly probes: readonly Probe[];
}

/** A placeholder's value. Only a dialect with array parameters is given a list. */
export type Bound = SqlValue | Row;

/** Without values, the SQL is that for one key of each `in-keys` condition. */
export function compile(statement: Statement, dialect: Dialect, values?: Values): Compiled {
  const context = new SqlContext(dialect, values);
  const { pieces, bindings } = context.finish(statementSql(statement, context));
  if (bindings.length > dialect.maxParameters) {
    throw new RefusedError(
      'too-many-parameters',
      `The statement has ${bindings.length} parameters, and this database takes ${dialect.maxParameters}. Split the list of values.`,
    );
  }
  const sql = joinPieces(pieces, (index) => dialect.placeholder(index + 1));
  const marked = dialect.bindsNationalText ? markNational(statement, bindings, context.meets) : bindings;
  return { statement, sql, pieces, bindings: marked, results: resultTypes(statement), probes: context.probes };
}

export function joinPieces(pieces: Compiled['pieces'], placeholder: (index: number) => string): string {
  return pieces.map((piece) => (typeof piece === 'string' ? piece : placeholder(piece))).join('');
}

/** The value for each of a compiled statement's placeholders, in the form that its SQL expects. */
export function bind({ bindings }: Compiled, dialect: Dialect, values: Values): Bound[] {
  // This runs for every row of a flush, so it allocates nothing but its result.
  const bound = new Array<Bound>(bindings.length);
  for (let index = 0; index < bindings.length; index++) {
    const binding = bindings[index] as Binding;
    bound[index] = binding.key
      ? boundKeys(keysAt(values, binding.slot), binding.key, binding.type, dialect)
      : encoded(valueAt(values, binding.slot), binding.type, dialect);
  }
  return bound;
}

function boundKeys(keys: readonly Row[], { part, tuple }: TuplePart, type: SqlType, dialect: Dialect): Bound {
  if (tuple === undefined) return keys.map((key) => encoded(key[part], type, dialect));
  return encoded((keys[tuple] ?? keys.at(-1))?.[part], type, dialect);
}

function encoded(value: SqlValue | undefined, type: SqlType, dialect: Dialect): SqlValue {
  return value == null ? null : dialect.encode(value, type);
}

function statementSql(statement: Statement, context: SqlContext): string {
  switch (statement.kind) {
    case 'select':
      return selectSql(statement, context, true);
    case 'insert':
      return insertSql(statement, context);
    case 'update':
      return updateSql(statement, context);
    case 'delete':
      return deleteSql(statement, context);
    case 'next-value':
      return context.dialect.nextValue(statement.sequence);
    case 'native':
      return statement.parts
        .map((part) => (typeof part === 'string' ? context.verbatim(part) : context.parameter(part, FREE)))
        .join('');
  }
}

function resultTypes(statement: Statement): SqlType[] | undefined {
  switch (statement.kind) {
    case 'select':
      return statement.columns.map(({ type }) => type);
    case 'insert':
      return statement.generated ? [statement.generated.type] : [];
    case 'next-value':
      return ['bigint'];
    case 'native':
      return undefined;
    default:
      return [];
  }
}
