import { InputError } from '../support/errors.js';

const MEBIBYTE = 1024 * 1024;

export const INPUT_LIMITS = {
  /** One archive, given or nested. */
  archiveBytes: 1024 * MEBIBYTE,
  /** The parser holds a tree of many times this size. */
  sourceBytes: 8 * MEBIBYTE,
  /** Any other file that is read. */
  fileBytes: 128 * MEBIBYTE,
  /** An ear holds a war, which holds a jar: that is three. */
  archiveDepth: 5,
  /** Files in all the folders and archives of one run. */
  entries: 500_000,
  /** What one archive, with those nested in it, may inflate to: this much, and `inflationRatio` times its own size. */
  inflatedBytes: 64 * MEBIBYTE,
  inflationRatio: 20,
};

export function limitExceeded(path: string, what: string): InputError {
  return new InputError('input-limit', `${path} ${what}.`);
}

export const ARCHIVE_NAME = /\.(jar|war|ear|rar|par|sar)$/i;

export function checkSize(path: string, size: number): void {
  const isArchive = ARCHIVE_NAME.test(path) || /\.zip$/i.test(path);
  const limit = INPUT_LIMITS[isArchive ? 'archiveBytes' : path.endsWith('.java') ? 'sourceBytes' : 'fileBytes'];
  if (size > limit) throw limitExceeded(path, `holds ${mebibytes(size)}; the limit is ${mebibytes(limit)}`);
}

export function mebibytes(bytes: number): string {
  return `${Math.ceil(bytes / MEBIBYTE)} MiB`;
}
