import type { InputCandidate } from './file.js';
import { checkSize, INPUT_LIMITS, limitExceeded, mebibytes } from './limits.js';
import { readEntry, readHead, type ZipEntry, zipEntries } from './zip.js';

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

export function* archiveFiles(container: string, bytes: Uint8Array, nesting: Nesting): Generator<InputCandidate> {
  if (nesting.depth > INPUT_LIMITS.archiveDepth) {
    throw limitExceeded(container, `is nested in more than ${INPUT_LIMITS.archiveDepth - 1} archives`);
  }
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const archive = { container, zip, nesting };
  for (const entry of zipEntries(container, zip)) if (!entry.name.endsWith('/')) yield new ArchivedFile(archive, entry);
}

interface Archive {
  readonly container: string;
  readonly zip: Buffer;
  readonly nesting: Nesting;
}

/** A class and not closures, because an application with its libraries has these by the hundred thousand. */
class ArchivedFile implements InputCandidate {
  readonly named = false;
  readonly path: string;
  readonly relativePath: string;
  readonly container: string;
  readonly #archive: Archive;
  readonly #entry: ZipEntry;
  #paid = 0;

  constructor(archive: Archive, entry: ZipEntry) {
    this.path = `${archive.container}!/${entry.name}`;
    this.relativePath = entry.name;
    this.container = archive.container;
    this.#archive = archive;
    this.#entry = entry;
  }

  read(): Uint8Array {
    checkSize(this.path, this.#entry.size);
    this.#pay(this.#entry.size);
    return readEntry(this.path, this.#archive.zip, this.#entry);
  }

  head(length: number): Uint8Array {
    const bytes = readHead(this.path, this.#archive.zip, this.#entry, length);
    this.#pay(bytes.length);
    return bytes.subarray(0, length);
  }

  /** Reading an entry again costs nothing more. */
  #pay(length: number): void {
    if (length <= this.#paid) return;
    this.#archive.nesting.spend(length - this.#paid);
    this.#paid = length;
  }
}
