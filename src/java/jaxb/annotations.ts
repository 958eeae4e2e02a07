import { itemsOf, tagged } from '../annotations/annotation-use.js';
import type { Annotation, JavaType } from '../shapes.js';
import { erasedName, localName } from '../types.js';

const JAXB = /^(?:javax|jakarta)\.xml\.bind\.annotation\./;

export function jaxbAnnotations(annotations: readonly Annotation[]): Annotation[] {
  return annotations.filter(({ type }) => JAXB.test(type));
}

export function jaxb(annotations: readonly Annotation[] | undefined, name: string): Annotation | undefined {
  return annotations?.find(({ type }) => JAXB.test(type) && localName(type) === name);
}

/** An annotation by itself, or those that its plural holds. */
export function jaxbList(annotations: readonly Annotation[] | undefined, name: string): Annotation[] {
  return [jaxb(annotations, name) ?? [], nested(jaxb(annotations, `${name}s`), 'value')].flat();
}

export function nested(annotation: Annotation | undefined, member: string): Annotation[] {
  return itemsOf(annotation?.values.get(member)).flatMap((item) => {
    const value = tagged(item);
    return value?.kind === 'annotation' ? value.annotation : [];
  });
}

export function strings(annotation: Annotation | undefined, member: string): string[] {
  return itemsOf(annotation?.values.get(member)).filter((value) => typeof value === 'string');
}

/** Nothing for the markers with which JAXB writes "not given". */
export function string(annotation: Annotation | undefined, member: string): string | undefined {
  return strings(annotation, member).find((value) => value !== '##default' && value !== '\0');
}

export function flag(annotation: Annotation | undefined, member: string): true | undefined {
  return annotation?.values.get(member) === true || undefined;
}

export function constant(annotation: Annotation | undefined, member = 'value'): string | undefined {
  const value = tagged(annotation?.values.get(member));
  return value?.kind === 'enum' ? value.constant : undefined;
}

export function classes(annotation: Annotation | undefined, member: string): JavaType[] {
  return itemsOf(annotation?.values.get(member)).flatMap((item) => {
    const value = tagged(item);
    return value?.kind === 'class' && !/\$(DEFAULT|GLOBAL)$/.test(erasedName(value.type)) ? value.type : [];
  });
}

/** The text of each constant in an annotation, at any depth, whose value is not known. */
export function unresolvedIn(annotation: Annotation): string[] {
  return [...annotation.values.values()].flatMap(itemsOf).flatMap((item) => {
    const value = tagged(item);
    if (value?.kind === 'annotation') return unresolvedIn(value.annotation);
    return value?.kind === 'unresolved' ? value.text : [];
  });
}
