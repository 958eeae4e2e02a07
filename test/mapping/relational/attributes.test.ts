import { describe, expect, it } from 'vitest';
import { mapped, pairs } from './mapped.js';
import { B } from './rules/rule.js';

describe('a collection', () => {
  it('shares its join table with its inverse side, seen from the other end', async () => {
    const { attribute } = await mapped(`
      @Entity class A { @Id long id; @ManyToMany List<B> targets; }
      @Entity class B { @Id long nr; @ManyToMany(mappedBy = "targets") Set<A> sources; }`);
    const [owning, inverse] = [attribute('A.targets'), attribute('B.sources')];
    expect(pairs(owning.owner)).toEqual(['A_B.SOURCES_ID → A.id']);
    expect(pairs(owning.element.join)).toEqual(['A_B.TARGETS_NR → B.nr']);
    expect(inverse).toMatchObject({ shape: 'set', mappedBy: ['targets'], owner: owning.element.join });
    expect(inverse.element.join).toEqual(owning.owner);
  });

  it("lies in its elements' rows if it is one-sided", async () => {
    const { attribute } = await mapped(`
      @Entity class A { @Id long id; @OneToMany @jdbc.ElementJoinColumn(name = "A_NO") @jdbc.OrderColumn List<B> lines; }
      ${B}`);
    const lines = attribute('A.lines');
    expect(lines).toMatchObject({ storage: 'element', order: { column: { table: 'B', name: 'lines_ORDER' } } });
    expect(pairs(lines.owner)).toEqual(['B.A_NO → A.id']);
    expect(lines.mappedBy).toBeUndefined();
  });

  it('is sorted by the paths of its order-by', async () => {
    const { attribute } = await mapped(`
      @Entity class A { @Id long id; @OneToMany @OrderBy("place.zip DESC, id") List<B> a; @ElementCollection @OrderBy("DESC") List<String> b; }
      @Entity class B { @Id long id; Place place; }
      @Embeddable class Place { String zip; }`);
    expect(attribute('A.a').order.items).toEqual([
      { path: ['place', 'zip'], descending: true },
      { path: ['id'], descending: false },
    ]);
    expect(attribute('A.b').order.items).toEqual([{ path: [], descending: true }]);
  });
});

describe('a join', () => {
  it('knows the attribute behind a referenced column outside the key, and its constants', async () => {
    const { attribute } = await mapped(`
      @Entity class A { @Id long id; @ManyToOne @JoinColumns({@JoinColumn(name = "C", referencedColumnName = "code"),
        @JoinColumn(name = "B.kind", referencedColumnName = "'x'")}) B one; }
      @Entity class B { @Id long id; String code; String kind; }`);
    expect(attribute('A.one').value.join).toMatchObject({
      columns: [{ column: { name: 'C' }, attribute: ['code'] }],
      constants: [{ column: { table: 'B', name: 'kind' }, value: 'x' }],
    });
  });

  it('holds for each table-per-class subclass through the part of the id', async () => {
    const { attribute, entity } = await mapped(`
      @Entity @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS) class B { @Id long id; }
      @Entity @AttributeOverride(name = "id", column = @Column(name = "NR")) class B2 extends B {}
      @Entity class A { @Id long id; @ManyToOne @jdbc.XJoinColumn(name = "B_NO", referencedAttributeName = "id") B one; }`);
    const [{ keyPart }] = attribute('A.one').value.join.columns;
    expect(entity('B2').identity.parts[keyPart].value.column).toMatchObject({ table: 'B2', name: 'NR' });
  });
});

it.each([
  ['nullIndicatorAttributeName = "x"', { synthetic: false, column: { name: 'WIDTH' } }],
  ['nullIndicatorColumnName = "WIDTH"', { synthetic: false, column: { name: 'WIDTH' } }],
  ['nullIndicatorColumnName = "HAS_PART"', { synthetic: true, column: { name: 'HAS_PART' } }],
  ['nullIndicatorColumnName = "true"', { synthetic: true, column: { name: 'part_null' } }],
  ['nullIndicatorColumnName = "false"', undefined],
])('an embedded mapping with %s has the null indicator %j', async (written, expected) => {
  const { attribute } = await mapped(`
      @Entity class A { @Id long id; @Embedded @jdbc.EmbeddedMapping(${written}) Part part; }
      @Embeddable class Part { @Column(name = "WIDTH") String x; }`);
  expect({ indicator: attribute('A.part').value.nullIndicator }).toMatchObject({ indicator: expected });
});

describe('a custom strategy', () => {
  const java = (columns = '') =>
    `@Entity class A { @Id long id; @Persistent @Strategy("Points") ${columns} java.awt.Point at; }`;
  const columns = [
    { name: 'X', type: 'int' },
    { name: 'LABEL', type: 'String', length: 9 },
  ];
  const handlers = { 'app.Points': { columns, toColumns: () => [], fromColumns: () => null } };
  const types = (table) => table.columns.slice(1).map(({ name, sqlType }) => `${name} ${sqlType}`);

  it('has the columns of its twin, under the declared names', async () => {
    const declared = '@jdbc.Columns({@Column(name = "AT_X"), @Column})';
    const { table, attribute, findings } = await mapped(java(declared), { handlers });
    expect(types(table('A'))).toEqual(['AT_X INTEGER', 'LABEL VARCHAR(9)']);
    expect(attribute('A.at').value).toMatchObject({ kind: 'handled', handler: 'app.Points' });
    expect(findings).toEqual([]);
  });

  it('passes over declared columns of another number, as OpenJPA does', async () => {
    const { table, findings } = await mapped(java('@Column(name = "SPOT")'), { handlers });
    expect(types(table('A'))).toEqual(['X INTEGER', 'LABEL VARCHAR(9)']);
    expect(findings).toEqual(['warning handler-column-count']);
  });

  it('is refused without a twin, by the name that the twin needs', async () => {
    const { attribute, finding } = await mapped(java());
    expect(attribute('A.at').value).toMatchObject({ kind: 'unsupported', missingTwin: 'app.Points' });
    expect(finding('unsupported-mapping').suggestion).toContain('handlers["app.Points"]');
  });

  it('is an error if its twin gives a column no known type', async () => {
    const twin = { ...handlers['app.Points'], columns: [{ type: 'Colour' }] };
    expect((await mapped(java(), { handlers: { 'app.Points': twin } })).errors).toEqual(['invalid-handler']);
  });

  it.each([
    [{}, 'unsupported'],
    [{ 'other.InnerJoin': 'waived' }, 'entity'],
  ])("keeps a relation's columns, and with the handlers %j its value is %s", async (given, kind) => {
    const relation = '@Entity class A { @Id long id; @ManyToOne @Strategy("other.InnerJoin") A next; }';
    const { table, attribute } = await mapped(relation, { handlers: given });
    expect(types(table('A'))).toEqual(['NEXT_ID BIGINT']);
    expect(attribute('A.next').value.kind).toBe(kind);
  });
});
