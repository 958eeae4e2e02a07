import type { ClassShape, JavaType } from '../shapes.js';
import { classType, erasedName, qualified } from '../types.js';
import { isKnownPackage, knownPackageOf } from './known-types.js';
import type { ClassSyntax, FileSyntax, TypeParameterSyntax, TypeSyntax } from './syntax.js';

/** Every class that the paths supply, by binary name. */
export interface Symbols {
  compiled(name: string): ClassShape | undefined;
  source(name: string): ClassSyntax | undefined;
}

/** Where a name stands. A class's annotations and supertypes are outside its body, and do not see its members. */
export interface NameScope {
  readonly owner: ClassSyntax;
  readonly inBody: boolean;
  readonly methodVariables?: readonly TypeParameterSyntax[];
}

export interface ResolvedName {
  readonly name: string;
  readonly guessed?: boolean;
}

/** Resolves type names as the compiler does (JLS 6.5), as far as the classes at hand allow. */
export class NameResolver {
  readonly symbols: Symbols;
  readonly #supertypes = new Map<string, readonly string[]>();
  readonly #imported = new Map<FileSyntax, Map<string, ResolvedName | undefined>>();

  constructor(symbols: Symbols) {
    this.symbols = symbols;
  }

  type(syntax: TypeSyntax, scope: NameScope): JavaType {
    if (syntax.kind === 'primitive') return classType(syntax.name);
    if (syntax.kind === 'wildcard') return { ...this.type(syntax.bound, scope), wildcard: true };
    if (syntax.kind === 'array') return { kind: 'array', element: this.type(syntax.element, scope) };
    const [name] = syntax.names;
    if (name !== undefined && syntax.names.length === 1 && this.#isVariable(name, scope))
      return { kind: 'variable', name };
    return {
      kind: 'class',
      ...this.className(syntax.names, scope),
      arguments: syntax.arguments.map((argument) => this.type(argument, scope)),
    };
  }

  className([first = '', ...rest]: readonly string[], scope: NameScope): ResolvedName {
    const found = this.#simple(first, scope);
    if (!found && rest.length > 0 && !/^\p{Lu}/u.test(first)) return { name: this.canonical([first, ...rest]) };
    const outer = found ?? guess(first, scope.owner.file);
    return { ...outer, name: this.#nested(outer.name, rest) };
  }

  /** The binary name for a fully qualified one. Where the class is not at hand, a capital letter marks it. */
  canonical(names: readonly string[]): string {
    let top = names.findIndex((_, index) => index > 0 && this.#exists(names.slice(0, index + 1).join('.')));
    if (top < 0) top = names.findIndex((name) => /^\p{Lu}/u.test(name));
    return top < 0 ? names.join('.') : this.#nested(names.slice(0, top + 1).join('.'), names.slice(top + 1));
  }

  /** The classes whose members are in scope, innermost first. */
  enclosing({ owner, inBody }: NameScope): ClassSyntax[] {
    const outer = owner.outerName === undefined ? undefined : this.symbols.source(owner.outerName);
    return [...(inBody ? [owner] : []), ...(outer ? this.enclosing({ owner: outer, inBody: true }) : [])];
  }

  /** The class and all that it inherits from, nearest first. */
  lineage(className: string): Set<string> {
    const found = new Set([className]);
    for (const name of found) for (const supertype of this.#directSupertypes(name)) found.add(supertype);
    return found;
  }

  #directSupertypes(name: string): readonly string[] {
    const known = this.#supertypes.get(name);
    if (known) return known;
    // Resolving a supertype may ask for this class's members, and broken code may inherit in a circle.
    this.#supertypes.set(name, []);
    const compiled = this.symbols.compiled(name);
    const owner = compiled ? undefined : this.symbols.source(name);
    const types = owner
      ? [owner.superclass ?? [], owner.interfaces].flat().map((type) => this.type(type, { owner, inBody: false }))
      : [compiled?.superclass ?? [], compiled?.interfaces ?? []].flat();
    this.#supertypes.set(name, types.map(erasedName));
    return types.map(erasedName);
  }

  #exists(name: string): boolean {
    return (this.symbols.source(name) ?? this.symbols.compiled(name)) !== undefined;
  }

  #isVariable(name: string, scope: NameScope): boolean {
    const classes = this.enclosing({ ...scope, inBody: true });
    return [...(scope.methodVariables ?? []), ...classes.flatMap((each) => each.typeParameters)].some(
      (variable) => variable.name === name,
    );
  }

  #member(className: string, name: string): string | undefined {
    for (const holder of this.lineage(className)) if (this.#exists(`${holder}$${name}`)) return `${holder}$${name}`;
    return undefined;
  }

  #nested(outer: string, names: readonly string[]): string {
    return names.reduce((holder, name) => this.#member(holder, name) ?? `${holder}$${name}`, outer);
  }

  #simple(name: string, scope: NameScope): ResolvedName | undefined {
    for (const { binaryName } of this.enclosing(scope)) {
      const member = this.#member(binaryName, name);
      if (member) return { name: member };
    }
    const { file } = scope.owner;
    const known = this.#imported.get(file) ?? new Map<string, ResolvedName | undefined>();
    this.#imported.set(file, known);
    if (!known.has(name)) {
      const found = this.#inFile(name, file);
      known.set(name, found === undefined ? undefined : { name: found });
    }
    return known.get(name);
  }

  #inFile(name: string, file: FileSyntax): string | undefined {
    const single = file.imports.find((each) => !each.wildcard && each.names.at(-1) === name);
    if (single) return this.canonical(single.names);
    if (this.#exists(qualified(file.packageName, name))) return qualified(file.packageName, name);
    const wildcards = file.imports.filter((each) => each.wildcard).map((each) => this.canonical(each.names));
    for (const holder of wildcards) {
      const found = this.#exists(`${holder}.${name}`) ? `${holder}.${name}` : this.#member(holder, name);
      if (found) return found;
    }
    const known = knownPackageOf(name, [...wildcards, 'java.lang']);
    return known && `${known}.${name}`;
  }
}

/** A class that is nowhere to be found is most likely of the one unknown package that is imported whole, or the file's own. */
function guess(name: string, file: FileSyntax): ResolvedName {
  const open = file.imports
    .filter((each) => each.wildcard && !each.static)
    .map((each) => each.names.join('.'))
    .filter((each) => !isKnownPackage(each));
  return { name: qualified((open.length === 1 && open[0]) || file.packageName, name), guessed: true };
}
