import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileJava, openjpaClassPath, resolveJars, runJava } from '../../src/conformance/jvm/index.js';
import type { DialectName, Release } from '../../src/model/index.js';
import { cacheFolder } from '../../src/support/cache-folder.js';
import { InputError } from '../../src/support/errors.js';
import { packagePath } from '../../src/support/package-path.js';
import type { Subject } from './subjects.js';
import { parseListing, splitJars, type Unit, writeUnits } from './units.js';

const SOURCES = ['PaperDatabase', 'WriteDdl', 'ListClasses'].map((name) =>
  packagePath(`tools/compare-ddl/java/${name}.java`),
);

export type Answer = { readonly ddl: string } | { readonly refusal: string };

/** A subject's jars, split into units in the cache. */
export interface StagedSubject {
  readonly subject: Subject;
  readonly classesJar: string;
  /** The jars that only the JVM needs. */
  readonly libraries: readonly string[];
  /** All that the Java tools of this folder run on. */
  readonly classPath: readonly string[];
  readonly units: readonly Unit[];
}

export interface Reference extends StagedSubject {
  answer(unit: Unit, dialect: DialectName): Answer;
}

async function java(classPath: readonly string[], args: readonly string[], input?: string): Promise<string> {
  const { status, stdout, stderr } = await runJava(classPath, args, { input });
  if (status !== 0) throw new InputError('java-failed', stderr);
  return stdout;
}

/** The units are cached under a key of everything that went into them. */
export async function stageSubject(subject: Subject, release: Release, wanted: RegExp): Promise<StagedSubject> {
  const openjpa = await openjpaClassPath(release);
  const resolved = await resolveJars([...subject.jars, ...subject.libraries], { transitive: false });
  const isSubject = (jar: string) =>
    subject.jars.some((coordinate) => jar.includes(coordinate.split(':').slice(1, 3).join('-')));
  const recipe = [...SOURCES, packagePath('tools/compare-ddl/units.ts')].map((file) => readFileSync(file, 'utf8'));
  const key = createHash('sha256')
    .update(JSON.stringify([{ ...subject, handlers: undefined }, openjpa, recipe]))
    .digest('hex')
    .slice(0, 12);
  const root = join(cacheFolder('compare-ddl'), `${subject.name}-${release}-${key}`);
  const [tools, classesJar, index] = ['tools', 'classes.jar', 'units.json'].map((name) => join(root, name)) as [
    string,
    string,
    string,
  ];
  const libraries = resolved.filter((jar) => !isSubject(jar));
  const classPath = [tools, classesJar, ...openjpa, ...libraries];

  if (!existsSync(index)) {
    mkdirSync(root, { recursive: true });
    await compileJava({ sources: SOURCES, classPath: [], out: tools, release: 11 });
    const descriptors = splitJars(resolved.filter(isSubject), classesJar);
    const listing = parseListing(await java(classPath, ['ListClasses', classesJar]));
    const written = writeUnits(subject, listing, descriptors, join(root, 'units'), release === '1.2' ? '1.0' : '2.0');
    writeFileSync(index, JSON.stringify(written));
  }
  const units = (JSON.parse(readFileSync(index, 'utf8')) as Unit[]).filter(({ name }) => wanted.test(name));
  return { subject, classesJar, libraries, classPath, units };
}

/** Runs OpenJPA on a subject's units. Its answers are cached beside them. */
export async function askOpenjpa(
  subject: Subject,
  release: Release,
  dialects: readonly DialectName[],
  wanted: RegExp,
): Promise<Reference> {
  const staged = await stageSubject(subject, release, wanted);
  const { classPath, units } = staged;
  const file = (unit: Unit, dialect: DialectName, ending: string) => join(unit.folder, `${dialect}.${ending}`);
  const jobs = units.flatMap((unit) =>
    dialects
      .filter((dialect) => !existsSync(file(unit, dialect, 'sql')) && !existsSync(file(unit, dialect, 'refused')))
      .map((dialect) => `${unit.folder}\t${unit.unit}\t${dialect}\n`),
  );
  if (jobs.length > 0) await java(classPath, ['WriteDdl'], jobs.join(''));

  const answer = (unit: Unit, dialect: DialectName): Answer =>
    existsSync(file(unit, dialect, 'sql'))
      ? { ddl: readFileSync(file(unit, dialect, 'sql'), 'utf8') }
      : {
          refusal: readFileSync(file(unit, dialect, 'refused'), 'utf8')
            .split('\n', 1)
            .join(),
        };
  return { ...staged, answer };
}
