import { readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import {
  compileJava,
  findJdk,
  JVM_FLAGS,
  openjpaClassPath,
  resolveJars,
  runJava,
} from '../src/conformance/jvm/index.ts';

const RELEASE = '2.4';

export const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

/** Compiles and enhances the sources into `out`, and gives the command that runs a class of them on the database. */
export async function buildForOpenjpa({ sources, resources, out, url }) {
  const jars = [...(await openjpaClassPath(RELEASE)), ...(await resolveJars(['commons-dbcp:commons-dbcp:1.4']))];
  await compileJava({ sources, classPath: jars, out });
  const classPath = [out, resources, ...jars];
  const enhanced = await runJava(classPath, ['org.apache.openjpa.enhance.PCEnhancer', ...filesIn(out, '.class')]);
  if (enhanced.status !== 0) throw new Error(`OpenJPA's enhancer failed: ${enhanced.stderr}`);

  const { host, pathname, username, password } = new URL(url);
  const settings = {
    ConnectionURL: `jdbc:postgresql://${host}${pathname}`,
    ConnectionDriverName: 'org.postgresql.Driver',
    ConnectionUserName: decodeURIComponent(username),
    ConnectionPassword: decodeURIComponent(password),
    'jdbc.DBDictionary': 'postgres(batchLimit=1000)',
    Log: 'DefaultLevel=ERROR',
  };
  const flags = [
    // Its optimizing compiler stays on, as in production.
    ...JVM_FLAGS.filter((flag) => !flag.startsWith('-XX')),
    ...Object.entries(settings).map(([key, value]) => `-Dopenjpa.${key}=${value}`),
  ];
  const { java } = await findJdk();
  return (mainClass) => [java, ...flags, '-cp', classPath.join(delimiter), mainClass];
}
