import { localName } from '../../../java/types.js';
import type { ResolveContext } from '../context.js';
import { attributeLabel } from '../names.js';
import type { ResolvedAttribute } from '../resolved.js';

// To OpenJPA a subclass's attribute does not replace an inherited one of its name, be it a field that hides another,
// an overriding getter or an element of a descriptor. It keeps and stores both.

/** The attribute under a name of its own, if it has another column than the inherited one. */
export function secondAttribute(
  attribute: ResolvedAttribute,
  inherited: ResolvedAttribute,
  { reporter }: ResolveContext,
): ResolvedAttribute | undefined {
  const [column, first] = [columnOf(attribute), columnOf(inherited)];
  if (attribute.id || column === undefined || column.toUpperCase() === first?.toUpperCase()) return undefined;
  const { declaredBy, origin, value, kind } = attribute;
  const name = `${localName(declaredBy)}$${attribute.name}`;
  reporter.warning(
    'redeclared-attribute',
    origin,
    `${attributeLabel(declaredBy, attribute.name)} does not replace the attribute of ${localName(inherited.declaredBy)}: ` +
      `OpenJPA stores both, this one in ${column}. Here it is called "${name}".`,
    'Set both when writing from Node. An attribute override renames an inherited column.',
  );
  if (kind !== 'basic') return { ...attribute, name };
  return { ...attribute, name, value: { ...value, columns: [{ origin, ...value.columns?.[0], name: column }] } };
}

function columnOf({ kind, value, name }: ResolvedAttribute): string | undefined {
  if (kind === 'basic') return value.columns?.[0]?.name ?? name;
  return kind === 'many-to-one' || kind === 'one-to-one' ? value.joinColumns?.[0]?.name : undefined;
}

/** Two basic attributes in one column act as one that has the id, generator, type and constraint of either. */
export function joinedAttribute(attribute: ResolvedAttribute, inherited: ResolvedAttribute): ResolvedAttribute {
  const { id, generatedValue, type, javaType, typeFrom, declaredBy, origin, value } = attribute;
  const [column] = inherited.value.columns ?? [];
  const required = value.columns?.[0]?.nullable === false;
  return {
    ...inherited,
    ...(javaType !== inherited.javaType && { type, javaType, typeFrom }),
    declaredBy,
    id: id || inherited.id,
    generatedValue: generatedValue ?? inherited.generatedValue,
    value: {
      ...inherited.value,
      lob: value.lob || inherited.value.lob,
      columns: required ? [{ origin, ...column, nullable: false }] : inherited.value.columns,
    },
  };
}
