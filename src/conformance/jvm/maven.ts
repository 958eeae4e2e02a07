import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cacheFolder } from '../../support/cache-folder.js';
import { InputError, UsageError } from '../../support/errors.js';
import { runProgram } from './process.js';

const COORDINATE = /^([\w.-]+):([\w.-]+):([\w.-]+)(?::([\w.-]+))?$/;
const GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:2.8:build-classpath';

/**
 * The jars of `group:artifact:version[:classifier]` coordinates, with their dependencies unless told otherwise. Maven
 * does the fetching, so that the user's mirrors and credentials apply; the answer is cached.
 */
export async function resolveJars(coordinates: readonly string[], { transitive = true } = {}): Promise<string[]> {
  const pom = pomFor(coordinates, transitive);
  const folder = cacheFolder('class-paths');
  const cached = join(folder, createHash('sha256').update(pom).digest('hex').slice(0, 24));
  const jars = () => readFileSync(cached, 'utf8').trim().split(delimiter);
  if (existsSync(cached) && jars().every((jar) => existsSync(jar))) return jars();

  mkdirSync(folder, { recursive: true });
  const cwd = mkdtempSync(join(folder, 'maven-'));
  try {
    writeFileSync(join(cwd, 'pom.xml'), pom);
    // On Windows mvn is a batch file, which only a shell can start.
    const run = await runProgram('mvn', ['-B', '-q', GOAL, '-Dmdep.outputFile=jars'], {
      cwd,
      shell: process.platform === 'win32',
    });
    if (run.status !== 0) throw failure(coordinates, run.missing, run.stdout + run.stderr);
    renameSync(join(cwd, 'jars'), cached);
    return jars();
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

function failure(coordinates: readonly string[], missing: boolean, output: string): InputError {
  const cause = missing
    ? 'there is no mvn on the PATH. Install Maven (Debian and Ubuntu: apt install maven; macOS: brew install maven)'
    : `Maven said: ${/\[ERROR\] (.*)/.exec(output)?.[1] ?? output.trim().slice(0, 500)}\nCheck its access to Maven Central or your mirror`;
  return new InputError('no-jars', `Cannot get ${coordinates.join(', ')}: ${cause}, or supply the jars yourself.`);
}

function pomFor(coordinates: readonly string[], transitive: boolean): string {
  const exclusions = '<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>';
  const dependencies = coordinates.map((coordinate) => {
    const [, group, artifact, version, classifier] = COORDINATE.exec(coordinate) ?? [];
    if (!group)
      throw new UsageError('invalid-coordinate', `"${coordinate}" is not of the form group:artifact:version.`);
    return (
      `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>` +
      `${classifier ? `<classifier>${classifier}</classifier>` : ''}${transitive ? '' : exclusions}</dependency>`
    );
  });
  return (
    '<project><modelVersion>4.0.0</modelVersion><groupId>ormxml</groupId><artifactId>jars</artifactId>' +
    `<version>1</version><dependencies>${dependencies.join('')}</dependencies></project>`
  );
}
