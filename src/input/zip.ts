import zlib from 'node:zlib';
import { InputError } from '../support/errors.js';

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
/** Deflate expands a thousandfold at most, so a look at an entry's beginning costs 33 MB at worst. */
const MAX_HEAD = 32 * 1024;
const WRONG_SIZE = 'its size is not what the archive declares';

function damagedArchive(path: string, reason: string): InputError {
  return new InputError('damaged-archive', `${path} cannot be read: ${reason}.`);
}

/** Lists an archive from its central directory, so that any one entry can then be read without a scan. */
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
  const data = storedData(path, zip, entry);
  // With room for one byte more than is declared, an entry that lies about its size shows at once.
  const room = entry.size + 1;
  const options = { maxOutputLength: room, chunkSize: Math.max(room, zlib.constants.Z_MIN_CHUNK) };
  const bytes = entry.method === STORED ? data : inflated(path, data, options);
  if (bytes.length !== entry.size) throw damagedArchive(path, WRONG_SIZE);
  if (crc32(bytes) !== entry.crc) throw damagedArchive(path, 'its checksum is wrong');
  return bytes;
}

/** What the first bytes of an entry's data hold: about `length` bytes or more, up to what `MAX_HEAD` allows. */
export function readHead(path: string, zip: Buffer, entry: ZipEntry, length: number): Uint8Array {
  const data = storedData(path, zip, entry);
  if (entry.method === STORED) return data.subarray(0, length);
  // Twice the length leaves room for the code tables, and for data that does not compress.
  return inflated(path, data.subarray(0, Math.min(2 * length, MAX_HEAD)), { finishFlush: zlib.constants.Z_SYNC_FLUSH });
}

function storedData(path: string, zip: Buffer, { headerAt, compressedSize, method, encrypted }: ZipEntry): Buffer {
  if (encrypted) throw damagedArchive(path, 'it is encrypted');
  if (method !== STORED && method !== DEFLATED) throw damagedArchive(path, `it uses compression method ${method}`);
  if (headerAt + 30 > zip.length || zip.readUInt32LE(headerAt) !== LOCAL) {
    throw damagedArchive(path, 'its header is damaged');
  }
  const start = headerAt + 30 + zip.readUInt16LE(headerAt + 26) + zip.readUInt16LE(headerAt + 28);
  return zip.subarray(start, start + compressedSize);
}

function inflated(path: string, data: Buffer, options: zlib.ZlibOptions): Buffer {
  try {
    return zlib.inflateRawSync(data, options);
  } catch (error) {
    throw damagedArchive(path, error instanceof RangeError ? WRONG_SIZE : 'its compressed data is damaged');
  }
}

/** Before 20.15, Node gives the checksum only as part of a gzip trailer. */
function crc32(bytes: Buffer): number {
  return zlib.crc32?.(bytes) ?? zlib.gzipSync(bytes, { level: 0 }).subarray(-8).readUInt32LE();
}
