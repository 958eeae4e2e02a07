import { describe, expect, it } from 'vitest';
import { openDatabase } from '../support/database.js';
import { postgresUrl } from '../support/environment.js';
import { failure, javaUnit, start } from './support.js';

// The right values are those of OpenJPA 2.4.3 and 3.2.2 on the same tables, or what the database's own join gives.

/** A factory on tables that were made by hand. */
const on = (unit, ddl: string, options = {}) =>
  start(unit, options, (_, settings) =>
    openDatabase(ddl.split(';\n'), { ...settings, timeZone: options.timeZone ?? 'UTC' }),
  );

const depots = (id: string) =>
  javaUnit(`
    @Entity class Depot { @Id ${id} id; String note; @OneToMany(mappedBy = "depot") @OrderBy("id") List<Crate> crates; }
    @Entity class Crate { @Id int id; @ManyToOne Depot depot; }`);
const depotTables = (id: string, key: string) => `
  CREATE TABLE depot (id ${id} PRIMARY KEY, note varchar(20));
  CREATE TABLE crate (id int PRIMARY KEY, depot_id ${key} REFERENCES depot)`;
const byText = depots('String');

const cratesByDepot = async (em) => {
  const found = await em.createQuery('select d from Depot d order by d.id').load('crates').getResultList();
  return Object.fromEntries(found.map(({ id, crates }) => [id, crates.map((crate) => crate.id)]));
};
const depotsOfCrates = async (em) =>
  (await em.createQuery('select c from Crate c order by c.id').getResultList()).map(({ depot }) => depot);

