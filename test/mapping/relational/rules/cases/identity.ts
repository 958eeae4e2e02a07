import { entity } from '../../../resolve/application.js';
import { B, EVERY_DIALECT as dialects, type Rule } from '../rule.js';

const KEYED = 'public boolean equals(Object other) { return false; } public int hashCode() { return 0; }';
export const COMPOSITE = `@Entity @IdClass(Key.class) class P { @Id @Column(length = 4) String region; @Id int number; }
      class Key implements Serializable { String region; int number; ${KEYED} }`;
const EMBEDDED_ID = `@Entity class Q { @EmbeddedId Code code; }
      @Embeddable class Code implements Serializable { @Column(name = "ZONE_NO", length = 4) String zone; int serial; ${KEYED} }`;

export const IDENTITY: Record<string, Rule> = {
  'an entity without an id has a datastore id': {
    dialects,
    java: `
      @Entity class A { int a; @ManyToOne B b; }
      @Entity @openjpa.DataStoreId(strategy = GenerationType.IDENTITY) @jdbc.DataStoreIdColumn(name = "OID") class B { int a; }
      @Entity @openjpa.DataStoreId @jdbc.DataStoreIdColumn(precision = 9, columnDefinition = "INTEGER") class C { @OneToMany List<B> many; }`,
  },
  'an identity column is written in the way of the database': {
    dialects,
    java: `
      @Entity class A { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) int id; }
      @Entity class B { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) @Column(columnDefinition = "INTEGER") Long id; @ManyToOne A a; }
      @Entity class C { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) @Column(name = "NR", nullable = false) long id; @ManyToOne B b; }`,
  },
  'AUTO, and TABLE or SEQUENCE without a generator, use the system table': {
    dialects,
    java: `
      @Entity class A { @Id @GeneratedValue long id; }
      @Entity class B { @Id @GeneratedValue(strategy = GenerationType.TABLE) long id; }
      @Entity class C { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE) long id; }`,
  },
  'a sequence steps by its allocation size': {
    dialects,
    java: `
      @Entity class A { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "a") @SequenceGenerator(name = "a", sequenceName = "A_SEQ") long id; }
      @Entity class B { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "b")
        @SequenceGenerator(name = "b", sequenceName = "B_SEQ", initialValue = 100, allocationSize = 1) long id; }
      @Entity class C { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "c")
        @SequenceGenerator(name = "c", sequenceName = "S1.C_SEQ", initialValue = 0, allocationSize = 20) long id; }`,
  },
  'a sequence of a descriptor has the same defaults': {
    java: 'class A { long id; }',
    orm: `<sequence-generator name="s" sequence-name="A_SEQ"/>${entity('A', '<id name="id"><generated-value strategy="SEQUENCE" generator="s"/></id>')}`,
  },
  'a generator table has a key and a value': {
    dialects,
    java: `
      @Entity class A { @Id @GeneratedValue(strategy = GenerationType.TABLE, generator = "a") @TableGenerator(name = "a") long id; }
      @Entity class B { @Id @GeneratedValue(strategy = GenerationType.TABLE, generator = "b")
        @TableGenerator(name = "b", table = "IDS", pkColumnName = "KEY", valueColumnName = "NEXT_ID", pkColumnValue = "b",
          uniqueConstraints = @UniqueConstraint(columnNames = "NEXT_ID")) long id; }`,
  },
  'a generator table without a schema is made in every schema': {
    java: `
      @Entity @Table(name = "ONE", schema = "S1") class A { @Id @GeneratedValue(strategy = GenerationType.TABLE, generator = "a")
        @TableGenerator(name = "a", table = "IDS") long id; }
      ${B.replace('class', '@Table(name = "TWO", schema = "S2") class')}`,
  },
  'a generator table may have a schema': {
    java: '@Entity class A { @Id @GeneratedValue(strategy = GenerationType.TABLE, generator = "a") @TableGenerator(name = "a", table = "KEYS", schema = "S2") long id; }',
  },
  'a generator that nothing uses has no table or sequence': {
    java: '@Entity @SequenceGenerator(name = "s", sequenceName = "IDLE") @TableGenerator(name = "t", table = "IDS") class A { @Id long id; }',
  },
  'a uuid generator needs no table': {
    java: `
      @Entity class A { @Id @GeneratedValue(generator = "uuid-hex") String id; @GeneratedValue(generator = "uuid-type4-string") String token; }`,
  },
  'a generated UUID needs no table': {
    except: ['1.2', '2.4', '3.2'],
    dialects,
    java: `
      @Entity class A { @Id @GeneratedValue(strategy = GenerationType.UUID) UUID id; @ManyToOne B one; @ManyToOne A next; }
      @Entity class B { @Id @GeneratedValue(strategy = GenerationType.UUID) String id; }
      @Entity class C { @Id @GeneratedValue UUID id; }`,
  },
  'an attribute that is not the id may be generated': {
    java: `@Entity class A { @Id long id; @GeneratedValue(strategy = GenerationType.IDENTITY) long serial;
      @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "s") @SequenceGenerator(name = "s", sequenceName = "TICKETS") long ticket; }`,
  },
  'a sequence name may be a plugin string': {
    java: `
      @Entity class A { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "a")
        @SequenceGenerator(name = "a", sequenceName = "class-table(Table=COUNTERS)") long id; }`,
  },
  'a composite id is ordered by name, and each part has a join column': {
    dialects: ['postgres', 'oracle'],
    java: `
      @Entity class A { @Id long id; @ManyToOne P p; @ManyToOne Q q; @ManyToMany List<P> ps; @OneToMany List<Q> qs; }
      ${COMPOSITE}
      ${EMBEDDED_ID}`,
  },
  'an embedded id takes overrides': {
    java: `
      @Entity class A { @EmbeddedId @AttributeOverride(name = "zone", column = @Column(name = "AREA")) Code code; @OneToMany List<Q> qs; }
      ${EMBEDDED_ID}`,
  },
  'a relation may be the id, or part of it': {
    java: `
      @Entity class A { @Id @OneToOne B b; }
      @Entity @IdClass(Line.class) class C { @Id @ManyToOne @JoinColumn(name = "OWNER") B b; @Id int position; }
      class Line implements Serializable { long b; int position; ${KEYED} }
      @Entity class D { @Id long id; @ManyToOne C c; @ManyToOne A a; }
      ${B}`,
  },
  'a derived id keeps its order where the parent points back': {
    java: `
      @Entity @IdClass(Line.class) class C { @Id @ManyToOne B parent; @Id int id; }
      class Line implements Serializable { long parent; int id; ${KEYED} }
      @Entity class B { @Id long id; @OneToMany(mappedBy = "parent") List<C> lines; }`,
  },
  'maps-id with a join column renames the id': {
    java: `
      @Entity class A { @Id long id; @MapsId @OneToOne @JoinColumn(name = "B_NO") B b; }
      @Entity class C { @EmbeddedId Line id; @MapsId("owner") @ManyToOne @JoinColumn(name = "B_NO") B b; }
      @Embeddable class Line implements Serializable { long owner; int position; ${KEYED} }
      ${B}`,
  },
  "a descriptor's join column beside maps-id leaves the id its own": {
    java: `
      class A { long id; B b; }
      ${B}`,
    orm: entity('A', '<id name="id"/><one-to-one name="b" maps-id=""><join-column name="B_NO"/></one-to-one>'),
  },
  'maps-id without a join column': {
    java: `
      @Entity class A { @Id long id; @MapsId @OneToOne B b; }
      @Entity class C { @EmbeddedId Line id; @MapsId("owner") @ManyToOne B b; }
      @Embeddable class Line implements Serializable { @Column(name = "OWNER_NO") long owner; int position; ${KEYED} }
      ${B}`,
  },
  'maps-id onto an embedded id': {
    java: `
      @Entity class A { @EmbeddedId Code id; @MapsId @OneToOne @JoinColumns({@JoinColumn(name = "FK1", referencedColumnName = "ZONE_NO"),
        @JoinColumn(name = "FK2", referencedColumnName = "serial")}) Q q; }
      @Entity class C { @EmbeddedId Line id; @MapsId("code") @ManyToOne Q q; }
      @Embeddable class Line implements Serializable { Code code; int position; ${KEYED} }
      ${EMBEDDED_ID}`,
  },
  'a one-to-one may join by primary key': {
    java: `
      @Entity class A { @Id @Column(name = "NR") long id; @OneToOne @PrimaryKeyJoinColumn B b; }
      @Entity class C { @Id long id; @OneToOne @PrimaryKeyJoinColumn(name = "OTHER") B b; }
      ${B}`,
  },
};
