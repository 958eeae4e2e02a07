import { channel } from 'node:diagnostics_channel';
import type { DialectName } from '../../model/index.js';
import type { Statement } from '../../sql/tree.js';
import type { Executions } from './adapter.js';

export interface StatementEvent {
  readonly dialect: DialectName;
  readonly kind: Statement['kind'] | 'begin' | 'commit' | 'rollback';
  readonly sql: string;
  /** In milliseconds. */
  readonly duration: number;
  /** The rows of a batch, else 1. */
  readonly executions: number;
  /** The parameters of each execution, only with `logValues`. */
  readonly values?: Executions;
  readonly error?: Error;
}

const statements = channel('ormxml:statement');

/** Tells the `log` hook and the subscribers of the `ormxml:statement` diagnostics channel. */
export class StatementLog {
  readonly #hook: ((event: StatementEvent) => void) | undefined;
  readonly #withValues: boolean;

  constructor(hook: ((event: StatementEvent) => void) | undefined, withValues: boolean) {
    this.#hook = hook;
    this.#withValues = withValues;
  }

  get wanted(): boolean {
    return this.#hook !== undefined || statements.hasSubscribers;
  }

  publish({ values, ...rest }: StatementEvent): void {
    const event = this.#withValues ? { ...rest, values } : rest;
    statements.publish(event);
    try {
      this.#hook?.(event);
    } catch (error) {
      // The statement has run: a faulty hook must not make it look failed.
      process.emitWarning(`The log hook threw: ${error}`, 'OrmxmlWarning');
    }
  }
}
