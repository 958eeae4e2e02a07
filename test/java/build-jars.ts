// Compiles app/, code/app/ and modern/ into compiled/, so that the tests have class files on a machine with no JDK.
// After changing those sources: JAVA_HOME=<a JDK 25> npx tsx test/java/build-jars.ts [JAR...]
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { zipSync } from 'fflate';
import { compileJava, openjpaClassPath, resolveJars, runJava } from '../../src/conformance/jvm/index.js';
import { packagePath } from '../../src/support/package-path.js';

const pathsIn = (folder: string, ending: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith(ending))
    .sort();
const here = (...path: string[]) => join(packagePath('test/java'), ...path);
const sourcesIn = (name: string) => pathsIn(here(name), '.java').map((path) => here(name, path));

async function run(classPath: string[], args: string[]) {
  const { status, stdout, stderr } = await runJava(classPath, args);
  if (status !== 0) throw new Error(stdout + stderr);
}

async function build(name: string, compile: (out: string) => Promise<void>) {
  if (process.argv.length > 2 && !process.argv.includes(name)) return;
  const out = mkdtempSync(join(tmpdir(), 'ormxml-jar-'));
  await compile(out);
  const classes = pathsIn(out, '.class').map((path) => [path, readFileSync(join(out, path))]);
  writeFileSync(here('compiled', `${name}.jar`), zipSync(Object.fromEntries(classes), { mtime: '2020-01-01' }));
  rmSync(out, { recursive: true });
}

const javax = await openjpaClassPath('3.2');

await build('java5', async (out) => {
  // No current javac writes Java 5 class files; Eclipse's compiler does.
  const flags = ['-source', '1.5', '-target', '1.5', '-nowarn', '-cp', javax.join(delimiter), '-d', out];
  await run(await resolveJars(['org.eclipse.jdt:ecj:3.26.0']), [
    'org.eclipse.jdt.internal.compiler.batch.Main',
    ...flags,
    ...sourcesIn('app'),
  ]);
});

async function enhanced(out: string, folder: string, release: number, unit: string, names: string[]) {
  await compileJava({ sources: sourcesIn(folder), classPath: javax, out, release });
  const classes = names.map((name) => `<class>${unit}.${name}</class>`).join('');
  mkdirSync(join(out, 'META-INF'));
  writeFileSync(
    join(out, 'META-INF/persistence.xml'),
    `<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="2.0">
      <persistence-unit name="${unit}">${classes}</persistence-unit></persistence>`,
  );
  await run([out, ...javax], ['org.apache.openjpa.enhance.PCEnhancer', '-p', 'META-INF/persistence.xml']);
}

await build('enhanced', (out) => enhanced(out, 'app', 8, 'zoo', ['Person', 'Keeper', 'Ticket']));
await build('code-enhanced', (out) =>
  enhanced(out, 'code/app', 8, 'lab', ['Tracked', 'Place', 'Ticket', 'Person', 'Invoice']),
);
await build('code17', (out) => compileJava({ sources: sourcesIn('code/app'), classPath: javax, out, release: 17 }));

await build('java25', async (out) => {
  const classPath = await resolveJars(['jakarta.persistence:jakarta.persistence-api:3.2.0']);
  await compileJava({ sources: sourcesIn('modern'), classPath, out, release: 25 });
});
