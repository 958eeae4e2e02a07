import type { Identifier } from '../../model/index.js';
import { joinPieces } from '../../sql/compile.js';
import { type ParameterSite, SqlContext, type SqlParameter } from '../../sql/compiler/context.js';
import { deleteSql, insertSql, updateSql } from '../../sql/compiler/writes.js';
import type { Condition, Delete, Expression, Insert, Statement, Update } from '../../sql/tree.js';
import type { SqlType } from '../../sql/types.js';
import { postgresDialect, TAKES_COLUMN_TYPE } from './dialect.js';

/** A batch as one PostgreSQL statement over an array for each parameter. */
export interface SetWrite {
  readonly sql: string;
  /** The slot whose values each array holds. */
  readonly slots: readonly number[];
  /**
   * An update or delete equals its batch only if no two rows have the same values in these slots. It then returns the
   * number, from 1, of the batch's row for each table row that it touched.
   */
  readonly keySlots: readonly number[];
}

/** Bytes would double in size, and an unknown type may itself be an array. */
const NOT_IN_ARRAYS: ReadonlySet<SqlType> = new Set(['blob', 'large-object', 'other']);
const ROW_NUMBER = 'ormxml_row';

/** Reads each parameter from a column of the unnested arrays. */
class SetContext extends SqlContext {
  readonly #table: string;
  readonly #arrays: string[] = [];

  constructor({ table }: Insert | Update | Delete) {
    super(postgresDialect);
    this.#table = postgresDialect.qualify(table);
  }

  override parameter({ slot, type }: SqlParameter, setting: ParameterSite): string {
    const placeholder = this.placeholder({ slot, type }, setting);
    // The second operand is never evaluated: it gives the array the column's type, as a single statement would.
    const array =
      setting.column && TAKES_COLUMN_TYPE.has(type)
        ? `COALESCE(${placeholder}, ARRAY[(SELECT ${postgresDialect.quote(setting.column.name)} FROM ${this.#table})])`
        : `${placeholder}::${postgresDialect.typeNames[type]}[]`;
    return `ormxml_${this.#arrays.push(array)}`;
  }

  source(): string {
    const names = this.#arrays.map((_, index) => `ormxml_${index + 1}`);
    return `unnest(${this.#arrays.join(', ')}) WITH ORDINALITY AS ormxml_batch(${names.join(', ')}, ${ROW_NUMBER})`;
  }
}

/** Undefined unless one statement over all rows does what a statement for each row would. */
export function compileSetWrite(statement: Statement): SetWrite | undefined {
  if (statement.kind !== 'insert' && statement.kind !== 'update' && statement.kind !== 'delete') return undefined;
  const assigned = statement.kind === 'delete' ? [] : statement.values;
  if (!assigned.every(({ value }) => isRowLocal(value))) return undefined;
  const changed = assigned.map(({ column }) => column);
  const keySlots = statement.kind === 'insert' ? [] : keySlotsOf(statement.where, changed);
  if (statement.kind !== 'insert' && keySlots.length === 0) return undefined;

  const context = new SetContext(statement);
  const { pieces, bindings } = context.finish(setSql(statement, context));
  if (bindings.length === 0) return undefined;
  const sql = joinPieces(pieces, (index) => postgresDialect.placeholder(index + 1));
  return { sql, slots: bindings.map(({ slot }) => slot), keySlots };
}

function setSql(statement: Insert | Update | Delete, context: SetContext): string {
  const source = () => context.source();
  switch (statement.kind) {
    case 'insert':
      return insertSql(statement, context, () => `${source()} ORDER BY ${ROW_NUMBER}`);
    case 'update':
      return `${updateSql(statement, context, source)} RETURNING ${ROW_NUMBER}`;
    case 'delete':
      return `${deleteSql(statement, context, source)} RETURNING ${ROW_NUMBER}`;
  }
}

/** Whether a value depends on nothing but its own row, which no other row of the batch can change. */
function isRowLocal(expression: Expression): boolean {
  switch (expression.kind) {
    case 'parameter':
      return !NOT_IN_ARRAYS.has(expression.type);
    case 'column':
    case 'constant':
    case 'null':
      return true;
    case 'arithmetic':
      return isRowLocal(expression.left) && isRowLocal(expression.right);
    case 'function':
      return expression.arguments.every(isRowLocal);
    default:
      return false;
  }
}

function isRowLocalTest(condition: Condition): boolean {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return condition.operands.every(isRowLocalTest);
    case 'not':
      return isRowLocalTest(condition.operand);
    case 'compare':
      return isRowLocal(condition.left) && isRowLocal(condition.right);
    case 'is-null':
      return isRowLocal(condition.operand);
    default:
      return false;
  }
}

/** The slots that columns must equal, of columns that the statement leaves as they are. */
function keySlotsOf(where: Condition | undefined, changed: readonly Identifier[]): number[] {
  if (!where || !isRowLocalTest(where)) return [];
  if (where.kind === 'and') return where.operands.flatMap((operand) => keySlotsOf(operand, changed));
  if (where.kind !== 'compare' || where.operator !== '=') return [];
  const { left, right } = where;
  if (left.kind !== 'column' || right.kind !== 'parameter') return [];
  return changed.some((name) => postgresDialect.stored(name) === postgresDialect.stored(left.name)) ? [] : [right.slot];
}
