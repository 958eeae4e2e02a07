import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { openjpaClassPath, resolveJars } from '../../src/conformance/jvm/index.js';
import { parseClassFile } from '../../src/java/class-file/parse.js';
import { KNOWN_CONSTANTS, knownPackageOf } from '../../src/java/source/known-types.js';
import { localName, packageOf } from '../../src/java/types.js';
import { wholeFile } from '../../src/support/diagnostics/diagnostic.js';
import { subjectsFor } from '../../tools/compare-ddl/subjects.js';
import { hasJava } from '../support/environment.js';
import { comparableShape, declarationsOf, open } from './compare.js';

const applications = [...subjectsFor('2.4'), ...subjectsFor('4.1')].filter(({ units }) => units !== 'packages');

describe.skipIf(!hasJava)('released code', () => {
  it.each(applications)('of $name reads the same from its sources as from its jars', async ({ jars }) => {
    const sourceJars = jars.map((coordinate) => `${coordinate}:sources`);
    const compiled = await open(...(await resolveJars(jars, { transitive: false })));
    const sources = await open(...(await resolveJars(sourceJars, { transitive: false })));
    const read = ({ classPath }) =>
      classPath.managedClasses().map((each) => [comparableShape(each), declarationsOf(each)]);
    expect(read(compiled)).not.toEqual([]);
    expect(read(sources)).toEqual(read(compiled));
    expect([...compiled.reporter.diagnostics(), ...sources.reporter.diagnostics()]).toEqual([]);
  });

  it('of JPA, JAXB and OpenJPA has the annotations and constants that the source reader knows by heart', async () => {
    const jars = (await openjpaClassPath('4.1')).filter((jar) =>
      /(openjpa|persistence-api|bind-api)[^/\\]*$/.test(jar),
    );
    const shapes = jars
      .flatMap((jar) => Object.values(unzipSync(readFileSync(jar), { filter: ({ name }) => name.endsWith('.class') })))
      .map((bytes) => parseClassFile(bytes, wholeFile('')));
    const annotations = shapes
      .filter(
        ({ kind, name }) =>
          kind === 'annotation' && /(persistence|persistence\.jdbc|annotation)$/.test(packageOf(name)),
      )
      .map(({ name }) => name);
    expect(annotations.length).toBeGreaterThan(150);
    expect(annotations.filter((name) => !knownPackageOf(localName(name), [packageOf(name)]))).toEqual([]);

    const constants = new Map(
      shapes.flatMap(({ name, fields }) => fields.map((each) => [`${name}.${each.name}`, each.constant])),
    );
    const known = [...KNOWN_CONSTANTS].filter(([name]) => name.includes('openjpa'));
    expect(known).toEqual(known.map(([name]) => [name, constants.get(name)]));
  });
});
