import type { ClassPath, ClassShape, JavaType } from '../../../java/shapes.js';
import { classType, OBJECT } from '../../../java/types.js';
import { isFamiliarClass, isSerializablePlatformClass } from './jdk.js';

export type ClassType = Extract<JavaType, { kind: 'class' }>;
export type Bindings = ReadonlyMap<string, JavaType>;

export function classNameOf(type: JavaType | undefined): string | undefined {
  return type?.kind === 'class' ? type.name : undefined;
}

/** As a programmer writes it, qualified. */
export function typeText(type: JavaType): string {
  if (type.kind === 'array') return `${typeText(type.element)}[]`;
  if (type.kind === 'variable' || type.arguments.length === 0) return type.name;
  return `${type.name}<${type.arguments.map(typeText).join(', ')}>`;
}

export function hasVariable(type: JavaType): boolean {
  if (type.kind === 'class') return type.arguments.some(hasVariable);
  return type.kind === 'variable' || hasVariable(type.element);
}

export function substitute(type: JavaType, variable: (name: string) => JavaType): JavaType {
  switch (type.kind) {
    case 'variable':
      return variable(type.name);
    case 'array':
      return { kind: 'array', element: substitute(type.element, variable) };
    case 'class':
      return { ...type, arguments: type.arguments.map((argument) => substitute(argument, variable)) };
  }
}

/** With each of the class's type variables replaced by its bound. */
export function erased(type: JavaType, owner: ClassShape | undefined): JavaType {
  return substitute(type, (name) => {
    const parameters = owner?.typeParameters ?? [];
    let bound: JavaType | undefined = { kind: 'variable', name };
    for (let steps = parameters.length; steps > 0 && bound?.kind === 'variable'; steps--) {
      const variable: string = bound.name;
      bound = parameters.find((parameter) => parameter.name === variable)?.bound;
    }
    return classType(classNameOf(bound) ?? OBJECT);
  });
}

/** What a use of a generic class, such as `Base<Long>`, makes of its type variables. */
export function bindingsOf(use: ClassType, shape: ClassShape): Bindings {
  return new Map(
    shape.typeParameters.map(({ name }, index) => [
      name,
      use.arguments[index] ?? erased({ kind: 'variable', name }, shape),
    ]),
  );
}

export function bind(type: JavaType, bindings: Bindings): JavaType {
  return substitute(type, (name) => bindings.get(name) ?? classType(OBJECT));
}

/** The type itself and all that it extends or implements, nearest first, with type arguments carried up. */
export function supertypes(type: JavaType, classPath: ClassPath): ClassType[] {
  if (type.kind !== 'class') return [];
  const found = new Map([[type.name, type]]);
  for (const current of found.values()) {
    const shape = classPath.find(current.name);
    if (!shape) continue;
    const bindings = bindingsOf(current, shape);
    for (const parent of [shape.superclass, ...shape.interfaces]) {
      const bound = parent && bind(parent, bindings);
      if (bound?.kind === 'class' && !found.has(bound.name)) found.set(bound.name, bound);
    }
  }
  return [...found.values()];
}

/** The class and those of its superclasses that the paths supply, nearest first. */
export function shapeLineage(className: string, classPath: ClassPath): ClassShape[] {
  const lineage = new Set<ClassShape>();
  let shape = classPath.find(className);
  while (shape && !lineage.has(shape)) {
    lineage.add(shape);
    const parent = classNameOf(shape.superclass);
    shape = parent === undefined ? undefined : classPath.find(parent);
  }
  return [...lineage];
}

/** Undefined where that depends on a class which no path supplies. */
export function isSerializable(type: JavaType, classPath: ClassPath): boolean | undefined {
  if (type.kind !== 'class') return type.kind === 'array';
  const all = supertypes(type, classPath);
  if (all.some(({ name }) => isSerializablePlatformClass(name) || classPath.find(name)?.kind === 'enum')) return true;
  return all.every(({ name }) => isFamiliarClass(name) || classPath.find(name)) ? false : undefined;
}

const TYPE_TOKEN = /[\p{L}_$][\p{L}\p{N}_$.]*|\[\s*\]|\S/gu;
const LONGEST_TYPE = 200;

/** Reads a type such as `Map<String, shop.Line[]>`; nothing if it is not one. */
export function parseType(text: string, qualify: (name: string) => string): JavaType | undefined {
  const tokens = text.match(TYPE_TOKEN) ?? [];
  let next = 0;
  const accept = (token: string) => tokens[next]?.startsWith(token) === true && ++next > 0;
  const read = (): JavaType | undefined => {
    const name = tokens[next++];
    if (name === undefined || !/^[\p{L}_$]/u.test(name)) return undefined;
    const typeArguments: JavaType[] = [];
    if (accept('<')) {
      do {
        const argument = read();
        if (!argument) return undefined;
        typeArguments.push(argument);
      } while (accept(','));
      if (!accept('>')) return undefined;
    }
    let type: JavaType = classType(qualify(name), typeArguments);
    while (tokens[next]?.endsWith(']') && accept('[')) type = { kind: 'array', element: type };
    return type;
  };
  const type = tokens.length > LONGEST_TYPE ? undefined : read();
  return next === tokens.length ? type : undefined;
}
