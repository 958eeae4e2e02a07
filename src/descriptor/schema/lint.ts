import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/package-path.js';
import { serializeXml } from '../../xml/serialize.js';
import { lintAll, type SchemaFile } from '../../xml/xmllint.js';
import type { Schema } from '../grammar/schemas.js';
import type { SchemaSubject } from './choose.js';

/**
 * Validates documents against the files in xsd/, and gives libxml2's complaints about each. It is handed the parsed
 * trees, so it meets no encoding, DOCTYPE or schema location. Two versions may share a namespace, and one run of
 * libxml2 can hold only one schema for each, so the version is appended to the namespaces on both sides.
 */
export async function lint(subjects: readonly SchemaSubject[]): Promise<string[][]> {
  if (subjects.length === 0) return [];
  const files = [...new Set(subjects.map(({ schema }) => schema))].flatMap(versionedFiles);
  const documents = subjects.map(({ root, schema, namespaceOf }) =>
    serializeXml(root, (written) => versioned(namespaceOf(written), schema)),
  );
  return lintAll(documents, [...new Map(files.map((file) => [file.fileName, file])).values()]);
}

function versioned(namespace: string, schema: Schema): string {
  return schema.files.has(namespace) ? `${namespace}/${schema.version}` : namespace;
}

function versionedFiles(schema: Schema): SchemaFile[] {
  return [...schema.files].map(([namespace, fileName]) => ({
    fileName,
    namespace: versioned(namespace, schema),
    contents: readFileSync(packagePath(`xsd/${fileName}`), 'utf8').replace(/(?<=")https?:[^"]*/g, (each) =>
      versioned(each, schema),
    ),
  }));
}
