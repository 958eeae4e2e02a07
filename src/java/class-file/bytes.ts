import { InputError } from '../../support/errors.js';

/** Far beyond any real type or annotation, and far below what would overflow the stack. */
export const MAX_NESTING = 256;

export function damagedClass(reason: string): InputError {
  return new InputError('unreadable-class', `This class file cannot be read: ${reason}.`);
}

/** A big-endian cursor that never reads past its end. */
export class ByteCursor {
  readonly bytes: Buffer;
  readonly #end: number;
  #at: number;

  constructor(bytes: Buffer, start = 0, end = bytes.length) {
    this.bytes = bytes;
    this.#at = start;
    this.#end = end;
  }

  /** Moves on, and gives the offset at which the skipped bytes begin. */
  skip(length: number): number {
    if (this.#at + length > this.#end) throw damagedClass('it is cut short');
    this.#at += length;
    return this.#at - length;
  }

  u1(): number {
    return this.bytes[this.skip(1)] ?? 0;
  }

  u2(): number {
    const at = this.skip(2);
    return ((this.bytes[at] ?? 0) << 8) | (this.bytes[at + 1] ?? 0);
  }

  u4(): number {
    return this.u2() * 0x10000 + this.u2();
  }

  slice(length: number): ByteCursor {
    const start = this.skip(length);
    return new ByteCursor(this.bytes, start, start + length);
  }

  /** A cursor of its own over what is left. */
  copy(): ByteCursor {
    return new ByteCursor(this.bytes, this.#at, this.#end);
  }

  /** Reads a count, then that many items. */
  list<T>(item: () => T): T[] {
    const items = [];
    for (let count = this.u2(); count > 0; count--) items.push(item());
    return items;
  }
}
