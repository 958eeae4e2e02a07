import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { InputError } from '../../support/errors.js';
import { type Finished, type RunOptions, runProgram } from './process.js';

export interface Jdk {
  readonly java: string;
  readonly javac: string;
  readonly major: number;
}

const OLDEST = 11;
let found: Promise<Jdk> | undefined;

/** The JDK in JAVA_HOME, or else on the PATH. */
export function findJdk(): Promise<Jdk> {
  found ??= inspectJdk(process.env.JAVA_HOME);
  return found;
}

async function inspectJdk(home: string | undefined): Promise<Jdk> {
  const tool = (name: string) => (home ? join(home, 'bin', name) : name);
  const { stdout, stderr } = await runProgram(tool('javac'), ['-version']);
  const major = Number(/javac (?:1\.)?(\d+)/.exec(stdout + stderr)?.[1] ?? 0);
  if (major >= OLDEST) return { java: tool('java'), javac: tool('javac'), major };
  const where = home ? `JAVA_HOME (${home})` : 'the PATH';
  throw new InputError(
    'no-jdk',
    `Running OpenJPA needs a JDK ${OLDEST} or later, and ${where} has ${major ? `JDK ${major}` : 'no javac'}. ` +
      'Install one (Debian and Ubuntu: apt install default-jdk-headless; macOS: brew install openjdk), or point JAVA_HOME at it.',
  );
}

/** What OpenJPA 2 and JAXB need on a modular JDK, and what makes a short-lived JVM start sooner. */
export const JVM_FLAGS: readonly string[] = [
  '--add-opens=java.base/java.lang=ALL-UNNAMED',
  '--add-opens=java.base/java.util=ALL-UNNAMED',
  '-Dcom.sun.xml.bind.v2.bytecode.ClassTailor.noOptimize=true',
  '-Dfile.encoding=UTF-8',
  '-Dstdout.encoding=UTF-8',
  '-Djava.awt.headless=true',
  '-XX:TieredStopAtLevel=1',
  '-XX:+UseSerialGC',
];

/** `args` are any further JVM flags, the main class, and its arguments. */
export async function runJava(
  classPath: readonly string[],
  args: readonly string[],
  options?: RunOptions,
): Promise<Finished> {
  const { java } = await findJdk();
  return runProgram(java, [...JVM_FLAGS, '-cp', classPath.join(delimiter), ...args], options);
}

export interface Compilation {
  readonly sources: readonly string[];
  readonly classPath: readonly string[];
  readonly out: string;
  /** 8 by default: the newest class files that OpenJPA 2.4 reads. */
  readonly release?: number;
  readonly encoding?: string;
  readonly signal?: AbortSignal;
}

export async function compileJava({
  sources,
  classPath,
  out,
  release = 8,
  encoding = 'UTF-8',
  signal,
}: Compilation): Promise<void> {
  const { javac } = await findJdk();
  const flags = ['-nowarn', '-Xlint:none', '-proc:none', '-g', '--release', String(release), '-encoding', encoding];
  const args = [...flags, '-cp', [out, ...classPath].join(delimiter), '-d', out, ...sources];
  mkdirSync(out, { recursive: true });
  // A command line cannot hold the sources of a large application.
  const folder = mkdtempSync(join(tmpdir(), 'ormxml-javac-'));
  try {
    const list = join(folder, 'arguments');
    writeFileSync(list, args.map((arg) => `"${arg.replace(/["\\]/g, '\\$&')}"`).join('\n'));
    const { status, stderr } = await runProgram(
      javac,
      ['-J-XX:TieredStopAtLevel=1', '-J-XX:+UseSerialGC', `@${list}`],
      { signal },
    );
    if (status !== 0) {
      throw new InputError(
        'javac-failed',
        `javac could not compile the sources:\n${stderr.split('\n', 30).join('\n')}`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
