import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';

const BLOCK_ROWS = 2000;

/**
 * Holds a result for a stream, all but its last block in a temporary file. A SQL Server connection serves one request
 * at a time, so a result must be taken whole before the stream's reader can run anything else.
 */
export class Spool {
  /** The lengths of the blocks in the file that are still to be read. */
  readonly #lengths: number[] = [];
  #file: { readonly folder: string; readonly descriptor: number } | undefined;
  #position = 0;
  #newest: unknown[][] = [];
  #oldest: unknown[][] = [];

  add(row: unknown[]): void {
    if (this.#newest.push(row) < BLOCK_ROWS) return;
    this.#file ??= temporaryFile();
    const block = serialize(this.#newest);
    writeFileSync(this.#file.descriptor, block);
    this.#lengths.push(block.length);
    this.#newest = [];
  }

  take(size: number): unknown[][] {
    while (this.#oldest.length < size && this.#file && this.#lengths.length > 0) {
      const block = Buffer.allocUnsafe(this.#lengths.shift() ?? 0);
      this.#position += readSync(this.#file.descriptor, block, 0, block.length, this.#position);
      this.#oldest.push(...deserialize(block));
    }
    if (this.#oldest.length < size) this.#oldest.push(...this.#newest.splice(0));
    return this.#oldest.splice(0, size);
  }

  close(): void {
    if (!this.#file) return;
    closeSync(this.#file.descriptor);
    rmSync(this.#file.folder, { recursive: true, force: true });
    this.#file = undefined;
  }
}

function temporaryFile() {
  const folder = mkdtempSync(join(tmpdir(), 'ormxml-rows-'));
  const descriptor = openSync(join(folder, 'rows'), 'wx+', 0o600);
  // Where an open file can do without its name, not even a crash leaves rows behind.
  if (process.platform !== 'win32') rmSync(folder, { recursive: true });
  return { folder, descriptor };
}
