import type { XmlElement } from '../../xml/tree.js';
import { EXTENSION_SCHEMA, OFFICIAL_EXTENSION_SCHEMA } from '../grammar/schemas.js';
import { chooseSchema, type SchemaSubject } from './choose.js';
import { explain } from './explain.js';
import { type Fault, fault } from './fault.js';

export interface Verdict {
  /** None if the document is valid. */
  readonly faults: readonly Fault[];
  /** What our extension schema accepts and OpenJPA's does not. */
  readonly refusedByOpenjpa: readonly Fault[];
}

/**
 * Holds documents to their schemas by walking the grammar that xsd/ is generated from. With `libxml2`, those in which
 * the walk finds nothing must also pass the files in xsd/.
 */
export async function checkSchemas(roots: readonly XmlElement[], libxml2: boolean): Promise<Verdict[]> {
  const subjects = roots.map(chooseSchema);
  const faultsOf = new Map(subjects.map((subject) => [subject, explain(subject)]));
  if (libxml2) {
    const { lint } = await import('./lint.js');
    const clean = subjects.filter((subject) => faultsOf.get(subject)?.length === 0);
    const complaints = await lint(clean);
    for (const [index, subject] of clean.entries()) {
      const plain = (complaints[index] ?? []).map((complaint) => complaint.replace(/\{[^}]*\}/g, ''));
      faultsOf.set(
        subject,
        plain.map((complaint) => fault('schema-violation', subject.root, complaint)),
      );
    }
  }
  return [...faultsOf].map(([subject, faults]) => ({
    faults: [...subject.faults, ...faults],
    refusedByOpenjpa: onlyOfficial(subject, faults),
  }));
}

function onlyOfficial(subject: SchemaSubject, known: readonly Fault[]): Fault[] {
  if (subject.schema !== EXTENSION_SCHEMA) return [];
  const faulty = new Set(known.map(({ node }) => node));
  return explain({ ...subject, schema: OFFICIAL_EXTENSION_SCHEMA }).filter(({ node }) => !faulty.has(node));
}
