import { join } from 'node:path';
import { openjpaVersion } from '../../src/conformance/jvm/index.js';
import type { ConformOptions } from '../../src/conformance/options.js';
import { findJars } from '../../src/conformance/reference/jars.js';
import { JavaRunner } from '../../src/conformance/reference/runner.js';
import type { Release } from '../../src/model/index.js';
import { stageSubject } from '../compare-ddl/reference.js';
import { subjectsFor } from '../compare-ddl/subjects.js';

export interface Selection {
  readonly release: Release;
  /** Patterns of names. All by default. */
  readonly subject?: string;
  readonly unit?: string;
  /** A PostgreSQL server to make scratch databases on. The embedded one by default. */
  readonly url?: string;
}

export interface ReleasedUnit {
  readonly subject: string;
  readonly name: string;
  /** For `conform`. They hold a running JVM, so they are good only until the next unit is asked for. */
  readonly options: ConformOptions;
}

/** OpenJPA keeps the classes of every unit that it has opened, so a JVM is not kept for ever. */
const UNITS_PER_JVM = 25;

/** Each unit of the released code that `compare-ddl` knows, ready for a comparison with live OpenJPA. */
export async function* releasedUnits({
  release,
  subject = '',
  unit = '',
  url,
}: Selection): AsyncGenerator<ReleasedUnit> {
  for (const each of subjectsFor(release).filter(({ name }) => new RegExp(subject).test(name))) {
    const { units, classesJar, libraries } = await stageSubject(each, release, new RegExp(unit));
    const jars = await findJars(release, libraries, () => {});
    let [runner, served]: [JavaRunner | undefined, number] = [undefined, 0];
    try {
      for (const { name, folder, unit } of units) {
        if (!runner?.running || served === UNITS_PER_JVM) {
          runner?.stop();
          [runner, served] = [await JavaRunner.start(jars), 0];
        }
        served++;
        const mappings = {
          paths: [join(folder, 'META-INF/compared.xml'), classesJar],
          unit,
          openjpa: openjpaVersion(release),
          handlers: each.handlers,
        };
        yield { subject: each.name, name, options: { mappings, connection: { url }, live: true, runner } };
      }
    } finally {
      runner?.stop();
    }
  }
}
