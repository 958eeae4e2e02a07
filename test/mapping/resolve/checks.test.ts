import { describe, expect, it } from 'vitest';
import { analyze } from './analyze.js';
import { entity, ormXml } from './application.js';

const ID = '<id name="id"/>';
const java = `
  class Client { long id; String name; List<Sale> sales; }
  class Sale { long id; Client client; BigDecimal total; }`;
const CLIENT = entity('Client', `${ID}<one-to-many name="sales" mapped-by="client"/>`);
const SALE = entity('Sale', `${ID}<many-to-one name="client"/>`);

describe('with the classes at hand', () => {
  it('a sound unit has no findings', async () => {
    expect((await analyze({ java, orm: CLIENT + SALE })).findings).toEqual([]);
  });

  it.each([
    [
      'unknown-field',
      CLIENT + entity('Sale', `${ID}<basic name="totl"/><many-to-one name="client"/>`),
      'Did you mean "total"?',
    ],
    ['unknown-mapped-by', CLIENT.replace('"client"', '"clint"') + SALE, 'Did you mean "client"?'],
    [
      'unknown-generator',
      CLIENT + SALE.replace(ID, '<id name="id"><generated-value strategy="TABLE" generator="ids"/></id>'),
      'Declare a',
    ],
    ['unknown-class', CLIENT + SALE.replace('"client"', '"client" target-entity="Clint"'), 'Did you mean "Client"?'],
    ['invalid-mapped-by', CLIENT.replace('"client"', '"total"') + SALE, 'leads back'],
    ['duplicate-attribute', CLIENT + SALE.replace(ID, `${ID}<basic name="total"/><basic name="total"/>`), 'Remove one'],
    ['duplicate-class', CLIENT + SALE + SALE, 'Keep one'],
    ['duplicate-entity-name', CLIENT + SALE.replace('"Sale"', '"Sale" name="Client"'), 'another name'],
    ['duplicate-name', `<sequence-generator name="g"/><table-generator name="g"/>${CLIENT}${SALE}`, 'Rename'],
    ['not-an-entity', SALE, 'Map app.Client as an entity'],
    [
      'wrong-attribute-type',
      CLIENT.replace('</attributes>', '<many-to-many name="name"/></attributes>') + SALE,
      'Correct',
    ],
    [
      'unknown-method',
      CLIENT + SALE.replace('<attributes>', '<pre-persist method-name="stamp"/><attributes>'),
      'method-name',
    ],
  ])('%s is the only error, and has a place and a suggestion', async (code, orm, suggestion) => {
    const { errors, finding } = await analyze({ java, orm });
    expect(errors).toEqual([code]);
    expect(finding(code)).toMatchObject({ line: 2, suggestion: expect.stringContaining(suggestion) });
    expect(finding(code).sourceLine[finding(code).column - 1]).toBe('<');
  });

  it('a misspelt class is one error, and not one more for each relation to the right one', async () => {
    const { errors, finding } = await analyze({ java, orm: CLIENT.replace('"Client"', '"Clint"') + SALE });
    expect(errors).toEqual(['unknown-class']);
    expect(finding('unknown-class').suggestion).toBe('Did you mean "app.Client"?');
  });

  it('a misspelt relation is not reported again at its inverse side', async () => {
    const { errors } = await analyze({ java, orm: (CLIENT + SALE).replaceAll('"client"', '"clint"') });
    expect(errors).toEqual(['unknown-field']);
  });

  it('one run finds the faults of every class, and maps the rest', async () => {
    const orm =
      CLIENT.replace(ID, `${ID}<basic name="nme"/>`).replace('"client"', '"owner"') +
      SALE.replace(ID, '<id name="key"/>');
    const { errors, entities } = await analyze({ java, orm });
    expect(errors).toEqual(['unknown-field', 'unknown-mapped-by', 'unknown-field']);
    expect(entities).toEqual(['Client', 'Sale']);
  });

  it('two sides that each name the other as owner are an error', async () => {
    const side = (name: string, other: string) =>
      `@Entity class ${name} { @Id long id; @OneToOne(mappedBy = "other") ${other} other; }`;
    expect((await analyze({ java: `${side('A', 'B')}\n${side('B', 'A')}` })).errors).toEqual([
      'invalid-mapped-by',
      'invalid-mapped-by',
    ]);
  });

  it('annotations on both fields and getters are an error', async () => {
    const mixed = '@Entity class A { @Id long id; @Basic public int getX() { return 0; } public void setX(int x) {} }';
    expect((await analyze({ java: mixed })).errors).toEqual(['mixed-access']);
  });

  it.each([
    ['ignored-annotation', '@Column(name = "X") transient int x;'],
    ['unmapped-attribute', 'List<String> x;'],
    ['unknown-type', 'lib.Money x;'],
    ['serialized-attribute', 'A x;'],
    ['serialized-by-openjpa', 'Instant x;'],
  ])('%s warns of %s', async (code, field) => {
    const { findings } = await analyze({ java: `@Entity class A implements Serializable { @Id long id; ${field} }` });
    expect(findings).toEqual([`warning ${code}`]);
  });
});

