import { spawn } from 'node:child_process';

export interface Finished {
  /** Null if a signal ended it, or it could not be started. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** There is no such program. */
  readonly missing: boolean;
}

export interface RunOptions {
  readonly cwd?: string;
  readonly input?: string;
  readonly signal?: AbortSignal;
  readonly shell?: boolean;
}

/** Runs a program to its end. It never rejects: the caller knows what a failure means. */
export function runProgram(
  program: string,
  args: readonly string[],
  { input, ...options }: RunOptions = {},
): Promise<Finished> {
  return new Promise((resolve) => {
    const child = spawn(program, args, options);
    let [stdout, stderr] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text) => {
      stdout += text;
    });
    child.stderr.setEncoding('utf8').on('data', (text) => {
      stderr += text;
    });
    child.on('error', (error: NodeJS.ErrnoException) => {
      resolve({ status: null, stdout, stderr: stderr + error.message, missing: error.code === 'ENOENT' });
    });
    child.on('close', (status) => resolve({ status, stdout, stderr, missing: false }));
    // A program that exits without reading its input has not failed for that.
    child.stdin.on('error', () => undefined).end(input);
  });
}
