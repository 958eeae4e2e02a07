import type { Candidate } from './file.js';
import { checkSize, INPUT_LIMITS, limitExceeded, mebibytes } from './limits.js';
import { inflateEntry, readEntry, zipEntries } from './zip.js';

/** What an archive on disk shares with those nested in it. */
export interface Nesting {
  readonly depth: number;
  /** Accounts for bytes about to be inflated, and refuses a zip bomb before they are. */
  spend(bytes: number): void;
}

export function outermost(path: string, size: number): Nesting {
  const allowed = INPUT_LIMITS.inflatedBytes + INPUT_LIMITS.inflationRatio * size;
  let spent = 0;
  return {
    depth: 1,
    spend(bytes) {
      spent += bytes;
      if (spent > allowed) throw limitExceeded(path, `inflates to over ${mebibytes(allowed)}, the limit for its size`);
    },
  };
}

export function* archiveFiles(container: string, bytes: Uint8Array, nesting: Nesting): Generator<Candidate> {
  if (nesting.depth > INPUT_LIMITS.archiveDepth) {
    throw limitExceeded(container, `is nested in more than ${INPUT_LIMITS.archiveDepth - 1} archives`);
  }
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (const entry of zipEntries(container, zip)) {
    if (entry.name.endsWith('/')) continue;
    const path = `${container}!/${entry.name}`;
    let paid = 0;
    const pay = (length: number) => {
      if (length > paid) nesting.spend(length - paid);
      paid = Math.max(paid, length);
    };
    yield {
      path,
      relativePath: entry.name,
      container,
      named: false,
      read() {
        checkSize(path, entry.size);
        pay(entry.size);
        return readEntry(path, zip, entry);
      },
      head(length) {
        const wanted = Math.min(length, entry.size + 1);
        pay(wanted);
        return inflateEntry(path, zip, entry, wanted);
      },
    };
  }
}
