import { entity, unitDefaults } from '../../../resolve/application.js';
import { B, EVERY_DIALECT as dialects, type Rule } from '../rule.js';

const LONG = 'AVeryLongNameThatGoesOnAndOnUntilNoDatabaseWantsToTakeItAnyMoreAtAll';

export const NAMES: Record<string, Rule> = {
  'a column named by a word that the database cannot take gets a zero': {
    dialects,
    java: `@Entity class A { @Id long id; String user; Date date; int order; int group; int key; int value; int type; int index; int file;
      int level; int limit; int start; int comment; int end; @Column(name = "FROM") int a; @Column(name = "size") int b; int constraint; }`,
  },
  'a table keeps a reserved name': {
    dialects,
    java: `
      @Entity class User { @Id long id; @OneToMany List<Group> groups; }
      @Entity @Table(name = "ORDER") class Group { @Id long id; @ManyToOne User user; }`,
  },
  'long names are cut to the length of the database': {
    dialects,
    java: `
      @Entity class ${LONG} { @Id long id; int a${LONG}; @Column(name = "b${LONG}") int b; @ManyToOne B c${LONG}; }
      ${B}`,
  },
  'a default join column is cut before the name of the key is added': {
    dialects: ['oracle', 'db2'],
    java: `
      @Entity class CustomerAccountStatement { @Id long statementIdentifier; @ManyToMany List<B> relatedCorrespondenceItems; @ManyToOne B preferredCorrespondenceItem; }
      @Entity class B { @Id long correspondenceId; }`,
  },
  'an index is named after seven letters of its table, and numbered if that is taken': {
    dialects,
    java: `
      @Entity class PurchaseOrderLine { @Id long id; @ManyToOne B target; @ManyToOne B aRatherLongNameForARelation; }
      @Entity class PurchaseOrderMine { @Id long id; @ManyToOne B target; }
      @Entity class PurchaseReturnLine { @Id long id; @ManyToOne B target; }
      @Entity @Table(name = "x_y_audio_queue") class C { @Id long id; @ManyToOne B _target; }
      ${B}`,
  },
  'a full name that is taken loses characters to its number': {
    dialects: ['oracle'],
    java: `
      @Entity class PurchaseOrderLine { @Id long id; @ManyToOne B aRatherLongNameForARelation; }
      @Entity class PurchaseReturnLine { @Id long id; @ManyToOne B aRatherLongNameForARelation; }
      @Entity class PurchaseRefundLine { @Id long id; @ManyToOne B aRatherLongNameForARelation; }
      @Entity class PurchaseCreditLine { @Id long id; @ManyToOne B aRatherLongNameForARelation; }
      ${B}`
      .replace(/class (Purchase\w+)/g, '@Table(name = "PRCH_$1_LN") $&')
      .replace(/_Purchase/g, '_'),
  },
  'a long delimited name is cut shorter than a plain one': {
    dialects: ['oracle'],
    java: `
      @Entity class A { @Id long id; @Column(name = "\\"a name with spaces that is far too long\\"") int a; @ManyToOne B aRatherLongNameForARelation; }
      @Entity class B { @Id @Column(name = "\\"the id\\"") long id; }`,
  },
  'a delimited name keeps its case, and so do the names made from it': {
    dialects,
    java: `
      @Entity @Table(name = "\\"My Table\\"") class A { @Id @Column(name = "\\"Id\\"") long id; @Column(name = "\\"order\\"") int a;
        @Column(name = "two words") int b; @ManyToMany List<B> many; @ManyToOne A parent; }
      ${B}`,
  },
  'a unit may delimit every name': {
    dialects,
    head: unitDefaults('<delimited-identifiers/>'),
    orm: '',
    java: `
      @Entity @Inheritance @DiscriminatorColumn class A { @Id @GeneratedValue long id; int order; @Column(name = "Mixed", unique = true) int a; @ManyToOne B one;
        @ManyToMany @OrderColumn List<B> many; @ElementCollection Map<String, String> notes; @ElementCollection List<String> tags; @Version int rev; }
      ${B}`,
  },
  'a dollar or a hash in a name': {
    dialects: ['postgres', 'oracle'],
    java: `
      @Entity @Table(name = "T$ONE") class A { @Id long id; int a$b; @Column(name = "ITEM#") int c; @ManyToOne B x$y; int _under; }
      ${B}`,
  },
  'a schema comes from the table, its name or the setting': {
    dialects,
    java: `
      @Entity @Table(name = "ONE", schema = "S1") @SecondaryTable(name = "MORE") class A { @Id @GeneratedValue long id; @ManyToMany List<B> many;
        @Column(table = "MORE") int a; @OneToMany @JoinTable(name = "LINKS") List<C> links; }
      @Entity @Table(name = "S2.TWO") class B { @Id long id; }
      @Entity class C { @Id long id; @ManyToOne A a; }`,
    settings: { 'openjpa.jdbc.Schema': 'S3' },
  },
  "a container table without a schema is in its owner's": {
    java: `
      @Entity @Table(name = "ONE", schema = "S1") class A { @Id @GeneratedValue long id; @ManyToMany List<B> many; @ElementCollection List<String> tags;
        @OneToMany @JoinTable(name = "LINKS") List<B> links; @ElementCollection @CollectionTable(name = "NOTES", schema = "S2") List<String> notes; }
      ${B}`,
  },
  "an entity's name is that of its table and of its join columns": {
    java: `
      @Entity(name = "First") class A { @Id long id; @OneToMany List<B> many; @ElementCollection List<String> tags; }
      @Entity(name = "Second") @Table(name = "TWO") class B { @Id long id; @OneToMany List<A> back; @ElementCollection List<String> tags; }`,
  },
  'two mappings of one column share it, whatever the letter case': {
    java: 'class A { long id; String a; String b; }',
    orm: entity(
      'A',
      `<id name="id"/><basic name="a"><column name="code" length="5" nullable="false"/></basic>
      <basic name="b"><column name="CODE" insertable="false" updatable="false"/></basic>`,
    ),
  },
};
