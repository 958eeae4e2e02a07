import type { Code, CodeOperand, CodeStep } from '../../model/code.js';
import { literalOf } from '../../model/translations.js';
import { OrmxmlError } from '../../support/errors.js';
import { operationOf } from '../../values/java/interpreter.js';
import { TOTAL_OPERATORS } from '../../values/java/operators.js';
import { Thrown } from '../../values/java/table.js';
import { Conditions, type Decision, type PathCondition } from './conditions.js';
import { isPrimitive, STRING, Untranslatable, unboxedType } from './instructions.js';
import { type Alternative, commonType, constant, NULL, obstacleIn, type PlainTerm, type StepTerm } from './terms.js';

const MAX_STEPS = 20_000;
/** Code that doubles a text at each call must not fill the memory while it is translated. */
const LONGEST_CONSTANT = 0xffff;

interface Step {
  readonly op: string;
  readonly args: readonly PlainTerm[];
  readonly when?: StepTerm;
  /** It counts even if nothing uses its value. */
  readonly acts: boolean;
  readonly term: StepTerm;
}

export interface StepTraits {
  /** Its value depends on more than its arguments. */
  readonly live?: boolean;
  /** It changes something, or may throw. */
  readonly acts?: boolean;
  readonly exact?: boolean;
}

const keyOf = (operand: PlainTerm) =>
  operand.kind === 'step' ? `#${operand.index}` : JSON.stringify(literalOf(operand.value));

/** The steps that are left to do at run time, in order. What can be worked out now is. */
export class StepTrace {
  readonly conditions = new Conditions();
  /** Where nothing has been thrown so far. */
  alive: PathCondition = true;
  /** While a class is initialized, a step counts only if its value is used. */
  initializing = false;
  readonly #steps: Step[] = [];
  readonly #shared = new Map<string, StepTerm>();
  readonly #operands = new Map<Decision, PlainTerm>();

  add(op: string, args: readonly PlainTerm[], type: string, guard: PathCondition, traits: StepTraits = {}): PlainTerm {
    const known = traits.live ? undefined : folded(op, args);
    const isLiteral = type === STRING || type === 'literal' || isPrimitive(unboxedType(type));
    if (known === null) return NULL;
    if (isLiteral && known !== undefined && typeof known !== 'object') return constant(type, known as string);
    if (known === undefined && !Object.hasOwn(TOTAL_OPERATORS, op)) return this.#push(op, args, type, guard, traits);
    const key = `${op} ${type} ${args.map(keyOf)}`;
    const term = this.#shared.get(key) ?? this.#push(op, args, type, true, { exact: traits.exact }, { known });
    this.#shared.set(key, term);
    return term;
  }

  /** A value that cannot be had. */
  unknown(type: string, reason: string, guard: PathCondition): StepTerm {
    return this.#push('unknown', [], type, true, { acts: guard !== false }, { obstacle: reason });
  }

  stepOf({ index }: StepTerm): Pick<Step, 'op' | 'args'> | undefined {
    return this.#steps[index];
  }

  /** One value for alternatives, of which one holds wherever `guard` does. */
  select(cases: readonly Alternative<PlainTerm>[], guard: PathCondition): PlainTerm {
    const { conditions } = this;
    const type = commonType(cases.map(({ value }) => value));
    let open = conditions.and(guard, this.alive);
    const tests = cases.slice(0, -1).map(({ when, value }) => {
      const test = this.#operand(conditions.assuming(when, open));
      open = conditions.and(open, conditions.not(when));
      return { test, value };
    });
    return tests.reduceRight((no: PlainTerm, { test, value: yes }) => {
      if (test.kind === 'constant') return test.value ? yes : no;
      const flag = isPrimitive(type) && yes.kind === 'constant' && no.kind === 'constant' && `${yes.value}${no.value}`;
      if (type !== 'long' && flag === '10' && test.type === 'boolean') return { ...test, type };
      if (type !== 'long' && flag === '01') return this.add('!', [test], type, true);
      return this.add('?:', [test, yes, no], type, true);
    }, cases.at(-1)?.value ?? NULL);
  }

  /** The first thing that keeps the code as a whole from being translated. */
  obstacle(result: PlainTerm): string | undefined {
    return obstacleIn([...this.#steps.filter(({ acts }) => acts).map(({ term }) => term), result]);
  }

  /** The steps that the result needs; with `whole`, also those that act. */
  code(result: PlainTerm, whole: boolean): Code {
    const needed = new Set(result.kind === 'step' ? [result.index] : []);
    for (const { term, args, when, acts } of this.#steps.toReversed()) {
      if (whole && acts) needed.add(term.index);
      if (needed.has(term.index)) for (const each of [...args, when]) if (each?.kind === 'step') needed.add(each.index);
    }
    const kept = this.#steps.filter(({ term }) => needed.has(term.index));
    const places = new Map(kept.map(({ term }, place) => [term.index, place]));
    const operand = (each: PlainTerm): CodeOperand =>
      each.kind === 'step' ? { step: places.get(each.index) ?? -1 } : literalOf(each.value);
    const steps = kept.map(
      ({ op, args, when }): CodeStep => ({
        op,
        args: args.map(operand),
        ...(when && { when: places.get(when.index) }),
      }),
    );
    return { steps, result: operand(result) };
  }

  #push(
    op: string,
    args: readonly PlainTerm[],
    type: string,
    guard: PathCondition,
    traits: StepTraits,
    facts: Partial<StepTerm> = {},
  ): StepTerm {
    const test = this.#operand(this.conditions.assuming(guard, this.alive));
    const when = test.kind === 'step' ? test : undefined;
    if (this.#steps.length >= MAX_STEPS) throw new Untranslatable('it is too long');
    const obstacle = obstacleIn([...args, when]);
    const term: StepTerm = { kind: 'step', type, index: this.#steps.length, exact: traits.exact, obstacle, ...facts };
    this.#steps.push({ op, args, when, acts: Boolean(traits.acts) && !this.initializing, term });
    return term;
  }

  #operand(condition: PathCondition): PlainTerm {
    if (typeof condition === 'boolean') return constant('boolean', Number(condition));
    const operand = this.#operands.get(condition) ?? this.#formula(condition);
    this.#operands.set(condition, operand);
    return operand;
  }

  #formula({ step, yes, no }: Decision): PlainTerm {
    const test = this.#steps[step]?.term ?? NULL;
    const join = (op: string, ...args: PlainTerm[]) => this.add(op, args, 'boolean', true);
    if (yes === true) return no === false ? test : join('||', test, this.#operand(no));
    if (no === false) return join('&&', test, this.#operand(yes));
    if (yes === false) return no === true ? join('!', test) : join('&&', join('!', test), this.#operand(no));
    if (no === true) return join('||', join('!', test), this.#operand(yes));
    return join('?:', test, this.#operand(yes), this.#operand(no));
  }
}

/** Undefined if the value is not known now. What throws is left to do so at run time. */
function folded(op: string, args: readonly PlainTerm[]): unknown {
  const values = args.map((each) => (each.kind === 'constant' ? each.value : each.known));
  if (values.includes(undefined)) return undefined;
  if (op === 'String.repeat(int)' && String(values[0]).length * Number(values[1]) > LONGEST_CONSTANT) return undefined;
  try {
    const value = operationOf(op)?.(values);
    return typeof value === 'string' && value.length > LONGEST_CONSTANT ? undefined : value;
  } catch (error) {
    if (error instanceof Thrown || error instanceof RangeError || error instanceof OrmxmlError) return undefined;
    throw error;
  }
}
