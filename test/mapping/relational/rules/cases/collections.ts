import { entity } from '../../../resolve/application.js';
import { B, EVERY_DIALECT as dialects, type Rule } from '../rule.js';

const PART = '@Embeddable class Part { @Column(length = 9) String x; int y; }';

export const COLLECTIONS: Record<string, Rule> = {
  'a collection of values has a container table': {
    dialects,
    java: `
      @Entity @Table(name = "MAGAZINES") class A { @Id long id; @PersistentCollection List<String> keywords; @PersistentCollection Set<Level> levels;
        @PersistentCollection @jdbc.OrderColumn Date[] days; @PersistentCollection List<B> targets; }
      enum Level { LOW }
      ${B}`,
  },
  'a container table takes declared columns, keys and indexes': {
    dialects,
    java: `
      @Entity class A { @Id long id; @PersistentCollection @jdbc.ContainerTable(name = "WORDS", schema = "S1", joinColumns = @jdbc.XJoinColumn(name = "OWNER"),
        joinForeignKey = @jdbc.ForeignKey(name = "FK_OWNER", deleteAction = jdbc.ForeignKeyAction.CASCADE), joinIndex = @jdbc.Index(name = "I_OWNER", unique = true))
        @jdbc.ElementColumn(name = "WORD", length = 9, nullable = false) @jdbc.ElementIndex @jdbc.OrderColumn(name = "POS", precision = 4) List<String> words;
        @PersistentCollection @jdbc.ContainerTable(name = "LINKS", joinIndex = @jdbc.Index(enabled = false)) @jdbc.ElementJoinColumn(name = "TO_B")
        @jdbc.OrderColumn(columnDefinition = "SMALLINT") List<B> links; @PersistentCollection @jdbc.OrderColumn(enabled = false) List<String> plain; }
      ${B}`,
  },
  'an element collection is named after its entity, and its column is ELEMENT': {
    dialects,
    java: `
      @Entity @Table(name = "ONE") class A { @Id long id; @ElementCollection List<String> tags; @ElementCollection @Column(name = "NICK", length = 9) @OrderColumn List<String> names;
        @ElementCollection @Enumerated(EnumType.STRING) Set<Level> levels; @ElementCollection @Temporal(TemporalType.DATE) List<Date> days;
        @ElementCollection @Lob List<String> texts; @ElementCollection List<byte[]> blobs; @ElementCollection @Column(length = 3, unique = true) Set<String> codes;
        @ElementCollection @CollectionTable(name = "NUMBERS", joinColumns = @JoinColumn(name = "OWNER"), uniqueConstraints = @UniqueConstraint(columnNames = {"OWNER", "N"}))
        @Column(name = "N") @OrderColumn(name = "POS", nullable = false) List<Integer> numbers; }
      enum Level { LOW }`,
  },
  'an element collection of a descriptor': {
    java: `
      class A { long id; List<String> tags; List<Part> parts; Map<String, Date> days; List<String> texts; }
      ${PART}`,
    orm: entity(
      'A',
      `<id name="id"/><element-collection name="tags"><order-column/><column length="9"/><collection-table name="TAGS"><join-column name="OWNER"/></collection-table></element-collection>
      <element-collection name="parts"><attribute-override name="x"><column name="X2"/></attribute-override></element-collection>
      <element-collection name="days"><map-key-column length="5"/><temporal>DATE</temporal></element-collection>
      <element-collection name="texts"><lob/></element-collection>`,
    ),
  },
  "unique is skipped on a descriptor's map key, and on its override in a collection": {
    java: `
      class A { long id; List<Part> parts; Map<String, B> targets; }
      ${PART}
      ${B}`,
    orm: entity(
      'A',
      `<id name="id"/><one-to-many name="targets"><map-key-column name="LABEL" unique="true"/></one-to-many>
      <element-collection name="parts"><attribute-override name="x"><column name="X2" unique="true"/></attribute-override></element-collection>`,
    ),
  },
  'a collection of embeddables has their columns': {
    java: `
      @Entity class A { @Id long id; @ElementCollection List<Part> parts; @ElementCollection @AttributeOverride(name = "x", column = @Column(name = "X2")) Set<Part> others;
        @ElementCollection @AttributeOverride(name = "part.y", column = @Column(name = "Y2")) @AssociationOverride(name = "one", joinColumns = @JoinColumn(name = "B_NO")) List<Whole> wholes;
        @ElementCollection List<Whole> plain; }
      @Embeddable class Whole { Part part; @ManyToOne B one; }
      ${PART}
      ${B}`,
  },
  "OpenJPA's collection of embeddables takes an element mapping": {
    java: `
      @Entity class A { @Id long id; @PersistentCollection(elementEmbedded = true)
        @jdbc.ElementEmbeddedMapping(nullIndicatorColumnName = "true", overrides = @jdbc.XMappingOverride(name = "x", columns = @Column(name = "X2"))) List<Part> parts; }
      ${PART}`,
  },
  'an element that has no column type makes the collection one serialized value': {
    java: `
      @Entity class A { @Id long id; @PersistentCollection List<Packed> packed; @PersistentMap Map<String, Packed> keyed; @PersistentCollection List<List<String>> nested; }
      class Packed implements Serializable {}`,
  },
  "OpenJPA's map has a key and a value of any kind": {
    dialects,
    java: `
      @Entity class A { @Id long id; @PersistentMap Map<String, Integer> a; @PersistentMap Map<String, B> b; @PersistentMap Map<B, String> c; @PersistentMap Map<B, B> d;
        @PersistentMap(keyEmbedded = true) Map<Part, String> e; @PersistentMap(elementEmbedded = true) Map<Integer, Part> f; }
      ${PART}
      ${B}`,
  },
  "OpenJPA's map takes declared columns, keys and indexes": {
    java: `
      @Entity class A { @Id long id; @PersistentMap @jdbc.ContainerTable(name = "COUNTS") @jdbc.KeyColumn(name = "WORD", length = 9) @jdbc.KeyIndex @jdbc.ElementColumn(name = "N") Map<String, Integer> a;
        @PersistentMap @jdbc.ContainerTable(name = "PAIRS") @jdbc.KeyJoinColumn(name = "FROM_B") @jdbc.KeyForeignKey(name = "FK_KEY") @jdbc.ElementJoinColumn(name = "TO_B")
        @jdbc.ElementForeignKey(name = "FK_VALUE") Map<B, B> b;
        @PersistentMap(keyEmbedded = true) @jdbc.KeyEmbeddedMapping(overrides = @jdbc.XMappingOverride(name = "x", columns = @Column(name = "X2"))) Map<Part, String> c; }
      ${PART}
      ${B}`,
  },
  'a standard map has a key and a value of any kind': {
    dialects: ['postgres', 'oracle'],
    java: `
      @Entity class A { @Id long id; @ElementCollection Map<String, Integer> a; @OneToMany Map<String, B> b; @ElementCollection Map<B, String> c; @ManyToMany Map<B, B> d;
        @ElementCollection Map<Part, String> e; @ElementCollection Map<Integer, Part> f; @ManyToMany Map<Part, B> g; @ElementCollection Map<B, Part> h; }
      ${PART}
      ${B}`,
  },
  'a declared map key without a name': {
    java: `
      @Entity class A { @Id long id; @ElementCollection @MapKeyColumn(length = 9) @Column(name = "N") Map<String, Integer> a; @ManyToMany @MapKeyJoinColumn Map<B, B> b;
        @ElementCollection @MapKeyEnumerated(EnumType.STRING) Map<Level, String> c; @ElementCollection @MapKeyTemporal(TemporalType.DATE) Map<Date, String> d;
        @ElementCollection @MapKeyJoinColumn(name = "B_NO") Map<B, String> e; @OneToMany @MapKeyColumn(name = "LABEL") @JoinTable(name = "LABELS") Map<String, B> f; }
      enum Level { LOW }
      ${B}`,
  },
  "a column's table names the container table": {
    java: `@Entity class A { @Id long id; @ElementCollection @MapKeyColumn(name = "LABEL", table = "LABELS") Map<String, String> a;
      @ElementCollection @Column(table = "TAGS") List<String> b; }`,
  },
  'overrides of a map say key or value': {
    java: `
      @Entity class A { @Id long id; @ElementCollection @AttributeOverrides({@AttributeOverride(name = "key.x", column = @Column(name = "KX")),
        @AttributeOverride(name = "key.y", column = @Column(name = "KY")), @AttributeOverride(name = "value.x", column = @Column(name = "VX"))}) Map<Part, Part> a; }
      ${PART}`,
  },
  'a map keyed by an attribute of its element has no key column': {
    java: `
      @Entity class A { @Id long id; @OneToMany @MapKey(name = "code") Map<String, B> a; @OneToMany(mappedBy = "a") @MapKey Map<Long, B> b; }
      @Entity class B { @Id long id; String code; @ManyToOne A a; }`,
  },
  "the key of a map that is mapped by its element lies in the element's table": {
    java: `
      @Entity class A { @Id long id; @OneToMany(mappedBy = "a") Map<String, B> a; @OneToMany(mappedBy = "a") @MapKeyColumn(name = "LABEL") Map<String, C> b;
        @OneToMany(mappedBy = "a") Map<B, D> c; @OneToMany @JoinColumn(name = "A_NO") @MapKeyColumn(name = "LABEL") Map<String, E> d; }
      @Entity class B { @Id long id; @ManyToOne A a; }
      @Entity class C { @Id long id; @ManyToOne A a; }
      @Entity class D { @Id long id; @ManyToOne A a; }
      @Entity class E { @Id long id; }`,
  },
  'both sides of a many-to-many may be maps': {
    java: `
      @Entity class A { @Id long id; @ManyToMany Map<String, B> targets; }
      @Entity class B { @Id long id; @ManyToMany(mappedBy = "targets") Map<Integer, A> sources; }`,
  },
  'the inverse side of a join table stores no order': {
    java: `
      @Entity class A { @Id long id; @ManyToMany @OrderColumn List<B> targets; }
      @Entity class B { @Id long id; @ManyToMany(mappedBy = "targets") @OrderColumn List<A> sources; }`,
  },
};
