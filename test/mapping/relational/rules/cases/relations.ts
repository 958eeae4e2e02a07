import { entity } from '../../../resolve/application.js';
import { B, EVERY_DIALECT as dialects, type Rule } from '../rule.js';
import { COMPOSITE } from './identity.js';

export const RELATIONS: Record<string, Rule> = {
  'a join column has the type of its key, and an index': {
    dialects,
    java: `
      @Entity class A { @Id long id; @ManyToOne C c; @OneToOne @JoinColumn(name = "C2") C c2; @ManyToOne D d; @ManyToOne @JoinColumn(name = "D2") D d2;
        @ManyToOne @JoinColumn(name = "C3", columnDefinition = "CHAR(6)", unique = true) C c3; @ManyToOne E e; @ManyToOne @JoinColumn(name = "E2") E e2; }
      @Entity class C { @Id @Column(name = "CODE", length = 6) String id; }
      @Entity class D { @Id @Column(columnDefinition = "CHAR(4)") String id; }
      @Entity class E { @Id @Column(precision = 9, scale = 2) BigDecimal id; }`,
  },
  'a join may reference a column outside the key': {
    java: `
      @Entity class A { @Id long id; @ManyToOne @JoinColumn(referencedColumnName = "code") B one; @ManyToOne @JoinColumn(name = "OTHER", referencedColumnName = "CODE") B two; }
      @Entity class B { @Id long id; @Column(length = 7) String code; }`,
  },
  'a join may hold constants': {
    java: `
      @Entity class A { @Id long id; @ManyToOne @JoinColumns({@JoinColumn(name = "N", referencedColumnName = "number"),
        @JoinColumn(name = "P.region", referencedColumnName = "'EU'")}) P far;
        @ManyToOne @JoinColumns({@JoinColumn(name = "B_NO", referencedColumnName = "id"), @JoinColumn(name = "KIND", referencedColumnName = "'b'")}) B near; }
      ${B}
      ${COMPOSITE}`,
  },
  'a relation and a basic attribute may share a column': {
    java: `
      @Entity class A { @Id long id; @ManyToOne @JoinColumn(name = "B_NO", insertable = false, updatable = false) B a; @Column(name = "B_NO", nullable = false) long z;
        @ManyToOne @JoinColumn(name = "OTHER", nullable = false) B y; @Column(name = "OTHER", insertable = false, updatable = false) Integer b;
        @OneToOne @JoinColumn(name = "ID", insertable = false, updatable = false) B same; }
      ${B}`,
  },
  'a join table is named after both tables, and its owner column after the inverse': {
    java: `
      @Entity @Table(name = "ONE") class A { @Id long id; @ManyToMany List<B> targets; @OneToMany Set<C> others; @ManyToMany List<A> peers; }
      @Entity @Table(name = "TWO") class B { @Id long nr; @ManyToMany(mappedBy = "targets") List<A> sources; }
      @Entity class C { @Id long id; }`,
  },
  'two relations to one target share a default join table': {
    java: `
      @Entity class A { @Id long id; @OneToMany List<B> first; @OneToMany List<B> second; }
      ${B}`,
  },
  'a join table takes declared columns and constraints': {
    except: ['1.2'],
    dialects,
    java: `
      @Entity class A { @Id long id; @ManyToMany @JoinTable(name = "LINKS", joinColumns = @JoinColumn(name = "FROM_A", nullable = false),
        inverseJoinColumns = @JoinColumn(name = "TO_B", unique = true), uniqueConstraints = @UniqueConstraint(columnNames = {"FROM_A", "TO_B"})) List<B> many;
        @OneToMany @JoinTable(joinColumns = @JoinColumn(name = "OWNER", unique = true)) List<B> more; }
      ${B}`,
  },
  'a one-to-many with a join column keeps its key in the element': {
    version: '2.0',
    java: `
      @Entity class A { @Id long id; @OneToMany @JoinColumn(name = "A_NO", nullable = false) @OrderColumn List<B> named; @OneToMany @JoinColumn Set<C> unnamed; }
      ${B}
      @Entity class C { @Id long id; }`,
  },
  'a foreign key on a one-to-many is skipped, and the first mapping of a key decides': {
    java: `
      @Entity class A { @Id long id; @OneToMany @JoinColumn(name = "A_NO") @jdbc.ForeignKey List<B> many; }
      @Entity class B { @Id long id; }
      @Entity class C { @Id long id; @OneToMany @JoinColumn(name = "C_NO") List<D> many; }
      @Entity class D { @Id long id; }
      @Entity class E extends D { @ManyToOne @JoinColumn(name = "C_NO") @jdbc.ForeignKey C c; }`.replace(
      'class D {',
      '@Inheritance $&',
    ),
  },
  'a one-sided one-to-many keeps its key in the element': {
    java: `
      @Entity class A { @Id long id; @OneToMany @jdbc.ElementJoinColumn(name = "A_NO") @jdbc.OrderColumn(name = "POS") @jdbc.ElementForeignKey List<B> named;
        @OneToMany @jdbc.ElementJoinColumn(referencedColumnName = "id") @jdbc.ElementIndex(name = "I_OWN") Set<C> unnamed; }
      ${B}
      @Entity class C { @Id long id; }`,
  },
  "a one-to-many's join column in a descriptor": {
    java: `
      class A { long id; List<B> many; }
      ${B}`,
    orm: entity('A', '<id name="id"/><one-to-many name="many"><join-column name="A_NO"/></one-to-many>'),
  },
  'the inverse of a many-to-one keeps its order in the element': {
    java: `
      @Entity class A { @Id long id; @OneToMany(mappedBy = "a") @OrderColumn List<B> many; @OneToOne(mappedBy = "only") B one; }
      @Entity class B { @Id long id; @ManyToOne A a; @OneToOne A only; }`,
  },
  'a relation to one may go through a join table': {
    java: `
      @Entity class A { @Id long id; @ManyToOne @JoinTable(name = "T1") B one; @OneToOne @JoinTable(name = "T2", joinColumns = @JoinColumn(name = "FROM_A"),
        inverseJoinColumns = @JoinColumn(name = "TO_B")) B two; @OneToOne @JoinTable(name = "T3") C three; @ManyToOne @JoinTable(name = "T4") C four;
        @ManyToOne @JoinTable(name = "T5", joinColumns = @JoinColumn(name = "FROM_A"), inverseJoinColumns = @JoinColumn(name = "TO_C")) C five; }
      @Entity class C { @Id long id; @OneToOne(mappedBy = "three") A three; @OneToMany(mappedBy = "four") List<A> fours; @OneToMany(mappedBy = "five") List<A> fives; }
      ${B}`,
  },
  "a descriptor's many-to-one names the indexes of its join table": {
    java: 'class A { long id; A parent; List<A> subs; }',
    orm: entity(
      'A',
      '<id name="id"/><many-to-one name="parent"><join-table name="LINKS"/></many-to-one><one-to-many name="subs" mapped-by="parent"/>',
    ),
  },
  'a one-to-one may keep its key in the target': {
    java: `
      @Entity class A { @Id long id; @OneToOne @JoinColumn(name = "B.A_NO") B one; }
      ${B}`,
  },
  'a relation to a mapped superclass holds its id': {
    java: `
      @MappedSuperclass class Base { @Id long id; }
      @Entity class A extends Base { @ManyToOne Base one; @OneToMany List<Base> many; }`,
  },
  "a subclass's join table is named after the shared table and its own class": {
    java: `
      @Entity class A { @Id long id; @ManyToMany List<B> targets; }
      @Entity class A2 extends A { @ManyToMany List<C> others; @ElementCollection List<String> tags; }
      @Entity class B { @Id long id; @ManyToMany(mappedBy = "targets") List<A> sources; }
      @Entity class C { @Id long id; }`,
  },
};