describe('an inheritance cycle is one error', () => {
  it('among sources', async () => {
    const { errors, finding } = await analyze({
      java: '@Entity class A extends B { @Id long id; }\n@Entity class B extends A {}',
    });
    expect(errors).toEqual(['inheritance-cycle']);
    expect(finding('inheritance-cycle').message).toMatch(/B extends A extends B|A extends B extends A/);
  });

  it('among plain superclasses', async () => {
    const cyclic = '@Entity class A extends B { @Id long id; }\nclass B extends C {}\nclass C extends B {}';
    expect((await analyze({ java: cyclic })).errors).toEqual(['inheritance-cycle']);
  });

  it('in the types', async () => {
    expect((await analyze({ orm: entity('A', ID), types: { 'app.A': 'extends app.A' } })).errors).toEqual([
      'inheritance-cycle',
    ]);
  });
});

describe('without the classes', () => {
  const generated = (name: string) => `<id name="id"><generated-value strategy="TABLE" generator="${name}"/></id>`;

  it.each([
    ['unknown-generator', entity('A', generated('elsewhere'))],
    ['unknown-class', entity('A', `${ID}<many-to-one name="b" target-entity="Annotated"/>`)],
    [
      'unknown-mapped-by',
      entity('A', `${ID}<one-to-many name="bs" target-entity="B" mapped-by="holder"/>`) + entity('B', ID),
    ],
  ])(
    '%s is a warning, since an annotation may declare it, and an error if the descriptor is complete',
    async (code, orm) => {
      const open = await analyze({ orm });
      expect(open.errors).toEqual([]);
      expect(open.findings).toContain(`warning ${code}`);
      const head = '<persistence-unit-metadata><xml-mapping-metadata-complete/></persistence-unit-metadata>';
      expect((await analyze({ orm, head })).errors).toEqual([code]);
    },
  );

  it.each([
    ['Entry', 'EntryTag', 'warning'],
    ['EntityA', 'EntityB', 'warning'],
    ['Role', 'Rule', 'warning'],
    ['Customer', 'Custoemr', 'error'],
    ['Customer', 'customer', 'error'],
  ])('beside %s, the target %s is a %s', async (known, target, severity) => {
    const { finding } = await analyze({ orm: entity(known, `${ID}<many-to-one name="x" target-entity="${target}"/>`) });
    expect(finding('unknown-class').severity).toBe(severity);
  });

  it('a slip of the pen is an error all the same', async () => {
    expect(
      (await analyze({ orm: `<table-generator name="orders"/>${entity('A', generated('order'))}` })).errors,
    ).toEqual(['unknown-generator']);
  });
});

describe('names that the whole unit shares', () => {
  const query = (text: string) => `<named-query name="q"><query>${text}</query></named-query>`;

  it("let a descriptor's override an annotation's", async () => {
    const annotated = '@Entity @NamedQuery(name = "q", query = "select a from A a") class A { @Id long id; }';
    const { repository, findings } = await analyze({ java: annotated, orm: query('select a.id from A a') });
    expect(repository.namedQueries.map(({ text }) => text)).toEqual(['select a.id from A a']);
    expect(findings).toEqual([]);
  });

  it('are an error when two files disagree on one', async () => {
    const files = { 'more.xml': ormXml(query('select a.id from A a')) };
    expect((await analyze({ orm: query('select a from A a') + entity('A', ID), files })).errors).toEqual([
      'duplicate-name',
    ]);
  });
});

describe('named queries', () => {
  const orm = (text: string) => `<named-query name="q"><query>${text}</query></named-query>${CLIENT}${SALE}`;

  it('are checked on request only, since a bad one does not keep an application from starting', async () => {
    const bad = orm('select s from Sale s where s.nope = 1');
    expect((await analyze({ java, orm: bad })).errors).toEqual([]);
    expect((await analyze({ java, orm: bad, checkQueries: true })).errors).toHaveLength(1);
  });

  it("are at most warnings in another provider's unit", async () => {
    const properties = { 'javax.persistence.provider': 'org.hibernate.ejb.HibernatePersistence' };
    const { findings } = await analyze({
      java,
      orm: orm('select s from Sale s where'),
      checkQueries: true,
      properties,
    });
    expect(findings.sort()).toEqual(['warning jpql-syntax', 'warning other-provider']);
  });

  it('may use fields that only the absent classes declare, but not bad syntax', async () => {
    expect((await analyze({ orm: orm('select s.total from Sale s'), checkQueries: true })).errors).toEqual([]);
    expect((await analyze({ orm: orm('select s from Sale s where'), checkQueries: true })).errors).toHaveLength(1);
  });
});
