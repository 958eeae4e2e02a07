import { readFileSync } from 'node:fs';
import { readDescriptor } from '../../../src/descriptor/read.js';
import { validateDescriptors } from '../../../src/descriptor/validate.js';
import { Reporter } from '../../../src/support/diagnostics/reporter.js';
import { packagePath } from '../../../src/support/package-path.js';
import { readSchemas } from './xsd-model.js';

export const ORM = {
  '1.0': 'http://java.sun.com/xml/ns/persistence/orm',
  '2.0': 'http://java.sun.com/xml/ns/persistence/orm',
  '2.1': 'http://xmlns.jcp.org/xml/ns/persistence/orm',
  '3.0': 'https://jakarta.ee/xml/ns/persistence/orm',
  '3.2': 'https://jakarta.ee/xml/ns/persistence/orm',
};

/** A mapping file whose body begins on line 2. */
export function orm(body: string, version = '2.0') {
  return `<entity-mappings xmlns="${ORM[version]}" version="${version}">\n${body}\n</entity-mappings>`;
}

/** An extension descriptor whose body begins on line 2, with `o:` for OpenJPA's elements and `orm:` for the standard's. */
export function extended(body: string, base = 'http://openjpa.apache.org/ns/orm') {
  const namespaces = `xmlns="${base}/extendable" xmlns:o="${base}" xmlns:orm="${ORM['2.0']}"`;
  return `<entity-mappings ${namespaces} version="2.0"><o:openjpa-version version="1.0"/>\n${body}\n</entity-mappings>`;
}

export function inputFile(content: string | Uint8Array, path = 'orm.xml') {
  return { path, relativePath: path, container: '.', named: true, read: () => Buffer.from(content) };
}

export function read(content: string | Uint8Array) {
  const reporter = new Reporter();
  return { ...readDescriptor(inputFile(content), reporter), diagnostics: reporter.diagnostics() };
}

/** The diagnostics of each document, from one batch. */
export async function validateAll(contents: (string | Uint8Array)[], options = {}) {
  const reporter = new Reporter();
  const descriptors = contents.flatMap(
    (content, index) => readDescriptor(inputFile(content, `${index}`), reporter) ?? [],
  );
  await validateDescriptors(descriptors, reporter, options);
  const found = contents.map(() => []);
  for (const diagnostic of reporter.diagnostics()) found[Number(diagnostic.file)].push(diagnostic);
  return found;
}

/** Declarations without their places. */
export function placeless(value) {
  return JSON.parse(
    JSON.stringify(value, (key, part) => (['origin', 'at', 'textAt'].includes(key) ? undefined : part)),
  );
}

/** The model of a schema, from the given texts or from xsd/. */
export function modelOf(schema, textOf = (file) => readFileSync(packagePath(`xsd/${file}`), 'utf8')) {
  return readSchemas([...schema.files.values()].map(textOf), schema.namespace, schema.rootName);
}
