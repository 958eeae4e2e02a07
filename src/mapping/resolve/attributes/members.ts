import type { AccessType } from '../../../declarations/index.js';
import { propertyReadBy } from '../../../java/beans.js';
import type { ClassPath, ClassShape, FieldShape, JavaType, MethodShape } from '../../../java/shapes.js';
import { erasedName } from '../../../java/types.js';
import type { Location } from '../../../support/diagnostics/diagnostic.js';
import { erased, shapeLineage } from '../types/java-type.js';

/** The field or getter behind an attribute. */
export interface JavaMember {
  readonly name: string;
  readonly access: AccessType;
  readonly type: JavaType;
  readonly owner: ClassShape;
  readonly at: Location;
}

/** Enhancers use these prefixes, so OpenJPA passes over any member that has one. */
const RESERVED = /^(?:openjpa|jdo)/;

/** Unlike JavaBeans, OpenJPA lowers the first letter whatever follows: `getURL` is `uRL`. */
function propertyName(capitalised: string): string {
  return capitalised.charAt(0).toLowerCase() + capitalised.slice(1);
}

function fieldMember({ name, type, at }: FieldShape, owner: ClassShape): JavaMember {
  return { name, access: 'FIELD', type, owner, at };
}

function getterMember({ name, type, at }: MethodShape, owner: ClassShape): JavaMember {
  return { name: propertyName(getterSuffix(name)), access: 'PROPERTY', type, owner, at };
}

function getterSuffix(name: string): string {
  return name.replace(/^(?:get|is)/, '');
}

function isGetter(method: MethodShape): boolean {
  return propertyReadBy(method) !== undefined;
}

function hasSetter(getter: MethodShape, owner: ClassShape): boolean {
  const raw = (type: JavaType) => erasedName(erased(type, owner));
  const name = `set${getterSuffix(getter.name)}`;
  return owner.methods.some(
    (method) =>
      method.name === name &&
      erasedName(method.type) === 'void' &&
      method.parameters.map(raw).join() === raw(getter.type),
  );
}

/** The members of the class itself that OpenJPA considers for persistence. Of an enhanced class, the enhancer chose. */
export function eligibleMembers(shape: ClassShape, privateProperties: boolean): JavaMember[] {
  const { enhancedAttributes: enhanced } = shape;
  const fields = shape.fields.filter((field) => !field.static && !field.final && !field.transient);
  const getters = shape.methods.filter((method) => {
    const { visibility } = method;
    const visible = visibility === 'private' ? privateProperties || enhanced : visibility !== 'package';
    return visible && !method.final && isGetter(method) && hasSetter(method, shape);
  });
  return [
    ...fields.map((field) => fieldMember(field, shape)),
    ...getters.map((getter) => getterMember(getter, shape)),
  ].filter(({ name }) => enhanced?.includes(name) ?? !RESERVED.test(name));
}

/** Every member that a descriptor may name: inherited ones too, and whatever their modifiers. */
export function nameableMembers(shape: ClassShape, classPath: ClassPath): JavaMember[] {
  return shapeLineage(shape.name, classPath).flatMap((owner) => [
    ...owner.fields.filter((field) => !field.static).map((field) => fieldMember(field, owner)),
    ...owner.methods.filter(isGetter).map((getter) => getterMember(getter, owner)),
  ]);
}

export function isNamed(member: Pick<JavaMember, 'name' | 'access'>, name: string): boolean {
  return member.access === 'FIELD' ? member.name === name : propertyName(member.name) === propertyName(name);
}
