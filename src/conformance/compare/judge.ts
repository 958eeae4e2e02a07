import type { Rows } from '../observe/rows.js';
import { type Datum, entityOfRef, type Step } from '../plan/plan.js';
import type { ReadValue, StepError } from '../play/side.js';
import type { Findings } from '../report/report.js';
import type { Origins } from './origins.js';
import { rowMismatches } from './rows.js';
import { mismatches } from './values.js';

export function outcomeText(error: StepError | undefined): string {
  if (!error) return 'succeeds';
  return `fails${error.kind === 'conflict' ? ' with a version conflict' : ''}: ${error.message}`;
}

/** OpenJPA answers with a Long in places where JPA says Integer, so a whole number counts by its value. */
function byValue(answer: Datum): Datum {
  return JSON.parse(JSON.stringify(answer), (_, each) => (Number.isSafeInteger(each) ? String(each) : each));
}

/** Holds what one step gave to what it should have, and notes each difference with its declaration. */
export class Judge {
  constructor(
    readonly findings: Findings,
    private readonly origins: Origins,
    private readonly entity: string,
    readonly step: Step,
  ) {}

  outcome(
    expected: string,
    actual: StepError | undefined,
    subject = this.step.query ? 'the query' : 'the transaction',
  ): void {
    const blame = this.origins.ofStep(this.entity, this.step);
    this.findings.differ({
      kind: 'error',
      ...blame,
      subject,
      step: this.step.title,
      expected,
      actual: outcomeText(actual),
    });
  }

  answer(expected: Datum, actual: Datum | undefined): void {
    const blame = { ...this.origins.ofStep(this.entity, this.step), step: this.step.title };
    for (const { path: _, ...values } of mismatches(byValue(expected), byValue(actual ?? null))) {
      this.findings.differ({
        kind: 'answer',
        ...blame,
        subject: this.step.query?.text.replace(/\s+/g, ' ') ?? '',
        ...values,
      });
    }
  }

  rows(expected: Rows, actual: Rows): void {
    const found = rowMismatches(this.origins.withoutOrderOfSets(expected), this.origins.withoutOrderOfSets(actual));
    for (const { table, column, ...values } of found) {
      if (this.origins.isUnsupported(table, column)) continue;
      const blame = { entity: this.entity, ...this.origins.ofStorage(table, column) };
      this.findings.differ({
        kind: 'row',
        ...blame,
        subject: column ? `${table}.${column}` : table,
        step: this.step.title,
        ...values,
      });
    }
  }

  reading(expected: ReadValue['objects'], { objects, error }: ReadValue, kind: 'value' | 'java-value' = 'value'): void {
    if (error) {
      this.outcome(outcomeText(undefined), error, 'reading the rows');
      return;
    }
    for (const [ref, datum] of Object.entries(expected)) {
      for (const { path, ...values } of mismatches(datum, objects[ref])) {
        const blame = this.origins.ofAttribute(entityOfRef(ref), path);
        this.findings.differ({ kind, ...blame, subject: ref, step: this.step.title, ...values });
      }
    }
  }

  /** Both have read ormxml's rows. */
  crossReading(theirs: ReadValue, ours: ReadValue): void {
    if (theirs.error) this.outcome(outcomeText(theirs.error), undefined, "reading ormxml's rows");
    else this.reading(theirs.objects, ours, 'java-value');
  }
}
