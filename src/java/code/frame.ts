import { arrayElement, arrayLength, compared, instanceOf, newArray, setArrayElement } from './basics.js';
import { forgetWhatMayChange } from './effects.js';
import { type Instruction, type MethodBody, Untranslatable, wordsOf } from './instructions.js';
import type { Machine } from './machine.js';
import type { PathState } from './paths.js';
import { constant, NULL, obstacleIn, type Term } from './terms.js';
import { concatenate } from './texts.js';

interface Arrival {
  readonly state: PathState;
  /** The stack, from `height` places before the locals. */
  readonly values: readonly (Term | undefined)[];
  readonly height: number;
}

/** One call of a method. Paths wait at a label until all that can reach it have. */
export class Frame {
  /** The only loop that is translated is one over an enum's constants, so `values()` allows a turn for each. */
  turns = 0;
  readonly #machine: Machine;
  readonly #method: MethodBody;
  readonly #code: readonly Instruction[];
  readonly #labels = new Map<number, number>();
  readonly #waiting = new Map<number, Arrival[]>();
  readonly #returns: Arrival[] = [];
  #stack: Term[] = [];
  #locals: (Term | undefined)[] = [];

  constructor(machine: Machine, method: MethodBody, args: readonly Term[]) {
    this.#machine = machine;
    this.#method = method;
    this.#code = method.instructions();
    for (const [index, each] of this.#code.entries()) if (each.op === 'label') this.#labels.set(each.label, index);
    const types = [...(method.static ? [] : [method.owner]), ...method.parameters];
    this.#locals = types.flatMap((type, index) => (wordsOf(type) === 2 ? [args[index], undefined] : [args[index]]));
  }

  run(): Term {
    const machine = this.#machine;
    this.#wait(0);
    while (this.#waiting.size > 0) {
      let at = Math.min(...this.#waiting.keys());
      this.#resume(at);
      while (!machine.isDead) {
        machine.spend();
        this.#execute(this.#code[at] ?? damaged(), at);
        if (this.#waiting.has(++at)) {
          this.#wait(at);
          break;
        }
      }
    }
    return machine.join(this.#returns)[0] ?? NULL;
  }

  #wait(at: number, state = this.#machine.state): void {
    if (state.guard === false) return;
    const arrival = { state, values: [...this.#stack, ...this.#locals], height: this.#stack.length };
    this.#waiting.set(at, [...(this.#waiting.get(at) ?? []), arrival]);
  }

  #resume(at: number): void {
    const arrivals = this.#waiting.get(at) ?? [];
    const height = arrivals[0]?.height ?? 0;
    this.#waiting.delete(at);
    if (arrivals.some((each) => each.height !== height)) damaged();
    const values = this.#machine.join(arrivals);
    this.#stack = values.slice(0, height).map((each) => each ?? damaged());
    this.#locals = values.slice(height);
  }

  #pop(): Term {
    return this.#stack.pop() ?? damaged();
  }

  #take(count: number): Term[] {
    return count > this.#stack.length ? damaged() : this.#stack.splice(this.#stack.length - count);
  }

  #takeWords(words: number): Term[] {
    const taken = [];
    for (let left = words; left > 0; left -= wordsOf(taken[0]?.type ?? '')) taken.unshift(this.#pop());
    return taken;
  }

  #end(): void {
    this.#machine.state = { ...this.#machine.state, guard: false };
  }

  #return(value: Term): void {
    if (!this.#machine.isDead) this.#returns.push({ state: this.#machine.state, values: [value], height: 1 });
    this.#end();
  }

