import type { XmlElement } from '../../xml/tree.js';
import { EXTENSION_SCHEMA, OFFICIAL_EXTENSION_SCHEMA } from '../grammar/schemas.js';
import { chooseSchema, type Subject } from './choose.js';
import { explain } from './explain.js';
import { type Fault, fault } from './fault.js';
import { lint } from './lint.js';

export interface Verdict {
  /** None if the document is valid. */
  readonly faults: readonly Fault[];
  /** What our extension schema accepts and OpenJPA's does not. */
  readonly refusedByOpenjpa: readonly Fault[];
}

/** Holds documents to their schemas in one batch. libxml2 gives the verdict, and the grammar gives the reasons. */
export async function checkSchemas(roots: readonly XmlElement[]): Promise<Verdict[]> {
  const subjects = roots.map(chooseSchema);
  const complaints = await lint(subjects);
  return subjects.map((subject, index) => {
    const faults = reasonsFor(subject, complaints[index] ?? []);
    return { faults: [...subject.faults, ...faults], refusedByOpenjpa: onlyOfficial(subject, faults) };
  });
}

function reasonsFor(subject: Subject, [complaint]: readonly string[]): Fault[] {
  if (complaint === undefined) return [];
  const faults = explain(subject);
  return faults.length > 0 ? faults : [fault('schema-violation', subject.root, complaint.replace(/\{[^}]*\}/g, ''))];
}

function onlyOfficial(subject: Subject, known: readonly Fault[]): Fault[] {
  if (subject.schema !== EXTENSION_SCHEMA) return [];
  const faulty = new Set(known.map(({ node }) => node));
  return explain({ ...subject, schema: OFFICIAL_EXTENSION_SCHEMA }).filter(({ node }) => !faulty.has(node));
}
