import type { ClassDeclaration, TableDeclaration } from '../../../declarations/index.js';
import { overlay, overlayBy } from '../overlay.js';

/** What a descriptor says of a class, over its annotations. The attributes are merged apart from this. */
export function mergeClass(annotated: ClassDeclaration | undefined, xml: ClassDeclaration): ClassDeclaration {
  if (!annotated) return xml;
  return {
    ...overlay(annotated, xml),
    table: mergeTable(annotated.table, xml.table),
    inheritance: xml.inheritance?.strategy ? xml.inheritance : (annotated.inheritance ?? xml.inheritance),
    secondaryTables: overlayBy(({ name }) => name?.toUpperCase(), annotated.secondaryTables, xml.secondaryTables),
    overrides: overlayBy(({ name }) => name, annotated.overrides, xml.overrides),
    converts: overlayBy(({ attributeName }) => attributeName, annotated.converts, xml.converts),
    callbacks: overlayBy(({ event }) => event, annotated.callbacks, xml.callbacks),
    fetchGroups: overlayBy(({ name }) => name, annotated.fetchGroups, xml.fetchGroups),
  };
}

/** OpenJPA files constraints under the table's name, so the annotation's stay for as long as that name does. */
function mergeTable(annotated?: TableDeclaration, xml?: TableDeclaration): TableDeclaration | undefined {
  if (!annotated || !xml) return xml ?? annotated;
  if (xml.name && xml.name.toUpperCase() !== annotated.name?.toUpperCase()) return xml;
  const key = ({ name, columnNames }: { name?: string; columnNames?: readonly string[] }) =>
    (name ?? columnNames?.join() ?? '').toUpperCase();
  return {
    ...(xml.name ? xml : overlay(annotated, xml)),
    uniqueConstraints: overlayBy(key, annotated.uniqueConstraints, xml.uniqueConstraints),
    indexes: overlayBy(key, annotated.indexes, xml.indexes),
  };
}
