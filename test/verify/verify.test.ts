import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadMappings } from '../../src/mapping/load.js';
import { native } from '../../src/sql/build.js';
import { packagePath } from '../../src/support/package-path.js';
import { verifyDatabase } from '../../src/verify/index.js';
import { readOnly } from '../../src/verify/reader.js';
import { ormxml } from '../support/cli.js';
import { describeDatabases, openDatabase } from '../support/database.js';
import { postgresUrl, sharedFolder } from '../support/environment.js';
import { folderWith } from '../support/files.js';

const shop = [packagePath('descriptors/shop')];
const depot = [packagePath('descriptors/depot')];
const zoo = [
  folderWith({
    'Animal.java': `import javax.persistence.*;
      @Entity public class Animal {
        @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "animals")
        @SequenceGenerator(name = "animals", sequenceName = "ANIMAL_SEQ", allocationSize = 20) long id;
        @Version java.sql.Timestamp changed;
        int legs;
      }`,
    'Cat.java': 'import javax.persistence.*; @Entity public class Cat extends Animal { String toy; }',
    'Keeper.java': `import javax.persistence.*;
      @Entity public class Keeper { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) long id; }`,
  }),
];

const casesFolder = sharedFolder ? join(sharedFolder, 'cases') : packagePath('test/fixtures/cases');
const cases = readdirSync(casesFolder, { withFileTypes: true }).filter((entry) => entry.isDirectory());