describe('a key', () => {
  it.for([
    ['char(6)', 'varchar(6)'],
    ['varchar(6)', 'char(6)'],
    ['char(6)', 'char(8)'],
  ])('in %s is found from %s, and written without its padding', async ([id, key]) => {
    const { tx, rows } = await on(
      byText,
      `${depotTables(id, key)};
      INSERT INTO depot VALUES ('AB'), ('C');
      INSERT INTO crate VALUES (1, 'AB'), (2, 'C'), (3, 'AB')`,
    );
    expect(await tx(cratesByDepot)).toEqual({ AB: [1, 3], C: [2] });
    expect((await tx(depotsOfCrates)).map((depot) => depot.id)).toEqual(['AB', 'C', 'AB']);
    await tx(async (em) => em.persist(em.create('Crate', { id: 4, depot: await em.find('Depot', 'AB') })));
    expect(await rows("SELECT '[' || depot_id || ']' FROM crate WHERE id = 4")).toEqual(['[AB]']);
  });

  it('that was written and is read back padded is one object', async () => {
    const { tx } = await on(byText, depotTables('char(6)', 'char(6)'));
    await tx(async (em) => {
      const depot = em.create('Depot', { id: 'AB' });
      em.persist(depot);
      expect(await em.createQuery('select d from Depot d').getSingleResult()).toBe(depot);
    });
  });

  it('of several parts is found whether its copy is padded or not', async () => {
    const { tx } = await on(
      javaUnit(`
        class BayKey implements Serializable { String site; long lane; }
        @Entity @IdClass(BayKey.class) class Bay { @Id String site; @Id long lane; @OneToMany(mappedBy = "bay") @OrderBy("id") List<Crate> crates; }
        @Entity class Crate { @Id int id; @ManyToOne Bay bay; }`),
      `CREATE TABLE bay (site char(4), lane numeric(6, 2), PRIMARY KEY (site, lane));
      CREATE TABLE crate (id int PRIMARY KEY, bay_site varchar(4), bay_lane bigint, FOREIGN KEY (bay_site, bay_lane) REFERENCES bay);
      INSERT INTO bay VALUES ('A', 1), ('A', 2);
      INSERT INTO crate VALUES (1, 'A', 1), (2, 'A   ', 1), (3, 'A', 2)`,
    );
    const bays = await tx((em) => em.createQuery('select b from Bay b order by b.lane').load('crates').getResultList());
    expect(bays.map((bay) => bay.crates.map((crate) => [crate.id, crate.bay === bay]))).toEqual([
      [
        [1, true],
        [2, true],
      ],
      [[3, true]],
    ]);
  });

  it.for([
    ['numeric', 'numeric(12, 2)'],
    ['numeric(12, 2)', 'bigint'],
  ])('in %s is found from %s, whatever its scale', async ([id, key]) => {
    const { tx, rows } = await on(
      depots('long'),
      `${depotTables(id, key)};
      INSERT INTO depot VALUES (1.0), (20);
      INSERT INTO crate VALUES (1, 1), (2, 20)`,
    );
    expect(await tx(cratesByDepot)).toEqual({ 1: [1], 20: [2] });
    await tx(async (em) => {
      const [depot] = await depotsOfCrates(em);
      depot.note = 'changed';
      em.persist(em.create('Crate', { id: 3, depot }));
    });
    expect(await rows('SELECT note FROM depot JOIN crate ON depot.id = depot_id WHERE crate.id = 3')).toEqual([
      'changed',
    ]);
  });

  // PGlite has no citext, and its ICU collations are not blind.
  describe.skipIf(!postgresUrl).each([
    ['citext', 'CREATE EXTENSION citext', ['Gent', 'GENT', 'gent', 'gEnt', 'GenT']],
    [
      'varchar(9) COLLATE blind',
      "CREATE COLLATION blind (provider = icu, locale = 'und-u-ks-level1', deterministic = false)",
      ['Straße', 'STRASSE', 'strasse', 'Sträße', 'straße'],
    ],
  ])('in %s', (type, setUp, [stored, ...others]) => {
    const open = () =>
      on(
        byText,
        `${setUp};
        ${depotTables(type, type)};
        INSERT INTO depot VALUES ('${stored}'), ('X'), ('Y');
        INSERT INTO crate VALUES (1, 'x'), ${[...others, stored].map((key, index) => `(${index + 2}, '${key}')`)}`,
      );

    it('is found under each spelling that the database holds equal, as one object', async () => {
      const { tx } = await open();
      expect(await tx(cratesByDepot)).toEqual({ [stored]: [2, 3, 4, 5, 6], X: [1], Y: [] });
      const found = await tx(depotsOfCrates);
      expect(found.map((depot) => depot?.id)).toEqual(['X', stored, stored, stored, stored, stored]);
      expect(new Set(found).size).toBe(2);
    });

    it('survives a merge', async () => {
      const { tx, rows } = await open();
      const crates = await tx((em) => em.createQuery('select c from Crate c').getResultList());
      const before = await rows('SELECT * FROM crate ORDER BY id');
      await tx(async (em) => {
        for (const crate of crates) await em.merge(crate);
      });
      expect(await rows('SELECT * FROM crate ORDER BY id')).toEqual(before);
    });

    it('finds the row that a new object with another spelling is merged into', async () => {
      const { tx, rows } = await open();
      await tx((em) => em.merge(em.create('Depot', { id: 'y', note: 'merged' })));
      expect(await rows("SELECT id, note FROM depot WHERE id = 'y'")).toEqual(['Y merged']);
    });

    it('orders a delete after that of the row which points at it', async () => {
      const { tx, rows } = await open();
      await tx(async (em) => {
        const [depot, crate] = [await em.find('Depot', 'X'), await em.find('Crate', 1)];
        em.remove(depot);
        em.remove(crate);
      });
      expect(await rows("SELECT count(*) FROM depot WHERE id = 'X'")).toEqual(['0']);
    });
  });

  it('of a type that the database spells in its own way is found', async () => {
    const { tx } = await on(
      byText,
      `CREATE TABLE depot (id inet PRIMARY KEY, note varchar(20));
      CREATE TABLE crate (id int PRIMARY KEY, depot_id varchar(20));
      INSERT INTO depot VALUES ('::1'), ('::2');
      INSERT INTO crate VALUES (1, '0::1'), (2, '::2')`,
    );
    expect((await tx(depotsOfCrates)).map((depot) => depot.id)).toEqual(['::1', '::2']);
  });
});

