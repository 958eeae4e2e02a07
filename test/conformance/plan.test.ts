import { describe, expect, test } from 'vitest';
import { mapUnit } from '../../src/conformance/mapped.js';
import { planFor } from '../../src/conformance/plan/generate.js';
import { persistenceXml } from '../../src/conformance/reference/persistence-xml.js';
import { standInsFor } from '../../src/conformance/reference/stand-ins.js';
import { packagePath } from '../../src/support/package-path.js';
import { folderWith } from '../support/files.js';

const shop = await mapUnit({ paths: [packagePath('descriptors/shop')] });
const plan = (options) => planFor(shop.repository, { timeZone: 'UTC', ...options });
const planOf = async (body) => {
  const folder = folderWith({ 'app/Model.java': `package app; import javax.persistence.*; ${body}` });
  return planFor((await mapUnit({ paths: [folder] })).repository);
};

describe('a plan', () => {
  test('is the same for one seed, and has other values for another', () => {
    expect(plan({ seed: 5 })).toEqual(plan({ seed: 5 }));
    expect(plan({ seed: 5 }).scenarios).not.toEqual(plan({ seed: 6 }).scenarios);
  });

  test.each([
    ['@ManyToMany java.util.List<B> many; @ManyToMany java.util.List<B> more;', /shares its join table with more/],
    ['@ElementCollection java.util.List<Link> many;', /deletes what an element refers to/],
  ])('only adds to a collection that OpenJPA loses data by rewriting: %s', async (members, reason) => {
    const { scenarios, omissions } = await planOf(`
      @Entity class A { @Id int id; ${members} }
      @Entity class B { @Id int id; }
      @Embeddable class Link { String note; @ManyToOne(cascade = CascadeType.ALL) B b; }`);
    const titles = scenarios.flatMap(({ steps }) => steps.map(({ title }) => title));
    expect(titles.filter((title) => title.endsWith(' many'))).toEqual(['add to many']);
    expect(omissions.find(({ subject }) => subject?.includes('many')).reason).toMatch(reason);
  });

  test('fills an inverse side only for the subclass that the owning side takes', async () => {
    const { scenarios, omissions } = await planOf(`
      @Entity class Pet { @Id int id; @ManyToMany(mappedBy = "dogs") java.util.List<Walker> walkers; }
      @Entity class Dog extends Pet {}
      @Entity class Walker { @Id int id; @ManyToMany java.util.List<Dog> dogs; }`);
    const adding = scenarios.filter(({ steps }) => steps.some(({ title }) => title === 'add to walkers'));
    expect(adding.map(({ entity }) => entity)).toEqual(['Dog']);
    expect(omissions).toContainEqual({ entity: 'Pet', subject: 'walkers', reason: 'its other side takes only a Dog' });
  });

  test('leaves out an attribute that maps the generated id of its own object again', async () => {
    const { scenarios } = await planOf(`@Entity class A { @Id @GeneratedValue int id; String name;
      @Column(name = "id", insertable = false, updatable = false) int again; }`);
    expect(Object.keys(scenarios[0].steps[0].operations[0].fields)).toEqual(['name']);
  });

  test("takes an entity through each attribute's changes, a stale version, boundary values and its deletion", () => {
    const { steps } = plan().scenarios.find(({ entity }) => entity === 'Purchase');
    expect(steps.map(({ title }) => title)).toEqual(
      expect.arrayContaining([
        'insert with every attribute set',
        'insert with nulls',
        ...['customer', 'placed', 'status', 'total'].map((name) => `change ${name}`),
        ...['add to', 'reorder', 'remove from', 'clear', 'refill'].map((edit) => `${edit} lines`),
        'commit with a stale version',
        ...['smallest', 'largest', 'awkward'].map((edge) => `write ${edge} values`),
        'delete Purchase#1',
      ]),
    );
  });

  test('runs every named query', () => {
    const run = plan().scenarios.flatMap(({ steps }) => steps.flatMap(({ query }) => query?.name ?? []));
    expect(run.sort()).toEqual(shop.repository.namedQueries.map(({ name }) => name).sort());
  });

  test.each([
    [
      'a callback with no twin',
      '@Entity class A { @Id long id; @PrePersist void stamp() { Audit.log(); } }',
      'it has no twin, so it was switched off',
    ],
    [
      'a serialized value',
      '@Entity class A { @Id long id; java.util.BitSet bits; }',
      'only Java can make a serialized java.util.BitSet',
    ],
    [
      'native SQL',
      '@Entity @NamedNativeQuery(name = "n", query = "drop table a") class A { @Id long id; }',
      'it is native SQL',
    ],
  ])('leaves out %s, and says so', async (_, body, reason) => {
    expect((await planOf(body)).omissions).toMatchObject([{ entity: 'A', reason: expect.stringContaining(reason) }]);
  });
});

describe("OpenJPA's copy of a unit", () => {
  test('keeps the settings that move data, and none that connects', async () => {
    const properties = {
      'openjpa.jdbc.MappingDefaults': 'jpa(OrderLists=true)',
      'openjpa.jdbc.DBDictionary': 'oracle',
      'openjpa.ConnectionURL': 'jdbc:postgresql://localhost/production',
      'openjpa.ConnectionPassword': 'hunter2',
      'openjpa.RemoteCommitProvider': 'tcp(Addresses=localhost)',
    };
    const xml = persistenceXml((await mapUnit({ paths: [packagePath('descriptors/shop')], properties })).unit, []);
    expect(xml).toContain('jpa(OrderLists=true)');
    expect(xml).not.toMatch(/oracle|localhost|hunter2/);
  });

  test('takes no Java code from a name in a descriptor', async () => {
    const folder = folderWith({
      'orm.xml': `<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0"><entity class="app.A">
        <attributes><id name="id"/><transient name="x; int y"/></attributes></entity></entity-mappings>`,
    });
    const mapped = await mapUnit({ paths: [folder] });
    expect(() => standInsFor(mapped)).toThrow('No stand-in class can be made with "x; int y"');
  });
});
