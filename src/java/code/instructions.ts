// What a class file's bytecode and a source file's statements are both lowered to: a small stack machine, on which a
// long or a double takes one place on the stack and two among the locals. Types are erased binary names.
import type { ClassShape } from '../shapes.js';

export type Primitive = null | string | number | bigint;
export type CompareSign = '==' | '<' | '<=' | '>' | '>=';

export interface FieldRef {
  readonly owner: string;
  readonly name: string;
  readonly type: string;
}

export interface MethodRef {
  readonly owner: string;
  readonly name: string;
  readonly parameters: readonly string[];
  readonly returns: string;
}

export type Instruction =
  | { readonly op: 'constant'; readonly type: string; readonly value: Primitive }
  | { readonly op: 'load' | 'store'; readonly slot: number }
  /** Copies the top `words` of the stack to below the next `under`. Here a long or a double counts as two. */
  | { readonly op: 'duplicate'; readonly words: number; readonly under: number }
  | { readonly op: 'pop'; readonly words: number }
  | { readonly op: 'swap' }
  | { readonly op: 'compare'; readonly test: CompareSign }
  | { readonly op: 'label' | 'jump'; readonly label: number }
  /** Jumps if the truth of the top of the stack is `on`. */
  | { readonly op: 'branch'; readonly on: boolean; readonly label: number }
  | ({ readonly op: 'get' | 'put'; readonly static: boolean } & FieldRef)
  /** An operator is a static method of its primitive type. A `special` call is not dispatched. */
  | ({ readonly op: 'invoke'; readonly how: 'static' | 'virtual' | 'special' } & MethodRef)
  /** Joins fixed texts with values from the stack. */
  | { readonly op: 'concat'; readonly parts: readonly (string | { readonly type: string })[] }
  | { readonly op: 'new'; readonly type: string; readonly enumName?: string }
  | { readonly op: 'newArray' | 'element' | 'setElement' | 'cast' | 'instanceof'; readonly type: string }
  | { readonly op: 'length' | 'throw' }
  | { readonly op: 'return'; readonly value: boolean }
  /** Gives a value of which nothing is known, such as a lambda. `code` is what may run because of it. */
  | {
      readonly op: 'opaque';
      readonly takes: number;
      readonly type: string;
      readonly reason: string;
      readonly code?: readonly Instruction[];
    }
  /** Nothing is known of what the method does from here on, except which fields its instructions name. */
  | { readonly op: 'stop'; readonly reason: string };

/** A method, a constructor (`<init>`) or a class's static initializer (`<clinit>`). */
export interface MethodBody extends MethodRef {
  readonly static: boolean;
  readonly private: boolean;
  /** It has no code: it is abstract or native. */
  readonly abstract: boolean;
  /** A constructor that an enhancer added. */
  readonly added?: boolean;
  instructions(): readonly Instruction[];
}

/** The classes that the paths supply, with their code. */
export interface CodePath {
  find(className: string): ClassShape | undefined;
  methodsOf(className: string): readonly MethodBody[];
}

export const STRING = 'java.lang.String';
/** A list that exists at run time, and is known to hold strings. Code can read it whole, and cannot change it. */
export const STRINGS = 'java.util.List<String>';
/** The type of the null constant, and of a value in a source file whose class no path supplies. */
export const NULL_TYPE = 'null';
export const UNKNOWN_TYPE = '?';

export const BOXES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    boolean: 'Boolean',
    char: 'Character',
    byte: 'Byte',
    short: 'Short',
    int: 'Integer',
    long: 'Long',
    float: 'Float',
    double: 'Double',
  }).map(([type, box]) => [type, `java.lang.${box}`]),
);

export const isPrimitive = (type: string): boolean => BOXES.has(type);
export const wordsOf = (type: string): number => (type === 'long' || type === 'double' ? 2 : 1);

export function unboxedType(type: string): string {
  return [...BOXES].find(([, box]) => box === type)?.[0] ?? type;
}

export function operator(owner: string, name: string, ...parameters: string[]): Instruction {
  return { op: 'invoke', how: 'static', owner, name, parameters, returns: owner };
}

export const intConstant = (value: number): Instruction => ({ op: 'constant', type: 'int', value });

/** The code is damaged, or past a limit. The message is a clause that says which. */
export class Untranslatable extends Error {}
