import { type Compiled, joinPieces } from '../../sql/compile.js';
import { type Executions, isWrite } from '../driver/adapter.js';
import type { TransactionOptions } from '../driver/driver.js';
import { sqlServerDialect } from './dialect.js';

/** Tells our own result from any that a trigger selects. */
export const COUNT_COLUMN = 'ORMXML_COUNT';
const MAX_STATEMENTS = 100;
/** CREATE VIEW, CREATE SCHEMA and the like must be the first statement of their request. */
const STARTS_ITS_BATCH = /^\s*(create|alter)\b/i;

export interface ScriptScope {
  readonly isolation?: TransactionOptions['isolation'];
  readonly lockTimeout?: number;
}

/** How many executions of a write go in one request. */
export function executionsPerRequest({ bindings }: Compiled): number {
  return Math.min(MAX_STATEMENTS, Math.floor(sqlServerDialect.maxParameters / Math.max(1, bindings.length)));
}

/**
 * The text of one request. What it sets lasts only as long as the request, so a pooled connection keeps nothing of ours.
 * A write reports through @@ROWCOUNT and SCOPE_IDENTITY, which neither triggers nor NOCOUNT affect.
 */
export function scriptOf(query: Compiled, executions: Executions, scope: ScriptScope): string {
  const { statement, sql, pieces, bindings } = query;
  if (statement.kind === 'native' && STARTS_ITS_BATCH.test(sql)) return sql;
  const settings = [
    scope.isolation && `SET TRANSACTION ISOLATION LEVEL ${scope.isolation.toUpperCase()}`,
    scope.lockTimeout !== undefined && `SET LOCK_TIMEOUT ${scope.lockTimeout || -1}`,
    isWrite(query.statement.kind) && 'SET XACT_ABORT ON',
    statement.kind === 'native' && 'SET NOCOUNT OFF',
  ].filter(Boolean);
  if (!isWrite(query.statement.kind)) return [...settings, sql].join(';\n');
  const key = statement.kind === 'insert' && statement.generated ? ', CONVERT(VARCHAR(48), SCOPE_IDENTITY())' : '';
  const writes = executions.flatMap((_, row) => [
    joinPieces(pieces, (index) => sqlServerDialect.placeholder(row * bindings.length + index + 1)),
    `SELECT @@ROWCOUNT AS ${COUNT_COLUMN}${key}`,
  ]);
  return [...settings, ...writes].join(';\n');
}
