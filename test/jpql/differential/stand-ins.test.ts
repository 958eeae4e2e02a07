import { beforeAll, expect, test } from 'vitest';
import { factoryFor } from '../../../src/boot/factory.js';
import { schemaStatements } from '../../../src/databases/ddl/index.js';
import type { Driver } from '../../../src/databases/driver/driver.js';
import { openDriver, runStatements } from '../../../src/databases/open.js';
import { modelOf } from '../../../src/databases/registry.js';
import type { EntityManagerFactory } from '../../../src/runtime/api.js';
import { coerce } from '../../../src/runtime/plans/keys.js';
import * as sql from '../../../src/sql/build.js';
import { rejected } from '../../stand-ins/grammars.js';
import { describeStandIns } from '../../stand-ins/index.js';
import { openDatabase } from '../../support/database.js';
import { cases, firmMappings, recordedAnswers, recordedDatabase, rolledBack } from './application.js';
import { answer, comparable, isWrite, queryOf, TWINS } from './play.js';

const recorded = recordedAnswers();

/** Native SQL and FUNCTION were written for PostgreSQL. */
const portable = cases.filter(({ query }) => !/^(native|named) |function\(/.test(query));

/**
 * Oracle joins a null as an empty string, and SQL Server sorts nulls first, for Java as for Node. In its Oracle mode,
 * H2 takes a minute to truncate a quotient.
 */
const OWN_WAYS = { oracle: /^select concat| \/ /, sqlserver: /order by (e\.department\.id|b\.name|e\.salary)/ };

/** Each database has its own rules for the scale of a decimal. */
function unscaled(query: string, given) {
  const trimmed = JSON.stringify(given).replace(/"(\d+\.\d+)"/g, (_, digits) => `"${digits.replace(/\.?0*$/, '')}"`);
  return comparable(query, JSON.parse(trimmed));
}

/** Copies the recorded rows. Each dialect lists the same tables and columns in the same order, under its own names. */
async function fill(driver, repository) {
  const source = await openDatabase(recordedDatabase());
  const [from, to] = [modelOf(await firmMappings()), modelOf(repository)];
  const typesOf = (model, { id, columns }) => columns.map(({ name }) => model.sqlType({ table: id, name }));
  for (const [index, table] of from.repository.tables.entries()) {
    const columns = typesOf(from, table).map((type, at) => sql.selected(sql.column('t', table.columns[at].name), type));
    const { rows } = await source.driver.run({ kind: 'select', columns, from: sql.table(table, 't') }, []);
    const target = repository.tables[index];
    const types = typesOf(to, target);
    const values = target.columns.map(({ name }, at) => ({ column: name, value: sql.parameter(at, types[at]) }));
    const stored = (value, at) =>
      coerce(typeof value === 'boolean' && types[at] !== 'boolean' ? Number(value) : value, types[at]);
    for (const row of rows) await driver.run({ kind: 'insert', table: target, values }, row.map(stored));
  }
}

describeStandIns("OpenJPA's recorded answers", (standIn, vendor) => {
  let driver: Driver;
  let factory: EntityManagerFactory;
  beforeAll(async () => {
    const repository = await firmMappings(vendor);
    driver = await openDriver({ url: standIn.urlOf('firm'), timeZone: 'UTC' });
    // OpenJPA's bare NUMERIC holds no fraction on SQL Server.
    await runStatements(
      driver,
      schemaStatements(repository).map((each) => each.replace(/\bNUMERIC(?!\()/g, 'NUMERIC(22, 2)')),
    );
    await fill(driver, repository);
    standIn.statements.length = 0;
    factory = await factoryFor(repository, { driver, timeZone: 'UTC', handlers: TWINS });
    return () => driver.close();
  });

  test('each query has the same results, and each bulk statement the same count', async () => {
    for (const { query, equivalent } of portable.filter((each) => !OWN_WAYS[vendor].test(each.query))) {
      const expected = recorded.get(equivalent ?? query);
      const write = async (em) => (await queryOf(query, em)).executeUpdate();
      const run = isWrite(query) ? rolledBack(factory, write) : answer(query, factory.createEntityManager());
      const ours = await run.catch((error) => error.message);
      expect.soft(unscaled(query, ours), query).toEqual(isWrite(query) ? expected.count : unscaled(query, expected));
    }
  }, 300_000);

  test('an independent grammar accepts their SQL', () => {
    expect(standIn.statements.length).toBeGreaterThan(400);
    expect(rejected(vendor, standIn.statements)).toEqual([]);
  }, 300_000);

  test('a page of entities can be locked', async () => {
    const page = (em) => em.createQuery('select t from Task t order by t.id').setMaxResults(1);
    const task = await rolledBack(factory, (em) => page(em).setLockMode('pessimistic-write').getSingleResult());
    expect(task.title).toBe('build');
    expect(standIn.statements.filter((each) => /FOR UPDATE|UPDLOCK/.test(each)).at(-1)).toContain('FROM Task');
  });

  test('DISTINCT and paging hold where the database cannot compare a column', async () => {
    const repository = await firmMappings(vendor);
    const asClob = (column) =>
      column.purpose === 'Department.name' ? { ...column, jdbcType: 'CLOB', sqlType: 'CLOB' } : column;
    const tables = repository.tables.map((table) => ({ ...table, columns: table.columns.map(asClob) }));
    const withLob = await factoryFor({ ...repository, tables }, { driver });
    const query = withLob
      .createEntityManager()
      .createQuery('select distinct d from Department d join d.staff e order by d.id');
    expect(await query.setFirstResult(1).setMaxResults(2).getResultList()).toMatchObject([{ id: 2n }, { id: 3n }]);
    expect(standIn.statements.findLast((each) => each.includes('FROM Department'))).not.toContain('DISTINCT');
  });
});