describe('a value', () => {
  const brussels = { timeZone: 'Europe/Brussels' };

  it('keeps its instant in a zoned column behind domains, in the hour that occurs twice', async () => {
    const { tx, save, rows } = await on(
      javaUnit('@Entity class Reading { @Id int id; String note; Date taken; @Version java.sql.Timestamp version; }'),
      `CREATE DOMAIN moment AS timestamptz;
      CREATE DOMAIN past AS moment;
      CREATE TABLE reading (id int PRIMARY KEY, note text, taken past, version timestamptz);
      INSERT INTO reading VALUES (1, 'a', '2020-10-25 00:30+00', '2020-10-25 00:30+00')`,
      brussels,
    );
    const taken = new Date('2020-10-25T00:30:00Z');
    await save(['Reading', { id: 2, taken }]);
    expect(await rows('SELECT count(DISTINCT taken) FROM reading')).toEqual(['1']);
    expect(await tx(async (em) => Object.assign(await em.find('Reading', 1), { note: 'b' }).taken)).toEqual(taken);
  });

  it('is compared by the day in a DATE column', async () => {
    const { tx } = await on(
      javaUnit('@Entity class Bill { @Id int id; Date due; }'),
      "CREATE TABLE bill (id int PRIMARY KEY, due date);\nINSERT INTO bill VALUES (1, '2020-05-05'), (2, '2020-05-06')",
      brussels,
    );
    const query = (em) => em.createQuery('select b.id from Bill b where b.due >= :now order by b.id');
    expect(await tx((em) => query(em).setParameter('now', new Date('2020-05-05T10:00:00Z')).getResultList())).toEqual([
      1, 2,
    ]);
  });

  it('that is a char is its code in a column that is declared as text', async () => {
    const { tx, save, rows } = await on(
      javaUnit('@Entity class Flag { @Id int id; @Column(columnDefinition = "VARCHAR(5)") char mark; }'),
      "CREATE TABLE flag (id int PRIMARY KEY, mark varchar(5));\nINSERT INTO flag VALUES (1, '78'), (3, 'N')",
    );
    await save(['Flag', { id: 2, mark: 'N' }]);
    expect(await rows('SELECT mark FROM flag WHERE id = 2')).toEqual(['78']);
    const marked = "select f.mark from Flag f where f.mark = 'N'";
    expect(await tx((em) => em.createQuery(marked).getResultList())).toEqual(['N', 'N']);
    await expect(tx((em) => em.find('Flag', 3))).rejects.toMatchObject(failure('unreadable-value', /code/));
  });

  it('with a scale still tells a class and an order, and is not taken for a change', async () => {
    const { tx, sent } = await on(
      javaUnit(`
        @Entity @DiscriminatorColumn(name = "kind", discriminatorType = DiscriminatorType.INTEGER) @DiscriminatorValue("1")
        class Pet { @Id long id; @Version long version; @ElementCollection @OrderColumn(name = "place") List<Long> chips; }
        @Entity @DiscriminatorValue("2") class Cat extends Pet {}`),
      `CREATE TABLE pet (id numeric(9, 2), kind numeric(9, 2), version numeric(9, 2));
      CREATE TABLE pet_chips (pet_id numeric(9, 2), element numeric(9, 2), place numeric(9, 2));
      INSERT INTO pet VALUES (1, 2, 1);
      INSERT INTO pet_chips VALUES (1, 30, 1), (1, 40, 0)`,
    );
    const find = (em) => em.find('Pet', 1, { load: ['chips'] });
    expect(await tx(async (em) => [em.getEntityName(await find(em)), (await find(em)).chips])).toEqual([
      'Cat',
      [40n, 30n],
    ]);
    const adding = await sent(() => tx(async (em) => (await find(em)).chips.push(50n)));
    expect(adding.filter((each) => !each.startsWith('select')).sort()).toEqual(['insert Pet_chips', 'update Pet']);
  });

  it('in a CHAR column leaves the blanks of the parameters around it alone', async () => {
    const { tx } = await on(
      javaUnit('@Entity class Grade { @Id int id; String code; }'),
      "CREATE TABLE grade (id int, code char(3));\nINSERT INTO grade VALUES (1, 'A')",
    );
    const ask = (text: string, value: string) =>
      tx((em) => em.createQuery(text).setParameters([value]).getResultList());
    expect(await ask('select g.id from Grade g where g.code like ?1', 'A  ')).toEqual([1]);
    expect(await ask('select concat(?1, g.code) from Grade g', 'x ')).toEqual(['x A']);
  });

  it('is read by the table of the schema that the mapping names', async () => {
    const { tx } = await on(
      javaUnit('@Entity @Table(schema = "old") class Grade { @Id String id; }'),
      "CREATE TABLE grade (id varchar(4));\nCREATE SCHEMA old;\nCREATE TABLE old.grade (id char(4));\nINSERT INTO old.grade VALUES ('A')",
    );
    expect((await tx((em) => em.find('Grade', 'A'))).id).toBe('A');
  });
});

