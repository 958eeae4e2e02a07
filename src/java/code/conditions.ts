import { Untranslatable } from './instructions.js';

/** A formula over the truth of steps, as a reduced decision diagram. Equal formulas are the same object. */
export type PathCondition = boolean | Decision;

export interface Decision {
  readonly id: number;
  readonly step: number;
  readonly yes: PathCondition;
  readonly no: PathCondition;
}

const MAX_WORK = 400_000;
const MAX_DEPTH = 1500;

const idOf = (condition: PathCondition) => (typeof condition === 'boolean' ? condition : condition.id);
const firstStep = (all: readonly PathCondition[]) =>
  Math.min(...all.map((each) => (typeof each === 'boolean' ? Number.POSITIVE_INFINITY : each.step)));

function given(condition: PathCondition, step: number, truth: boolean): PathCondition {
  if (typeof condition === 'boolean' || condition.step !== step) return condition;
  return truth ? condition.yes : condition.no;
}

/** The conditions of one translation. They tell when paths meet again, and which can never be taken. */
export class Conditions {
  readonly #known = new Map<string, PathCondition>();
  #depth = 0;

  of(step: number): PathCondition {
    return this.#decision(step, true, false);
  }

  not(a: PathCondition): PathCondition {
    return this.#choose(a, false, true);
  }

  and(a: PathCondition, b: PathCondition): PathCondition {
    return this.#choose(a, b, false);
  }

  or(a: PathCondition, b: PathCondition): PathCondition {
    return this.#choose(a, true, b);
  }

  /** A shorter formula that says the same wherever `fact` holds. */
  assuming(a: PathCondition, fact: PathCondition): PathCondition {
    if (typeof a === 'boolean' || typeof fact === 'boolean') return a;
    return this.#remembered(`${a.id}|${fact.id}`, () => {
      if (fact.step < a.step) return this.assuming(a, this.or(fact.yes, fact.no));
      const [yes, no] = [given(fact, a.step, true), given(fact, a.step, false)];
      if (yes === false) return this.assuming(a.no, no);
      if (no === false) return this.assuming(a.yes, yes);
      return this.#decision(a.step, this.assuming(a.yes, yes), this.assuming(a.no, no));
    });
  }

  #choose(test: PathCondition, yes: PathCondition, no: PathCondition): PathCondition {
    if (typeof test === 'boolean') return test ? yes : no;
    if (yes === no) return yes;
    if (yes === true && no === false) return test;
    return this.#remembered(`${test.id}?${idOf(yes)}:${idOf(no)}`, () => {
      const step = firstStep([test, yes, no]);
      const side = (truth: boolean) =>
        this.#choose(given(test, step, truth), given(yes, step, truth), given(no, step, truth));
      return this.#decision(step, side(true), side(false));
    });
  }

  #decision(step: number, yes: PathCondition, no: PathCondition): PathCondition {
    if (yes === no) return yes;
    return this.#remembered(`${step} ${idOf(yes)} ${idOf(no)}`, () => ({ id: this.#known.size, step, yes, no }));
  }

  #remembered(key: string, make: () => PathCondition): PathCondition {
    const known = this.#known.get(key);
    if (known !== undefined) return known;
    if (this.#known.size > MAX_WORK || this.#depth++ > MAX_DEPTH) throw new Untranslatable('it has too many branches');
    const made = make();
    this.#depth--;
    this.#known.set(key, made);
    return made;
  }
}
