import type { Identifier, Table } from '../model/index.js';
import type { Binding } from './compiler/context.js';
import { type TypedColumn, typeNameOf } from './real-columns.js';
import type { Statement } from './tree.js';

const NATIONAL = /^\s*(?:nchar|nvarchar2?|nclob|national)\b/i;

/** The names of the national character columns in the tables that a statement names. */
function nationalColumns(node: unknown, found: Set<Identifier>): Set<Identifier> {
  if (typeof node !== 'object' || node === null) return found;
  const { table, ...children } = node as { readonly table?: Partial<Table> };
  for (const column of (table?.columns ?? []) as readonly TypedColumn[]) {
    if (NATIONAL.test(typeNameOf(column))) found.add(column.name);
  }
  for (const child of Object.values(children)) nationalColumns(child, found);
  return found;
}

/**
 * Marks the values that may reach a national column: those that meet one, and in a statement whose tables have one, those
 * that meet no column, such as a pattern. A value that is marked in vain is only converted once more.
 */
export function markNational(
  statement: Statement,
  bindings: readonly Binding[],
  meets: ReadonlyMap<Binding, Identifier>,
): Binding[] {
  const national = nationalColumns(statement, new Set());
  return bindings.map((binding) => {
    const column = meets.get(binding);
    const isNational = column === undefined ? national.size > 0 : national.has(column);
    return isNational ? { ...binding, national: true } : binding;
  });
}
