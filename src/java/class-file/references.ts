import { type FieldRef, type Instruction, type MethodRef, STRING } from '../code/instructions.js';
import { primitiveOf } from '../code/statics.js';
import { erasedName, OBJECT } from '../types.js';
import { damagedClass } from './bytes.js';
import type { Pool } from './pool.js';
import { Signature } from './signature.js';

const CONSTANTS = new Map([
  [3, ['I', 'int']],
  [4, ['F', 'float']],
  [5, ['J', 'long']],
  [6, ['D', 'double']],
  [8, ['L', STRING]],
]);
const [METHOD_HANDLE, CLASS] = [15, 7];

/** An entry of the BootstrapMethods attribute, as indexes into the pool. */
export interface Bootstrap {
  readonly handle: number;
  readonly args: readonly number[];
}

export function methodTypes(descriptor: string): Pick<MethodRef, 'parameters' | 'returns'> {
  const { parameters, type } = new Signature(descriptor).ofMethod();
  return { parameters: parameters.map(erasedName), returns: erasedName(type) };
}

/** What the instructions of one class refer to. */
export class References {
  readonly #pool: Pool;
  readonly #bootstraps: readonly Bootstrap[];

  constructor(pool: Pool, bootstraps: readonly Bootstrap[]) {
    this.#pool = pool;
    this.#bootstraps = bootstraps;
  }

  type(index: number): string {
    const name = this.#pool.className(index);
    return name.startsWith('[') ? erasedName(new Signature(name.replaceAll('.', '/')).type()) : name;
  }

  constant(index: number): Instruction {
    const { tag } = this.#pool.entry(index);
    const [letter, type] = CONSTANTS.get(tag) ?? [];
    if (letter && type) return { op: 'constant', type, value: primitiveOf(this.#pool.constant(index, letter)) };
    const what = tag === CLASS ? `${this.type(index)}.class` : 'a constant that the JVM computes';
    return { op: 'opaque', takes: 0, type: OBJECT, reason: `it uses ${what}` };
  }

  field(index: number): FieldRef {
    const { first, name, descriptor } = this.#member(index);
    return { owner: this.type(first), name, type: erasedName(new Signature(descriptor).type()) };
  }

  method(index: number): MethodRef {
    const { first, name, descriptor } = this.#member(index);
    return { owner: this.type(first), name, ...methodTypes(descriptor) };
  }

  /** Of the calls that the JVM links at run time, only a concatenation is followed. */
  dynamicCall(index: number): Instruction {
    const { first, name, descriptor } = this.#member(index);
    const { parameters, returns } = methodTypes(descriptor);
    const bootstrap = this.#bootstraps[first];
    if (!bootstrap) throw damagedClass('it refers to a bootstrap method that it lacks');
    const values = parameters.map((type) => ({ type }));
    if (name === 'makeConcat') return { op: 'concat', parts: values };
    if (name === 'makeConcatWithConstants') {
      const [recipe = '', ...texts] = bootstrap.args.map((each) => String(this.#pool.constant(each, 'L')));
      const marks = new Map<string, (string | { type: string })[]>([
        ['\x01', values],
        ['\x02', texts],
      ]);
      return { op: 'concat', parts: recipe.split('').map((char) => marks.get(char)?.shift() ?? char) };
    }
    const bodies = bootstrap.args.filter((each) => this.#pool.entry(each).tag === METHOD_HANDLE);
    const code = bodies.flatMap((each): Instruction[] => {
      const { kind, target } = this.#pool.handle(each);
      return kind < 5 ? [] : [{ op: 'invoke', how: 'virtual', ...this.method(target) }];
    });
    const reason = code.length > 0 ? 'it has a lambda or a method reference' : `it leaves ${name} to the JVM`;
    return { op: 'opaque', takes: parameters.length, type: returns, reason, code };
  }

  #member(index: number) {
    const { first, second } = this.#pool.entry(index);
    const named = this.#pool.entry(second);
    return { first, name: this.#pool.text(named.first), descriptor: this.#pool.text(named.second) };
  }
}
