import { execFile } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { constants, deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { beforeAll, expect, it } from 'vitest';
import { packagePath } from '../../src/support/package-path.js';
import { folderWith } from '../support/files.js';

const MEBIBYTE = 1024 * 1024;

/** A jar whose directory lists one deflated run of zeros `copies` times, each claiming a size. */
function bomb(name: string, mebibytes: number, claimed: number, copies = 1) {
  const block = deflateRawSync(Buffer.alloc(MEBIBYTE), { finishFlush: constants.Z_FULL_FLUSH });
  const data = Buffer.concat([...Array(mebibytes).fill(block), deflateRawSync('')]);
  const stored = Buffer.from(zipSync({ [name]: data }, { level: 0 }));
  const end = stored.subarray(-22);
  const entry = stored.subarray(end.readUInt32LE(16), -22);
  entry.writeUInt16LE(8, 10);
  entry.writeUInt32LE(claimed, 24);
  end.writeUInt32LE(entry.length * copies, 12);
  return Buffer.concat([stored.subarray(0, end.readUInt32LE(16)), Buffer.alloc(entry.length * copies, entry), end]);
}

function nested(depth: number): Uint8Array {
  return zipSync(depth === 1 ? {} : { 'a.jar': nested(depth - 1) });
}

/** Each of 60,000 fields has the one type, of 20,000 arguments. */
function swollenClass() {
  const u2 = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer).swap16();
  const text = (value: string) => Buffer.concat([Buffer.of(1), u2(value.length), Buffer.from(value)]);
  const pool = [text('javax/persistence/A'), Buffer.of(7, 0, 1), text(`LA<${'TT;'.repeat(20_000)}>;`)];
  const fields = Buffer.alloc(60_000 * 8, u2(0, 1, 3, 0));
  return Buffer.concat([u2(0xcafe, 0xbabe, 0, 52, 4), ...pool, u2(0, 2, 0, 0, 60_000), fields, u2(0, 0)]);
}

const CASES = [
  ['five-deep.jar', nested(5), undefined, undefined],
  ['six-deep.jar', nested(6), 'input-limit', 'is nested in more than 4 archives'],
  ['huge-entry.jar', bomb('A.class', 2048, 2048 * MEBIBYTE), 'input-limit', 'holds 2048 MiB; the limit is 128 MiB'],
  ['huge-jar.war', bomb('a.jar', 1000, 1000 * MEBIBYTE), 'input-limit', 'the limit for its size'],
  ['lying-entry.jar', bomb('A.class', 2048, 1000), 'unreadable-class', 'its size is not what the archive declares'],
  ['overlapping.jar', bomb('A.class', 10, 10 * MEBIBYTE, 1000), 'input-limit', 'the limit for its size'],
  ['swollen.class', swollenClass(), 'unreadable-class', 'longer than any compiler makes them'],
  ['sparse.jar', '', 'input-limit', 'holds 1500 MiB; the limit is 1024 MiB'],
  ['Huge.java', ' '.repeat(9 * MEBIBYTE), 'input-limit', 'holds 9 MiB; the limit is 8 MiB'],
  ['many-entries.jar', bomb('a.md', 0, 0, 500_001), 'input-limit', 'the number of files over the limit'],
] as const;

let outcomes: { code?: string; message?: string; peakMebibytes: number }[];

beforeAll(async () => {
  const folder = folderWith(Object.fromEntries(CASES));
  truncateSync(join(folder, 'sparse.jar'), 1500 * MEBIBYTE);
  const script = ['--import', 'tsx', packagePath('test/input/read-paths.ts')];
  const args = ['--max-old-space-size=256', ...script, ...CASES.map(([name]) => join(folder, name))];
  const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 120_000 });
  outcomes = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
});

it.each(CASES.map(([name, , code, message], index) => ({ name, code, message, index })))(
  '$name ends with $code under a cap on memory and time',
  ({ code, message, index }) => {
    expect(outcomes[index].code).toBe(code);
    expect(outcomes[index].message ?? '').toContain(message ?? '');
    expect(outcomes[index].peakMebibytes).toBeLessThan(512);
  },
);
