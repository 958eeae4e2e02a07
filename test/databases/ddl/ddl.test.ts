import { describe, expect, it } from 'vitest';
import { schemaScript, schemaStatements } from '../../../src/databases/ddl/index.js';
import { runStatements } from '../../../src/databases/open.js';
import { mapped } from '../../mapping/relational/mapped.js';
import { RULES } from '../../mapping/relational/rules/cases/index.js';
import { filesOf } from '../../mapping/relational/rules/rule.js';
import { analyze } from '../../mapping/resolve/analyze.js';
import { openDatabase } from '../../support/database.js';

/** These name types of other databases. */
const NOT_FOR_POSTGRES = ['a column definition replaces the type, and gets a size if it has none', 'type names'];

it("every recorded rule's DDL runs on PostgreSQL, and makes its tables", async () => {
  const { driver, query } = await openDatabase();
  for (const [name, rule] of Object.entries(RULES).filter(([each]) => !NOT_FOR_POSTGRES.includes(each))) {
    const { repository } = await analyze({ files: filesOf(name, rule, undefined) });
    await expect(runStatements(driver, schemaStatements(repository)), name).resolves.toBeUndefined();
    const tables = await query("SELECT 1 FROM pg_tables WHERE schemaname !~ '^pg_|^information_schema$'");
    expect(tables, name).toHaveLength(repository.tables.length);
    await runStatements(driver, ['DROP SCHEMA IF EXISTS public, s1, s2, s3 CASCADE', 'CREATE SCHEMA public']);
  }
});

describe('where the DDL of OpenJPA would not run', () => {
  const script = async (java: string, options) => schemaScript((await mapped(java, options)).repository);

  it.each([
    ['postgres', 'CREATE TABLE "order" ('],
    ['oracle', 'CREATE TABLE "ORDER" ('],
    ['sqlserver', 'CREATE TABLE [Order] (id BIGINT NOT NULL, [group] INT'],
  ])('a reserved name is quoted and kept on %s', async (dialect, text) => {
    expect(await script('@Entity class Order { @Id long id; int group; }', { dialect })).toContain(text);
  });

  it('an identity type gets no size', async () => {
    const java =
      '@Entity class A { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) @Column(length = 4) int id; }';
    expect(await script(java, {})).toContain('id BIGSERIAL NOT NULL');
  });

  it('a type with a time zone gets no size', async () => {
    const java = '@Entity class A { @Id long id; @Column(precision = 3) OffsetDateTime seen; }';
    expect(await script(java, { openjpa: '3.2' })).toContain('seen TIMESTAMP WITH TIME ZONE,');
  });

  it("OpenJPA 1.2's unnamed unique constraints are numbered", async () => {
    const java = '@Entity class A { @Id long id; @Column(unique = true) int a; @Column(unique = true) int b; }';
    expect(await script(java, { openjpa: '1.2' })).toContain('CONSTRAINT UNQ_ UNIQUE (a), CONSTRAINT UNQ_1 UNIQUE (b)');
  });

  it("a trigger's block ends with a slash, as SQL*Plus needs", async () => {
    const java = '@Entity class A { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) long id; }';
    const properties = { 'openjpa.jdbc.DBDictionary': 'UseTriggersForAutoAssign=true' };
    expect(await script(java, { dialect: 'oracle', properties })).toMatch(/END A_id_TRG;\n\/\n$/);
  });
});

it('a name cannot become SQL', async () => {
  const name = 'x" INT); DROP TABLE other; --';
  const written = JSON.stringify(name);
  const { repository } = await mapped(
    `@Entity @Table(name = ${written}) class A { @Id @Column(name = ${written}) long id; @ManyToMany List<A> peers; }`,
  );
  const { query } = await openDatabase(['CREATE TABLE other (id INT)', ...schemaStatements(repository)]);
  const tables = await query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  expect(tables.flat()).toEqual(expect.arrayContaining(['other', name]));
});
