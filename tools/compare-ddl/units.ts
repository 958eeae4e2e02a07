import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import type { Subject } from './subjects.js';

/** A folder whose META-INF/compared.xml holds a persistence unit. */
export interface Unit {
  readonly name: string;
  readonly folder: string;
  readonly unit: string;
}

type Entries = Record<string, Uint8Array>;
type Listing = ReadonlyMap<string, { readonly managed: boolean; readonly mentions: readonly string[] }>;

const text = (bytes: Uint8Array) => Buffer.from(bytes).toString('utf8');

/** Copies the classes of jars into one, so that no descriptor beside them joins a unit unasked. Gives the descriptors. */
export function splitJars(jars: readonly string[], classesJar: string): Entries {
  const entries = jars.flatMap((jar) => Object.entries(unzipSync(readFileSync(jar))));
  const ending = (pattern: RegExp) => Object.fromEntries(entries.filter(([name]) => pattern.test(name)));
  writeFileSync(classesJar, zipSync(ending(/\.class$|jaxb\.index$/), { level: 0 }));
  return ending(/\.xml$/);
}

/** Reads the output of ListClasses.java. */
export function parseListing(output: string): Listing {
  const lines = output.trim().split('\n');
  return new Map(
    lines
      .map((line) => line.trim().split(' '))
      .map(([name = '', managed, ...mentions]) => [name, { managed: managed === 'true', mentions }]),
  );
}

export function writeUnits(
  subject: Subject,
  listing: Listing,
  descriptors: Entries,
  root: string,
  version: string,
): Unit[] {
  const write = (name: string, unit: string, files: Record<string, string | Uint8Array>): Unit => {
    const folder = join(root, name.replace(/[^\w.-]/g, '_'));
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    return { name, folder, unit };
  };
  const generated = (name: string, classes: readonly string[], mappingFile?: Uint8Array) =>
    write(name, 'compared', {
      'META-INF/compared.xml': persistenceXml(version, classes, mappingFile !== undefined),
      ...(mappingFile && { 'META-INF/compared-orm.xml': mappingFile }),
    });
  const omitted = (name: string) => subject.omit?.includes(name.slice(name.lastIndexOf('.') + 1));
  const managed = [...listing.keys()].filter(
    (name) => listing.get(name)?.managed && !withRelatives([name], listing).some(omitted),
  );
  const mappingFiles = Object.entries(descriptors).filter(([, bytes]) => /<(\w+:)?entity-mappings/.test(text(bytes)));

  if (subject.units === 'whole') return [generated(subject.name, managed.sort())];
  if (subject.units !== 'packages') {
    const own = descriptors['META-INF/persistence.xml'] ?? '';
    return [
      write(subject.name, subject.units.unit, { ...Object.fromEntries(mappingFiles), 'META-INF/compared.xml': own }),
    ];
  }
  const packageOf = (name: string) => name.slice(0, name.lastIndexOf('.'));
  const packages = [...new Set(managed.map(packageOf))].sort();
  return [
    ...packages.map((name) =>
      generated(
        name,
        withRelatives(
          managed.filter((each) => packageOf(each) === name),
          listing,
        ),
      ),
    ),
    ...mappingFiles.map(([path, bytes]) => generated(path, withRelatives(classesNamedIn(text(bytes)), listing), bytes)),
  ];
}

function classesNamedIn(xml: string): string[] {
  const prefix = /<package>\s*([\w.]+)/.exec(xml)?.[1];
  const names = [...xml.matchAll(/\sclass="([\w.$]+)"/g)].map(([, name = '']) => name);
  return names.map((name) => (prefix && !name.includes('.') ? `${prefix}.${name}` : name));
}

/** The annotated classes among these and among those that they extend or refer to. */
function withRelatives(start: readonly string[], listing: Listing): string[] {
  const reached = new Set(start);
  for (const name of reached) {
    for (const mentioned of listing.get(name)?.mentions ?? []) if (listing.has(mentioned)) reached.add(mentioned);
  }
  return [...reached].filter((name) => listing.get(name)?.managed).sort();
}

function persistenceXml(version: string, classes: readonly string[], hasMappingFile: boolean): string {
  return [
    `<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="${version}">`,
    '  <persistence-unit name="compared">',
    ...(hasMappingFile ? ['    <mapping-file>META-INF/compared-orm.xml</mapping-file>'] : []),
    ...classes.map((name) => `    <class>${name}</class>`),
    '    <exclude-unlisted-classes>true</exclude-unlisted-classes>',
    '  </persistence-unit>',
    '</persistence>',
  ].join('\n');
}
