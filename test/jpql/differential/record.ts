import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileJava, openjpaClassPath, runJava } from '../../../src/conformance/jvm/index.js';
import { folderWith } from '../../support/files.js';
import { application, here, queries } from './application.js';

function javaFiles(folder: string) {
  return readdirSync(folder).map((name) => join(folder, name));
}

async function succeed(classPath: string[], args: string[]) {
  const { status, stderr } = await runJava(classPath, args);
  if (status !== 0) throw new Error(stderr);
  return stderr;
}

/** Has OpenJPA fill an empty database and answer every query. Gives the folder with what it wrote. */
export async function record(release: string, databaseUrl: string) {
  const jars = await openjpaClassPath(release);
  const [classes, out] = [folderWith(), folderWith()];
  const classPath = [classes, application, ...jars];
  const sources = [...javaFiles(join(application, 'firm')), ...javaFiles(join(here, 'recorder'))];
  await compileJava({ sources, classPath: jars, out: classes });
  await succeed(classPath, ['org.apache.openjpa.enhance.PCEnhancer', '-p', 'META-INF/persistence.xml']);
  const { host, pathname, username, password } = new URL(databaseUrl);
  const jdbcUrl = `jdbc:postgresql://${host}${pathname}?user=${username}&password=${password}`;
  writeFileSync(join(out, 'queries.txt'), queries.join('\n'));
  const log = await succeed(classPath, ['-Duser.timezone=UTC', 'Recorder', jdbcUrl, join(out, 'queries.txt'), out]);
  writeFileSync(join(out, 'refusals.log'), log);
  return out;
}
