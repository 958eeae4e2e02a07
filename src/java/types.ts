import type { AnnotationValue, Constant, JavaType } from './shapes.js';

export const OBJECT = 'java.lang.Object';

export function classType(name: string, typeArguments: readonly JavaType[] = []): JavaType {
  return { kind: 'class', name, arguments: typeArguments };
}

/** The erased name, with `[]` for each dimension of an array. */
export function erasedName(type: JavaType): string {
  return type.kind === 'array' ? `${erasedName(type.element)}[]` : type.name;
}

export function packageOf(className: string): string {
  return className.slice(0, Math.max(0, className.lastIndexOf('.')));
}

/** The name within its package: `Order$Line` for `shop.Order$Line`. */
export function localName(className: string): string {
  return className.slice(className.lastIndexOf('.') + 1);
}

export function qualified(packageName: string, name: string): string {
  return packageName === '' ? name : `${packageName}.${name}`;
}

export function annotationValueOf(constant: Constant): AnnotationValue {
  if (typeof constant !== 'object') return constant;
  return constant.kind === 'char' ? String.fromCharCode(Number(constant.value)) : Number(constant.value);
}

export function isList(value: AnnotationValue): value is readonly AnnotationValue[] {
  return Array.isArray(value);
}
