import { createRequire } from 'node:module';
import { join } from 'node:path';
import { UsageError } from '../../support/errors.js';

/** An optional client library. The working folder is searched too, for a command that is installed elsewhere. */
export function loadPeer<T>(name: string, database: string): T {
  for (const base of [import.meta.url, join(process.cwd(), 'package.json')]) {
    const require = createRequire(base);
    if (resolves(require, name)) return require(name);
  }
  throw new UsageError('missing-driver', `${database} needs the package ${name}. Install it with: npm install ${name}`);
}

function resolves(require: NodeJS.Require, name: string): boolean {
  try {
    return Boolean(require.resolve(name));
  } catch {
    return false;
  }
}
