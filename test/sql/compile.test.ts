import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { databaseNamed } from '../../src/databases/registry.js';
import * as sql from '../../src/sql/build.js';
import { bind, compile } from '../../src/sql/compile.js';
import { StatementCache } from '../../src/sql/statement-cache.js';
import type { Select } from '../../src/sql/tree.js';
import { describeDatabases } from '../support/database.js';

const DIALECTS = ['postgres', 'oracle', 'sqlserver', 'db2'] as const;
const id = sql.column('t', 'id');
const select = (rest: Partial<Select> = {}): Select => ({
  kind: 'select',
  columns: [sql.selected(id, 'integer')],
  from: sql.table({ name: 'item' }, 't'),
  ...rest,
});
const dialectFor = (name) => databaseNamed(name).dialect;
const text = (statement, dialect) => compile(statement, dialectFor(dialect)).sql;
const everywhere = (statement) =>
  DIALECTS.map((dialect) => text(statement, dialect).replace(/^SELECT t.id FROM item t /, ''));
const [first, second] = [sql.parameter(0, 'integer'), sql.parameter(1, 'integer')];

describe('what differs between databases', () => {
  test('a page', () => {
    expect(everywhere(select({ offset: first, limit: second }))).toEqual([
      'LIMIT $1::integer OFFSET $2::integer',
      'SELECT t.id AS c0 FROM item t OFFSET :p1 ROWS FETCH NEXT :p2 ROWS ONLY',
      'ORDER BY (SELECT NULL) OFFSET @p1 ROWS FETCH NEXT @p2 ROWS ONLY',
      'OFFSET CAST(? AS INTEGER) ROWS FETCH NEXT CAST(? AS INTEGER) ROWS ONLY',
    ]);
  });

  test('a lock', () => {
    expect(everywhere(select({ lock: { mode: 'write', aliases: ['t'] } }))).toEqual([
      'FOR UPDATE OF t',
      'FOR UPDATE OF t.id',
      'WITH (UPDLOCK, ROWLOCK)',
      'FOR READ ONLY WITH RS USE AND KEEP UPDATE LOCKS',
    ]);
  });

  test('a generated key', () => {
    expect(
      everywhere({ kind: 'insert', table: { name: 'item' }, values: [], generated: { column: 'id', type: 'bigint' } }),
    ).toEqual([
      'INSERT INTO item DEFAULT VALUES RETURNING id',
      'INSERT INTO item (id) VALUES (DEFAULT) RETURNING id INTO :generated_key',
      'INSERT INTO item DEFAULT VALUES',
      'SELECT id FROM FINAL TABLE (INSERT INTO item (id) VALUES (DEFAULT))',
    ]);
  });

  test('a path into an XML column', () => {
    const path = [
      { name: 'Box', namespace: 'urn:a&b' },
      { name: 'weight', attribute: true },
    ];
    const where = sql.compare(
      { kind: 'xml-value', operand: sql.column('t', 'doc'), path, type: 'double' },
      '>',
      sql.constant(1),
    );
    const steps = (uri: string) => `/*/*[local-name()="Box" and namespace-uri()="${uri}"]/@weight`;
    expect(everywhere(select({ where }))).toEqual([
      `WHERE (SELECT xml_value FROM XMLTABLE('(/*/*[local-name()="Box" and (namespace-uri()="urn:a&b" or namespace-uri()="urn:a&#38;b")]/@weight)[1]' PASSING CAST(t.doc AS xml) COLUMNS xml_value float8 PATH 'string(.)')) > 1`,
      `WHERE XMLCAST(XMLQUERY('(${steps('urn:a&amp;b')})[1]' PASSING t.doc RETURNING CONTENT) AS NUMBER) > 1`,
      `WHERE t.doc.value('(${steps('urn:a&amp;b')})[1]', 'FLOAT') > 1`,
      `WHERE XMLCAST(XMLQUERY('($d${steps('urn:a&amp;b')})[1]' PASSING t.doc AS "d") AS DOUBLE) > 1`,
    ]);
  });

  test('a reserved name is quoted in the case that the database gives a bare one', () => {
    expect(DIALECTS.map((name) => dialectFor(name).quote('Group'))).toEqual([
      '"group"',
      '"GROUP"',
      '[Group]',
      '"GROUP"',
    ]);
  });

  test('Oracle gets no list of more than a thousand', () => {
    const where = sql.inList(
      id,
      Array.from({ length: 2001 }, (_, index) => sql.constant(index)),
    );
    const lists = [...text(select({ where }), 'oracle').matchAll(/IN \((.*?)\)/g)];
    expect(lists.map(([, items]) => items.split(',').length)).toEqual([1000, 1000, 1]);
  });

  test('a slot that is used twice is bound twice only where placeholders have no number', () => {
    const statement = select({ where: sql.or(sql.equal(id, second), sql.equal(id, first), sql.equal(id, second)) });
    const bound = (name) => bind(compile(statement, dialectFor(name)), dialectFor(name), [10, 20]);
    expect([bound('oracle'), bound('db2')]).toEqual([
      [20, 10],
      [20, 10, 20],
    ]);
  });

  test.each([
    ['oracle', 'decimal', '-12.50', '-1250E-2'],
    ['oracle', 'time', '02:30:00', '1970-01-01 02:30:00.0'],
    ['sqlserver', 'decimal', '1E-3', '0.001'],
    ['sqlserver', 'date', '2023-04-05', '20230405'],
    ['sqlserver', 'timestamp', '2023-04-05 06:07:00.120000', '2023-04-05T06:07:00.12'],
    ['sqlserver', 'xml', '<?xml version="1.0" encoding="UTF-8"?><a/>', '<a/>'],
    ['db2', 'boolean', true, 1],
  ])('%s is given a %s in a form that no session setting changes', (name, type, value, expected) => {
    expect(dialectFor(name).encode(value, type)).toBe(expected);
  });
});

