// The pieces of a generated Java class. Nothing from a descriptor becomes code: names are checked, and text is quoted.

import type { Annotation, AnnotationValue, JavaType } from '../../java/shapes.js';
import { isList, localName } from '../../java/types.js';
import { RefusedError } from '../../support/errors.js';

export interface JavaField {
  readonly name: string;
  readonly javaType: string;
  readonly onField?: readonly Annotation[];
  readonly onGetter?: readonly Annotation[];
}

const NAME = /^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)*$/u;
const TYPE = /^[\p{L}\d_$.<>,[\] ?]+$/u;
const MAPPING = /^(javax\.persistence|jakarta\.persistence|org\.apache\.openjpa\.persistence(\.jdbc)?)\.\w+$/;
/** These only lead to code, which a stand-in does not have. */
const OF_CODE = /\.(EntityListeners|SqlResultSetMappings?|NamedNativeQuer(y|ies))$/;

/** An annotation's value does not say which enum a constant is of. The first pattern that fits `Annotation.element` does. */
const ENUMS: readonly (readonly [RegExp, string])[] = [
  [/\.fetch$/, 'javax.persistence.FetchType'],
  [/cascade$/i, 'javax.persistence.CascadeType'],
  [/^Inheritance\./, 'javax.persistence.InheritanceType'],
  [/\.strategy$/, 'javax.persistence.GenerationType'],
  [/\.discriminatorType$/, 'javax.persistence.DiscriminatorType'],
  [/\.lockMode$/, 'javax.persistence.LockModeType'],
  [/Enumerated\./, 'javax.persistence.EnumType'],
  [/Temporal\./, 'javax.persistence.TemporalType'],
  [/^Access\./, 'javax.persistence.AccessType'],
  [/^ForeignKey\.value$/, 'javax.persistence.ConstraintMode'],
  [/^ReadOnly\./, 'org.apache.openjpa.persistence.UpdateAction'],
  [/Action$/, 'org.apache.openjpa.persistence.jdbc.ForeignKeyAction'],
  [/FetchMode\./, 'org.apache.openjpa.persistence.jdbc.FetchMode'],
  [/Nonpolymorphic\./, 'org.apache.openjpa.persistence.jdbc.NonpolymorphicType'],
];

function refusal(what: string): RefusedError {
  return new RefusedError('no-stand-in', `No stand-in class can be made with ${what}.`);
}

export function checked(text: string, form = NAME): string {
  if (form.test(text)) return text;
  throw refusal(`${JSON.stringify(text)} as a Java name`);
}

function typeText(type: JavaType): string {
  return type.kind === 'array' ? `${typeText(type.element)}[]` : checked(type.name);
}

function valueText(value: AnnotationValue, element: string): string {
  // JSON's escapes are Java's too, and it never writes a quote or a line break as \\u.
  if (typeof value !== 'object') return JSON.stringify(value);
  if (isList(value)) return `{${value.map((each) => valueText(each, element)).join(', ')}}`;
  if (value.kind === 'annotation') return annotationText(value.annotation);
  if (value.kind === 'class') return `${typeText(value.type)}.class`;
  const type = ENUMS.find(([pattern]) => pattern.test(element))?.[1];
  if (value.kind === 'enum' && type) return `${type}.${checked(value.constant)}`;
  throw refusal(`the value of @${element}`);
}

function annotationText({ type, values }: Annotation): string {
  const elements = [...values].map(
    ([name, value]) => `${checked(name)} = ${valueText(value, `${localName(type)}.${name}`)}`,
  );
  return `@${checked(type)}(${elements.join(', ')})`;
}

/** Those that map, each followed by a space. */
export function annotationsText(annotations: readonly Annotation[] = []): string {
  const kept = annotations.filter(({ type }) => MAPPING.test(type) && !OF_CODE.test(type));
  return kept.map((each) => `${annotationText(each)} `).join('');
}

export function accessorSuffix(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export function propertyText({ name, javaType, onField, onGetter }: JavaField): string {
  const [field, type, suffix] = [checked(name), checked(javaType, TYPE), accessorSuffix(name)];
  return `  ${annotationsText(onField)}private ${type} ${field};
  ${annotationsText(onGetter)}public ${type} get${suffix}() { return ${field}; }
  public void set${suffix}(${type} value) { this.${field} = value; }`;
}

/** What JPA asks of an id class. */
export function equalityText(className: string, fields: readonly JavaField[]): string {
  const type = localName(className);
  const parts = (holder: string) =>
    `java.util.Arrays.asList(new Object[] {${fields.map(({ name }) => `${holder}.${name}`)}})`;
  return `  public boolean equals(Object o) { return o instanceof ${type} && ${parts('this')}.equals(${parts(`((${type}) o)`)}); }
  public int hashCode() { return ${parts('this')}.hashCode(); }`;
}
