import { describe, expect, it } from 'vitest';
import { mapped, pairs } from './mapped.js';
import { B } from './rules/rule.js';

describe('identity', () => {
  it('is a datastore id with a generator if there is no id attribute', async () => {
    const { entity, repository } = await mapped('@Entity class A { int size; }');
    expect(entity('A').identity).toMatchObject({
      kind: 'datastore',
      generator: repository.generators[0].name,
      parts: [{ attributePath: [], value: { type: { kind: 'long' }, column: { name: 'id' } } }],
    });
  });

  it('says which relation supplies each derived part', async () => {
    const { entity } = await mapped(`
      @Entity @IdClass(Key.class) class A { @Id @ManyToOne B owner; @Id int position; }
      class Key { long owner; int position; }
      @Entity class C { @Id long id; @MapsId @OneToOne B twin; }
      ${B}`);
    expect(entity('A').identity.parts).toMatchObject([
      { idPath: ['owner'], attributePath: ['owner', 'id'], derivedFrom: { relation: ['owner'], keyPart: 0 } },
      { idPath: ['position'], attributePath: ['position'] },
    ]);
    expect(entity('C').identity.parts).toMatchObject([{ derivedFrom: { relation: ['twin'], keyPart: 0 } }]);
  });

  it('has no part from an embedded entity, whose id only joins the primary key', async () => {
    const { entity, attribute, table } = await mapped(`
      @Entity class A { @Id long nr; @Embedded B part; @ManyToOne A next; }
      ${B}`);
    expect(table('A').primaryKey.columns).toEqual(['nr', 'id']);
    expect(entity('A').identity.parts).toHaveLength(1);
    expect(pairs(attribute('A.next').value.join)).toEqual(['A.NEXT_NR → A.nr']);
  });
});

describe('a hierarchy', () => {
  it('lists the tables of a joined subclass from the root down, each joined to the one before', async () => {
    const { entity } = await mapped(`
      @Entity @Inheritance(strategy = InheritanceType.JOINED) class A { @Id long id; }
      @Entity @PrimaryKeyJoinColumn(name = "NR") class A2 extends A { int size; }
      @Entity class A3 extends A2 {}`);
    const [root, ...joined] = entity('A3').tables;
    expect(root).toEqual({ table: 'A', role: 'primary' });
    expect(joined.flatMap(({ join }) => pairs(join))).toEqual(['A2.NR → A.id', 'A3.NR → A2.NR']);
  });

  it("joins a parent's secondary table by both columns that OpenJPA fills", async () => {
    const { entity } = await mapped(`
      @Entity @SecondaryTable(name = "MORE", pkJoinColumns = @PrimaryKeyJoinColumn(name = "NR")) class A { @Id long id; @Column(table = "MORE") int a; }
      @Entity class A2 extends A { @Column(table = "MORE") int b; }`);
    expect(pairs(entity('A').tables[1].join)).toEqual(['MORE.NR → A.id']);
    expect(entity('A2').tables).toHaveLength(2);
    expect(pairs(entity('A2').tables[1].join)).toEqual(['MORE.NR → A.id', 'MORE.A2_ID → A.id']);
  });

  it.each([
    ['', 'A2'],
    ['@jdbc.DiscriminatorStrategy("class-name")', 'app.A2'],
    // "A2".hashCode() and (int) 'A'
    ['@DiscriminatorColumn(discriminatorType = DiscriminatorType.INTEGER)', '2065'],
    ['@DiscriminatorColumn(discriminatorType = DiscriminatorType.CHAR) @DiscriminatorValue("z")', '65'],
  ])('with %j marks a subclass %s', async (annotations, value) => {
    const { entity } = await mapped(`
      @Entity ${annotations} class A { @Id long id; }
      @Entity class A2 extends A {}`);
    expect(entity('A2').discriminator.value).toBe(value);
  });

  const underMappedSuperclass = `
      @MappedSuperclass @Inheritance(strategy = InheritanceType.JOINED) class Base { @Id long id; }
      @Entity class A extends Base { int x; }
      @Entity class A2 extends A { int y; }`;

  it("takes a mapped superclass's strategy if no release is named, and warns", async () => {
    const { entity, findings } = await mapped(underMappedSuperclass);
    expect(entity('A2').inheritance).toBe('joined');
    expect(findings).toEqual(['warning skipped-by-openjpa']);
  });

  it('shares one table like the named release, and warns that its rows cannot be told apart', async () => {
    const { entity, findings } = await mapped(underMappedSuperclass, { openjpa: '2.4' });
    expect([entity('A').inheritance, entity('A2').inheritance]).toEqual(['single-table', 'single-table']);
    expect(findings.sort()).toEqual(['warning no-discriminator', 'warning skipped-by-openjpa']);
  });
});

describe('a version', () => {
  it.each([
    ['', '@Version long rev;', { kind: 'number', attribute: 'rev' }],
    ['', '@Version java.sql.Timestamp rev;', { kind: 'timestamp', attribute: 'rev' }],
    ['@jdbc.VersionColumn', '', { kind: 'number', columns: [{ column: { name: 'versn' } }] }],
    ['@jdbc.VersionStrategy("timestamp")', '', { kind: 'timestamp', columns: [{ type: { kind: 'date' } }] }],
    ['@jdbc.VersionStrategy("state-comparison")', '', { kind: 'state-comparison' }],
  ])('is declared by %j %j', async (annotation, field, version) => {
    const { entity } = await mapped(`@Entity ${annotation} class A { @Id long id; ${field} }`);
    expect(entity('A').version).toMatchObject(version);
  });
});

it('a fetch group holds the attributes of the groups that it includes, even in a circle', async () => {
  const { entity } = await mapped(`@Entity @openjpa.FetchGroups({
      @openjpa.FetchGroup(name = "a", attributes = @openjpa.FetchAttribute(name = "next", recursionDepth = 3), fetchGroups = "b"),
      @openjpa.FetchGroup(name = "b", attributes = @openjpa.FetchAttribute(name = "text"), fetchGroups = "a")})
      class A { @Id long id; @ManyToOne A next; String text; }`);
  expect(entity('A').fetchGroups[0].attributes).toEqual([
    { name: 'next', recursionDepth: 3 },
    { name: 'text', recursionDepth: 1 },
  ]);
});
