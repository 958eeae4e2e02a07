import { entity } from '../../../resolve/application.js';
import { B, EVERY_DIALECT as dialects, type Rule } from '../rule.js';

export const TYPES: Record<string, Rule> = {
  'each Java type has a column type': {
    dialects,
    java: `@Entity class A { @Id long id; boolean a; byte b; short c; int d; float e; double f; char g; String h; BigInteger i;
      BigDecimal j; Number k; Date l; Calendar m; java.sql.Date n; java.sql.Time o; java.sql.Timestamp p; Locale q;
      byte[] r; Byte[] s; char[] t; Character[] u; Character v; Boolean w; }`,
  },
  'a size holds only for the types that take one': {
    except: ['1.2'],
    dialects,
    java: `@Entity class A { @Id @Column(precision = 12) long id; @Column(length = 7) String a; @Column(precision = 22, scale = 4) BigDecimal b;
      @Column(precision = 9, scale = 2) double c; @Column(precision = 5) float d; @Column(length = 3) int e; @Column(length = 99) byte[] f;
      @Column(precision = 30) BigInteger g; @Column(scale = 2) BigDecimal h; @Column(length = 2) char i; @Column(length = 1) boolean j;
      @Column(length = 6) Date k; @Column(length = 10, precision = 20) String l; @Column(length = 9000) String m; @Column(length = 4) short n; }`,
  },
  'a length of 255 in a descriptor is a length, and in an annotation is none': {
    dialects: ['oracle', 'db2'],
    java: `
      class A { long id; String a; int b; BigDecimal c; }
      @Entity class B { @Id long id; @Column(length = 255) String a; @Column(length = 255) int b; }`,
    orm: entity(
      'A',
      `<id name="id"/><basic name="a"><column length="255"/></basic><basic name="b"><column length="255"/></basic>
      <basic name="c"><column length="5" precision="9" scale="2"/></basic>`,
    ),
  },
  'temporal and lob choose the type': {
    dialects,
    java: `@Entity class A { @Id long id; @Temporal(TemporalType.DATE) Date a; @Temporal(TemporalType.TIME) Date b;
      @Temporal(TemporalType.TIMESTAMP) Calendar c; @Temporal(TemporalType.DATE) java.sql.Timestamp d; @Lob String e; @Lob byte[] f;
      @Lob @Column(length = 100000) String g; @Lob @Column(length = 100000) byte[] h; @Column(length = -1) String i; @Lob char[] j;
      @Lob Serializable k; }`,
  },
  'a column definition replaces the type, and gets a size if it has none': {
    dialects,
    java: `@Entity class A { @Id long id; @Column(columnDefinition = "CHAR(3)") String a; @Column(columnDefinition = "TEXT") String b;
      @Column(columnDefinition = "NVARCHAR", length = 9) String c; @Column(columnDefinition = "INTEGER DEFAULT 0", nullable = false) int d;
      @Column(columnDefinition = "DECIMAL", precision = 8, scale = 2) BigDecimal e; @Column(columnDefinition = "clob") String f;
      @Column(columnDefinition = "VARCHAR NOT NULL", length = 12) String g; @Column(columnDefinition = "timestamp with time zone") Date h;
      @Column(columnDefinition = "citext") String i; @Column(columnDefinition = "BIGINT UNSIGNED", precision = 9) long j; }`,
  },
  'an enum stored by name is as long as its longest constant, and at least 20': {
    dialects,
    java: `
      @Entity class A { @Id long id; Level a; @Enumerated(EnumType.STRING) Level b; @Enumerated(EnumType.STRING) Wordy c;
        @Enumerated(EnumType.STRING) @Column(length = 5) Level d; @Enumerated(EnumType.STRING) @Column(name = "OTHER") Wordy e; @Enumerated Level f; }
      enum Level { LOW }
      enum Wordy { A_CONSTANT_OF_MORE_THAN_TWENTY_CHARACTERS }`,
  },
  'only a column, and not optional, makes a value required': {
    java: `
      @Entity class A { @Id long id; @Basic(optional = false) String a; @Column(nullable = false) String b; int c;
        @ManyToOne(optional = false) B d; @ManyToOne @JoinColumn(nullable = false) B e; }
      ${B}`,
  },
  'an XML value has the native type': {
    dialects,
    java: `
      @Entity class A { @Id long id; @Persistent @Strategy("org.apache.openjpa.jdbc.meta.strats.XMLValueHandler") Note a;
        @Persistent @Strategy("org.apache.openjpa.jdbc.meta.strats.XMLValueHandler") @Column(name = "BODY") Note b; }
      @xml.XmlRootElement class Note { public String text; }`,
  },
  'a stream is a lob': {
    dialects,
    java: '@Entity class A { @Id long id; @Persistent java.io.InputStream bytes; @Persistent java.io.Reader text; }',
  },
  'the types of java.time have columns of their own from 3.2 on': {
    dialects,
    java: '@Entity class A { @Id long id; LocalDate a; LocalTime b; LocalDateTime c; OffsetTime d; OffsetDateTime e; UUID f; Instant g; }',
  },
  'a timestamp has no size': {
    except: ['1.2', '2.4'],
    dialects,
    java: `@Entity class A { @Id long id; @Column(precision = 3) Date a; @Column(scale = 3) LocalDateTime b;
      @Column(precision = 3) LocalTime d; @Temporal(TemporalType.DATE) LocalDateTime e; }`,
  },
  "OpenJPA's own handlers can be named": {
    dialects: ['postgres', 'oracle'],
    java: `
      @Entity class A { @Id long id; @Strategy("org.apache.openjpa.jdbc.meta.strats.ClobValueHandler") String a;
        @Strategy("org.apache.openjpa.jdbc.meta.strats.BlobValueHandler") String b;
        @Strategy("org.apache.openjpa.jdbc.meta.strats.EnumValueHandler") Level c;
        @Strategy("org.apache.openjpa.jdbc.meta.strats.EnumValueHandler(StoreOrdinal=true)") Level d;
        @Strategy("org.apache.openjpa.jdbc.meta.strats.ImmutableValueHandler") int e; @Strategy("none") int f; }
      enum Level { LOW }`,
  },
  'a version attribute has a column of its type': {
    dialects,
    java: `
      @Entity class A { @Id long id; @Version long rev; }
      @Entity class B { @Id long id; @Version Short rev; }
      @Entity class C { @Id long id; @Version @Column(name = "SEEN", nullable = false) java.sql.Timestamp rev; }
      @Entity class D { @Id long id; @Version Date rev; }
      @Entity class E { @Id long id; @Version int version; }`,
  },
  'a surrogate version has a column and no attribute': {
    dialects: ['postgres', 'oracle'],
    java: `
      @Entity @jdbc.VersionColumn class A { @Id long id; }
      @Entity @jdbc.VersionColumn(name = "REV", nullable = false, precision = 9) class B { @Id long id; }
      @Entity @jdbc.VersionStrategy("timestamp") class C { @Id long id; }
      @Entity @jdbc.VersionStrategy("state-comparison") class D { @Id long id; }
      @Entity @jdbc.VersionStrategy("version-number") @jdbc.VersionColumn(columnDefinition = "SMALLINT") class E { @Id long id; }`,
  },
  'a version may have columns in several tables': {
    java: `
      @Entity @SecondaryTable(name = "MORE") @jdbc.VersionStrategy("version-numbers")
        @jdbc.VersionColumns({@jdbc.VersionColumn(name = "V1"), @jdbc.VersionColumn(name = "V2", table = "MORE")})
        class A { @Id long id; @Column(table = "MORE") String text; }
      @Entity @jdbc.VersionColumns({@jdbc.VersionColumn(name = "V1"), @jdbc.VersionColumn(name = "V2", columnDefinition = "FLOAT")}) class B { @Id long id; }`,
  },
};