it.for([
  ['dynamic', ['1 null null', '2 own null']],
  ['native(ForeignKeys=true)', ['1 usual 7', '2 own 7']],
])('with the schema factory %s, a null is inserted as OpenJPA inserts it', async ([factory, expected]) => {
  const { save, tx, rows } = await on(
    javaUnit('@Entity class Page { @Id int id; String theme; @ManyToOne Page home; }', {
      properties: { 'openjpa.jdbc.SchemaFactory': factory },
    }),
    "CREATE TABLE page (id int PRIMARY KEY, theme text DEFAULT 'usual', home_id int DEFAULT 7)",
  );
  await save(['Page', { id: 1 }], ['Page', { id: 2, theme: 'own' }]);
  expect(await rows('SELECT * FROM page ORDER BY id')).toEqual(expected);
  await tx(async (em) => Object.assign(await em.find('Page', 2), { theme: null }));
  expect(await rows('SELECT theme FROM page WHERE id = 2')).toEqual(['null']);
});

describe.for([1, 2, 40])('a flush of %i rows', (size) => {
  const many = (make) => Array.from({ length: size }, (_, index) => make(index + 1));
  const trigger = (table: string, body: string) => `
    CREATE FUNCTION route() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; END $$;
    CREATE TRIGGER route BEFORE INSERT ON ${table} FOR EACH ROW EXECUTE FUNCTION route()`;
  const batches = javaUnit(`
    @Entity class Batch { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) long id; String note; }`);
  const rates = javaUnit('@Entity class Rate { @Id int id; String note; @ElementCollection List<String> tags; }');
  const rateTables = 'CREATE TABLE rate (id int, note text);\nCREATE TABLE rate_tags (rate_id int, element text)';

  it('fails if a trigger sends the rows to a partition, so that no identity comes back', async () => {
    const { save, rows } = await on(
      batches,
      `CREATE TABLE batch (id bigserial, note text);
      CREATE TABLE recent () INHERITS (batch);
      ${trigger('batch', 'INSERT INTO recent VALUES (new.*); RETURN NULL')}`,
    );
    await expect(save(...many(() => ['Batch', { note: 'a' }]))).rejects.toMatchObject(failure('rows-not-inserted'));
    expect(await rows('SELECT count(*) FROM batch')).toEqual(['0']);
  });

  it('fails if the column that is to give the identity gives null', async () => {
    const { save, rows } = await on(batches, 'CREATE TABLE batch (id bigint, note text)');
    await expect(save(...many(() => ['Batch', { note: 'a' }]))).rejects.toMatchObject(
      failure('no-generated-key', /Batch\.id/),
    );
    expect(await rows('SELECT count(*) FROM batch')).toEqual(['0']);
  });

  it.for([
    ['rate', 'new.id'],
    ['rate_tags', 'new.rate_id'],
  ])('fails if a trigger drops one new row of %s', async ([table, id]) => {
    const { save } = await on(
      rates,
      `${rateTables};\n${trigger(table, `RETURN CASE WHEN ${id} <> ${size} THEN new END`)}`,
    );
    await expect(save(...many((id) => ['Rate', { id, tags: ['a'] }]))).rejects.toMatchObject(
      failure('rows-not-inserted'),
    );
  });

  it.for([
    ['update', (_, rate) => Object.assign(rate, { note: 'new' })],
    ['delete', (em, rate) => em.remove(rate)],
  ])('fails if one %s touches two rows', async ([, change]) => {
    const { tx, rows } = await on(
      rates,
      `${rateTables};\nINSERT INTO rate VALUES ${many((id) => `(${id}, 'old')`)}, (${size}, 'old')`,
    );
    const changing = tx(async (em) => {
      for (const rate of new Set(await em.createQuery('select r from Rate r').getResultList())) change(em, rate);
    });
    await expect(changing).rejects.toMatchObject(failure('several-rows-written', /2 rows of Rate/));
    expect(await rows("SELECT count(*) FROM rate WHERE note = 'old'")).toEqual([String(size + 1)]);
  });
});

it('takes one id at a time from a sequence that steps by 1, and warns once', async () => {
  const warnings: string[] = [];
  const { save, rows } = await on(
    javaUnit(`@Entity class Note {
      @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "g") @SequenceGenerator(name = "g", sequenceName = "s", allocationSize = 50) long id; }`),
    'CREATE TABLE note (id bigint PRIMARY KEY);\nCREATE SEQUENCE s',
    { onWarning: (message) => warnings.push(message) },
  );
  const first = await save(['Note', {}], ['Note', {}]);
  expect(await rows("SELECT nextval('s')")).toEqual(['3']);
  expect([...first, ...(await save(['Note', {}]))].map(({ id }) => id)).toEqual([1n, 2n, 4n]);
  expect(warnings).toEqual([expect.stringContaining('one id at a time')]);
});
