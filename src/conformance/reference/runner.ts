import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { cacheFolder } from '../../support/cache-folder.js';
import { InputError } from '../../support/errors.js';
import { packagePath } from '../../support/package-path.js';
import { compileJava, findJdk, JVM_FLAGS } from '../jvm/index.js';
import type { Jars } from './jars.js';

/** Java took the request, and could not carry it out. */
export class JavaFailure extends InputError {}

/** No request is more than enhancing a unit, or one small transaction. */
const PATIENCE_MINUTES = 10;
const KEPT_OUTPUT = 2000;
/** Old enhancers write no stack maps, and verifying a class loads libraries that its entity part never uses. */
const UNVERIFIED = [
  '-XX:+IgnoreUnrecognizedVMOptions',
  '-XX:+DisplayVMOutputToStderr',
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
];

/** The classes of conformance/runner, compiled against these jars on first use. */
async function compiledRunner(engine: readonly string[]): Promise<string> {
  const folder = packagePath('conformance/runner');
  const sources = readdirSync(folder).map((name) => join(folder, name));
  const recipe = JSON.stringify([engine, sources.map((source) => readFileSync(source, 'utf8'))]);
  const cache = cacheFolder('runner');
  const classes = join(cache, createHash('sha256').update(recipe).digest('hex').slice(0, 24));
  if (existsSync(classes)) return classes;
  mkdirSync(cache, { recursive: true });
  const out = mkdtempSync(`${classes}-`);
  try {
    await compileJava({ sources, classPath: engine, out, release: 11 });
    // Another run may have got there first.
    if (!existsSync(classes)) renameSync(out, classes);
    return classes;
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}

/** A JVM with OpenJPA in it, which answers one request at a time. */
export class JavaRunner {
  /** Such as `2.4.3`. */
  version = '';
  private readonly answers: AsyncIterator<string>;
  private output = '';

  private constructor(
    readonly jars: Jars,
    private readonly child: ChildProcessWithoutNullStreams,
    private readonly signal?: AbortSignal,
  ) {
    this.answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    const keep = (text: unknown) => {
      this.output = `${this.output}${text}`.slice(-KEPT_OUTPUT);
    };
    for (const source of [child, child.stdin]) source.on('error', keep);
    child.stderr.on('data', keep);
  }

  /** The caller must `stop` it. */
  static async start(jars: Jars, signal?: AbortSignal): Promise<JavaRunner> {
    const { java } = await findJdk();
    const classPath = [await compiledRunner(jars.engine), ...jars.engine].join(delimiter);
    const child = spawn(java, [...JVM_FLAGS, ...UNVERIFIED, '-cp', classPath, 'ormxml.runner.Runner'], {
      signal,
      killSignal: 'SIGKILL',
    });
    const runner = new JavaRunner(jars, child, signal);
    try {
      // Debian's build has other text after the number.
      runner.version = /^[\d.]*\d/.exec(await runner.ask('version'))?.[0] ?? '';
      return runner;
    } catch (error) {
      runner.stop();
      throw error;
    }
  }

  static async using<T>(
    jars: Jars,
    signal: AbortSignal | undefined,
    work: (runner: JavaRunner) => Promise<T>,
  ): Promise<T> {
    const runner = await JavaRunner.start(jars, signal);
    try {
      return await work(runner);
    } finally {
      runner.stop();
    }
  }

  get running(): boolean {
    return !this.child.killed && this.child.exitCode === null && this.child.signalCode === null;
  }

  stop(): void {
    this.child.kill('SIGKILL');
  }

  async ask<T>(request: string, fields: object = {}): Promise<T> {
    this.child.stdin.write(`${JSON.stringify({ do: request, ...fields })}\n`);
    const timer = setTimeout(() => {
      this.output += `\nIt gave no answer in ${PATIENCE_MINUTES} minutes.`;
      this.child.kill('SIGKILL');
    }, PATIENCE_MINUTES * 60_000);
    const { done, value } = await this.answers.next().finally(() => clearTimeout(timer));
    this.signal?.throwIfAborted();
    if (done) throw new InputError('java-stopped', `The JVM that runs OpenJPA has stopped.\n${this.output.trim()}`);
    // The JVM itself may print a warning here.
    if (!value.startsWith('{')) throw new InputError('java-stopped', `The JVM that runs OpenJPA said: ${value}`);
    const { result, failure } = JSON.parse(value);
    if (failure !== undefined) throw new JavaFailure('openjpa-failed', failure);
    return result;
  }
}
