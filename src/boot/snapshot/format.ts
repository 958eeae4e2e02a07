import { createHash } from 'node:crypto';
import type { Repository } from '../../model/index.js';

export const FORMAT = 'ormxml-snapshot';

/** Raised whenever the repository changes shape. Every earlier version must still open: see test/snapshot/versions. */
export const FORMAT_VERSION = 2;

/** A file that the repository was made from. */
export interface SourceFile {
  /** Relative to the snapshot, with forward slashes. */
  readonly path: string;
  readonly digest: string;
}

export interface Content {
  readonly sources: readonly SourceFile[];
  readonly repository: Repository;
}

export interface Snapshot {
  readonly format: typeof FORMAT;
  readonly version: number;
  /** Of `content` as compact JSON. */
  readonly checksum: string;
  readonly content: Content;
}

export function digestOf(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('base64url');
}

/** Line endings do not count in a text file, since a checkout may change them. */
export function sourceDigest(path: string, bytes: Buffer): string {
  const asItIs = /\.(?:class|[jwe]ar|zip)$/i.test(path) || !bytes.includes('\r');
  return digestOf(asItIs ? bytes : Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1'));
}