describeDatabases('verify', (open) => {
  async function findings(paths, changes, options = {}) {
    const database = await open(await loadMappings({ paths }));
    await database.query(changes);
    return (await verifyDatabase({ paths, driver: database.driver, ...options })).diagnostics;
  }

  it.for(cases.map(({ name }) => name))('reports nothing on the tables that OpenJPA made for %s', async (name) => {
    const ddl = readFileSync(join(casesFolder, name, 'expected/schema.postgres.sql'), 'utf8');
    const schemas = [...ddl.matchAll(/CREATE TABLE (\w+)\./g)].map(
      ([, schema]) => `CREATE SCHEMA IF NOT EXISTS ${schema}`,
    );
    const database = await open([...schemas, ddl]);
    const paths = [join(casesFolder, name, 'src')];
    const { diagnostics, repository } = await verifyDatabase({ paths, openjpa: '2.4', driver: database.driver });
    expect(repository.tables.length).toBeGreaterThan(0);
    expect(diagnostics).toEqual([]);
  });

  it.for([
    ['a missing table', shop, 'DROP TABLE PRODUCT_TAGS', 'missing-table', 'PRODUCT_TAGS'],
    ['a missing column', shop, 'ALTER TABLE PRODUCTS RENAME title TO titel', 'missing-column', 'PRODUCTS.title'],
    ['text for a number', shop, 'ALTER TABLE ORDER_LINES ALTER quantity TYPE text', 'column-type', 'is text'],
    ['a number for a boolean', shop, 'ALTER TABLE PRODUCTS ALTER available TYPE int USING 1', 'column-type', 'BOOL'],
    ['a large object for text', shop, 'ALTER TABLE PRODUCTS ALTER title TYPE oid USING 0', 'column-type', 'is oid'],
    [
      'a shorter column',
      shop,
      'ALTER TABLE CUSTOMERS ALTER NAME TYPE varchar(40)',
      'column-too-small',
      'longer than 40',
    ],
    ['a smaller integer', shop, 'ALTER TABLE ORDERS ALTER id TYPE int', 'column-too-small', 'large value'],
    ['a smaller scale', shop, 'ALTER TABLE ORDERS ALTER total TYPE numeric(12,1)', 'column-too-small', 'rounded'],
    ['a float for a decimal', shop, 'ALTER TABLE ORDERS ALTER total TYPE float8', 'column-too-small', 'digits'],
    ['a date for a timestamp', shop, 'ALTER TABLE ORDERS ALTER placed TYPE date', 'column-too-small', 'time of day'],
    [
      'several columns below the default length',
      shop,
      'ALTER TABLE CUSTOMERS ALTER city TYPE varchar(40); ALTER TABLE PRODUCTS ALTER title TYPE varchar(30)',
      'column-too-small',
      '2 columns are shorter',
    ],
    [
      'a version that is rounded',
      zoo,
      'ALTER TABLE Animal ALTER changed TYPE timestamp(0)',
      'column-type',
      'next update',
    ],
    [
      'NOT NULL on an optional attribute',
      shop,
      'ALTER TABLE CUSTOMERS ALTER EMAIL SET NOT NULL',
      'column-not-nullable',
      'Customer.email',
    ],
    [
      'an unmapped required column',
      shop,
      'ALTER TABLE ORDERS ADD tenant int NOT NULL',
      'unmapped-required-column',
      'tenant',
    ],
    [
      "NOT NULL on a subclass's column",
      zoo,
      'ALTER TABLE Animal ALTER toy SET NOT NULL',
      'unmapped-required-column',
      'insert of Animal',
    ],
    [
      'a computed column',
      zoo,
      'ALTER TABLE Animal DROP legs, ADD legs int GENERATED ALWAYS AS (4) STORED',
      'column-not-writable',
      'Animal.legs',
    ],
    [
      'an identity column that is none',
      zoo,
      'ALTER TABLE Keeper ALTER id DROP DEFAULT',
      'not-an-identity-column',
      'Keeper.id',
    ],
    ['a missing sequence', zoo, 'DROP SEQUENCE ANIMAL_SEQ', 'sequence-missing', 'ANIMAL_SEQ'],
    ['a wrong increment', zoo, 'ALTER SEQUENCE ANIMAL_SEQ INCREMENT 2', 'sequence-increment', 'takes 20 values'],
    ['an increment of 1', zoo, 'ALTER SEQUENCE ANIMAL_SEQ INCREMENT 1', 'sequence-increment', 'one id at a time'],
    [
      'a sequence behind the data',
      zoo,
      "INSERT INTO Animal (id, DTYPE) VALUES (1, 'Cat')",
      'generator-behind',
      'gives 1 next',
    ],
    ['a serial column behind the data', zoo, 'INSERT INTO Keeper VALUES (7)', 'generator-behind', 'holds 7'],
    [
      'an id table behind the data',
      shop,
      "INSERT INTO ID_BLOCKS VALUES ('shop', 50); INSERT INTO ORDER_LINES (id) VALUES (50)",
      'generator-behind',
      'gives 50 next',
    ],
    [
      'a missing id row',
      shop,
      'INSERT INTO ORDER_LINES (id) VALUES (9007199254740993)',
      'generator-behind',
      'holds 9007199254740993',
    ],
    ['a null id row', shop, "INSERT INTO ID_BLOCKS VALUES ('shop', NULL)", 'id-table-stuck', 'holds null'],
    [
      'an unknown discriminator',
      zoo,
      "INSERT INTO Animal (id, DTYPE) VALUES (-1, 'Dog'), (-2, 'Cat')",
      'unknown-discriminator',
      '1 of 2 sampled rows ("Dog")',
    ],
    ['a null discriminator', zoo, 'INSERT INTO Animal (id) VALUES (-1)', 'unknown-discriminator', '(NULL)'],
    [
      'an unknown enum constant',
      shop,
      "INSERT INTO ORDERS (id, CUSTOMER_ID, status) VALUES (-1, 1, 'LOST')",
      'unknown-enum-value',
      '"LOST"',
    ],
    [
      'an unknown external value',
      depot,
      'INSERT INTO SCANS (SCAN_NO, outcome) VALUES (-1, 9)',
      'unknown-enum-value',
      '(9)',
    ],
    [
      'XML of another shape',
      depot,
      "INSERT INTO Shipment (id, destination) VALUES (-1, '<other/>')",
      'unreadable-xml',
      'Shipment.destination',
    ],
    [
      'a date that Java has not',
      shop,
      "INSERT INTO ORDERS (id, CUSTOMER_ID, placed) VALUES (-1, 1, 'infinity')",
      'unreadable-value',
      'ORDERS.placed',
    ],
    [
      'a gap in an order column',
      depot,
      "INSERT INTO PARCEL_LABELS VALUES ('a','x',0), ('a','y',2), ('b','x',0)",
      'order-gap',
      '1 of 2 sampled lists',
    ],
    ['an order counted from 1', depot, "INSERT INTO PARCEL_LABELS VALUES ('a','x',1)", 'order-gap', 'Parcel.labels'],
    [
      'a repeated position',
      shop,
      'INSERT INTO ORDER_LINES (id, ORDER_ID, LINE_NO) VALUES (-1,1,0), (-2,1,0)',
      'order-gap',
      'Purchase.lines',
    ],
  ])('finds %s, and nothing else', async ([, paths, change, code, words]) => {
    const found = await findings(paths, change);
    expect(found.map((each) => each.code)).toEqual([code]);
    expect(found[0].message).toContain(words);
    expect(found[0].line).toBeGreaterThan(0);
  });

  it.for([
    ['wider columns', shop, 'ALTER TABLE CUSTOMERS ALTER NAME TYPE text, ALTER version TYPE bigint'],
    [
      'the declared precision',
      shop,
      'ALTER TABLE ORDERS ALTER total TYPE numeric(12,2), ALTER placed TYPE timestamptz(3)',
    ],
    ['NOT NULL on primitives', shop, 'ALTER TABLE ORDER_LINES ALTER quantity SET NOT NULL, ALTER version SET NOT NULL'],
    [
      'extra columns that fill themselves',
      shop,
      'ALTER TABLE ORDERS ADD a int, ADD b int NOT NULL DEFAULT 1, ADD c serial',
    ],
    [
      'an id table just ahead',
      shop,
      `INSERT INTO ID_BLOCKS VALUES ('shop', 50); INSERT INTO ORDER_LINES (id) VALUES (49)`,
    ],
    [
      'a sequence just ahead',
      zoo,
      "SELECT nextval('ANIMAL_SEQ'); INSERT INTO Animal (id, DTYPE) VALUES (20, 'Animal')",
    ],
  ])('accepts %s', async ([, paths, change]) => {
    expect(await findings(paths, change)).toEqual([]);
  });

  it('samples the oldest and the newest rows, and no more than it is told to', async () => {
    const rows = `INSERT INTO ORDERS (id, CUSTOMER_ID, status)
      SELECT -n, 1, CASE WHEN n IN (1, 50, 100) THEN 'S' || n ELSE 'NEW' END FROM generate_series(1, 100) n`;
    const [finding] = await findings(shop, rows, { sample: 10 });
    expect(finding.message).toContain('2 of 10 sampled rows ("S100", "S1")');
  });

  it('reads in transactions that cannot write', async () => {
    const database = await open(['CREATE TABLE t (n int)']);
    await expect(readOnly(database.driver, 1000).run(native('INSERT INTO t VALUES (1)'), [])).rejects.toThrow(
      /read-only/,
    );
  });
});

