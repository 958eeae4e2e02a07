import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import type { MappingOptions } from '../../mapping/options.js';
import type { Repository } from '../../model/index.js';
import { identifyProvider } from '../../providers/identify.js';
import { InputError, UsageError } from '../../support/errors.js';
import type { Content } from './format.js';
import { digestOf, FORMAT, FORMAT_VERSION, type Snapshot, type SourceFile, sourceDigest } from './format.js';
import { migrated } from './migrate.js';

const REMAKE = 'Make it again with `ormxml compile`.';

/** The options that a snapshot was made with, and so cannot follow if they differ. */
export type Expectations = Pick<MappingOptions, 'dialect' | 'openjpa' | 'unit'>;

/**
 * The repository that `ormxml compile` wrote. The files that it was made from need not be there; those that are must
 * be unchanged.
 */
export function readSnapshot(file: string | URL, expected: Expectations = {}): Repository {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  const { sources, repository } = parseSnapshot(readBytes(path), path);
  const changed = sources.filter((source) => hasChanged(source, dirname(path))).map((source) => source.path);
  if (changed.length > 0) {
    const names = changed.slice(0, 3).join(', ') + (changed.length > 3 ? ` and ${changed.length - 3} more` : '');
    throw new InputError('stale-snapshot', `${path} is stale: ${names} changed since it was made. ${REMAKE}`);
  }
  checkOptions(path, repository, expected);
  return repository;
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const problem = code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`;
    throw new InputError('missing-path', `The snapshot ${path} ${problem}. Make it with \`ormxml compile\`.`);
  }
}

export function parseSnapshot(bytes: Buffer, path: string): Snapshot['content'] {
  const damaged = (how: string) => new InputError('damaged-snapshot', `${path} is damaged: ${how}. ${REMAKE}`);
  let snapshot: Partial<Snapshot> | null;
  try {
    snapshot = JSON.parse(bytes.toString('utf8').replace(/^\uFEFF/, ''));
  } catch {
    throw damaged('it is not complete JSON');
  }
  if (snapshot?.format !== FORMAT) {
    throw new InputError('damaged-snapshot', `${path} is not an ormxml snapshot. Make one with \`ormxml compile\`.`);
  }
  const { version, checksum, content } = snapshot;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw damaged('it has no format version');
  if (version > FORMAT_VERSION) {
    throw new InputError(
      'newer-snapshot',
      `${path} is in format ${version}, from a newer ormxml; this one reads up to ${FORMAT_VERSION}. Upgrade ormxml, or compile it with this one.`,
    );
  }
  if (!Array.isArray(content?.sources) || !content.repository) throw damaged('it holds no repository');
  // As written, the content is the second line. It is serialized anew only if a tool has reformatted the file.
  const asWritten = bytes.subarray(bytes.indexOf('\n') + 1, bytes.lastIndexOf('\n}'));
  if (checksum !== digestOf(asWritten) && checksum !== digestOf(JSON.stringify(content))) {
    throw damaged('its content does not match its checksum');
  }
  return { ...content, repository: migrated(content.repository, version) };
}

function hasChanged({ path, digest }: SourceFile, folder: string): boolean {
  const file = resolve(folder, path);
  return existsSync(file) && statSync(file).isFile() && sourceDigest(path, readFileSync(file)) !== digest;
}

function checkOptions(path: string, repository: Repository, { dialect, openjpa, unit }: Expectations): void {
  const { line } = identifyProvider({ openjpa });
  const { lines } = repository.provider;
  const options = [
    ['dialect', dialect, [repository.dialect]],
    ['unit', unit, repository.unit === undefined ? [] : [repository.unit]],
    ['openjpa', line, lines],
  ] as const;
  for (const [option, value, fitting] of options) {
    if (value === undefined || fitting.some((each) => each === value)) continue;
    const compiled = fitting.at(-1);
    throw new UsageError(
      'snapshot-mismatch',
      `${path} was compiled with ${compiled ? `--${option} ${compiled}` : `no --${option}`}, and is used with ${value}. ` +
        `Compile it with --${option} ${value}.`,
    );
  }
}

/** Whether the file is a snapshot in an earlier format that, once migrated, says what this text says. */
export function isOlderFormOf(text: string, path: string): boolean {
  const bytes = readFileSync(path);
  let older: Content;
  try {
    older = parseSnapshot(bytes, path);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
  const current = parseSnapshot(Buffer.from(text), path);
  // A migration may be unable to tell which of several release lines was meant.
  const { provider } = older.repository;
  const lines = provider.lines.filter((line) => current.repository.provider.lines.includes(line));
  const narrowed = { ...older, repository: { ...older.repository, provider: { ...provider, lines } } };
  const isOlder = !bytes.includes(`"version":${FORMAT_VERSION},"checksum"`);
  return isOlder && isDeepStrictEqual(narrowed, current);
}
