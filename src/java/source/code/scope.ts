import type { Node } from 'web-tree-sitter';
import type { Linker } from '../../code/classes.js';
import { type Instruction, wordsOf } from '../../code/instructions.js';
import type { JavaType } from '../../shapes.js';
import { erasedName, OBJECT } from '../../types.js';
import type { NameResolver, NameScope } from '../names.js';
import { parseType } from '../parse-expressions.js';
import type { TypeSyntax } from '../syntax.js';
import type { TypedCode } from './conversions.js';

export interface Local {
  readonly slot: number;
  readonly type: string;
}

/** A statement that `break`, `continue` or `yield` can leave. */
export interface Exit {
  readonly name?: string;
  readonly end: number;
  readonly next?: number;
  /** For a switch expression: each result, by the instruction that stands in for it until their type is known. */
  readonly results?: Map<Instruction, TypedCode>;
}

export function erasure(syntax: TypeSyntax, names: NameResolver, scope: NameScope): string {
  const variables = [
    ...(scope.methodVariables ?? []),
    ...names.enclosing(scope).flatMap((each) => each.typeParameters),
  ];
  const erase = (type: JavaType): string => {
    if (type.kind !== 'variable') return type.kind === 'array' ? `${erase(type.element)}[]` : erasedName(type);
    const bound = variables.find(({ name }) => name === type.name)?.bound;
    const resolved = bound && names.type(bound, scope);
    return resolved?.kind === 'class' ? resolved.name : OBJECT;
  };
  return erase(names.type(syntax, scope));
}

/** What is in scope at a point of one method. */
export class MethodScope {
  readonly owner: string;
  readonly exits: Exit[] = [];
  #locals = new Map<string, Local>();
  #slots: number;
  #labels = 0;

  constructor(
    readonly linker: Linker,
    readonly names: NameResolver,
    readonly place: NameScope,
    readonly isStatic: boolean,
    readonly returns: string,
  ) {
    this.owner = place.owner.binaryName;
    this.#slots = isStatic ? 0 : 1;
  }

  /** With no name, a local for a value that the instructions need twice. */
  declare(type: string, name = ''): Local {
    const local = { slot: this.#slots, type };
    this.#slots += wordsOf(type);
    this.#locals.set(name, local);
    return local;
  }

  local(name: string): Local | undefined {
    return this.#locals.get(name);
  }

  nested<T>(work: () => T, exit?: Exit): T {
    const outer = this.#locals;
    this.#locals = new Map(outer);
    if (exit) this.exits.push(exit);
    const result = work();
    if (exit) this.exits.pop();
    this.#locals = outer;
    return result;
  }

  /** For an initializer, which does not see the parameters of the constructor that it runs in. */
  apart<T>(work: () => T): T {
    return this.nested(() => {
      this.#locals.clear();
      return work();
    });
  }

  label(): number {
    return this.#labels++;
  }

  type(node: Node | null | undefined): string {
    return erasure(parseType(node, 0), this.names, this.place);
  }

  /** The class itself and those around it, and then those from which the file imports this member. */
  holders(member: string): string[] {
    const imports = this.place.owner.file.imports.filter((each) => each.static);
    const single = imports.filter((each) => !each.wildcard && each.names.at(-1) === member);
    const imported = [
      ...single.map((each) => each.names.slice(0, -1)),
      ...imports.filter((each) => each.wildcard).map((each) => each.names),
    ];
    return [
      ...this.names.enclosing(this.place).map((each) => each.binaryName),
      ...imported.map((names) => this.names.canonical(names)),
    ];
  }

  self(type = this.owner): TypedCode {
    return { type, code: [{ op: 'load', slot: 0 }] };
  }

  superclass(): string {
    const { superclass, kind } = this.place.owner;
    if (superclass) return erasure(superclass, this.names, { ...this.place, inBody: false });
    return kind === 'enum' ? 'java.lang.Enum' : OBJECT;
  }
}

export const load = ({ slot, type }: Local): TypedCode => ({ type, code: [{ op: 'load', slot }] });
export const store = ({ slot }: Local): Instruction => ({ op: 'store', slot });
export const label = (id: number): Instruction => ({ op: 'label', label: id });
export const jump = (id: number): Instruction => ({ op: 'jump', label: id });
export const branch = (on: boolean, id: number): Instruction => ({ op: 'branch', on, label: id });