describe.skipIf(!postgresUrl)('the verify command', () => {
  it('ends with 0 on a database that fits, and 1 on any finding', async () => {
    const database = await openDatabase(await loadMappings({ paths: shop }));
    const run = (...flags) => ormxml(['verify', ...shop, '--url', database.url, ...flags]);
    expect(await run()).toMatchObject({ status: 0, stdout: '6 tables: 0 errors, 0 warnings\n' });
    await database.query('ALTER TABLE CUSTOMERS ALTER NAME TYPE varchar(40)');
    expect((await run('--allow-warnings')).status).toBe(0);
    const { status, stdout } = await run('--json');
    expect([status, JSON.parse(stdout).diagnostics.map(({ code }) => code)]).toEqual([1, ['column-too-small']]);
  });

  it('gives up on a locked table after the timeout, says so, and goes on', async () => {
    const database = await openDatabase(await loadMappings({ paths: shop }));
    await database.query("INSERT INTO ORDERS (id, CUSTOMER_ID, status) VALUES (-1, 1, 'LOST')");
    const holder = await database.driver.connect();
    await holder.begin();
    await holder.run(native('LOCK TABLE PRODUCTS'), []);
    const { diagnostics } = await verifyDatabase({ paths: shop, url: database.url, statementTimeout: 3000 });
    holder.release();
    expect(diagnostics.map(({ code }) => code).sort()).toEqual(['check-skipped', 'unknown-enum-value']);
  });
});

it('asks for a URL, and follows none in a descriptor', async () => {
  const { status, stderr } = await ormxml(['verify', ...shop]);
  expect([status, stderr]).toEqual([2, 'ormxml: verify needs a database: give --url.\n']);
});