describe('what cannot be done right is refused', () => {
  const lock = { mode: 'write', aliases: ['t'] } as const;
  const where = (operand) => select({ where: sql.isNull(operand) });
  const xml = (step) => where({ kind: 'xml-value', operand: id, path: [step], type: 'text' });

  test.each([
    ['oracle', select({ lock, limit: first }), 'lock-with-paging'],
    ['postgres', select({ lock, distinct: true }), 'lock-with-grouping'],
    ['db2', select({ lock: { ...lock, noWait: true } }), 'lock-without-waiting'],
    [
      'postgres',
      where({ kind: 'native-function', name: 'f(); DROP TABLE x; --', arguments: [] }),
      'invalid-function-name',
    ],
    ['postgres', xml({ name: "a'] | //b" }), 'invalid-xml-name'],
    ['sqlserver', xml({ name: 'a', namespace: 'x" or "1' }), 'invalid-xml-name'],
    ['postgres', where(sql.constant('a\0b')), 'invalid-sql'],
    ['oracle', where(sql.column('t', 'a"b')), 'invalid-identifier'],
  ])('on %s, case %#', (dialect, statement, code) => {
    expect(() => text(statement, dialect)).toThrow(expect.objectContaining({ code }));
  });
});

test('any number of keys needs only a few texts', () => {
  const statement = select({ where: sql.inKeys([id], ['integer'], 0) });
  const texts = (name) => {
    const cache = new StatementCache(dialectFor(name));
    const keys = (count: number) => Array.from({ length: count }, (_, key) => [key]);
    return new Set(Array.from({ length: 256 }, (_, index) => cache.get(statement, [keys(index + 1)]).sql)).size;
  };
  expect(DIALECTS.map(texts)).toEqual([1, 9, 9, 9]);
});

describeDatabases('names and constants', (open) => {
  test('stay text, whatever they hold', async () => {
    const { driver } = await open();
    const awkward = fc.string({ unit: fc.constantFrom(...'ab"\'\\;-/*$1 .[]é\n'), minLength: 1, maxLength: 12 });
    const property = fc.asyncProperty(awkward, awkward, async (name, value) => {
      const delimited = `"${name.replaceAll('"', '""')}"`;
      const inner = select({
        columns: [sql.selected(sql.constant(value), 'text', delimited)],
        from: sql.table({ name: 'pg_am' }, 't'),
      });
      const outer = select({
        distinct: true,
        columns: [sql.selected(sql.column('u', delimited), 'text')],
        from: { kind: 'union', queries: [inner], alias: 'u' },
      });
      expect((await driver.run(outer, [])).rows).toEqual([[value]]);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
