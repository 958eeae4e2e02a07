import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { conform } from '../../src/conformance/conform.js';
import { openDriver } from '../../src/databases/open.js';
import { native } from '../../src/sql/build.js';
import { packagePath } from '../../src/support/package-path.js';
import { ormxml } from '../support/cli.js';
import { openDatabase } from '../support/database.js';
import { hasJava, postgresUrl } from '../support/environment.js';
import { folderWith } from '../support/files.js';

const ENTITIES = `package app;
import javax.persistence.*;
@Entity class Customer { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) long id; String name; @ManyToOne Invoice latest; }
@Entity @Table(schema = "billing") @NamedQuery(name = "purge", query = "delete from Invoice i")
class Invoice { @Id long id; String note; }`;
const unit = (source = ENTITIES) => folderWith({ 'app/Model.java': source });
const SNAPSHOT = `
  SELECT (SELECT json_agg(c)::text FROM customer c), (SELECT json_agg(i)::text FROM billing.invoice i),
    (SELECT last_value::text FROM customer_id_seq), (SELECT count(*)::text FROM pg_class), (SELECT count(*)::text FROM pg_namespace)`;

/** A database that holds the unit's tables with rows in them, and a user who owns it. */
async function production({ mayCreateDatabases }) {
  const user = `ormxml_user_${randomBytes(4).toString('hex')}`;
  const server = await openDriver({ url: postgresUrl });
  const ask = async (sql) => (await server.run(native(sql), [])).rows.flat();
  const leftovers = () =>
    ask(`SELECT datname::text FROM pg_database WHERE datdba = '${user}'::regrole AND datname ~ 'scratch'`);
  await ask(`CREATE ROLE ${user} LOGIN PASSWORD 'hunter2' ${mayCreateDatabases ? 'CREATEDB' : ''}`);
  onTestFinished(async () => {
    for (const name of await leftovers()) await ask(`DROP DATABASE ${name} WITH (FORCE)`);
    await ask(`DROP ROLE ${user}`).finally(() => server.close());
  });
  const database = await openDatabase([
    `DO $$ BEGIN EXECUTE format('ALTER DATABASE %I OWNER TO ${user}', current_database()); END $$`,
    `SET LOCAL ROLE ${user}`,
    'CREATE SCHEMA billing',
    'CREATE TABLE customer (id bigserial PRIMARY KEY, name varchar(255), latest_id bigint)',
    'CREATE TABLE billing.invoice (id bigint PRIMARY KEY, note varchar(255))',
    "INSERT INTO customer (name) VALUES ('Kim')",
    "INSERT INTO billing.invoice VALUES (1, 'unpaid')",
  ]);
  const url = Object.assign(new URL(database.url), { username: user, password: 'hunter2' }).href;
  const before = await database.query(SNAPSHOT);
  const expectUntouched = async () => {
    expect(await database.query(SNAPSHOT)).toEqual(before);
    expect(await leftovers()).toEqual([]);
  };
  return { url, user, database, ask, leftovers, expectUntouched };
}

/** Sends the signal once the command has printed `cue`. */
async function interrupted(args, cue, signal) {
  const child = spawn(process.execPath, [packagePath('dist/cli/main.js'), 'conform', ...args]);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      if (!cue.test(output) && cue.test(output + text)) child.kill(signal);
      output += text;
    });
  }
  const [status] = await once(child, 'close');
  return { status, output };
}

