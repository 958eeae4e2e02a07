import type { ClassShape, JavaType } from '../shapes.js';
import { classType, erasedName, OBJECT } from '../types.js';
import { damagedClass, MAX_NESTING } from './bytes.js';

const PRIMITIVES = new Map(
  Object.entries({
    B: 'byte',
    C: 'char',
    D: 'double',
    F: 'float',
    I: 'int',
    J: 'long',
    S: 'short',
    Z: 'boolean',
    V: 'void',
  }),
);
const VARIABLE = /[^;]*(?=;)/y;
const CLASS = /[^;<.]*(?=[;<.])/y;
const PARAMETER = /[^:]*(?=:)/y;

/** Reads generic signatures (JVMS 4.7.9.1), of which plain descriptors are a subset. */
export class Signature {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  ofClass(): { typeParameters: ClassShape['typeParameters']; supertypes: JavaType[] } {
    const typeParameters = this.#typeParameters();
    const supertypes = [];
    while (this.#at < this.#text.length) supertypes.push(this.type());
    return { typeParameters, supertypes };
  }

  ofMethod(): { parameters: JavaType[]; type: JavaType } {
    this.#typeParameters();
    if (!this.#take('(')) throw malformed();
    const parameters = [];
    while (!this.#take(')')) parameters.push(this.type());
    return { parameters, type: this.type() };
  }

  type(depth = 0): JavaType {
    if (depth > MAX_NESTING) throw damagedClass('a type is nested too deeply');
    const letter = this.#text.charAt(this.#at++);
    if (letter === '[') return { kind: 'array', element: this.type(depth + 1) };
    if (letter === 'L') return this.#class(depth);
    if (letter === 'T') {
      const name = this.#match(VARIABLE);
      this.#take(';');
      return { kind: 'variable', name };
    }
    const primitive = PRIMITIVES.get(letter);
    if (!primitive) throw malformed();
    return classType(primitive);
  }

  #class(depth: number): JavaType {
    const names = [];
    let typeArguments: JavaType[];
    do {
      names.push(this.#match(CLASS));
      typeArguments = [];
      if (this.#take('<')) while (!this.#take('>')) typeArguments.push(this.#argument(depth + 1));
    } while (this.#take('.'));
    if (!this.#take(';')) throw malformed();
    return classType(names.join('$').replaceAll('/', '.'), typeArguments);
  }

  #argument(depth: number): JavaType {
    if (this.#take('+')) return { ...this.type(depth), wildcard: true };
    if (this.#take('-')) this.type(depth);
    else if (!this.#take('*')) return this.type(depth);
    return { ...classType(OBJECT), wildcard: true };
  }

  #typeParameters(): ClassShape['typeParameters'] {
    if (!this.#take('<')) return [];
    const parameters = [];
    while (!this.#take('>')) {
      const name = this.#match(PARAMETER);
      const bounds = [];
      while (this.#take(':')) if (this.#text[this.#at] !== ':') bounds.push(this.type());
      const [bound] = bounds;
      parameters.push(bound && erasedName(bound) !== OBJECT ? { name, bound } : { name });
    }
    return parameters;
  }

  #take(char: string): boolean {
    if (this.#text[this.#at] !== char) return false;
    this.#at++;
    return true;
  }

  #match(name: RegExp): string {
    const start = this.#at;
    name.lastIndex = start;
    if (!name.test(this.#text)) throw malformed();
    this.#at = name.lastIndex;
    return this.#text.slice(start, this.#at);
  }
}

function malformed() {
  return damagedClass('a type signature is malformed');
}
