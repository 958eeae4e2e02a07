import type { Constant } from '../shapes.js';
import { type ByteCursor, damagedClass } from './bytes.js';

const TAG = { utf8: 1, integer: 3, float: 4, long: 5, double: 6, class: 7, string: 8, handle: 15 };
/** Entry sizes by tag (JVMS 4.4); text carries its own length. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];
/** A small file could have each of 65,535 members refer to one type of 65,535 characters. */
const MAX_TEXT_USED = 16_000_000;

/** The constant pool. Entries are located once and decoded when asked for, since most serve only the bytecode. */
export class Pool {
  readonly #bytes: Buffer;
  readonly #offsets: number[] = [];
  readonly #texts: string[] = [];
  #textUsed = 0;

  constructor(cursor: ByteCursor) {
    this.#bytes = cursor.bytes;
    const count = cursor.u2();
    for (let index = 1; index < count; index++) {
      const tag = cursor.u1();
      const size = SIZES[tag];
      if (tag !== TAG.utf8 && !size) throw damagedClass(`its constant pool has an entry of unknown kind ${tag}`);
      this.#offsets[index] = size ? cursor.skip(size) : cursor.skip(cursor.u2()) - 2;
      if (tag === TAG.long || tag === TAG.double) index++;
    }
  }

  text(index: number): string {
    const text = this.#texts[index] ?? this.#decode(index);
    this.#texts[index] = text;
    this.#textUsed += text.length;
    if (this.#textUsed > MAX_TEXT_USED)
      throw damagedClass('its names and types are longer than any compiler makes them');
    return text;
  }

  className(index: number): string {
    return this.text(this.#bytes.readUInt16BE(this.#offset(index, TAG.class))).replaceAll('/', '.');
  }

  /** `descriptor` is the letter of a primitive type; anything else stands for String. */
  constant(index: number, descriptor: string): Constant {
    const bytes = this.#bytes;
    const int = () => bytes.readInt32BE(this.#offset(index, TAG.integer));
    switch (descriptor) {
      case 'Z':
        return int() !== 0;
      case 'C':
        return { kind: 'char', value: BigInt(int()) };
      case 'B':
      case 'S':
      case 'I':
        return { kind: 'int', value: BigInt(int()) };
      case 'J':
        return { kind: 'long', value: bytes.readBigInt64BE(this.#offset(index, TAG.long)) };
      case 'F':
        return { kind: 'float', value: bytes.readFloatBE(this.#offset(index, TAG.float)) };
      case 'D':
        return { kind: 'double', value: bytes.readDoubleBE(this.#offset(index, TAG.double)) };
      default:
        return this.text(bytes.readUInt16BE(this.#offset(index, TAG.string)));
    }
  }

  /** The kind of an entry, and the two indexes that a reference to a member consists of. */
  entry(index: number): { tag: number; first: number; second: number } {
    const tag = this.#bytes[(this.#offsets[index] ?? 0) - 1] ?? 0;
    const at = this.#offset(index, tag);
    const isPair = tag >= 9 && SIZES[tag] === 4;
    return {
      tag,
      first: isPair ? this.#bytes.readUInt16BE(at) : 0,
      second: isPair ? this.#bytes.readUInt16BE(at + 2) : 0,
    };
  }

  handle(index: number): { kind: number; target: number } {
    const at = this.#offset(index, TAG.handle);
    return { kind: this.#bytes.readUInt8(at), target: this.#bytes.readUInt16BE(at + 1) };
  }

  #decode(index: number): string {
    const at = this.#offset(index, TAG.utf8);
    return modifiedUtf8(this.#bytes.toString('latin1', at + 2, at + 2 + this.#bytes.readUInt16BE(at)));
  }

  #offset(index: number, tag: number): number {
    const at = this.#offsets[index];
    if (at === undefined || this.#bytes[at - 1] !== tag) throw damagedClass(`it refers to a wrong constant, ${index}`);
    return at;
  }
}

/** Java's variant writes each UTF-16 unit by itself, and NUL in two bytes. `raw` has one character per byte. */
function modifiedUtf8(raw: string): string {
  return raw.replace(/[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g, (bytes) => {
    let unit = bytes.charCodeAt(0) & (bytes.length === 2 ? 0x1f : 0x0f);
    for (let i = 1; i < bytes.length; i++) unit = (unit << 6) | (bytes.charCodeAt(i) & 0x3f);
    return String.fromCharCode(unit);
  });
}
