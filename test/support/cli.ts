import { execFile } from 'node:child_process';
import { packagePath } from '../../src/support/package-path.js';

/** Runs the built command, as a user would. */
export function ormxml(args: string[], options = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const settings = { maxBuffer: 1 << 28, ...options };
    execFile(process.execPath, [packagePath('dist/cli/main.js'), ...args], settings, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}
