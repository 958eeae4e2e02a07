import {
  type CompareSign,
  type FieldRef,
  type Instruction,
  intConstant,
  type MethodRef,
  NULL_TYPE,
  operator,
  STRING,
} from '../code/instructions.js';
import { OBJECT } from '../types.js';
import { type ByteCursor, damagedClass } from './bytes.js';
import type { References } from './references.js';

/** A switch of 16,000 cases fits in a method, and no simple one has a tenth of that. */
const MAX_CASES = 2000;
const TYPES = ['int', 'long', 'float', 'double', OBJECT, 'byte', 'char', 'short'];
const ARRAY_TYPES = 'boolean char float double byte short int long'.split(' ');
const TESTS = ['==', '!=', '<', '>=', '>', '<='] as const;
const INVERSE = { '<': '>=', '>=': '<', '>': '<=', '<=': '>' } as const;
/** From i2l to i2s. */
const CASTS = 'IJ IF ID JI JF JD FI FJ FD DI DJ DF IB IC IS'
  .split(' ')
  .map((pair) => [...pair].map((letter) => TYPES['IJFDLBCS'.indexOf(letter)] ?? ''));
const NULL: Instruction = { op: 'constant', type: NULL_TYPE, value: null };

/** How OpenJPA, Hibernate and EclipseLink name the methods that they put in place of each access to a field. */
const WOVEN_ACCESS = /^(?:pc(Get|Set)|\$\$_hibernate_(read|write)_|_persistence_(get|set)_)(.+)/;

const typeAt = (index: number) => TYPES[index] ?? OBJECT;

function branch(test: CompareSign | '!=', label: number, on = true): Instruction[] {
  if (test === '!=') return branch('==', label, !on);
  return [
    { op: 'compare', test },
    { op: 'branch', on, label },
  ];
}

function invocation(opcode: number, method: MethodRef): Instruction {
  const { owner, name, parameters, returns } = method;
  const [, openjpa, hibernate, eclipselink, field] = WOVEN_ACCESS.exec(name) ?? [];
  const reads = /get|read/i.test(openjpa ?? hibernate ?? eclipselink ?? '');
  if (field && Boolean(openjpa) === (opcode === 184) && parameters.length === Number(Boolean(openjpa)) + Number(!reads))
    return {
      op: reads ? 'get' : 'put',
      static: false,
      owner,
      name: field,
      type: reads ? returns : (parameters.at(-1) ?? OBJECT),
    };
  return { op: 'invoke', how: opcode === 184 ? 'static' : opcode === 183 ? 'special' : 'virtual', ...method };
}

/** Reads one method's Code attribute (JVMS 4.7.3 and 6.5). A label is the offset of its instruction. */
export class BytecodeReader {
  readonly #code: ByteCursor;
  readonly #references: References;
  readonly #start: number;
  readonly #length: number;
  /** A local that the method does not use, for the value of a switch. */
  readonly #spare: number;
  readonly #guarded = new Set<number>();

