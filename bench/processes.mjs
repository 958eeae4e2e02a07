import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const env = { ...process.env, TZ: 'UTC' };

export const nodeWorker = (name, url) => [process.execPath, here('worker.mjs'), name, url];

/** Each contender has a process of its own, so that none pays for another's garbage. */
export function startWorker([program, ...args]) {
  const child = spawn(program, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const exit = once(child, 'exit');
  return {
    async ask(work, count) {
      child.stdin.write(`${work} ${count}\n`);
      const { value } = await lines.next();
      if (!value) throw new Error(`A contender failed at ${work}.`);
      const [time, digest, megabytes] = value.split(' ').map(Number);
      return { time, digest, megabytes };
    },
    async stop() {
      child.stdin.end();
      await exit;
    },
  };
}

/** The time from start to exit, and the lines that it printed. */
export function timeProcess([program, ...args]) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { env, encoding: 'utf8' });
  const time = performance.now() - start;
  if (status !== 0) throw new Error(`A contender failed: ${stderr}`);
  return { time, lines: stdout.trim().split('\n') };
}
