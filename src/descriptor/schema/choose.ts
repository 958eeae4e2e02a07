import { attributeOf, type XmlElement } from '../../xml/tree.js';
import { EXTENSION_SCHEMA, type Schema, STANDARD_SCHEMAS } from '../grammar/schemas.js';
import { canonicalNamespace, EXTENDABLE } from '../namespaces.js';
import { type Fault, fault } from './fault.js';

/** A document and the schema that it is held to. */
export interface SchemaSubject {
  readonly root: XmlElement;
  readonly schema: Schema;
  /** What is wrong with the root's namespace. */
  readonly faults: readonly Fault[];
  /** An element's namespace as the schema spells it. A wrong one on the root is forgiven below it, to be told once. */
  namespaceOf(written: string): string;
}

/** For a file that gives neither version nor namespace: every OpenJPA since 2.0 reads this one. */
const UNMARKED_VERSION = '2.0';

/** Goes by the root's `version`, as OpenJPA does, and by its namespace where that is no version. */
export function chooseSchema(root: XmlElement): SchemaSubject {
  const namespace = canonicalNamespace(root.namespace);
  const version = attributeOf(root, 'version')?.value.trim();
  const ofKind = STANDARD_SCHEMAS.filter(({ rootName }) => rootName === root.name);
  const inNamespace = ofKind.filter((each) => each.namespace === namespace);
  const ofVersion = (wanted?: string) => ofKind.find((each) => each.version === wanted);
  const standard = ofVersion(version) ?? inNamespace.at(-1) ?? ofVersion(UNMARKED_VERSION);
  const schema = !standard || (namespace === EXTENDABLE && root.name !== 'persistence') ? EXTENSION_SCHEMA : standard;
  return {
    root,
    schema,
    faults: namespace === schema.namespace ? [] : [wrongNamespace(root, schema, inNamespace)],
    namespaceOf: (written) => (written === root.namespace ? schema.namespace : canonicalNamespace(written)),
  };
}

function wrongNamespace(root: XmlElement, schema: Schema, fitting: readonly Schema[]): Fault {
  const actual = root.namespace ? `is in the namespace "${root.namespace}"` : 'has no namespace';
  const message = `<${root.written}> ${actual}, but version ${schema.version} needs "${schema.namespace}".`;
  const otherwise = fitting.map(({ version }) => `, or version="${version}"`).at(-1) ?? '';
  return fault('wrong-namespace', root, message, `Write xmlns="${schema.namespace}"${otherwise}.`);
}