  constructor(attribute: ByteCursor, references: References) {
    attribute.skip(2);
    this.#spare = attribute.u2();
    this.#length = attribute.u4();
    if (this.#length > 0xffff) throw damagedClass('a method is longer than the JVM allows');
    this.#code = attribute.slice(this.#length);
    this.#start = this.#code.skip(0);
    this.#references = references;
    for (const [start = 0, , , caught] of attribute.list(() => [0, 1, 2, 3].map(() => attribute.u2()))) {
      // The table behind a switch on an enum catches only what a changed enum would throw.
      if (!caught || references.type(caught) !== 'java.lang.NoSuchFieldError') this.#guarded.add(start);
    }
  }

  read(): Instruction[] {
    const all: Instruction[] = [];
    for (let at = 0; at < this.#length; at = this.#offset()) {
      all.push({ op: 'label', label: at });
      if (this.#guarded.has(at)) all.push({ op: 'stop', reason: 'has a try or synchronized block' });
      all.push(...this.#instruction(this.#code.u1(), at));
    }
    const targets = new Set(all.flatMap((each) => (each.op === 'jump' || each.op === 'branch' ? [each.label] : [])));
    return all.filter((each) => each.op !== 'label' || targets.has(each.label));
  }

  #offset(): number {
    return this.#code.skip(0) - this.#start;
  }

  #s2(): number {
    return (this.#code.u2() << 16) >> 16;
  }

  #instruction(opcode: number, at: number): Instruction[] {
    if (opcode <= 20) return opcode === 0 ? [] : [this.#constant(opcode)];
    if (opcode <= 95) return [this.#move(opcode)];
    if (opcode <= 147) return this.#arithmetic(opcode);
    if (opcode <= 152) return this.#comparison(opcode);
    if (opcode <= 177 || opcode >= 198) return this.#control(opcode, at);
    return this.#objects(opcode);
  }

  #constant(opcode: number): Instruction {
    const code = this.#code;
    if (opcode === 1) return NULL;
    if (opcode <= 8) return intConstant(opcode - 3);
    if (opcode <= 10) return { op: 'constant', type: 'long', value: BigInt(opcode - 9) };
    if (opcode <= 13) return { op: 'constant', type: 'float', value: opcode - 11 };
    if (opcode <= 15) return { op: 'constant', type: 'double', value: opcode - 14 };
    if (opcode <= 17) return intConstant(opcode === 16 ? (code.u1() << 24) >> 24 : this.#s2());
    return this.#references.constant(opcode === 18 ? code.u1() : code.u2());
  }

  #move(opcode: number): Instruction {
    if (opcode <= 25) return { op: 'load', slot: this.#code.u1() };
    if (opcode <= 45) return { op: 'load', slot: (opcode - 26) % 4 };
    if (opcode <= 53) return { op: 'element', type: typeAt(opcode - 46) };
    if (opcode <= 58) return { op: 'store', slot: this.#code.u1() };
    if (opcode <= 78) return { op: 'store', slot: (opcode - 59) % 4 };
    if (opcode <= 86) return { op: 'setElement', type: typeAt(opcode - 79) };
    if (opcode <= 88) return { op: 'pop', words: opcode - 86 };
    return opcode === 95 ? { op: 'swap' } : { op: 'duplicate', words: opcode < 92 ? 1 : 2, under: (opcode - 89) % 3 };
  }

  #arithmetic(opcode: number): Instruction[] {
    const [type, whole] = [typeAt(opcode % 4), typeAt(opcode % 2)];
    if (opcode <= 115) return [operator(type, '+-*/%'.charAt((opcode - 96) >> 2), type, type)];
    if (opcode <= 119) return [operator(type, '-', type)];
    if (opcode <= 125) return [operator(whole, ['<<', '>>', '>>>'][(opcode - 120) >> 1] ?? '', whole, 'int')];
    if (opcode <= 131) return [operator(whole, '&|^'.charAt((opcode - 126) >> 1), whole, whole)];
    if (opcode === 132) return increment(this.#code.u1(), (this.#code.u1() << 24) >> 24);
    const [from = '', to = ''] = CASTS[opcode - 133] ?? [];
    return [operator(to, 'cast', from)];
  }

  /** Compilers follow a comparison of longs, floats or doubles with the branch that uses it. */
  #comparison(opcode: number): Instruction[] {
    const at = this.#offset();
    const test = TESTS[this.#code.u1() - 153];
    if (!test) throw damagedClass('a comparison is not followed by a branch');
    const label = at + this.#s2();
    if (test === '==' || test === '!=' || opcode === 148) return branch(test, label);
    const jumpsOnNaN = test.startsWith(opcode % 2 === 1 ? '<' : '>');
    return jumpsOnNaN ? branch(INVERSE[test], label, false) : branch(test, label);
  }

  #control(opcode: number, at: number): Instruction[] {
    if (opcode <= 154) return [{ op: 'branch', on: opcode === 154, label: at + this.#s2() }];
    if (opcode <= 158) return [intConstant(0), ...branch(TESTS[opcode - 153] ?? '==', at + this.#s2())];
    if (opcode <= 166) return branch(TESTS[(opcode - 159) % 6] ?? '==', at + this.#s2());
    if (opcode === 167) return [{ op: 'jump', label: at + this.#s2() }];
    if (opcode === 170 || opcode === 171) return this.#switch(opcode === 170, at);
    if (opcode >= 172 && opcode <= 177) return [{ op: 'return', value: opcode !== 177 }];
    if (opcode === 198 || opcode === 199) return [NULL, ...branch('==', at + this.#s2(), opcode === 198)];
    if (opcode === 200) return [{ op: 'jump', label: at + (this.#code.u4() | 0) }];
    if (opcode > 201) throw damagedClass(`it has an instruction of unknown kind ${opcode}`);
    this.#code.skip(opcode === 169 ? 1 : opcode === 168 ? 2 : 4);
    return [{ op: 'stop', reason: 'has a try or synchronized block' }];
  }

  #switch(isTable: boolean, at: number): Instruction[] {
    const next = () => this.#code.u4() | 0;
    this.#code.skip(3 - (at % 4));
    const otherwise = at + next();
    const low = next();
    const count = isTable ? next() - low + 1 : low;
    if (!(count >= 0 && count <= MAX_CASES)) throw damagedClass('a switch has too many cases');
    const slot = this.#spare;
    const cases = Array.from({ length: count }, (_, index): Instruction[] => {
      const [value, label] = [isTable ? low + index : next(), at + next()];
      return label === otherwise ? [] : [{ op: 'load', slot }, intConstant(value), ...branch('==', label)];
    });
    return [{ op: 'store', slot }, ...cases.flat(), { op: 'jump', label: otherwise }];
  }

  #objects(opcode: number): Instruction[] {
    const [code, references] = [this.#code, this.#references];
    if (opcode <= 181) {
      const field: FieldRef = references.field(code.u2());
      return [{ op: opcode % 2 === 0 ? 'get' : 'put', static: opcode <= 179, ...field }];
    }
    if (opcode <= 186) {
      const index = code.u2();
      if (opcode >= 185) code.skip(2);
      return [opcode === 186 ? references.dynamicCall(index) : invocation(opcode, references.method(index))];
    }
    switch (opcode) {
      case 187:
        return [{ op: 'new', type: references.type(code.u2()) }];
      case 188:
        return [{ op: 'newArray', type: ARRAY_TYPES[code.u1() - 4] ?? STRING }];
      case 189:
        return [{ op: 'newArray', type: references.type(code.u2()) }];
      case 190:
      case 191:
        return [{ op: opcode === 190 ? 'length' : 'throw' }];
      case 192:
      case 193:
        return [{ op: opcode === 192 ? 'cast' : 'instanceof', type: references.type(code.u2()) }];
      case 196: {
        const [widened, slot] = [code.u1(), code.u2()];
        return widened === 132 ? increment(slot, this.#s2()) : [{ op: widened <= 25 ? 'load' : 'store', slot }];
      }
      case 197:
        return [
          { op: 'opaque', type: references.type(code.u2()), takes: code.u1(), reason: 'it makes an array of arrays' },
        ];
      default:
        return [{ op: 'stop', reason: 'has a try or synchronized block' }];
    }
  }
}

function increment(slot: number, amount: number): Instruction[] {
  return [{ op: 'load', slot }, intConstant(amount), operator('int', '+', 'int', 'int'), { op: 'store', slot }];
}
