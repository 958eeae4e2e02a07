import { beforeAll, describe, expect, test } from 'vitest';
import { type Catalog, columnLookup, readCatalog } from '../../../src/databases/catalog/index.js';
import { describeDatabases, type TestDatabase } from '../../support/database.js';

const LONG_NAME = 'n'.repeat(70);
const SCHEMA = [
  'CREATE SCHEMA shop',
  'CREATE SCHEMA "Archive"',
  'CREATE DOMAIN code AS VARCHAR(12) NOT NULL',
  "CREATE TYPE mood AS ENUM ('fine')",
  `CREATE TABLE shop.Customer (region INT, id BIGSERIAL, name VARCHAR(80) NOT NULL DEFAULT 'x', total NUMERIC(12, 2),
    seen TIMESTAMP(3), "Mixed" code, feeling mood, photo OID, twice INT GENERATED ALWAYS AS (region * 2) STORED,
    PRIMARY KEY (id, region), CONSTRAINT one_name UNIQUE (name) DEFERRABLE)`,
  'CREATE UNIQUE INDEX one_total ON shop.Customer (total, seen) INCLUDE (name)',
  'CREATE UNIQUE INDEX some_rows ON shop.Customer (seen) WHERE total > 0',
  'CREATE TABLE public.Customer (hidden INT)',
  `CREATE TABLE "Archive"."Order" (r INT, c BIGINT, CONSTRAINT placed_by FOREIGN KEY (c, r)
    REFERENCES shop.Customer (id, region) ON DELETE SET NULL ON UPDATE CASCADE DEFERRABLE INITIALLY DEFERRED)`,
  `CREATE VIEW public.${LONG_NAME} AS SELECT 1 AS one`,
  'CREATE SEQUENCE shop.ids START 9007199254740993 INCREMENT 50',
];

describeDatabases('the catalog', (open) => {
  let database: TestDatabase;
  let catalog: Catalog;
  beforeAll(async () => {
    database = await open(SCHEMA, { defaultSchema: 'shop, public' });
    catalog = await readCatalog(database.driver);
  });

  describe('names', () => {
    test('a bare name is folded, and found in the first schema of the search path that has it', () => {
      expect(catalog.table({ name: 'CUSTOMER' })).toMatchObject({ schema: 'shop', name: 'customer', kind: 'table' });
      expect(catalog.table({ schema: 'PUBLIC', name: 'Customer' }).columns[0].name).toBe('hidden');
    });

    test('a delimited name keeps its case, and a table off the path needs its schema', () => {
      expect(catalog.table({ schema: '"Archive"', name: '"Order"' })).toBeDefined();
      expect(catalog.table({ schema: '"Archive"', name: 'Order' })).toBeUndefined();
      expect(catalog.table({ name: '"Order"' })).toBeUndefined();
    });

    test('a name that is too long finds what the database cut it to', () => {
      expect(catalog.table({ name: LONG_NAME })).toMatchObject({ kind: 'view', name: 'n'.repeat(63) });
    });

    test('given names, only the schemas that they could be in are read', async () => {
      const schemasFor = async (names) =>
        new Set((await readCatalog(database.driver, names)).tables.map(({ schema }) => schema));
      expect(await schemasFor([{ name: 'Customer' }])).toEqual(new Set(['shop', 'public']));
      expect(await schemasFor([{ schema: '"Archive"', name: 'x' }])).toContain('Archive');
    });
  });

  test('a column has its type, size, nullability, default and origin of values', () => {
    const column = (name) => columnLookup(catalog)({ name: 'Customer' }, name);
    expect(column('ID')).toMatchObject({ jdbcType: 'BIGINT', identity: true, nullable: false });
    expect(column('name')).toMatchObject({
      type: 'text',
      length: 80,
      default: "'x'::character varying",
      identity: false,
    });
    expect(column('total')).toMatchObject({ typeName: 'numeric(12,2)', precision: 12, scale: 2, nullable: true });
    expect(column('seen')).toMatchObject({ type: 'timestamp', scale: 3, default: undefined });
    expect(column('"Mixed"')).toMatchObject({ type: 'text', length: 12, nullable: false });
    expect(column('feeling')).toMatchObject({ type: 'other' });
    expect(column('photo')).toMatchObject({ type: 'large-object' });
    expect(column('twice')).toMatchObject({ computed: true, default: undefined });
    expect(column('Mixed')).toBeUndefined();
  });

  test('keys keep the order of their columns, and a unique index over all rows is one', () => {
    const { primaryKey, uniques } = catalog.table({ name: 'Customer' });
    expect(primaryKey.columns).toEqual(['id', 'region']);
    expect(uniques).toEqual([
      { name: 'one_name', columns: ['name'], deferrable: true, deferred: false },
      { name: 'one_total', columns: ['total', 'seen'], deferrable: false, deferred: false },
    ]);
    expect(catalog.table({ schema: '"Archive"', name: '"Order"' }).foreignKeys).toEqual([
      {
        name: 'placed_by',
        columns: ['c', 'r'],
        target: { schema: 'shop', name: 'customer' },
        targetColumns: ['id', 'region'],
        onDelete: 'null',
        onUpdate: 'cascade',
        deferrable: true,
        deferred: true,
      },
    ]);
  });

  test('a sequence shows its next value without giving it', async () => {
    const next = async () => (await readCatalog(database.driver)).sequence({ name: 'IDS' }).next;
    expect(catalog.sequence({ name: 'IDS' })).toMatchObject({ increment: 50n, next: 9007199254740993n });
    expect(await database.query("SELECT nextval('ids')")).toEqual([['9007199254740993']]);
    expect(await next()).toBe(9007199254741043n);
    await database.query("SELECT setval('ids', 7, false)");
    expect(await next()).toBe(7n);
  });
});
