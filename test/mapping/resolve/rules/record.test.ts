import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compileJava, openjpaClassPath, runJava } from '../../../../src/conformance/jvm/index.js';
import { packagePath } from '../../../../src/support/package-path.js';
import { ddlFacts } from '../../../../tools/compare-ddl/facts.js';
import { hasJava } from '../../../support/environment.js';
import { folderWith } from '../../../support/files.js';
import { RULES, ruleFiles } from './cases.js';

const TOOLS = ['PaperDatabase', 'WriteDdl'].map((name) => packagePath(`tools/compare-ddl/java/${name}.java`));

/** For each rule, the facts of the release's PostgreSQL DDL, or that it refuses the unit. */
async function record(release: string) {
  const api = release === '4.1' ? 'jakarta' : 'javax';
  const units = Object.entries(RULES).map(([name, rule], index) => {
    const files = ruleFiles(rule, `rule${index}`, api, 'META-INF/compared.xml');
    const folder = folderWith(files);
    return {
      name,
      folder,
      sources: Object.keys(files).flatMap((path) => (path.endsWith('.java') ? join(folder, path) : [])),
    };
  });
  const out = folderWith();
  const openjpa = await openjpaClassPath(release);
  // 2.4 ships with the API of JPA 2.0, and runs with later ones too.
  const classPath =
    release === '2.4' ? [...(await openjpaClassPath('3.2')).filter((jar) => /jpa_2/.test(jar)), ...openjpa] : openjpa;
  await compileJava({ sources: TOOLS, classPath: [], out, release: 11 });
  await compileJava({
    sources: units.flatMap(({ sources }) => sources),
    classPath,
    out,
    release: release === '4.1' ? 11 : 8,
  });
  const input = units.map(({ folder }) => `${folder}\tapp\tpostgres\n`).join('');
  expect(await runJava([out, ...classPath], ['WriteDdl'], { input })).toMatchObject({ status: 0 });
  return Object.fromEntries(
    units.map(({ name, folder }) => {
      const ddl = join(folder, 'postgres.sql');
      return [name, existsSync(ddl) ? ddlFacts(readFileSync(ddl, 'utf8')).sort().join('; ') : 'refused'];
    }),
  );
}

// `vitest run --update` with Java switched on records anew.
describe.skipIf(!hasJava)('the recorded rules', () => {
  it.each(['2.4', '3.2', '4.1'])('are what OpenJPA %s does', { timeout: 600_000 }, async (release) => {
    await expect(`${JSON.stringify(await record(release), null, 2)}\n`).toMatchFileSnapshot(`recorded/${release}.json`);
  });
});
