import type { Builder } from './builder.js';
import { Expectation } from './expectations.js';
import type { Omission, Step } from './plan.js';
import { NoSampleError } from './sample-model.js';
import type { Actor } from './stage.js';

/** The steps of one scenario as they are written, and what had to be left out of it. */
export class Script {
  readonly steps: Step[] = [];
  readonly omissions: Omission[] = [];

  constructor(
    readonly builder: Builder,
    private readonly entity: string,
  ) {}

  /** Makes a step of what `work` does on the stage, unless it does nothing. */
  step(title: string, work: () => void, more: Partial<Step> = {}): void {
    const { stage } = this.builder;
    const { operations, touched } = stage.capture(work);
    if (operations.length === 0) return;
    const expected = touched.map((ref) => [ref, new Expectation(this.builder, stage.actor(ref)).read()] as const);
    this.steps.push({ title, operations, read: touched, expected: Object.fromEntries(expected), ...more });
  }

  /** A step that changes one attribute of an object. If a dependent relation would take the object along, it is left out. */
  change(title: string, actor: Actor, attribute: string, work: () => void): void {
    const guarded = () => {
      work();
      if (actor.life !== 'live') throw new NoSampleError('a dependent relation would delete the object itself');
    };
    this.attempt(title, () => this.step(title, guarded, { attribute }));
  }

  /** A step that makes one object, which it returns. */
  insert(title: string, work: () => Actor): Actor {
    let ref: string | undefined;
    this.step(title, () => {
      ref = work().ref;
    });
    return this.builder.stage.actor(ref);
  }

  /** Notes `subject` as left out if `work` finds no sample. */
  attempt(subject: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof NoSampleError)) throw error;
      this.omit(subject, error.message);
    }
  }

  omit(subject: string, reason: string): void {
    if (this.omissions.some((each) => each.subject === subject)) return;
    this.omissions.push({ entity: this.entity, subject, reason });
  }
}
