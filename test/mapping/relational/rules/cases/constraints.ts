import { entity } from '../../../resolve/application.js';
import { B, EVERY_DIALECT as dialects, type Rule } from '../rule.js';

const on = (event: string, action: string) => `${event}Action = jdbc.ForeignKeyAction.${action}`;

export const CONSTRAINTS: Record<string, Rule> = {
  'an index may be named, unique or off': {
    dialects,
    java: `
      @Entity class A { @Id long id; @jdbc.Index String a; @jdbc.Index(name = "I_OWN", unique = true) int b; @ManyToOne @jdbc.Index(enabled = false) B c;
        @ManyToOne @jdbc.Index(unique = true) B d; @jdbc.Index @Column(name = "OTHER") int e; @jdbc.Index(name = "I_TWO", columnNames = {"a", "f"}) int f; }
      ${B}`,
  },
  'a foreign key replaces the index, and has the actions that the database supports': {
    dialects,
    java: `
      @Entity class A { @Id long id; @ManyToOne @jdbc.ForeignKey B a; @ManyToOne @jdbc.ForeignKey(name = "FK_B", deferred = true, ${on('delete', 'CASCADE')}) B b;
        @ManyToOne @jdbc.ForeignKey(${on('delete', 'NULL')}) B c; @ManyToOne @jdbc.ForeignKey(${on('delete', 'DEFAULT')}) B d;
        @ManyToOne @jdbc.ForeignKey(${on('update', 'CASCADE')}) B e; @ManyToOne @jdbc.ForeignKey(enabled = false) B f;
        @ManyToOne @jdbc.ForeignKey(${on('delete', 'NULL')}) @JoinColumn(nullable = false) B g; @ManyToOne @jdbc.ForeignKey @jdbc.Index B h;
        @ManyToOne @jdbc.ForeignKey(${on('update', 'NULL')}) B i; @ManyToOne @jdbc.ForeignKey(${on('update', 'DEFAULT')}) B j; }
      ${B}`,
  },
  'an implicit foreign key is a plain column': {
    java: '@Entity class A { @Id long id; @jdbc.ForeignKey(implicit = true) long other; }',
  },
  'a unique column has a generated name': {
    except: ['1.2'],
    dialects,
    java: `@Entity @Table(name = "CUSTOMER_ACCOUNT", uniqueConstraints = {@UniqueConstraint(columnNames = {"b", "c"}), @UniqueConstraint(columnNames = {"b", "d"})})
      class A { @Id @Column(unique = true) long id; @Column(unique = true) String a; int b; int c; int d; @Column(unique = true, name = "A_LONG_NAME_FOR_A_COLUMN_HERE") int e; }`,
  },
  'a unique constraint keeps its declared name': {
    dialects,
    java: `@Entity @Table(uniqueConstraints = {@UniqueConstraint(name = "U_OWN", columnNames = "a"), @UniqueConstraint(name = "U_TWO", columnNames = {"b", "c"})})
      class A { @Id long id; @Column(unique = true) int a; int b; int c; }`,
  },
  'a unique constraint of a descriptor': {
    java: 'class A { long id; int a; int b; }',
    orm: entity('A', '<id name="id"/><basic name="a"><column unique="true"/></basic>').replace(
      '<attributes>',
      '<table name="ONE"><unique-constraint><column-name>a</column-name><column-name>b</column-name></unique-constraint></table>$&',
    ),
  },
  "a table's indexes are made from 3.2 on": {
    except: ['1.2', '2.4'],
    dialects: ['postgres', 'oracle'],
    java: `
      @Entity @Table(name = "ONE", indexes = {@Index(columnList = "a, b"), @Index(name = "I_OWN", columnList = "c", unique = true),
        @Index(name = "I_KEY", columnList = "B_NO"), @Index(name = "I_AGAIN", columnList = "c"), @Index(name = "I_BACK", columnList = "b,a")})
        class A { @Id long id; int a; int b; int c; @ManyToOne @JoinColumn(name = "B_NO") B one; }
      ${B}`,
  },
  'the id and the version may have an index': {
    java: '@Entity class A { @Id @jdbc.Index long id; @Version @jdbc.Index int rev; }',
  },
  'the constraints of an embeddable hold in each table that embeds it': {
    java: `
      @Entity class A { @Id long id; Part part; @ElementCollection List<Part> parts; }
      @Embeddable class Part { @Column(unique = true) int x; @jdbc.Index int y; @ManyToOne @jdbc.ForeignKey B one; }
      ${B}`,
  },
};
