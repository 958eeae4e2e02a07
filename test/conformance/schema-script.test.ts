import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { conform } from '../../src/conformance/conform.js';
import { splitScript } from '../../src/databases/postgres/scratch/split-script.js';
import { openDatabase } from '../support/database.js';
import { hasJava, postgresUrl } from '../support/environment.js';
import { folderWith } from '../support/files.js';

const CLASSES = `package lab; import javax.persistence.*; import java.util.*;
  @Entity class Depot { @Id String code; String name; Date opened; @Version java.sql.Timestamp changed; @OneToMany(mappedBy = "depot") List<Crate> crates; }
  @Entity class Crate { @Id long id; String label; @ManyToOne Depot depot; }`;

const DDL = `DROP TABLE crate; -- not there yet; psql goes on
CREATE DOMAIN short_name AS varchar(12);
CREATE TABLE depot (code char(6) PRIMARY KEY, name short_name NOT NULL, opened date, changed timestamptz);
CREATE TABLE crate (id numeric(12, 2) PRIMARY KEY, label varchar(5), depot_code varchar(6) REFERENCES depot);
CREATE TABLE gone (id numeric);
CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO public.gone VALUES (old.id); RETURN old; END $$;
CREATE TRIGGER note AFTER DELETE ON crate FOR EACH ROW EXECUTE PROCEDURE note();
`;
const OWNED = `${DDL}CREATE ROLE clerk;\nALTER TABLE crate OWNER TO clerk;\nGRANT ALL ON depot TO clerk;`;

function optionsFor(ddl: string, more = {}) {
  const folder = folderWith({ 'src/lab/Lab.java': CLASSES, 'schema.sql': ddl });
  const mappings = { paths: [join(folder, 'src')], openjpa: '2.4' };
  return {
    mappings,
    schema: join(folder, 'schema.sql'),
    timeZone: 'Europe/Brussels',
    connection: { url: postgresUrl },
    ...more,
  };
}

const statuses = ({ checks }) => Object.fromEntries(checks.map(({ name, status }) => [name, status]));

test('a script is split where psql splits it', () => {
  const statements = [
    "SELECT 'a;''b', E'\\';', \"c;\", $x$ ; $$ $x$",
    '\\restrict key',
    'CREATE RULE r AS ON INSERT TO t DO (SELECT 1; SELECT 2)',
    'CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; END',
    'SELECT 1 -- ;\n + 2',
  ];
  const text = `/* a /* nested; */ comment; */ ${statements[0]};;\n${statements[1]}\n${statements.slice(2).join(';\n')}`;
  expect([...splitScript(text)]).toEqual(statements.map((sql, index) => ({ sql, line: index + 1 })));
});

describe('conform --schema', () => {
  test("makes a round trip on the script's tables with values that fit them, and leaves its roles out", async () => {
    const report = await conform(optionsFor(OWNED));
    expect(report.checks.flatMap(({ differences }) => differences)).toEqual([]);
    expect(report).toMatchObject({ passed: true, notes: [expect.stringContaining('without 3 statements')] });
  });

  test('fails where the script lacks a column of the mapping', async () => {
    const report = await conform(optionsFor(DDL.replace('label varchar(5), ', '')));
    expect(statuses(report).Crate).toBe('failed');
  });

  test.for([
    [`${DDL}CREATE TABLE broken (a nosuchtype);`, /schema\.sql:8: .*nosuchtype/],
    ['\\i other.sql', /schema\.sql:1: \\i is a command of psql/],
    ['COPY depot FROM stdin;\nAB\n\\.', /--schema-only/],
  ])('names the line that it cannot run, case %#', async ([ddl, message]) => {
    await expect(conform(optionsFor(ddl))).rejects.toMatchObject({
      code: 'schema-refused',
      message: expect.stringMatching(message),
    });
  });

  test('refuses another database before it connects', async () => {
    const options = optionsFor(DDL, { connection: { url: 'oracle://u:p@127.0.0.1:1/x' } });
    await expect(conform(options)).rejects.toMatchObject({ code: 'no-scratch-space' });
  });

  test.skipIf(!postgresUrl)('runs nothing for a user who may not create a database', async () => {
    const database = await openDatabase(['CREATE TABLE crate (id int)']);
    const user = `clerk_${process.pid}`;
    await database.query(`CREATE USER ${user} PASSWORD 'secret'; ALTER TABLE crate OWNER TO ${user}`);
    onTestFinished(async () => void (await database.query(`DROP OWNED BY ${user}; DROP USER ${user}`)));
    const options = optionsFor(DDL, { connection: { url: database.url, user, password: 'secret' } });
    await expect(conform(options)).rejects.toMatchObject({ code: 'no-scratch-space' });
    expect(await database.query('SELECT count(*) FROM crate')).toEqual([['0']]);
  });

  test.skipIf(!hasJava || !postgresUrl)(
    "passes against OpenJPA on pg_dump's output, and against that recording",
    { timeout: 300_000 },
    async () => {
      const { url } = await openDatabase([DDL.replace(/^DROP.*/, '')]);
      const options = optionsFor(execFileSync('pg_dump', ['--schema-only', url], { encoding: 'utf8' }));
      const file = `${options.schema}.json`;
      const live = await conform({ ...options, live: true, record: file, programs: 0 });
      expect(live.checks.flatMap(({ differences }) => differences)).toEqual([]);
      expect(statuses(live)).toEqual({ '(schema)': 'skipped', Crate: 'passed', Depot: 'passed' });
      expect(statuses(await conform({ ...options, replay: file }))).toEqual({
        '(schema)': 'passed',
        Crate: 'passed',
        Depot: 'passed',
      });
      expect(statuses(await conform({ ...options, schema: undefined, replay: file }))['(schema)']).toBe('failed');
    },
  );
});
