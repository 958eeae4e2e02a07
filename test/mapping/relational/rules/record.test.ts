import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compileJava, openjpaClassPath, runJava } from '../../../../src/conformance/jvm/index.js';
import { packagePath } from '../../../../src/support/package-path.js';
import { ddlFacts } from '../../../../tools/compare-ddl/facts.js';
import { hasJava } from '../../../support/environment.js';
import { folderWith } from '../../../support/files.js';
import { RULES } from './cases/index.js';
import { asRecorded, recordedFile, recordingOf } from './recording.js';
import { appliesTo, filesOf, RELEASES } from './rule.js';

const DICTIONARY = 'openjpa.jdbc.DBDictionary';
const TOOLS = ['PaperDatabase', 'WriteDdl'].map((name) => packagePath(`tools/compare-ddl/java/${name}.java`));

function answerIn(folder: string, dialect: string) {
  const ddl = join(folder, `${dialect}.sql`);
  return existsSync(ddl) ? asRecorded(ddlFacts(readFileSync(ddl, 'utf8'), dialect)) : 'refused';
}

async function record(release: string) {
  const units = Object.entries(RULES)
    .filter(([, rule]) => appliesTo(release, rule))
    .map(([name, rule]) => {
      const files = filesOf(name, rule, release, 'META-INF/compared.xml');
      const folder = folderWith(files);
      const sources = Object.keys(files).flatMap((path) => (path.endsWith('.java') ? join(folder, path) : []));
      return {
        name,
        folder,
        sources,
        dialects: rule.dialects ?? ['postgres'],
        dictionary: rule.settings?.[DICTIONARY] ?? '',
      };
    });
  const out = folderWith();
  const classPath = await openjpaClassPath(release);
  await compileJava({ sources: TOOLS, classPath: [], out, release: 11 });
  const sources = units.flatMap((unit) => unit.sources);
  await compileJava({ sources, classPath, out, release: release === '4.1' ? 11 : 8 });
  const jobs = units.flatMap(({ folder, dialects, dictionary }) =>
    dialects.map((dialect) => `${folder}\tapp\t${dialect}\t${dictionary}\n`),
  );
  expect(await runJava([out, ...classPath], ['WriteDdl'], { input: jobs.join('') })).toMatchObject({ status: 0 });
  return Object.fromEntries(
    units.flatMap(({ name, folder, dialects }) =>
      dialects.map((dialect) => [`${name} (${dialect})`, answerIn(folder, dialect)]),
    ),
  );
}

// `vitest run --update` with Java switched on records anew.
describe.skipIf(!hasJava)('the recorded tables', () => {
  it.each(RELEASES)('are what OpenJPA %s makes', { timeout: 600_000 }, async (release) => {
    await expect(recordingOf(release, await record(release))).toMatchFileSnapshot(recordedFile(release));
  });
});
