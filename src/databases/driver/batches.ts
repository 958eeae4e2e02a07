import { type Bound, bind, type Compiled } from '../../sql/compile.js';
import type { Statement } from '../../sql/tree.js';
import type { Row } from '../../sql/types.js';
import { type Cursor, type Executions, isWrite, type RawResult, type Session } from './adapter.js';
import type { Engine } from './engine.js';

/** Bounds the size of one message to the server. */
const MAX_BATCH_ROWS = 10_000;

/** The rows of a batch, in runs that share one text. All are bound before any is sent. */
export function runsOf({ statements, dialect }: Engine, statement: Statement, rows: readonly Row[]) {
  const runs: { query: Compiled; executions: Bound[][] }[] = [];
  for (const row of rows) {
    const run = runs.at(-1);
    const query = run?.query.probes.length === 0 ? run.query : statements.get(statement, row);
    const parameters = bind(query, dialect, row);
    if (run?.query === query && run.executions.length < MAX_BATCH_ROWS) run.executions.push(parameters);
    else runs.push({ query, executions: [parameters] });
  }
  return runs;
}

export async function executeMany(session: Session, query: Compiled, executions: Executions): Promise<RawResult[]> {
  const together = executions.length > 1 && query.bindings.length > 0 && isWrite(query.statement.kind);
  if (together && session.executeMany) return session.executeMany(query, executions);
  const results: RawResult[] = [];
  for (const parameters of executions) results.push(await session.execute(query, parameters));
  return results;
}

export async function openCursor(session: Session, query: Compiled, parameters: readonly Bound[]): Promise<Cursor> {
  if (session.openCursor) return session.openCursor(query, parameters);
  const result = await session.execute(query, parameters);
  return { read: async (size) => ({ ...result, rows: result.rows.splice(0, size) }), close: async () => {} };
}
