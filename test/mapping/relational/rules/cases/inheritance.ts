import { entity } from '../../../resolve/application.js';
import { B, EVERY_DIALECT as dialects, type Rule } from '../rule.js';
import { COMPOSITE } from './identity.js';

const JOINED = '@Inheritance(strategy = InheritanceType.JOINED)';
const PER_CLASS = '@Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)';

export const INHERITANCE: Record<string, Rule> = {
  'a single table gets a discriminator if it has subclasses or declares inheritance': {
    dialects,
    java: `
      @Entity class A { @Id long id; }
      @Entity class A2 extends A { @Column(nullable = false) int a; }
      @Entity @Inheritance class C { @Id long id; }
      @Entity @DiscriminatorValue("d") class D { @Id long id; }
      @Entity @DiscriminatorColumn class E { @Id long id; }`,
  },
  'a final class has no discriminator': {
    java: '@Entity @Inheritance @DiscriminatorColumn final class A { @Id long id; }',
  },
  'a discriminator has the declared type and length': {
    dialects,
    java: `
      @Entity @DiscriminatorColumn(name = "KIND", discriminatorType = DiscriminatorType.CHAR) @DiscriminatorValue("a") class A { @Id long id; }
      @Entity @DiscriminatorColumn(name = "KIND", discriminatorType = DiscriminatorType.INTEGER) @DiscriminatorValue("1") class B { @Id long id; }
      @Entity @DiscriminatorColumn(name = "TYPE", length = 8) class C { @Id long id; }
      @Entity @DiscriminatorColumn(columnDefinition = "CHAR(2)") class D { @Id long id; }
      @Entity @DiscriminatorColumn(discriminatorType = DiscriminatorType.CHAR, length = 1) @DiscriminatorValue("e") class E { @Id long id; }
      @Entity @DiscriminatorColumn(discriminatorType = DiscriminatorType.INTEGER, length = 2) @DiscriminatorValue("1") class F { @Id long id; }`,
  },
  'a discriminator of a descriptor has the declared type and length': {
    dialects: ['postgres', 'oracle'],
    java: `
      class A { long id; }
      class B { long id; }
      class C { long id; }`,
    orm: [
      ['A', '<discriminator-column name="KIND"/>'],
      ['B', '<discriminator-value>b</discriminator-value><discriminator-column discriminator-type="CHAR" length="1"/>'],
      ['C', '<discriminator-value>1</discriminator-value><discriminator-column discriminator-type="INTEGER"/>'],
    ]
      .map(([name, body]) => `<entity class="${name}">${body}<attributes><id name="id"/></attributes></entity>`)
      .join(''),
  },
  'a discriminator strategy can be named': {
    java: `
      @Entity @jdbc.DiscriminatorStrategy("class-name") class A { @Id long id; }
      @Entity @Inheritance @jdbc.DiscriminatorStrategy("none") class C { @Id long id; }
      @Entity ${JOINED} @jdbc.DiscriminatorStrategy("value-map") class D { @Id long id; }`,
  },
  'an attribute may share the column of the discriminator': {
    java: `
      @Entity @Inheritance @DiscriminatorColumn(name = "KIND", length = 9) class A { @Id long id; @Column(insertable = false, updatable = false) String kind; }
      @Entity @Inheritance @DiscriminatorColumn(name = "KIND") class B { @Id long id; @Column(insertable = false, updatable = false, length = 7, nullable = false) String kind; }`,
  },
  'a joined subclass has the key of its parent, and a discriminator only if one is declared': {
    dialects: ['postgres', 'sqlserver'],
    java: `
      @Entity ${JOINED} class A { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) @Column(name = "NR") int id; @Version int rev; }
      @Entity class A2 extends A { int a; @OneToMany List<C2> many; }
      @Entity @PrimaryKeyJoinColumn(name = "PARENT") class A3 extends A2 { @ManyToOne A3 next; }
      @Entity ${JOINED} @DiscriminatorColumn class C { @Id @Column(length = 8) String id; }
      @Entity class C2 extends C {}`,
  },
  'a joined subclass has every column of a composite key': {
    java: `
      @Entity class P2 extends P {}
      @Entity @PrimaryKeyJoinColumns({@PrimaryKeyJoinColumn(name = "R", referencedColumnName = "region"),
        @PrimaryKeyJoinColumn(name = "N", referencedColumnName = "number")}) class P3 extends P {}
      ${COMPOSITE.replace('@Entity', `@Entity ${JOINED}`)}`,
  },
  'a table per class repeats inherited columns and container tables': {
    java: `
      @Entity ${PER_CLASS} class A { @Id @GeneratedValue long id; @Version int rev; @ManyToOne B one; @OneToMany List<B> many; }
      @Entity @AttributeOverride(name = "id", column = @Column(name = "NR")) class A2 extends A { int a; }
      @Entity class B { @Id long id; @ManyToOne A a; @ManyToOne A2 a2; }`,
  },
  'a relation to an abstract table-per-class entity holds its id': {
    java: `
      @Entity ${PER_CLASS} abstract class A { @Id long id; }
      @Entity class A2 extends A {}
      @Entity class B { @Id long id; @ManyToOne A one; @ManyToOne @JoinColumn(name = "OTHER") A two; @ManyToMany List<A> many; }`,
  },
  'a join may name the attribute that it references': {
    java: `
      @Entity ${PER_CLASS} class A { @Id long id; @Column(length = 7) String code; }
      @Entity @AttributeOverride(name = "id", column = @Column(name = "NR")) class A2 extends A {}
      @Entity class B { @Id long id; @ManyToOne @jdbc.XJoinColumn(name = "A_NO", referencedAttributeName = "id") A one;
        @ManyToOne @jdbc.XJoinColumns({@jdbc.XJoinColumn(name = "R", referencedAttributeName = "region"),
          @jdbc.XJoinColumn(name = "N", referencedAttributeName = "number")}) P two; }
      ${COMPOSITE}`,
  },
  'a subclass may change the strategy': {
    java: `
      @Entity @Inheritance class A { @Id long id; }
      @Entity class A2 extends A { int a; }
      @Entity ${JOINED} class A3 extends A2 { int b; }
      @Entity class A4 extends A3 { int c; }
      @Entity @Strategy("full") class A5 extends A { int d; }`,
  },
  'a subclass in a single table that names a table of its own': {
    java: `
      @Entity @Table(name = "ONE") class A { @Id long id; }
      @Entity @Table(name = "ONE", uniqueConstraints = @UniqueConstraint(columnNames = "a")) class A2 extends A { int a; }`,
  },
  'a mapped superclass takes overrides, and may stand between entities': {
    java: `
      @MappedSuperclass class Base { @Id long id; @Column(name = "OLD", length = 9, nullable = false) String text; @ManyToOne B one; @OneToMany List<B> many; @Version int rev; }
      @Entity @AttributeOverrides({@AttributeOverride(name = "text", column = @Column(name = "NEW")), @AttributeOverride(name = "rev", column = @Column(name = "V"))})
        @AssociationOverride(name = "one", joinColumns = @JoinColumn(name = "B_NO")) class A extends Base { int own; }
      @MappedSuperclass class Middle extends A { int a; }
      @Entity class A2 extends Middle {}
      @Entity class C extends Base {}
      ${B}`,
  },
  'a mapping override reaches the container table of a mapped superclass': {
    java: `
      @MappedSuperclass class Base { @Id long id; String text; @ManyToOne B one; @PersistentCollection List<B> many; }
      @Entity @jdbc.MappingOverrides({@jdbc.MappingOverride(name = "text", columns = @Column(name = "NEW")),
        @jdbc.MappingOverride(name = "one", joinColumns = @jdbc.XJoinColumn(name = "B_NO")),
        @jdbc.MappingOverride(name = "many", containerTable = @jdbc.ContainerTable(name = "LINKS"), elementJoinColumns = @jdbc.ElementJoinColumn(name = "TO_B"))})
        class A extends Base {}
      ${B}`,
  },
  'a hierarchy under a mapped superclass has no discriminator unless it declares one': {
    java: `
      @MappedSuperclass class Base { @Id long id; }
      @Entity class A extends Base { int x; }
      @Entity class A2 extends A { int y; }`,
  },
  'an abstract table-per-class root hands its strategy to no grandchild': {
    java: `
      @Entity ${PER_CLASS} abstract class Base { @Id long id; }
      @Entity class A extends Base { int x; }
      @Entity class A2 extends A { int y; }
      @Entity abstract class Middle extends Base { int m; }
      @Entity class C extends Middle { int z; }`,
  },
  "a mapped superclass's strategy makes a discriminator, and no table": {
    java: `
      @MappedSuperclass ${JOINED} class Base { @Id long id; }
      @Entity class A extends Base { int x; }
      @Entity class A2 extends A { int a; }
      @MappedSuperclass @Inheritance @DiscriminatorColumn(name = "KIND") class Other { @Id long id; }
      @Entity class C extends Other {}
      @MappedSuperclass ${PER_CLASS} class Third { @Id long id; }
      @Entity class D extends Third { int x; }
      @Entity class D2 extends D { int a; }`,
  },
  'a version and a datastore id of a mapped superclass': {
    java: `
      @MappedSuperclass @jdbc.VersionColumn(name = "REV") @openjpa.DataStoreId @jdbc.DataStoreIdColumn(name = "OID") class Base { int a; }
      @Entity class A extends Base {}`,
  },
  'a secondary table has a join column and no primary key': {
    dialects: ['postgres', 'oracle'],
    java: `
      @Entity @SecondaryTables({@SecondaryTable(name = "MORE"), @SecondaryTable(name = "EXTRA", pkJoinColumns = @PrimaryKeyJoinColumn(name = "OWNER"),
        uniqueConstraints = @UniqueConstraint(columnNames = "b")), @SecondaryTable(name = "IDLE"), @SecondaryTable(name = "BARE", pkJoinColumns = @PrimaryKeyJoinColumn)})
        class A { @Id long id; @Column(table = "MORE") int a; @Column(table = "EXTRA") int b; @ManyToOne @JoinColumn(table = "MORE") B one; @Column(table = "BARE") int c; }
      ${B}`,
  },
  'a subclass uses a secondary table of its own or of its parent': {
    java: `
      @Entity @SecondaryTable(name = "MORE", pkJoinColumns = @PrimaryKeyJoinColumn(name = "NR")) class A { @Id long id; @Column(table = "MORE") int a; }
      @Entity @SecondaryTable(name = "EXTRA") class A2 extends A { @Column(table = "MORE") int b; @Column(table = "EXTRA") int c; }`,
  },
  'a secondary table in a descriptor': {
    java: 'class A { long id; int a; }',
    orm: entity('A', '<id name="id"/><basic name="a"><column table="MORE"/></basic>').replace(
      '<attributes>',
      '<secondary-table name="MORE" schema="S1"><primary-key-join-column name="NR"/></secondary-table>$&',
    ),
  },
  'two entities may share a table': {
    java: `
      @Entity @Table(name = "ONE") class A { @Id long id; @Column(length = 5) String text; int a; }
      @Entity @Table(name = "ONE") class B { @Id long id; @Column(length = 5) String text; int b; }`,
  },
};
