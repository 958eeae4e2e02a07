import { isDeepStrictEqual } from 'node:util';
import { required } from '../../support/required.js';
import { wrongType } from '../../support/value-errors.js';
import { formOf } from './forms.js';
import { fail, Thrown } from './table.js';

type Holder = Record<string, unknown>;

const form = (type: string) => required(formOf(type), `a form for ${type}`);
const present = <T>(value: T | null): T => value ?? fail('NullPointerException');
const pairs = (items: unknown[]) =>
  items.flatMap((key, index) => (index % 2 ? [] : [[key, items[index + 1]] as const]));

/** The fields behind translated accessors, which are no attributes. */
export const hiddenFields = new WeakMap<object, Holder>();

/** Those that take whatever a step that was passed over leaves, and so need no condition of their own. */
export const TOTAL_OPERATORS = {
  '==': (a: unknown, b: unknown) => Number(a === b),
  '<': (a: number, b: number) => Number(a < b),
  '<=': (a: number, b: number) => Number(a <= b),
  '>': (a: number, b: number) => Number(a > b),
  '>=': (a: number, b: number) => Number(a >= b),
  '!': (a: unknown) => Number(!a),
  '&&': (a: unknown, b: unknown) => Number(Boolean(a && b)),
  '||': (a: unknown, b: unknown) => Number(Boolean(a || b)),
  '?:': (test: unknown, yes: unknown, no: unknown) => (test ? yes : no),
  equals: (a: unknown, b: unknown) => Number(isDeepStrictEqual(a, b)),
  concat: (...texts: (string | null)[]) => texts.map(String).join(''),
};

/** The steps that are no JDK method. */
export const OPERATORS: Readonly<Record<string, (...args: never[]) => unknown>> = {
  ...TOTAL_OPERATORS,
  /** An attribute's value as Java sees it. A primitive that an embeddable leaves out is zero. */
  enter(value: unknown, type: string, label: string) {
    if (value === null || value === undefined) return type.includes('.') ? null : type === 'long' ? 0n : 0;
    const entered = form(type).enter(value);
    if (entered === undefined) throw wrongType(label, form(type).expected, value);
    return entered;
  },
  /** The name of one of these constants. */
  oneOf(name: string | null, label: string, ...constants: string[]) {
    if (name === null || constants.includes(name)) return name;
    throw wrongType(label, `one of ${constants.join(', ')}`, name);
  },
  leave: (value: never, type: string) => (value === null ? null : form(type).leave(value)),
  read(holder: Holder | null, name: string) {
    if (typeof present(holder) !== 'object') throw wrongType(`What holds "${name}"`, 'an object', holder);
    return present(holder)[name] ?? null;
  },
  write(holder: Holder | null, name: string, value: unknown) {
    present(holder)[name] = value;
  },
  readField: (holder: object, name: string) => hiddenFields.get(holder)?.[name],
  writeField(holder: object, name: string, value: unknown) {
    required(hiddenFields.get(holder), `the field behind ${name}`)[name] = value;
  },
  size: (items: unknown[] | Set<unknown> | null) => (Array.isArray(items) ? items.length : present(items).size),
  pad: (text: string, width: number, filler: string) =>
    filler === '0' && text.startsWith('-')
      ? `-${text.slice(1).padStart(width - 1, '0')}`
      : text.padStart(width, filler),
  /** A copy of an array of strings. */
  strings(items: unknown, label = 'A list') {
    if (
      Array.isArray(present(items)) &&
      (items as unknown[]).every((each) => each === null || typeof each === 'string')
    )
      return [...(items as unknown[])];
    throw wrongType(label, 'an array of strings', items);
  },
  join: (separator: string | null, items: unknown[] | null) => present(items).map(String).join(present(separator)),
  object: (...items: unknown[]) => Object.fromEntries(pairs(items)),
  list: (...items: unknown[]) => items,
  set: (...items: unknown[]) => new Set(items),
  map: (...items: unknown[]) => new Map(pairs(items)),
  bytes: (...items: number[]) => Uint8Array.from(items),
  throw(javaClass: string, message: string | null) {
    throw new Thrown(javaClass, message);
  },
};
