import { expect, it } from 'vitest';
import { entity } from '../resolve/application.js';
import { mapped } from './mapped.js';
import { B } from './rules/rule.js';

const a = (members: string, head = '') => `@Entity ${head} class A { @Id long id; ${members} }`;
const PART = '@Embeddable class Part { int x; }';
const PAIR = '@Entity @IdClass(Key.class) class P { @Id int x; @Id int y; }\nclass Key { int x; int y; }';
const LONG = 'aNameThatOracleCutsToThirtyCharacters';

it.each([
  ['warning column-mapped-twice', [a('int size; @Column(name = "SIZE") int other;')], /"other" and "size"/],
  [
    'error unknown-column',
    [a('int width;', '@Table(uniqueConstraints = @UniqueConstraint(columnNames = "widht"))')],
    /"width"/,
  ],
  ['error unknown-column', [a('@ManyToOne @JoinColumn(referencedColumnName = "nr") B one;'), B], /nr in the table B/],
  ['error ambiguous-join-column', [a('@ManyToOne @JoinColumn(name = "P_NO") P one;'), PAIR], /each of x, y/],
  [
    'error unknown-referenced-attribute',
    [a('@ManyToOne @jdbc.XJoinColumn(referencedAttributeName = "idd") B one;'), B],
    /"id"/,
  ],
  ['error unknown-override', [a('@AttributeOverride(name = "xx", column = @Column) Part part;'), PART], /"x"/],
  [
    'warning unknown-null-indicator',
    [a('@jdbc.EmbeddedMapping(nullIndicatorAttributeName = "xx") Part part;'), PART],
    /"x"/,
  ],
  ['error recursive-embeddable', [a('Part part;'), '@Embeddable class Part { Part inner; }'], /A.part.inner/],
  ['error conflicting-order', [a('@OneToMany @OrderBy @OrderColumn List<B> many;'), B], /A.many/],
  ['error unknown-field', [a('@OneToMany @OrderBy("idd") List<B> many;'), B], /order-by of A.many/],
  ['error unknown-field', [a('@OneToMany @MapKey(name = "idd") Map<Long, B> many;'), B], /map key of A.many/],
  [
    'error unknown-field',
    [a('', '@openjpa.FetchGroup(name = "all", attributes = @openjpa.FetchAttribute(name = "idd"))')],
    /"all"/,
  ],
  [
    'error circular-id',
    ['@Entity class A { @Id @OneToOne C c; }', '@Entity class C { @Id @OneToOne A a; }'],
    /from itself/,
  ],
  ['error invalid-version-type', [a('@Version String rev;')], /java.lang.String/],
  ['error unsupported-strategy', [a('', '@jdbc.VersionStrategy("app.Clock")')], /app.Clock/],
  ['error unsupported-strategy', [a('', '@Strategy("app.Shards")')], /app.Shards/],
  ['error unsupported-strategy', [a('', '@jdbc.DiscriminatorStrategy("app.Guess")')], /app.Guess/],
  ['error unsupported-id', ['@Entity class A { @Id @Strategy("app.Codes") String id; }'], /id of A/],
  [
    'error duplicate-discriminator-value',
    [a('', '@DiscriminatorValue("x")'), '@Entity @DiscriminatorValue("x") class A2 extends A {}'],
    /"x"/,
  ],
  [
    'error invalid-discriminator-value',
    [a('', '@DiscriminatorColumn(discriminatorType = DiscriminatorType.INTEGER) @DiscriminatorValue("x")')],
    /"x"/,
  ],
  [
    'warning entity-without-table',
    ['@Entity @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS) abstract class A { @Id long id; }'],
    /A has no table/,
  ],
  ['warning unsupported-mapping', [a('@Persistent java.io.InputStream body;')], /A.body.*streams/],
  ['warning invalid-column-definition', [a('@Column(columnDefinition = "INT); DROP TABLE B; --") int size;')], /DROP/],
  [
    'warning refused-by-openjpa',
    [a('@GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "s") @SequenceGenerator(name = "s") long nr;')],
    /no sequence/,
  ],
  [
    'warning skipped-by-openjpa',
    [a('@OneToMany @JoinColumn(name = "A_NO") @jdbc.ForeignKey List<B> many;'), B],
    /Element/,
  ],
  [
    'warning table-name-collision',
    [a(`@ElementCollection List<String> ${LONG}1; @ElementCollection List<String> ${LONG}2;`)],
    /one table/,
  ],
  [
    'warning unsupported-key-action',
    [a('@ManyToOne @jdbc.ForeignKey(updateAction = jdbc.ForeignKeyAction.CASCADE) B one;'), B],
    /ON UPDATE/,
  ],
])('%s for %j', async (expected, types, text) => {
  const { findings, finding } = await mapped(types.join('\n'), { dialect: 'oracle' });
  expect(findings).toContain(expected);
  const { message, suggestion, file } = finding(expected.split(' ')[1]);
  expect(`${message} ${suggestion}`).toMatch(text);
  expect(file).toMatch(/\.java$/);
});

it('two values that a descriptor puts in one column are an error, unless one is read-only', async () => {
  const errorsWith = async (flags: string) => {
    const orm = entity(
      'A',
      `<id name="id"/><basic name="size"/><basic name="other"><column name="SIZE" ${flags}/></basic>`,
    );
    return (await mapped('class A { long id; int size; int other; }', { orm })).errors;
  };
  expect(await errorsWith('')).toEqual(['column-mapped-twice']);
  expect(await errorsWith('insertable="false" updatable="false"')).toEqual([]);
});

it('a fault spoils only its own attribute', async () => {
  const { attribute, table } = await mapped(`${a('@ManyToOne @JoinColumn(name = "P_NO") P one; int size;')}\n${PAIR}`);
  expect(attribute('A.one').value.kind).toBe('unsupported');
  expect(table('A').columns.map(({ name }) => name)).toEqual(['id', 'size']);
});
