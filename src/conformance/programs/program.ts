import type { LockMode } from '../../runtime/api.js';
import type { Rows } from '../observe/rows.js';
import type { Datum, Operation, QueryCall, Ref, ValuePlace } from '../plan/plan.js';
import type { Ids, StepError } from '../play/side.js';
import type { DepartureName } from './departures.js';

// A program is plain data, like a plan: it is played in Node, sent to Java, and kept in recordings.

/**
 * One thing that an application does. A ref names the managed object, which is found when it is first needed. A ref
 * that ends in an apostrophe is a variable of its own, for a detached object or one that is to be merged.
 */
export type Call =
  | { readonly op: 'do'; readonly operations: readonly Operation[] }
  /** Another entity manager commits these. */
  | { readonly op: 'elsewhere'; readonly operations: readonly Operation[] }
  | { readonly op: 'find' | 'persist' | 'detach' | 'refresh'; readonly ref: Ref }
  | (ValuePlace & { readonly op: 'load' })
  | { readonly op: 'keep'; readonly ref: Ref; readonly as: Ref }
  /** The ref no longer names any object. */
  | { readonly op: 'forget'; readonly ref: Ref }
  | { readonly op: 'merge'; readonly ref: Ref; readonly as: Ref }
  | { readonly op: 'lock'; readonly ref: Ref; readonly mode: LockMode }
  | { readonly op: 'query'; readonly query: QueryCall }
  /** Assigns the very object that `from` has at the same path. */
  | (ValuePlace & { readonly op: 'share'; readonly from: Ref })
  /** Assigns `undefined`. Java has no such value, so it does nothing. */
  | (ValuePlace & { readonly op: 'blank' })
  | { readonly op: 'flush' | 'clear' };

export interface ProgramTransaction {
  /** It has a new entity manager, and the last one is closed. */
  readonly fresh: boolean;
  readonly calls: readonly Call[];
  readonly end: 'commit' | 'rollback';
}

/** What the specification says of a program, as far as that follows from its calls. */
export interface Forecast {
  /** Whether its last transaction is to fail with a version conflict. */
  readonly conflict: 'no' | 'may' | 'must';

  readonly answers: readonly Datum[];
  /** Each object afterwards, if all went well and if the last transaction failed. */
  readonly objects: Readonly<Record<Ref, Datum>>;
  readonly afterConflict?: Readonly<Record<Ref, Datum>>;
}

/** Transactions that start from empty tables. It stops at the first that fails. */
export interface Program {
  readonly entity: string;
  readonly number: number;
  readonly transactions: readonly ProgramTransaction[];
  readonly forecast: Forecast;
  /** The places at which OpenJPA is known to depart, each with the seed of its move. */
  readonly hazards: readonly { readonly name: DepartureName; readonly move: string }[];
}

/** What playing a program gave, on either side. */
export interface ProgramOutcome {
  /** How many transactions ended as they were meant to. */
  readonly ended: number;
  readonly error?: StepError;
  readonly answers: readonly Datum[];
  readonly ids: Ids;
}

/** The outcome without its ids, and the rows with a label for each value that was generated. */
export interface ProgramResult extends Omit<ProgramOutcome, 'ids'> {
  readonly rows: Rows;
}

export interface RecordedProgram {
  readonly program: Program;
  readonly result: ProgramResult;
  /** The known departures of OpenJPA's that it shows. */
  readonly departures: readonly string[];
}

export function variableFor(ref: Ref): Ref {
  return `${ref}'`;
}

export function isVariable(ref: Ref): boolean {
  return ref.endsWith("'");
}

export function callsOf({ transactions }: Pick<Program, 'transactions'>): Call[] {
  return transactions.flatMap(({ calls }) => calls);
}
