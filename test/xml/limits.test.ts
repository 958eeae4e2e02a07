import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { XML_LIMITS } from '../../src/xml/error.js';
import { ORM, orm } from '../descriptor/support/read.js';
import { ormxml } from '../support/cli.js';
import { folderWith } from '../support/files.js';

/** Runs `validate` with a small heap, and ends it if it hangs. */
async function validateCapped(content: string) {
  const file = join(folderWith({ 'orm.xml': content }), 'orm.xml');
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=192' };
  const { status, stdout } = await ormxml(['validate', file, '--json'], { env, timeout: 60_000 });
  const errors = JSON.parse(stdout).diagnostics.filter(({ severity }) => severity === 'error');
  return { status, stdout, errors };
}

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const withEntities = (declarations, text) =>
  `<!DOCTYPE entity-mappings [${declarations}]>${orm(`<description>${text}</description>`)}`;
const multiplying = (seed) =>
  withEntities(
    `<!ENTITY e0 "${seed}">${numbered(12, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}`,
    '&e12;',
  );

describe('a file past a limit is refused in a small heap', () => {
  test.each([
    ['size', () => orm(' '.repeat(XML_LIMITS.bytes)), /64 MiB/],
    ['elements', () => orm('<a/>'.repeat(XML_LIMITS.nodes)), /1,000,000 nodes/],
    ['references', () => orm('&amp;'.repeat(5_000_000)), /1,000,000 nodes/],
    ['lines', () => orm('\n'.repeat(30_000_000)), /2,000,000 lines/],
    ['nesting', () => orm('<a>'.repeat(500_000)), /100 levels of nesting/],
    ['attributes', () => orm(`<a ${numbered(100_000, (n) => `a${n}="" `)}/>`), /200 attributes/],
    ['entities that multiply', () => multiplying('ha'), /expansion passes the limit/],
    ['empty entities that multiply', () => multiplying(''), /expansion passes the limit/],
    [
      'one long entity, used often',
      () => withEntities(`<!ENTITY e "${'x'.repeat(1e5)}">`, '&e;'.repeat(1e5)),
      /expansion/,
    ],
    [
      'a chain of entities',
      () =>
        withEntities(
          numbered(9999, (n) => `<!ENTITY e${n} "&e${n + 1};">`),
          '&e0;',
        ),
      /nest deeper/,
    ],
  ])('%s', async (_, content, cause) => {
    const { status, errors } = await validateCapped(content());
    expect(errors).toMatchObject([{ code: 'xml-limit', message: expect.stringMatching(cause) }]);
    expect(status).toBe(1);
  });
});

test('an entity that refers to itself is refused', async () => {
  const { errors } = await validateCapped(withEntities('<!ENTITY a "&b;"><!ENTITY b "&a;">', '&a;'));
  expect(errors).toMatchObject([{ code: 'malformed-xml', message: 'The entity &a; refers to itself.' }]);
});

test('a flood of faults on one long line gives a report of bounded size', async () => {
  const { errors, stdout } = await validateCapped(orm('<unknown/>'.repeat(100_000)));
  expect(errors).toHaveLength(1000);
  expect(stdout.length).toBeLessThan(2_000_000);
});

test('nothing that a file points at is opened', async () => {
  const requests = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const base = `http://127.0.0.1:${server.address().port}`;
  const local = pathToFileURL(join(folderWith({ 'note.txt': 'private words' }), 'note.txt')).href;
  const located = `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="${ORM['2.0']} ${base}/xsd"`;
  const results = [];
  for (const content of [
    withEntities(`<!ENTITY e SYSTEM "${base}/entity">`, '&e;'),
    withEntities(`<!ENTITY e SYSTEM "${local}">`, '&e;'),
    withEntities(`<!ENTITY % p SYSTEM "${base}/parameter">%p;`, ''),
    orm(`<include xmlns="http://www.w3.org/2001/XInclude" href="${base}/include"/>`),
    `<!DOCTYPE entity-mappings SYSTEM "${base}/dtd">${orm('').replace(' version', ` ${located} version`)}`,
  ]) {
    results.push(await validateCapped(content));
  }
  server.close();
  expect(results.map(({ errors }) => errors.map(({ code }) => code))).toEqual([
    ['external-entity'],
    ['external-entity'],
    ['unsupported-doctype'],
    ['unknown-element'],
    [],
  ]);
  expect(results[1].stdout).not.toContain('private words');
  expect(requests).toEqual([]);
});

test('a text of more than ten million characters, which is within the limits, gets its verdict', async () => {
  expect(await validateCapped(orm(`<description>${'x'.repeat(10_100_000)}</description>`))).toMatchObject({
    errors: [],
  });
});

test('a name of that length is refused', async () => {
  const { errors } = await validateCapped(orm(`<entity class="a.B" name="${'x'.repeat(10_100_000)}"/>`));
  expect(errors).toMatchObject([{ code: 'xml-limit', message: expect.stringContaining('in one attribute') }]);
});
