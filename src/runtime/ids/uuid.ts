import { randomBytes, randomUUID } from 'node:crypto';
import type { Generator } from '../../model/index.js';

type UuidFormat = Extract<Generator, { kind: 'uuid' }>['format'];

/** The 100-nanosecond ticks from the start of the Gregorian calendar to 1970. */
const GREGORIAN_TICKS = 122_192_928_000_000_000n;
let clockAndNode: Buffer | undefined;
let lastTicks = 0n;

/** RFC 4122 version 1, with a random node. */
function timeBased(): Buffer {
  clockAndNode ??= randomBytes(8);
  const now = BigInt(Date.now()) * 10_000n + GREGORIAN_TICKS;
  lastTicks = now > lastTicks ? now : lastTicks + 1n;
  const bytes = Buffer.concat([Buffer.alloc(8), clockAndNode]);
  bytes.writeUInt32BE(Number(lastTicks & 0xffff_ffffn), 0);
  bytes.writeUInt16BE(Number((lastTicks >> 32n) & 0xffffn), 4);
  bytes.writeUInt16BE(Number(lastTicks >> 48n) | 0x1000, 6);
  bytes.writeUInt8((bytes.readUInt8(8) & 0x3f) | 0x80, 8);
  return bytes;
}

const random = () => Buffer.from(randomUUID().replaceAll('-', ''), 'hex');

/** OpenJPA strips such characters from the end of an id, and then does not find the row. */
const isJavaWhitespace = (code: number) => (code >= 0x09 && code <= 0x0d) || (code >= 0x1c && code <= 0x20);

/** OpenJPA's `-hex` forms are 32 upper-case digits, and its `-string` forms are the 16 bytes as characters. */
export function nextUuid(format: UuidFormat): string {
  if (format === 'uuid') return randomUUID();
  if (format.endsWith('-hex')) return (format === 'uuid-hex' ? timeBased() : random()).toString('hex').toUpperCase();
  // PostgreSQL text cannot hold U+0000, and a clock shows a zero byte for days on end, so these are random ones.
  for (;;) {
    const bytes = random();
    if (!bytes.includes(0) && !isJavaWhitespace(bytes.readUInt8(15))) return bytes.toString('latin1');
  }
}
