import type { Location } from '../../support/diagnostics/diagnostic.js';

/** `round-trip` involves no Java. `live` ran OpenJPA; `replay` used a recording of it. */
export type Method = 'round-trip' | 'live' | 'replay';

export interface Difference {
  /** `value`: what ormxml reads. `java-value`: what OpenJPA reads from ormxml's rows. `mapping`: a stale recording. */
  readonly kind: 'schema' | 'row' | 'value' | 'java-value' | 'answer' | 'error' | 'mapping';
  readonly entity?: string;
  readonly attribute?: string;
  /** The column, object or query whose values differ. */
  readonly subject: string;
  readonly step?: string;
  /** The shortest program that shows it, as JavaScript. */
  readonly program?: string;
  /** OpenJPA's value; in a round trip, the one that was written. */
  readonly expected: string;
  readonly actual: string;
  /** The declaration of the attribute, or else of the entity or table. */
  readonly origin?: Location;
  readonly seed: number;
}

export interface SkippedCheck {
  readonly subject: string;
  readonly reason: string;
}

/** What came of the generated programs. Each is counted in one of the four kinds. */
export interface ProgramCounts {
  readonly played: number;
  readonly agreed: number;
  /** They differ only by known departures, which `departures` counts by name. */
  readonly departing: number;
  readonly differing: number;
  /** OpenJPA itself fails on them. */
  readonly uncompared: number;
  readonly departures: Readonly<Record<string, number>>;
}

/** The verdict on one entity, on the schema, on the programs, or on one case of the built-in suite. */
export interface Check {
  readonly name: string;
  readonly status: 'passed' | 'failed' | 'skipped';
  /** How many steps were played and compared. */
  readonly steps: number;
  readonly differences: readonly Difference[];
  readonly skipped: readonly SkippedCheck[];
  readonly programs?: ProgramCounts;
  /** These two only in the built-in suite. */
  readonly feature?: string;
  readonly release?: string;
}

export interface Report {
  readonly format: 1;
  readonly method: Method;
  /** Nothing failed, and something was checked. */
  readonly passed: boolean;
  readonly verdict: string;
  readonly seed: number;
  readonly timeZone: string;
  readonly database: string;
  /** The full versions of OpenJPA that were run or recorded. */
  readonly openjpa: readonly string[];
  /** What limits the verdict. */
  readonly notes: readonly string[];
  /** The kinds of value that must differ between two runs, and that this run met. */
  readonly normalised: readonly string[];
  readonly checks: readonly Check[];
}

export const SCHEMA_CHECK = '(schema)';
export const PROGRAMS_CHECK = '(programs)';

/** Gathers the findings of one check. A difference that lasts over several steps is kept once. */
export class Findings {
  steps = 0;
  private readonly differences = new Map<string, Difference>();
  private readonly skipped: SkippedCheck[] = [];

  constructor(
    private readonly name: string,
    private readonly seed: number,
  ) {}

  differ(difference: Omit<Difference, 'seed'>): void {
    const { kind, entity, attribute, subject, actual } = difference;
    const key = JSON.stringify([
      kind,
      entity,
      attribute,
      kind === 'row' || !attribute ? subject : '',
      kind === 'error' && actual,
    ]);
    if (!this.differences.has(key)) this.differences.set(key, { ...difference, seed: this.seed });
  }

  skip(subject: string, reason: string): void {
    this.skipped.push({ subject, reason });
  }

  check(): Check {
    const { name, steps, skipped } = this;
    const differences = [...this.differences.values()];
    return { name, status: statusOf(differences, steps), steps, differences, skipped };
  }
}

export function statusOf(differences: readonly Difference[], steps: number): Check['status'] {
  if (differences.length > 0) return 'failed';
  return steps > 0 ? 'passed' : 'skipped';
}

export function countOf(checks: readonly Check[], status: Check['status']): number {
  return checks.filter((check) => check.status === status).length;
}