  #stop(reason: string, from: number): void {
    const { owner, name, returns } = this.#method;
    const what = { '<init>': `a constructor of ${owner}`, '<clinit>': `the static initializer of ${owner}` }[name];
    const clause = `${what ?? `${owner}.${name}`} ${reason}`;
    const held = [...this.#stack, ...this.#locals].filter((each) => each !== undefined);
    forgetWhatMayChange(this.#machine, this.#code.slice(from), held, clause);
    this.#return(this.#machine.unknown(returns, clause));
  }

  #jump(label: number, from: number): void {
    const to = this.#labels.get(label) ?? damaged();
    if (this.#machine.isDead) return;
    if (to <= from && this.turns-- <= 0) this.#stop('has a loop', to);
    this.#wait(to);
    this.#end();
  }

  #branch(label: number, on: boolean, from: number): void {
    const machine = this.#machine;
    const { conditions } = machine;
    const truth = machine.truth(this.#pop());
    const { guard, heap } = machine.state;
    const taken = on ? truth : conditions.not(truth);
    machine.state = { heap, guard: conditions.and(guard, taken) };
    this.#jump(label, from);
    machine.state = { heap, guard: conditions.and(guard, conditions.not(taken)) };
  }

  #execute(instruction: Instruction, at: number): void {
    const value = this.#evaluate(instruction);
    if (value) this.#stack.push(value);
    else this.#perform(instruction, at);
  }

  /** The instructions that give a value. */
  #evaluate(instruction: Instruction): Term | undefined {
    const machine = this.#machine;
    switch (instruction.op) {
      case 'constant':
        return constant(instruction.type, instruction.value);
      case 'load':
        return this.#locals[instruction.slot] ?? damaged();
      case 'compare': {
        const right = this.#pop();
        return compared(machine, instruction.test, this.#pop(), right);
      }
      case 'get':
        return instruction.static ? machine.staticField(instruction) : machine.field(this.#pop(), instruction);
      case 'concat': {
        const values = this.#take(instruction.parts.filter((part) => typeof part !== 'string').length);
        return concatenate(machine, instruction.parts, values);
      }
      case 'new':
        return Object.assign(machine.newObject(instruction.type), { enumName: instruction.enumName });
      case 'newArray':
        return newArray(machine, instruction.type, this.#pop());
      case 'element': {
        const index = this.#pop();
        return arrayElement(machine, this.#pop(), index, instruction.type);
      }
      case 'length':
        return arrayLength(machine, this.#pop());
      case 'cast':
        return machine.cast(this.#pop(), instruction.type);
      case 'instanceof':
        return instanceOf(machine, this.#pop(), instruction.type);
      case 'opaque': {
        const taken = this.#take(instruction.takes);
        const reason = obstacleIn(taken) ?? instruction.reason;
        const held = [...taken, ...(instruction.code ? this.#locals : [])].filter((each) => each !== undefined);
        forgetWhatMayChange(machine, instruction.code ?? [], held, reason);
        return machine.unknown(instruction.type, reason);
      }
      default:
        return undefined;
    }
  }

  #perform(instruction: Instruction, at: number): void {
    const machine = this.#machine;
    switch (instruction.op) {
      case 'store':
        this.#locals[instruction.slot] = this.#pop();
        break;
      case 'duplicate': {
        const top = this.#takeWords(instruction.words);
        const under = this.#takeWords(instruction.under);
        this.#stack.push(...top, ...under, ...top);
        break;
      }
      case 'pop':
        this.#takeWords(instruction.words);
        break;
      case 'swap':
        this.#stack.push(...this.#take(2).reverse());
        break;
      case 'jump':
        this.#jump(instruction.label, at);
        break;
      case 'branch':
        this.#branch(instruction.label, instruction.on, at);
        break;
      case 'put': {
        const value = this.#pop();
        if (instruction.static) machine.setStaticField(instruction, value);
        else machine.assign(this.#pop(), instruction, value);
        break;
      }
      case 'invoke': {
        const args = this.#take(instruction.parameters.length + Number(instruction.how !== 'static'));
        const result = machine.invoke(instruction, args, this);
        if (instruction.returns !== 'void') this.#stack.push(result);
        break;
      }
      case 'setElement': {
        const [array = NULL, index = NULL, value = NULL] = this.#take(3);
        setArrayElement(machine, array, index, value);
        break;
      }
      case 'throw':
        machine.throwObject(this.#pop());
        this.#end();
        break;
      case 'return':
        this.#return(instruction.value ? this.#pop() : NULL);
        break;
      case 'stop':
        this.#stop(instruction.reason, at);
        break;
    }
  }

  /** Puts the value of a constructor of the JDK in the place of the object that was allocated for it. */
  substitute(object: Term, value: Term): void {
    this.#stack = this.#stack.map((each) => (each === object ? value : each));
  }
}

function damaged(): never {
  throw new Untranslatable('its code is not valid');
}
