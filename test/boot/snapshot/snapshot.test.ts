import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { parseSnapshot, readSnapshot } from '../../../src/boot/snapshot/read.js';
import { compileSnapshot } from '../../../src/boot/snapshot/write.js';
import { loadMappings } from '../../../src/mapping/load.js';
import { InputError } from '../../../src/support/errors.js';
import { packagePath } from '../../../src/support/package-path.js';
import { ormxml } from '../../support/cli.js';
import { folderWith } from '../../support/files.js';

/** A copy of an example unit with a password in it, and its snapshot beside it. */
async function project(unit = 'shop') {
  const folder = folderWith();
  const app = join(folder, 'app');
  cpSync(packagePath(`descriptors/${unit}`), app, { recursive: true });
  const unitFile = join(app, 'META-INF/persistence.xml');
  const secret = '<properties><property name="javax.persistence.jdbc.password" value="hunter2"/></properties>';
  if (unit === 'shop')
    writeFileSync(unitFile, readFileSync(unitFile, 'utf8').replace('</persistence-unit>', `${secret}$&`));
  const file = join(folder, 'mappings.json');
  const { text } = await compileSnapshot({ paths: [app] }, file);
  writeFileSync(file, text);
  return { folder, app, file, text };
}

const withoutPaths = (repository) =>
  JSON.parse(JSON.stringify({ ...repository, diagnostics: [] }, (key, value) => (key === 'file' ? undefined : value)));
const failure = (read) => {
  try {
    read();
  } catch (error) {
    return error;
  }
};

it.for(['shop', 'depot'])('holds the whole repository of %s, and opens with its sources gone', async (unit) => {
  const { app, file } = await project(unit);
  const loaded = await loadMappings({ paths: [app] });
  rmSync(app, { recursive: true });
  expect(withoutPaths(readSnapshot(file))).toEqual(withoutPaths(loaded));
});

it('is the same wherever the project lies, with no password and no absolute path', async () => {
  const [one, other] = [await project(), await project()];
  expect(one.text).toBe(other.text);
  expect(one.text).toContain('app/META-INF/orm.xml');
  expect(one.text).not.toMatch(/hunter2|"file":"\//);
});

it.for(['META-INF/orm.xml', 'shop/Status.java', 'shop/Tracked.java'])('is stale once %s has changed', async (name) => {
  const { app, file } = await project();
  appendFileSync(join(app, name), ' ');
  expect(failure(() => readSnapshot(file))).toMatchObject({
    code: 'stale-snapshot',
    message: expect.stringContaining(`app/${name}`),
  });
});

it('survives a checkout that changes line endings, and a formatter', async () => {
  const { app, file, text } = await project();
  const descriptor = join(app, 'META-INF/orm.xml');
  writeFileSync(descriptor, readFileSync(descriptor, 'utf8').replaceAll('\n', '\r\n'));
  writeFileSync(file, `\uFEFF${JSON.stringify(JSON.parse(text), null, 2).replaceAll('\n', '\r\n')}`);
  expect(readSnapshot(file).entities).toHaveLength(4);
});

describe('a snapshot that cannot be used', () => {
  let made: Awaited<ReturnType<typeof project>>;
  beforeAll(async () => {
    made = await project();
  });

  it.for([
    ['cut short', (text) => text.slice(0, 2000), 'damaged-snapshot', 'not complete JSON'],
    ['edited', (text) => text.replace('CUSTOMERS', 'CLIENTS'), 'damaged-snapshot', 'checksum'],
    ['other JSON', () => '{"name": "shop"}', 'damaged-snapshot', 'not an ormxml snapshot'],
    ['newer', (text) => text.replace(/"version":\d+/, '"version":999'), 'newer-snapshot', 'format 999'],
  ])('is refused when %s', ([, spoil, code, words]) => {
    const error = failure(() => parseSnapshot(Buffer.from(spoil(made.text)), 'mappings.json'));
    expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
  });

  it('is refused for another database or release than it was made for', () => {
    expect(failure(() => readSnapshot(made.file, { dialect: 'oracle' }))?.message).toContain('--dialect oracle');
    expect(failure(() => readSnapshot(made.file, { openjpa: '3.2.2' }))?.message).toContain('--openjpa 3.2');
  });

  it('gives a message or the original content, however its bytes are damaged', () => {
    const bytes = Buffer.from(made.text);
    const original = JSON.stringify(parseSnapshot(bytes, 's'));
    const place = fc.oneof(fc.nat(130), fc.nat(bytes.length - 1));
    const edits = fc.array(fc.tuple(place, fc.nat(8), fc.uint8Array({ maxLength: 4 })), { minLength: 1, maxLength: 3 });
    const property = fc.property(edits, (changes) => {
      const spoiled = changes.reduce(
        (all, [at, cut, put]) => Buffer.concat([all.subarray(0, at), put, all.subarray(at + cut)]),
        bytes,
      );
      const error = failure(() => expect(JSON.stringify(parseSnapshot(spoiled, 's'))).toBe(original));
      if (error) expect(error).toBeInstanceOf(InputError);
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });
});

it('compile --check passes on a fresh snapshot, and fails on a stale one without touching it', async () => {
  const { app, file, text } = await project();
  const check = () => ormxml(['compile', app, '--out', file, '--check']);
  expect((await check()).status).toBe(0);
  writeFileSync(join(app, 'shop/Status.java'), 'package shop; public enum Status { NEW }');
  expect((await check()).status).toBe(1);
  expect(readFileSync(file, 'utf8')).toBe(text);
});

it.for([
  ['2.4.3', '2.4', undefined],
  ['2.4', '2.3.0', undefined],
  ['2.4.3', '2.1.1', 'snapshot-mismatch'],
  ['2.1.1', '2.4', 'snapshot-mismatch'],
  ['2.2.2', '2.4', 'snapshot-mismatch'],
])('compiled for OpenJPA %s and booted with %s gives %s', async ([compiled, booted, code]) => {
  const file = join(folderWith(), 'mappings.json');
  const { text } = await compileSnapshot({ paths: [packagePath('descriptors/shop')], openjpa: compiled }, file);
  writeFileSync(file, text);
  expect(failure(() => readSnapshot(file, { openjpa: booted }))?.code).toBe(code);
});
