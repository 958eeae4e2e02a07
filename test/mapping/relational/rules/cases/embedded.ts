import { B, type Rule } from '../rule.js';

const PART = '@Embeddable class Part { @Column(name = "WIDTH", length = 9, nullable = false) String x; int y; }';
const renamed = (prefix: string) =>
  `overrides = {@jdbc.MappingOverride(name = "x", columns = @Column(name = "${prefix}_X")), @jdbc.MappingOverride(name = "y", columns = @Column(name = "${prefix}_Y"))}`;

export const EMBEDDED: Record<string, Rule> = {
  'an override keeps what it leaves out': {
    java: `
      @Entity class A { @Id long id; Part first; @Embedded @AttributeOverrides({@AttributeOverride(name = "x", column = @Column(name = "X2")),
        @AttributeOverride(name = "y", column = @Column(name = "Y2", nullable = false, unique = true))}) Part second; }
      ${PART}`,
  },
  'a dotted override reaches a nested embeddable, and the outermost wins': {
    java: `
      @Entity class A { @Id long id; @Embedded @AttributeOverride(name = "part.x", column = @Column(name = "OUTER_X")) Whole whole; }
      @Embeddable class Whole { @Embedded @AttributeOverrides({@AttributeOverride(name = "x", column = @Column(name = "INNER_X")),
        @AttributeOverride(name = "y", column = @Column(name = "INNER_Y"))}) Part part; }
      ${PART}`,
  },
  'a null indicator is an attribute, a column, or a column of its own': {
    java: `
      @Entity class A { @Id long id;
        @Embedded @jdbc.EmbeddedMapping(nullIndicatorAttributeName = "x", ${renamed('A')}) Part a;
        @Embedded @jdbc.EmbeddedMapping(nullIndicatorColumnName = "B_Y", ${renamed('B')}) Part b;
        @Embedded @jdbc.EmbeddedMapping(nullIndicatorColumnName = "HAS_C", ${renamed('C')}) Part c;
        @Embedded @jdbc.EmbeddedMapping(nullIndicatorColumnName = "true", ${renamed('D')}) Part d;
        @Embedded @jdbc.EmbeddedMapping(nullIndicatorColumnName = "false", ${renamed('E')}) Part e; }
      ${PART}`,
  },
  'an embeddable may hold relations and collections': {
    java: `
      @Entity class A { @Id long id; @Embedded Part part; }
      @Embeddable class Part { @ManyToOne B one; @OneToMany List<B> many; @ElementCollection List<String> tags; @ElementCollection Map<String, Integer> counts; }
      ${B}`,
  },
  'an association override renames the columns and the join table of an embeddable': {
    java: `
      @Entity class A { @Id long id; @Embedded @AssociationOverrides({@AssociationOverride(name = "one", joinColumns = @JoinColumn(name = "B_NO")),
        @AssociationOverride(name = "many", joinColumns = {}, joinTable = @JoinTable(name = "LINKS", joinColumns = @JoinColumn(name = "FROM_A"),
          inverseJoinColumns = @JoinColumn(name = "TO_B")))}) Part part; }
      @Embeddable class Part { @ManyToOne B one; @ManyToMany List<B> many; }
      ${B}`,
  },
  'the inverse side may name a relation inside an embeddable': {
    java: `
      @Entity class A { @Id long id; @Embedded Part part; }
      @Embeddable class Part { @ManyToOne B one; @ManyToMany List<B> many; }
      @Entity class B { @Id long id; @OneToMany(mappedBy = "part.one") List<A> ones; @ManyToMany(mappedBy = "part.many") List<A> manies; }`,
  },
  'an embeddable may lie in a secondary table': {
    java: `
      @Entity @SecondaryTable(name = "MORE", pkJoinColumns = @PrimaryKeyJoinColumn(name = "NR")) class A { @Id long id;
        @Embedded @AttributeOverride(name = "x", column = @Column(name = "X2", table = "MORE")) Part part; }
      ${PART}`,
  },
  'an embeddable inherits from a mapped superclass': {
    java: `
      @Entity class A { @Id long id; @Embedded Part part; }
      @MappedSuperclass class Base { int x; int z; }
      @Embeddable class Part extends Base { int y; }`,
  },
  'an entity may be embedded': {
    java: `
      @Entity class A { @Id long nr; @Persistent(embedded = true) B one; @PersistentCollection(elementEmbedded = true) List<B> many; }
      @Entity class B { @Id long id; String text; @Version int rev; }`,
  },
  'the version of an embeddable is a plain column': {
    java: `
      @Entity class A { @Id long id; Part part; }
      @Embeddable class Part { int x; @Version int rev; }`,
  },
};
