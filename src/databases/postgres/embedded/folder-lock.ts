import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { RefusedError } from '../../../support/errors.js';

const ATTEMPTS = 4;
/** The pid, the process's start in seconds, a random part and the host. */
const CLAIM = /^(\d+)-(\d+)-[a-z\d]+@(.*)$/;

const thisHost = () => encodeURIComponent(hostname());
const startedAt = () => Math.round(Date.now() / 1000 - process.uptime());

/**
 * Makes this process the only user of a folder, and gives the function that ends that. Each process first writes a
 * claim of its own and then looks for others, so two can never both win, even over the claim of one that crashed.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  const claims = join(folder, 'lock');
  const own = `${process.pid}-${startedAt()}-${Math.random().toString(36).slice(2)}@${thisHost()}`;
  const withdraw = () => rmSync(join(claims, own), { force: true });
  mkdirSync(claims, { recursive: true });
  for (let attempt = 1; ; attempt++) {
    writeFileSync(join(claims, own), '');
    const others = readdirSync(claims).filter((claim) => claim !== own && CLAIM.test(claim));
    const rival = others.find(mayBeAlive);
    if (!rival) {
      for (const claim of others) rmSync(join(claims, claim), { force: true });
      process.once('exit', withdraw);
      return () => {
        process.off('exit', withdraw);
        withdraw();
      };
    }
    withdraw();
    if (attempt === ATTEMPTS) throw inUse(folder, rival, join(claims, rival));
    // Two that came at the same moment have both stepped back.
    await sleep(10 + Math.random() * 90);
  }
}

function mayBeAlive(claim: string): boolean {
  const [, pid, started, host] = CLAIM.exec(claim) ?? [];
  if (host !== thisHost()) return true;
  // A restarted container gives its process the pid that the last one had.
  if (Number(pid) === process.pid) return Math.abs(Number(started) - startedAt()) <= 1;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function inUse(folder: string, claim: string, file: string): RefusedError {
  const [, pid, , host] = CLAIM.exec(claim) ?? [];
  return new RefusedError(
    'folder-in-use',
    `The embedded database in ${folder} is in use by process ${pid} on ${host}, and a second user would lose data. ` +
      `Use a PostgreSQL server to share a database. If that process is gone, delete ${file}.`,
  );
}
