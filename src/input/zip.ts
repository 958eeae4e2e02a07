import { Inflate, inflateSync } from 'fflate';
import { InputError } from '../errors.js';

export interface ZipEntry {
  readonly name: string;
  readonly size: number;
  readonly compressedSize: number;
  readonly method: number;
  readonly encrypted: boolean;
  readonly crc: number;
  readonly headerAt: number;
}

const END = 0x06054b50;
const END_64 = 0x06064b50;
const CENTRAL = 0x02014b50;
const LOCAL = 0x04034b50;
const IN_EXTRA_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
/** Deflate expands a thousandfold at most, so a lie about an entry's size shows within 16 MB. */
const CHUNK = 16 * 1024;

export function damagedArchive(path: string, reason: string): InputError {
  return new InputError('damaged-archive', `${path} cannot be read: ${reason}.`);
}

/** Lists an archive from its central directory. fflate's own reader would scan it anew for each entry that is read. */
export function* zipEntries(path: string, zip: Buffer): Generator<ZipEntry> {
  try {
    const { start, end, shift } = centralDirectory(path, zip);
    for (let at = start; at < end; ) {
      if (zip.readUInt32LE(at) !== CENTRAL) throw damagedArchive(path, 'its directory is damaged');
      const extraAt = at + 46 + zip.readUInt16LE(at + 28);
      const extraEnd = extraAt + zip.readUInt16LE(at + 30);
      const wide = wideValues(zip, extraAt, extraEnd);
      yield {
        name: zip.toString('utf8', at + 46, extraAt).replaceAll('\\', '/'),
        size: wide(zip.readUInt32LE(at + 24)),
        compressedSize: wide(zip.readUInt32LE(at + 20)),
        headerAt: wide(zip.readUInt32LE(at + 42)) + shift,
        method: zip.readUInt16LE(at + 10),
        encrypted: (zip.readUInt16LE(at + 8) & 1) === 1,
        crc: zip.readUInt32LE(at + 16),
      };
      at = extraEnd + zip.readUInt16LE(at + 32);
    }
  } catch (error) {
    throw error instanceof RangeError ? damagedArchive(path, 'its directory is damaged') : error;
  }
}

/** `shift` is the length of what precedes the archive, such as the launch script of an executable jar. */
function centralDirectory(path: string, zip: Buffer): { start: number; end: number; shift: number } {
  for (let at = zip.length - 22; at >= Math.max(0, zip.length - 22 - 0xffff); at--) {
    if (zip.readUInt32LE(at) !== END) continue;
    const is64 = at >= 76 && zip.readUInt32LE(at - 76) === END_64;
    const end = is64 ? at - 76 : at;
    const size = is64 ? Number(zip.readBigUInt64LE(end + 40)) : zip.readUInt32LE(at + 12);
    const offset = is64 ? Number(zip.readBigUInt64LE(end + 48)) : zip.readUInt32LE(at + 16);
    if (size + offset <= end) return { start: end - size, end, shift: end - size - offset };
  }
  throw damagedArchive(path, 'it is not a zip archive, or it is cut short');
}

/** Zip64 moves each value that overflows to an extra field, in a fixed order. */
function wideValues(zip: Buffer, extraAt: number, extraEnd: number): (value: number) => number {
  let taken = 0;
  return (value) => {
    if (value !== IN_EXTRA_FIELD) return value;
    for (let at = extraAt; at < extraEnd; at += 4 + zip.readUInt16LE(at + 2)) {
      if (zip.readUInt16LE(at) === 1) return Number(zip.readBigUInt64LE(at + 4 + 8 * taken++));
    }
    return value;
  };
}

export function readEntry(path: string, zip: Buffer, entry: ZipEntry): Uint8Array {
  const bytes = inflateEntry(path, zip, entry, entry.size + 1);
  if (bytes.length !== entry.size) throw damagedArchive(path, 'its size is not what the archive declares');
  if (crc32(bytes) !== entry.crc) throw damagedArchive(path, 'its checksum is wrong');
  return bytes;
}

/** Never gives, or holds, much more than `limit` bytes, whatever the entry claims about itself. */
export function inflateEntry(path: string, zip: Buffer, entry: ZipEntry, limit: number): Uint8Array {
  const { headerAt, compressedSize, method } = entry;
  if (entry.encrypted) throw damagedArchive(path, 'it is encrypted');
  if (method !== STORED && method !== DEFLATED) throw damagedArchive(path, `it uses compression method ${method}`);
  if (headerAt + 30 > zip.length || zip.readUInt32LE(headerAt) !== LOCAL) {
    throw damagedArchive(path, 'its header is damaged');
  }
  const start = headerAt + 30 + zip.readUInt16LE(headerAt + 26) + zip.readUInt16LE(headerAt + 28);
  const data = zip.subarray(start, start + compressedSize);
  if (method === STORED) return data.subarray(0, limit);
  try {
    if (limit <= entry.size) return inflateUpTo(data, limit, 1024);
    return data.length <= CHUNK ? inflateSync(data, { out: new Uint8Array(limit) }) : inflateUpTo(data, limit, CHUNK);
  } catch {
    throw damagedArchive(path, 'its compressed data is damaged');
  }
}

function inflateUpTo(data: Uint8Array, limit: number, step: number): Uint8Array {
  const out = new Uint8Array(limit);
  let length = 0;
  const stream = new Inflate((chunk) => {
    const kept = chunk.subarray(0, limit - length);
    out.set(kept, length);
    length += kept.length;
  });
  for (let at = 0; at < data.length && length < limit; at += step) {
    stream.push(data.subarray(at, at + step), at + step >= data.length);
  }
  return out.subarray(0, length);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** Neither fflate nor the first releases of Node 20 export one. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (CRC_TABLE[(crc ^ (bytes[i] ?? 0)) & 0xff] ?? 0) ^ (crc >>> 8);
  return ~crc >>> 0;
}
