import { closeSync, type Dirent, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../support/errors.js';
import type { InputCandidate } from './file.js';
import { isLeftOut } from './layout.js';
import { checkSize } from './limits.js';

const REASONS = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'there is no such file or folder'],
  ['EACCES', 'permission is denied'],
  ['ELOOP', 'its symbolic links form a loop'],
]);

/** Runs a file system call, and turns its failure into an `InputError`. */
export function onDisk<T>(path: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    const reason = ('code' in error && REASONS.get(String(error.code))) || error.message;
    throw new InputError('unreadable-path', `Cannot read ${path}: ${reason}.`, { cause: error });
  }
}

export function diskFile(path: string, relativePath: string, container: string, named: boolean): InputCandidate {
  return {
    path,
    relativePath,
    container,
    named,
    read: () =>
      onDisk(path, () => {
        checkSize(path, statSync(path).size);
        return readFileSync(path);
      }),
    head: (length) =>
      onDisk(path, () => {
        const descriptor = openSync(path, 'r');
        try {
          const bytes = Buffer.allocUnsafe(length);
          return bytes.subarray(0, readSync(descriptor, bytes, 0, length, 0));
        } finally {
          closeSync(descriptor);
        }
      }),
  };
}

export interface Walk {
  /** The real paths of the files met so far, so that one reached twice counts once. */
  readonly seenFiles: Set<string>;
  readonly maxDepth?: number;
  skipped(path: string, error: InputError): void;
}

/** The regular files below a folder, in name order. */
export function folderFiles(root: string, walk: Walk): Generator<InputCandidate> {
  const seenFolders = new Set<string>();

  function* visit(folder: string, real: string, prefix: string, depth: number): Generator<InputCandidate> {
    if (seenFolders.has(real) || depth > (walk.maxDepth ?? Number.POSITIVE_INFINITY)) return;
    seenFolders.add(real);
    for (const entry of entriesOf(folder, depth === 0 ? undefined : walk)) {
      const path = join(folder, entry.name);
      const target = entry.isSymbolicLink() ? linkTarget(path, real) : { real: join(real, entry.name), kind: entry };
      if (!target || isLeftOut(folder, entry.name, depth)) continue;
      if (target.kind.isDirectory()) yield* visit(path, target.real, `${prefix}${entry.name}/`, depth + 1);
      else if (target.kind.isFile() && !walk.seenFiles.has(target.real)) {
        walk.seenFiles.add(target.real);
        yield diskFile(path, prefix + entry.name, root, false);
      }
    }
  }

  return visit(
    root,
    onDisk(root, () => realpathSync(root)),
    '',
    0,
  );
}

function entriesOf(folder: string, walk: Walk | undefined): Dirent[] {
  try {
    return onDisk(folder, () => readdirSync(folder, { withFileTypes: true })).sort((a, b) =>
      a.name < b.name ? -1 : 1,
    );
  } catch (error) {
    if (!walk || !(error instanceof InputError)) throw error;
    walk.skipped(folder, error);
    return [];
  }
}

/** Nothing for a link that dangles, loops, or leads back up to a folder that holds it. */
function linkTarget(path: string, realParent: string) {
  try {
    const real = realpathSync(path);
    return join(realParent, '/').startsWith(join(real, '/')) ? undefined : { real, kind: statSync(real) };
  } catch {
    return undefined;
  }
}
