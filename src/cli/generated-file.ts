import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, OrmxmlError } from '../support/errors.js';

interface Checking {
  readonly check?: boolean;
  /** Whether a file whose text differs says the same all the same. */
  readonly isEquivalent?: (path: string) => boolean;
}

/** Writes a file whole or not at all; with `check`, fails if it does not hold this text already. */
export function writeOrCheck(path: string, text: string, { check, isEquivalent }: Checking): void {
  if (check) {
    const holdsIt = () => readFileSync(path, 'utf8').replaceAll('\r\n', '\n') === text || isEquivalent?.(path);
    if (existsSync(path) && holdsIt()) return;
    const state = existsSync(path) ? 'is stale' : 'does not exist';
    throw new OrmxmlError('stale-file', `${path} ${state}. Run the same command without --check to write it.`);
  }
  const draft = `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, path);
  } catch (cause) {
    if (existsSync(draft)) rmSync(draft);
    throw new InputError('unwritable-path', `${path} cannot be written (${(cause as NodeJS.ErrnoException).code}).`, {
      cause,
    });
  }
}
