import type { XmlAttribute } from '../xml/tree.js';

export const SUN = 'http://java.sun.com/xml/ns/persistence';
export const JCP = 'http://xmlns.jcp.org/xml/ns/persistence';
export const JAKARTA = 'https://jakarta.ee/xml/ns/persistence';
export const OPENJPA = 'http://openjpa.apache.org/ns/orm';
export const EXTENDABLE = `${OPENJPA}/extendable`;
const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance';

/** OpenJPA 2.2.0 to 2.3.0, and the example in its manual, spell its two namespaces from this. */
const OLD_OPENJPA = 'http://www.apache.org/openjpa/ns/orm';
const RESPELT = new Map([
  [OLD_OPENJPA, OPENJPA],
  [`${OLD_OPENJPA}/extendable`, EXTENDABLE],
]);

const STANDARD = new Set([SUN, JCP, JAKARTA].flatMap((base) => [base, `${base}/orm`]).concat(EXTENDABLE));

/** A namespace in the spelling that the bundled schemas use. */
export function canonicalNamespace(namespace: string): string {
  return RESPELT.get(namespace) ?? namespace;
}

/** Whether a namespace holds the specification's elements, as extendable-orm does too. */
export function isStandardNamespace(namespace: string): boolean {
  return STANDARD.has(canonicalNamespace(namespace));
}

/** A hint that any element may carry. It is never followed. */
export function isSchemaLocation({ namespace, name }: XmlAttribute): boolean {
  return namespace === SCHEMA_INSTANCE && (name === 'schemaLocation' || name === 'noNamespaceSchemaLocation');
}
