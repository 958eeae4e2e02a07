import { InputError } from '../../errors.js';

/** Far beyond any real type or annotation, and far below what would overflow the stack. */
export const MAX_NESTING = 256;

export function damagedClass(reason: string): InputError {
  return new InputError('damaged-class-file', `This class file cannot be read: ${reason}.`);
}

/** A big-endian cursor that never reads past its end. */
export class Cursor {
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
    return this.bytes.readUInt8(this.skip(1));
  }

  u2(): number {
    return this.bytes.readUInt16BE(this.skip(2));
  }

  u4(): number {
    return this.bytes.readUInt32BE(this.skip(4));
  }

  slice(length: number): Cursor {
    const start = this.skip(length);
    return new Cursor(this.bytes, start, start + length);
  }

  /** Reads a count, then that many items. */
  list<T>(item: () => T): T[] {
    const items = [];
    for (let count = this.u2(); count > 0; count--) items.push(item());
    return items;
  }
}
