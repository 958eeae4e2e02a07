import { expect, test } from 'vitest';
import { factoryFor } from '../../src/boot/factory.js';
import { sequenceSource } from '../../src/runtime/ids/sequence.js';
import { driverFor, rowsOf } from '../databases/work.js';
import { javaUnit } from '../runtime/support.js';
import { describeStandIns } from '../stand-ins/index.js';

describeStandIns('tables that were made by hand', (standIn, vendor) => {
  async function on(classes: string, ...statements: string[]) {
    const driver = await driverFor({ url: standIn.url, timeZone: 'Europe/Brussels' });
    for (const sql of statements) await rowsOf(driver, sql);
    const repository = await javaUnit(classes, { dialect: vendor })();
    const factory = await factoryFor(repository, { driver, timeZone: 'Europe/Brussels' });
    return { driver, repository, tx: (work) => factory.transaction(work) };
  }

  test('more keys than one statement takes are matched as a case-blind column matches them', async () => {
    const { tx } = await on(
      `@Entity class Depot { @Id String id; @OneToMany(mappedBy = "depot") List<Crate> crates; }
      @Entity class Crate { @Id int id; @ManyToOne Depot depot; }`,
      'CREATE TABLE Depot (id VARCHAR_IGNORECASE(9) PRIMARY KEY)',
      'CREATE TABLE Crate (id INT PRIMARY KEY, depot_id VARCHAR_IGNORECASE(9))',
      "INSERT INTO Depot SELECT CONCAT('Ab', X) FROM SYSTEM_RANGE(0, 99)",
      "INSERT INTO Crate SELECT X, CONCAT(CASE X / 100 WHEN 0 THEN 'ab' WHEN 1 THEN 'AB' ELSE 'aB' END, MOD(X, 100)) FROM SYSTEM_RANGE(0, 299)",
    );
    const crates = await tx((em) =>
      em.createQuery('select c from Crate c order by c.id').load('depot.crates').getResultList(),
    );
    expect(crates.map(({ depot }) => [depot.id, depot.crates.length])).toEqual(
      crates.map(({ id }) => [`Ab${id % 100}`, 3]),
    );
  });

  test('a zoned column keeps its instant, whatever offset it holds', async () => {
    const { tx } = await on(
      '@Entity class Reading { @Id int id; Date taken; }',
      `CREATE TABLE Reading (id INT, taken ${vendor === 'oracle' ? 'TIMESTAMP WITH TIME ZONE' : 'DATETIMEOFFSET'})`,
      "INSERT INTO Reading VALUES (1, TIMESTAMP WITH TIME ZONE '2020-10-24 19:30:00-05:00')",
    );
    const taken = new Date('2020-10-25T00:30:00Z');
    await tx((em) => em.persist(em.create('Reading', { id: 2, taken })));
    const same = 'select r.taken from Reading r where r.taken = ?1';
    expect(await tx((em) => em.createQuery(same).setParameters([taken]).getResultList())).toEqual([taken, taken]);
  });

  test('a Date that is mapped as a day is written as midnight, and read with the time that its column holds', async () => {
    const { tx } = await on(
      '@Entity class Bill { @Id int id; @Temporal(TemporalType.DATE) Date due; }',
      'CREATE TABLE Bill (id INT, due TIMESTAMP(0))',
      "INSERT INTO Bill VALUES (1, TIMESTAMP '2020-05-05 12:00:00')",
    );
    const [noon, midnight] = [new Date('2020-05-05T10:00:00Z'), new Date('2020-05-04T22:00:00Z')];
    await tx((em) => em.persist(em.create('Bill', { id: 2, due: noon })));
    const list = (where: string, ...values) =>
      tx((em) =>
        em.createQuery(`select b.due from Bill b ${where} order by b.id`).setParameters(values).getResultList(),
      );
    expect(await list('')).toEqual([noon, midnight]);
    expect(await list('where b.due = ?1', noon)).toEqual([midnight]);
  });

  if (vendor === 'oracle') {
    test('a sequence is found behind a public synonym for a private one', async () => {
      const { driver, repository } = await on(
        `@Entity class Note { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "g")
          @SequenceGenerator(name = "g", sequenceName = "NOTES", allocationSize = 10) long id; }`,
        'CREATE SCHEMA OWNER',
        'CREATE SEQUENCE OWNER.REAL_NOTES INCREMENT BY 10',
        `CREATE OR REPLACE VIEW named_synonyms (owner, synonym_name, table_owner, table_name, db_link) AS
          VALUES ('PUBLIC', 'NOTES', 'BETWEEN', 'N', NULL), ('BETWEEN', 'N', 'OWNER', 'REAL_NOTES', NULL)`,
      );
      // H2 has no synonym for a sequence, so the value is drawn from the sequence itself.
      const real = { kind: 'next-value', sequence: { schema: 'OWNER', name: 'REAL_NOTES' } };
      const run = (statement, values) => driver.run(statement.kind === real.kind ? real : statement, values);
      const generator = repository.generators.find(({ name }) => name === 'g');
      expect(await sequenceSource(generator, repository, () => {})(1, { run })).toEqual({
        next: 1n,
        end: 11n,
        step: 1n,
      });
    });
  }
});
