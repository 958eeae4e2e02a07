import { createRequire } from 'node:module';
import { join } from 'node:path';
import { UsageError } from '../../support/errors.js';

/** An optional client library. The working folder is searched too, for a command that is installed elsewhere. */
export function loadPeer<T>(name: string, database: string): T {
  const file = peerFile(name);
  if (file) return createRequire(file)(file);
  throw new UsageError('missing-driver', `${database} needs the package ${name}. Install it with: npm install ${name}`);
}

/** The version of a package as the client library `peer` finds it. */
export function versionUnder(peer: string, name: string): string | undefined {
  const from = peerFile(peer);
  const manifest = from && resolved(from, `${name}/package.json`);
  return manifest && createRequire(manifest)(manifest).version;
}

export function isOlder(version: string | undefined, than: string): boolean {
  return version !== undefined && version.localeCompare(than, 'en', { numeric: true }) < 0;
}

function peerFile(name: string): string | undefined {
  return resolved(import.meta.url, name) ?? resolved(join(process.cwd(), 'package.json'), name);
}

function resolved(base: string, name: string): string | undefined {
  try {
    return createRequire(base).resolve(name);
  } catch {
    return undefined;
  }
}
