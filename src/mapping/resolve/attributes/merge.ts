import type { AttributeDeclaration, ValueDeclaration } from '../../../declarations/index.js';
import type { JavaType } from '../../../java/shapes.js';
import { overlay, overlayBy } from '../overlay.js';
import { typeText } from '../types/java-type.js';

const TEXT_OR_BYTES = /^(?:java\.lang\.String|(?:byte|char|java\.lang\.(?:Byte|Character))\[\])$/;

/**
 * A descriptor's attribute over the annotations of its member. By the specification the descriptor replaces them.
 * OpenJPA drops only those that map tables and columns: an id stays an id, and its generator, cascades and inverse stay.
 */
export function mergeAttribute(
  annotated: AttributeDeclaration | undefined,
  xml: AttributeDeclaration,
  type?: JavaType,
): AttributeDeclaration {
  if (!annotated || annotated.kind === 'transient') return xml;
  const { table: _table, orderColumn: _order, primaryKeyJoinColumns: _joins, ...logical } = annotated;
  const toOne = xml.kind === 'many-to-one' || xml.kind === 'one-to-one';
  // On anything but text or bytes, `@Lob` marks the member as serialized, which is no part of its column.
  const staysSerialized = annotated.value.lob && type && !TEXT_OR_BYTES.test(typeText(type));
  return {
    ...overlay<AttributeDeclaration>(logical, xml),
    kind: xml.kind === 'basic' && !xml.value.lob ? (annotated.kind ?? 'basic') : (xml.kind ?? annotated.kind),
    id: xml.id || annotated.id,
    fetch: toOne ? xml.fetch : (xml.fetch ?? annotated.fetch),
    orphanRemoval: xml.orphanRemoval || annotated.orphanRemoval,
    value: { ...mergeValue(annotated.value, xml.value), ...(staysSerialized && { lob: true }) },
    element: mergeValue(annotated.element, xml.element),
    key: mergeValue(annotated.key, xml.key),
    overrides: overlayBy(({ name }) => name, annotated.overrides, xml.overrides),
  };
}

function mergeValue(annotated?: ValueDeclaration, xml?: ValueDeclaration): ValueDeclaration | undefined {
  if (!annotated) return xml;
  const { type, dependent, embedded, nonpolymorphic } = annotated;
  const cascade = [...new Set([...(annotated.cascade ?? []), ...(xml?.cascade ?? [])])];
  const merged = overlay<ValueDeclaration>({ type, dependent, embedded, nonpolymorphic }, xml ?? {});
  return cascade.length ? { ...merged, cascade } : merged;
}
