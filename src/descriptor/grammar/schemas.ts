import { EXTENDABLE, JAKARTA, JCP, OPENJPA, SUN } from '../namespaces.js';
import { type ElementRule, Grammar } from './grammar.js';
import { definitionsOf } from './notation.js';
import { EXTENDABLE_GRAMMAR, OPENJPA_GRAMMAR } from './openjpa.js';
import { ORM_GRAMMAR } from './orm.js';
import { PERSISTENCE_GRAMMAR } from './persistence.js';

/** A kind and version of descriptor that can be validated. */
export interface Schema {
  readonly rootName: 'entity-mappings' | 'persistence';
  readonly version: string;
  readonly namespace: string;
  /** Its files in xsd/, by namespace. */
  readonly files: ReadonlyMap<string, string>;
  /** The rule of the root element, from which the whole grammar hangs. */
  root(): ElementRule;
}

const VERSIONS = ['1.0', '2.0', '2.1', '2.2', '3.0', '3.1', '3.2'];

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

function standardSchema(prefix: 'orm' | 'persistence', grammar: string, version: string): Schema {
  const base = version < '2.1' ? SUN : version < '3.0' ? JCP : JAKARTA;
  const namespace = prefix === 'orm' ? `${base}/orm` : base;
  const rootName = prefix === 'orm' ? 'entity-mappings' : prefix;
  const file = `${prefix}_${version.replace('.', '_')}.xsd`;
  const root = once(() => {
    const definitions = definitionsOf(grammar, VERSIONS, version);
    return new Grammar({ prefix, namespace, file, version, definitions }).element(rootName);
  });
  return { rootName, version, namespace, files: new Map([[namespace, file]]), root };
}

function extensionSchema(strictness: 'official' | 'relaxed'): Schema {
  const orm = standardSchema('orm', ORM_GRAMMAR, '2.0');
  const extendable = { prefix: 'extendable', namespace: EXTENDABLE, file: 'extendable-orm.xsd', version: '2.0' };
  const openjpa = { prefix: 'openjpa', namespace: OPENJPA, file: 'openjpa-orm.xsd', version: '1.0' };
  const root = once(() => {
    const read = (grammar: string) => definitionsOf(grammar, ['official', 'relaxed'], strictness);
    const standard = orm.root().owner;
    const extension = new Grammar({ ...openjpa, definitions: read(OPENJPA_GRAMMAR), standard });
    const definitions = read(EXTENDABLE_GRAMMAR);
    return new Grammar({ ...extendable, definitions, standard, extension }).element(orm.rootName);
  });
  const files = new Map([...orm.files, [OPENJPA, openjpa.file], [EXTENDABLE, extendable.file]]);
  return { ...orm, namespace: EXTENDABLE, files, root };
}

/** Oldest first. persistence.xml did not change in 3.1, and has no such version. */
export const STANDARD_SCHEMAS: readonly Schema[] = [
  ...VERSIONS.map((version) => standardSchema('orm', ORM_GRAMMAR, version)),
  ...VERSIONS.filter((version) => version !== '3.1').map((version) =>
    standardSchema('persistence', PERSISTENCE_GRAMMAR, version),
  ),
];

/** What ormxml accepts of an extension descriptor. */
export const EXTENSION_SCHEMA = extensionSchema('relaxed');

/** What OpenJPA accepts of one. It has a grammar, and no files of its own. */
export const OFFICIAL_EXTENSION_SCHEMA = extensionSchema('official');
