import type { ValueDeclaration } from '../../../declarations/index.js';
import type { ClassPath, JavaType } from '../../../java/shapes.js';
import { classType, OBJECT } from '../../../java/types.js';
import type { ScalarType } from '../../../model/index.js';
import type { ResolveContext } from '../context.js';
import { SOME_ENUM } from './infer.js';
import { classNameOf, supertypes, typeText } from './java-type.js';
import { ARRAY_SCALARS, CONTAINERS, type ContainerShape, ENUMS, isFamiliarClass, PRIMITIVES, SCALARS } from './jdk.js';
import { suppliedEnum } from './supplied.js';

export interface Container {
  readonly shape: ContainerShape | 'array';
  readonly key?: JavaType;
  readonly element: JavaType;
}

/** The parts of a collection, map or array type. An argument that is not given is `Object`. */
export function containerOf(type: JavaType, classPath: ClassPath): Container | undefined {
  if (type.kind === 'array') return { shape: 'array', element: type.element };
  if (type.kind !== 'class') return undefined;
  const base = supertypes(type, classPath).find(({ name }) => CONTAINERS.has(name));
  const shape = base && CONTAINERS.get(base.name);
  if (!base || !shape) return undefined;
  const fallback = classType(base.name === 'java.util.Properties' ? 'java.lang.String' : OBJECT);
  const [first = fallback, second = fallback] = base.arguments;
  return shape === 'map' ? { shape, key: first, element: second } : { shape, element: first };
}

export function serialized(type: JavaType): ScalarType {
  return { kind: 'serialized', java: typeText(type) };
}

/** The type as one column holds it, if JPA knows a way other than serializing. */
export function scalarOf(type: JavaType, declared: ValueDeclaration, context: ResolveContext): ScalarType | undefined {
  const java = typeText(type);
  if (type.kind === 'array') {
    const kind = ARRAY_SCALARS.get(classNameOf(type.element) ?? '');
    return kind && { kind, java };
  }
  const primitive = PRIMITIVES.get(type.name);
  if (primitive) return { kind: primitive, java, primitive: true };
  const kind = SCALARS.get(type.name);
  if (kind) return { kind, java };

  const shape = context.classPath.find(type.name);
  const constants =
    suppliedEnum(context.supplied, type.name) ?? (shape?.kind === 'enum' ? shape.enumConstants : ENUMS.get(type.name));
  const isEnum =
    constants || (!shape && declared.enumerated && (type.name === SOME_ENUM || !CONTAINERS.has(type.name)));
  if (!isEnum) return undefined;
  const storage = declared.enumerated === 'STRING' ? 'string' : 'ordinal';
  return { kind: 'enum', java: type.name, storage, constants: constants?.length ? constants : undefined };
}

/** Whether anything says what the class is. */
export function isKnownClass(className: string, { classPath, classes, supplied }: ResolveContext): boolean {
  return (
    isFamiliarClass(className) ||
    supplied.has(className) ||
    Boolean(classes.known(className) ?? classPath.find(className))
  );
}

/** `Object` and interfaces may hold any entity, which OpenJPA then refers to by class name and id. */
export function mayHoldAnyEntity(type: JavaType, { classPath }: ResolveContext): boolean {
  const name = classNameOf(type) ?? '';
  return (
    name === OBJECT ||
    /^(?:javax|jakarta)\.persistence\.Entity$|\.PersistenceCapable$/.test(name) ||
    classPath.find(name)?.kind === 'interface'
  );
}