describe.skipIf(!postgresUrl).each([
  ['database', true],
  ['schema', false],
])('in a scratch %s', (kind, mayCreateDatabases) => {
  test("a run leaves the user's tables of the same names untouched, and nothing behind", async () => {
    const { url, expectUntouched } = await production({ mayCreateDatabases });
    const { status, stdout, stderr } = await ormxml(['conform', unit(), '--url', url]);
    expect(stdout).toContain('PASSED: 2 of 2 entities passed.');
    expect(stderr).toContain(`Working in the scratch ${kind} ormxml_scratch_`);
    expect(stdout + stderr).not.toContain('hunter2');
    expect(status).toBe(0);
    await expectUntouched();
  });

  test('a run that fails cleans up', async () => {
    const { url, expectUntouched } = await production({ mayCreateDatabases });
    const broken = unit(ENTITIES.replace('String note', '@Column(columnDefinition = "MEDIUMTEXT") String note'));
    await expect(conform({ mappings: { paths: [broken] }, connection: { url } })).rejects.toThrow(
      /cannot be made.*mediumtext/i,
    );
    await expectUntouched();
  });

  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('%s cleans up, and gives no verdict', async (signal, expected) => {
    const { url, expectUntouched } = await production({ mayCreateDatabases });
    const { status, output } = await interrupted(['--url', url], /^passed/m, signal);
    expect(output).toContain('interrupted; removing the scratch space');
    expect(output).not.toMatch(/PASSED|FAILED/);
    expect(status).toBe(expected);
    await expectUntouched();
  });

  test('the built-in cases replay', async () => {
    const { url, expectUntouched } = await production({ mayCreateDatabases });
    const only = [
      'collection-container-table',
      'generated-ids',
      'foreign-key-actions',
      'binary-lob',
      'delimited-names',
    ];
    const report = await conform({ mappings: { paths: [], openjpa: '3.2' }, connection: { url }, only });
    expect(report.checks.map(({ status, differences }) => [status, differences])).toEqual(
      only.map(() => ['passed', []]),
    );
    await expectUntouched();
  });
});

describe.skipIf(!postgresUrl)('scratch space on a server', () => {
  test('has been named by a process that is killed outright', async () => {
    const { url, leftovers } = await production({ mayCreateDatabases: true });
    const { output } = await interrupted(['--url', url], /^passed/m, 'SIGKILL');
    expect(await leftovers()).toEqual([/scratch database (\w+)/.exec(output)[1]]);
  });

  test('is named in the error if it cannot be removed', async () => {
    const { url, user, ask, leftovers } = await production({ mayCreateDatabases: true });
    const controller = new AbortController();
    // By the first verdict the scratch database is there.
    const onCheck = vi
      .fn()
      .mockImplementationOnce(() => ask(`ALTER ROLE ${user} NOLOGIN`).then(() => controller.abort()));
    const error = await conform({
      mappings: { paths: [] },
      connection: { url },
      onCheck,
      signal: controller.signal,
    }).catch((thrown) => thrown);
    expect(error.code).toBe('scratch-left-behind');
    expect(error.message).toContain(`${(await leftovers())[0]}; drop it yourself`);
  });

  test('is not made on the URL of a config file', async () => {
    const { url, expectUntouched } = await production({ mayCreateDatabases: true });
    const cwd = folderWith({ 'ormxml.config.json': JSON.stringify({ paths: [unit()], url }) });
    expect((await ormxml(['conform'], { cwd })).stdout).toContain('on the embedded PostgreSQL');
    await expectUntouched();
  });
});

describe.skipIf(!postgresUrl || !hasJava)('OpenJPA', () => {
  const persistenceXml = (url, user) => `<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="2.0">
    <persistence-unit name="app"><class>app.Customer</class><class>app.Invoice</class><properties>
      <property name="openjpa.ConnectionURL" value="jdbc:${url.replace(/^\w+:\/\/.*@/, 'postgresql://')}"/>
      <property name="openjpa.ConnectionUserName" value="${user}"/>
      <property name="openjpa.ConnectionPassword" value="hunter2"/>
      <property name="openjpa.jdbc.SynchronizeMappings" value="buildSchema(SchemaAction='drop,add')"/>
    </properties></persistence-unit></persistence>`;

  test("ignores the unit's own connection settings, and cleans up when it is interrupted", async () => {
    const { url, user, expectUntouched } = await production({ mayCreateDatabases: true });
    const folder = folderWith({ 'app/Model.java': ENTITIES, 'META-INF/persistence.xml': persistenceXml(url, user) });
    const args = [folder, '--against', 'openjpa', '--url', url];
    expect((await ormxml(['conform', ...args])).stdout).toContain('PASSED: 2 of 2 entities passed. Compared with live');
    await expectUntouched();
    expect((await interrupted(args, /OpenJPA plays 1/, 'SIGINT')).status).toBe(130);
    await expectUntouched();
  });

  test("is not let into the user's own database", async () => {
    const { url, expectUntouched } = await production({ mayCreateDatabases: false });
    const run = conform({ mappings: { paths: [unit()] }, connection: { url }, live: true });
    await expect(run).rejects.toThrow('needs a whole PostgreSQL database to itself');
    await expectUntouched();
  });
});
