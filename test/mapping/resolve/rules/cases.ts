import { entity, javaFiles, ormXml, persistenceXml, properties, unitDefaults } from '../application.js';

export interface Rule {
  readonly java: string;
  readonly orm?: string;
  /** What stands before `<package>` in the mapping file. */
  readonly head?: string;
  /** The body of a second mapping file. */
  readonly second?: string;
  readonly settings?: Record<string, string>;
  readonly version?: string;
  /** The unit lists none of the annotated classes. */
  readonly unlisted?: boolean;
  /** It holds a declaration that OpenJPA 2.4 skips, and which changes the DDL when it is applied. */
  readonly skipped?: boolean;
}

const extension = (body: string) => `<id name="id"/><o:attributes>${body}</o:attributes>`;
const TARGET = '@Entity class B { @Id long id; }';
const CONVERTER = `class Flag implements AttributeConverter<Boolean, String> {
        public String convertToDatabaseColumn(Boolean value) { return null; }
        public Boolean convertToEntityAttribute(String stored) { return null; } }`;

/** Small units that each show one rule of what OpenJPA makes persistent. Keyed by the behaviour. */
export const RULES: Record<string, Rule> = {
  'static, final, transient and reserved fields are not persistent': {
    java: `@Entity class A { @Id long id; static int a; final int b = 0; transient int c; @Transient int d; int jdoFlags; int e; }`,
  },
  'an unmapped field is serialized if it can be, and otherwise not persistent': {
    java: `
      @Entity class A { @Id long id; Object any; List<String> list; ArrayList<String> concrete; String[] texts;
        java.net.URL url; Plain plain; Packed packed; B other; C serializableEntity; Level level; Locale locale; }
      ${TARGET}
      @Entity class C implements Serializable { @Id long id; }
      class Plain { int x; }
      class Packed implements Serializable { int x; }
      enum Level { LOW }`,
  },
  'a lob that is not text or bytes is serialized': {
    java: `
      @Entity class A { @Id long id; @Lob String text; @Lob char[] chars; @Lob byte[] bytes; @Lob Integer number; @Lob Level level; }
      enum Level { LOW }`,
  },
  'a field of an annotated embeddable is embedded by default, and one of an XML embeddable is not': {
    java: `
      @Entity class A { @Id long id; Annotated first; Listed second; }
      @Embeddable class Annotated { int x; }
      class Listed { int y; }`,
    orm: '<embeddable class="Listed"/>',
  },
  'properties need a visible getter and a setter of the same type': {
    java: `@Entity class A { long key; @Id public long getId() { return key; } public void setId(long id) {}
        public String getURL() { return null; } public void setURL(String value) {}
        protected boolean isOpen() { return true; } private void setOpen(boolean value) {}
        public int getReadOnly() { return 0; }
        int getHidden() { return 0; } void setHidden(int value) {}
        private int getSecret() { return 0; } private void setSecret(int value) {}
        public int getOdd() { return 0; } public void setOdd(long value) {} }`,
  },
  'a unit of version 1.0 has private properties': {
    java: `@Entity class A { @Id public long getId() { return 0; } public void setId(long id) {}
        private int getSecret() { return 0; } private void setSecret(int value) {} }`,
    version: '1.0',
  },
  'an explicit access type admits the members that name the other': {
    java: `@Entity @Access(AccessType.FIELD) class A { @Id long id; @Transient int raw; int plain;
        @Access(AccessType.PROPERTY) public String getCooked() { return null; } public void setCooked(String value) {}
        @Column(name = "IDLE") public int getPlain() { return 0; } public void setPlain(int value) {} }`,
  },
  'a class without annotated members takes the access type of its superclass': {
    java: `
      @MappedSuperclass class Base { @Id public long getId() { return 0; } public void setId(long id) {} }
      @Entity class A extends Base { int field; public int getProperty() { return 0; } public void setProperty(int value) {} }`,
  },
  'a class without annotated members has none that are persistent below a class with no members': {
    java: `
      @Entity class A { @Id long id; }
      @Entity class B extends A {}
      @Entity class C extends B { int lost; }
      @Entity class D extends B { @Basic int kept; int alsoKept; }
      @Entity class E extends A { static final long serialVersionUID = 1; }
      @Entity class F extends E { int found; }`,
    skipped: true,
  },
  'an embeddable without annotated members has field access whatever embeds it': {
    java: `
      @Entity class A { @Id public long getId() { return 0; } public void setId(long id) {}
        @Embedded public Part getPart() { return null; } public void setPart(Part part) {} }
      @Embeddable class Part { int field; public int getProperty() { return 0; } public void setProperty(int value) {} }`,
  },
  "the unit's default access binds only the classes of its own file": {
    java: `
      class A { long key; public long getId() { return 0; } public void setId(long id) {} }
      class B { long id; int field; public int getProperty() { return 0; } public void setProperty(int value) {}
        public long getId() { return 0; } public void setId(long id) {} }`,
    head: unitDefaults('<access>PROPERTY</access>'),
    orm: entity('A', '<id name="id"/>'),
    second: entity('B', '<id name="id"/>'),
    skipped: true,
  },
  'DefaultAccessType sets the access of classes that give no sign': {
    java: 'class A { int field; public long getId() { return 0; } public void setId(long id) {} }',
    orm: entity('A', '<id name="id"/>'),
    settings: { 'openjpa.MetaDataFactory': 'jpa(DefaultAccessType=PROPERTY)' },
  },
  'the fields of a plain superclass are persistent only if a descriptor names them': {
    java: `
      class Base { long id; int named; int unnamed; }
      class A extends Base { int own; transient int fleeting; }`,
    orm: entity('A', '<id name="id"/><basic name="named"/><basic name="fleeting"/>'),
  },
  "a descriptor's attribute drops the annotated columns and keeps the id and its generator": {
    java: `
      @Entity class A { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) @Column(name = "KEY_NO") long id;
        @Column(name = "OLD", length = 9) String text; @Enumerated(EnumType.STRING) Level level;
        @Temporal(TemporalType.DATE) Date born; @Column(name = "KEPT") int other; @Transient int revived; int hidden; }
      enum Level { LOW }`,
    orm: entity(
      'A',
      '<basic name="id"/><basic name="text"/><basic name="level"/><basic name="born"/><basic name="revived"/><transient name="hidden"/>',
    ),
  },
  "a descriptor's relation keeps the annotated inverse side and drops the join table": {
    java: `
      @Entity class A { @Id long id; @OneToMany(mappedBy = "a") List<B> owned; @ManyToMany @JoinTable(name = "LINKS") @OrderColumn List<B> linked; }
      @Entity class B { @Id long id; @ManyToOne A a; }`,
    orm: entity('A', '<one-to-many name="owned"/><many-to-many name="linked"/>'),
  },
  "a descriptor's attribute keeps an annotated lob serialized, and the embeddable's overrides": {
    java: `
      @Entity class A { @Id long id; @Lob Integer number; @Lob String text;
        @Embedded @AttributeOverrides({@AttributeOverride(name = "x", column = @Column(name = "AX")), @AttributeOverride(name = "y", column = @Column(name = "AY"))}) Part part; }
      @Embeddable class Part { int x; int y; }`,
    orm: entity(
      'A',
      '<basic name="number"/><basic name="text"/><embedded name="part"><attribute-override name="y"><column name="XY"/></attribute-override></embedded>',
    ),
  },
  "a descriptor's table keeps the annotation's name if it gives none": {
    java: `
      @Entity(name = "First") @Table(name = "ONE") class A { @Id long id; }
      @Entity(name = "Second") class B { @Id long id; }
      @Entity @Table(name = "THREE") class C { @Id long id; }`,
    orm: '<entity class="A"><table/></entity><entity class="B" name="Other"/><entity class="C"><table name="DREI"/></entity>',
  },
  'metadata-complete ignores annotations, and keeps the fields that the descriptor leaves out': {
    java: `
      @Entity @Table(name = "ONE") class A { @Id long id; @Column(name = "OLD") String text; @Transient int counted; C other; @ManyToOne B target; B ignored; }
      ${TARGET}
      @Entity class C implements Serializable { @Id long id; }`,
    orm: entity('A', '<id name="id"/>', ' metadata-complete="true"'),
  },
  'xml-mapping-metadata-complete ignores annotations': {
    java: '@Entity @Table(name = "ONE") class A { @Id long id; @Column(name = "OLD") String text; @Transient int fleeting; }',
    head: '<persistence-unit-metadata><xml-mapping-metadata-complete/></persistence-unit-metadata>',
    orm: entity('A', '<id name="id"/><basic name="text"/>'),
  },
  "a file's schema also holds for the classes of other files and for sequences": {
    java: `
      class A { long id; }
      @Entity class B { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "s") @SequenceGenerator(name = "s", sequenceName = "SEQ") long id; }`,
    orm: `<schema>STORE</schema>${entity('A', '<id name="id"/>')}`,
    skipped: true,
  },
  "the unit's schema holds for entities, sequences and generator tables": {
    java: `
      @Entity class A { @Id @GeneratedValue(strategy = GenerationType.TABLE, generator = "t") @TableGenerator(name = "t", table = "IDS") long id; }
      @Entity class B { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "s") @SequenceGenerator(name = "s", sequenceName = "SEQ") long id; }`,
    head: unitDefaults('<schema>STORE</schema>'),
    orm: '',
  },
  'a type variable is mapped as its bound': {
    java: `
      @MappedSuperclass class Base<N extends Number, S extends Serializable, E extends B> { @Id long id; N number; S packed; @ManyToOne E target; }
      @Entity class A extends Base<Integer, String, C> {}
      ${TARGET}
      @Entity class C extends B {}`,
    skipped: true,
  },
  'a relation to an interface holds any entity': {
    java: `
      @Entity class A { @Id long id; @ManyToOne Named one; @OneToMany List<Named> many; @Persistent Named other;
        @ManyToOne(targetEntity = B.class) Named typed; @Persistent @Type(B.class) Object any; @Persistent Object packed; }
      @Entity class B implements Named { @Id long id; }
      interface Named {}`,
  },
  'a relation to Object or to a serializable interface is serialized': {
    java: `
      @Entity class A { @Id long id; @OneToOne Object any; @ManyToMany Set raw; @OneToMany List<Packed> many;
        @ManyToOne @JoinColumn(name = "PACKED_NO") Packed one; }
      interface Packed extends Serializable {}`,
  },
  '@ManyToMany maps Properties as strings': {
    java: '@Entity class A { @Id long id; @ManyToMany Properties settings; }',
  },
  "the platform's enums are enums": {
    java: '@Entity class A { @Id long id; InheritanceType strategy; Thread.State state; @Enumerated(EnumType.STRING) DayOfWeek weekday; }',
  },
  'a collection class of its own gives its element type': {
    java: `
      @Entity class A { @Id long id; @ElementCollection Names names; @PersistentCollection int[] numbers; @PersistentMap Properties settings; }
      class Names extends ArrayList<String> {}`,
  },
  'external values and externalizers decide the column type': {
    java: `
      @Entity class A { @Id long id; @ExternalValues({"LOW=1", "HIGH=2"}) @Type(short.class) String level;
        @Persistent @Externalizer("toExternalForm") java.net.URL url; @Persistent @Externalizer("cents") Money price;
        @Persistent @Externalizer("A.pack") @Factory("A.unpack") Money packed;
        public static double pack(Money money) { return 0; } public static Money unpack(double value) { return null; } }
      class Money { public Money(long cents) {} public long cents() { return 0; } }`,
  },
  'the externalized value of a basic attribute is serialized if its own type is serializable': {
    java: `@Entity class A { @Id long id; @Externalizer("toString") @Factory("create") java.net.URI target;
        @Externalizer("getTime") Date stamp; }`,
    skipped: true,
  },
  'a subclass may declare an inherited attribute again': {
    java: `
      @MappedSuperclass class Base { @Id public long getId() { return 0; } public void setId(long id) {}
        @Column(name = "BASE_TEXT") public String getText() { return null; } public void setText(String text) {} }
      @Entity class A extends Base { @Column(name = "OWN_TEXT") public String getText() { return null; } public void setText(String text) {} }`,
  },
  'a hiding field and an overriding getter are attributes of their own': {
    java: `
      @MappedSuperclass class Fields { @Id long id; @Column(name = "BASE_TEXT") String text; }
      @Entity class A extends Fields { String text; }
      @MappedSuperclass class Getters { @Id public long getId() { return 0; } public void setId(long id) {}
        @Column(name = "BASE_TEXT") public String getText() { return null; } public void setText(String text) {} }
      @Entity class B extends Getters { public String getText() { return null; } public void setText(String text) {} }`,
  },
  'an attribute that is declared again in the same column adds its generator, type and constraint': {
    java: `
      @MappedSuperclass class Base { @Id long id; String code; String text; }
      @Entity class A extends Base { int own; }`,
    orm: entity(
      'A',
      `<id name="id"><generated-value strategy="IDENTITY"/></id><basic name="code"><column length="9" nullable="false"/></basic>
      <basic name="text"><lob/></basic>`,
    ),
  },
  '<basic> on a type that is not serializable maps it by that type': {
    java: `
      class A { long id; B target; Part part; List<String> tags; ArrayList<String> packed; List raw; List<String> lob; }
      ${TARGET}
      class Part { int x; }`,
    orm: `${entity(
      'A',
      `<id name="id"/><basic name="target"><column name="B_NO"/></basic><basic name="part"/><basic name="packed"/>
      <basic name="tags"><column name="TAG" length="7"/></basic><basic name="raw"/><basic name="lob"><lob/></basic>`,
    )}<embeddable class="Part"/>`,
    skipped: true,
  },
  '<basic> serializes no collection if the metadata is complete': {
    java: 'class A { long id; ArrayList<String> tags; int[] numbers; HashMap<String, Integer> counts; java.net.URL url; }',
    orm: entity(
      'A',
      '<id name="id"/><basic name="tags"/><basic name="numbers"/><basic name="counts"/><basic name="url"/>',
      ' metadata-complete="true"',
    ),
    skipped: true,
  },
  '<persistent>, <persistent-collection> and <persistent-map> leave a serializable type serialized': {
    java: `
      class A { long id; B target; ArrayList<String> tags; HashMap<String, String> names; }
      @Entity class B implements Serializable { @Id long id; java.net.URI link; }`,
    orm:
      entity(
        'A',
        extension(
          '<o:persistent name="target"/><o:persistent-collection name="tags"/><o:persistent-map name="names"/>',
        ),
      ) + entity('B', extension('<o:persistent name="link" externalizer="toString" factory="create"/>')),
    skipped: true,
  },
  'a wildcard or a variable among the type arguments is taken for Object': {
    java: `
      @Entity class A<T extends B> { @Id long id; @OneToMany List<? extends B> some; @ManyToMany Set<T> others;
        @OneToMany(targetEntity = B.class) List<? extends B> named; }
      ${TARGET}`,
    skipped: true,
  },
  '<basic> leaves an annotated member its kind': {
    java: `
      @Entity class A { @Id long id; @Embedded Part part; }
      @Embeddable class Part implements Serializable { int x; }`,
    orm: entity('A', '<basic name="part"/>'),
  },
  '<map-key-temporal> is skipped beside a <map-key-column>': {
    java: 'class A { long id; Map<Date, String> named; Map<Date, String> unnamed; }',
    orm: entity(
      'A',
      `<id name="id"/><element-collection name="named"><map-key-temporal>DATE</map-key-temporal><map-key-column name="K"/></element-collection>
      <element-collection name="unnamed"><map-key-temporal>DATE</map-key-temporal></element-collection>`,
    ),
    skipped: true,
  },
  'the newer value types are serialized by the releases that lack them': {
    java: '@Entity class A { @Id long id; LocalDate born; LocalDateTime seen; OffsetDateTime sent; Instant stamp; UUID token; }',
  },
  '@Unique on a field is skipped': { java: '@Entity class A { @Id long id; @Unique String code; }', skipped: true },
  'the schema of a table without a name is skipped': {
    java: '@Entity @Table(schema = "STORE") class A { @Id long id; }',
    skipped: true,
  },
  'a catalog is skipped': { java: '@Entity @Table(name = "ONE", catalog = "OTHER") class A { @Id long id; }' },
  'the indexes of JPA 2.1 count only on @Table, and not in 2.4': {
    java: `@Entity @Table(name = "ONE", indexes = @Index(name = "I_CODE", columnList = "code")) class A { @Id long id; String code;
        @ElementCollection @CollectionTable(name = "TAGS", indexes = @Index(name = "I_TAG", columnList = "element")) List<String> tags; }`,
    skipped: true,
  },
  'the foreign keys of JPA 2.1 are skipped': {
    java: `
      @Entity class A { @Id long id; @ManyToOne @JoinColumn(name = "B_ID", foreignKey = @ForeignKey(name = "FK_B")) B target; }
      ${TARGET}`,
    skipped: true,
  },
  "@Convert leaves the column its attribute's type": {
    java: `
      @Entity class A { @Id long id; @Convert(converter = Flag.class) Boolean open; }
      ${CONVERTER}`,
    skipped: true,
  },
  'an auto-applied converter is skipped': {
    java: `
      @Entity class A { @Id long id; Boolean open; }
      @Converter(autoApply = true) ${CONVERTER}`,
    skipped: true,
  },
  '<convert> is skipped': {
    java: `
      class A { long id; Boolean open; }
      ${CONVERTER}`,
    orm: entity('A', '<id name="id"/><basic name="open"><convert converter="Flag"/></basic>'),
  },
  "a table's <index> is refused": {
    java: 'class A { long id; String code; }',
    orm: '<entity class="A"><table name="ONE"><index column-list="code"/></table><attributes><id name="id"/></attributes></entity>',
  },
  "the standard's <foreign-key> is refused": {
    java: `
      class A { long id; B target; }
      ${TARGET}`,
    orm: entity(
      'A',
      '<id name="id"/><many-to-one name="target"><join-column name="B_ID"/><foreign-key name="FK_B"/></many-to-one>',
    ),
  },
  'a named generator with the strategy AUTO is refused': {
    java: '@Entity class A { @Id @GeneratedValue(generator = "s") @SequenceGenerator(name = "s", sequenceName = "SEQ") long id; }',
  },
  'id="true" on a relation is skipped': {
    java: `
      class A { B target; }
      ${TARGET}`,
    orm: entity('A', '<one-to-one name="target" id="true"/>'),
    skipped: true,
  },
  'an <id> beside a relation makes a derived id': {
    java: `
      class A { B target; }
      ${TARGET}`,
    orm: entity('A', '<id name="target"/><one-to-one name="target"/>'),
  },
  '<map-key-attribute-override> is skipped': {
    java: `
      class A { long id; Map<Part, String> names; }
      @Embeddable class Part { int x; }`,
    orm: entity(
      'A',
      '<id name="id"/><element-collection name="names"><map-key-attribute-override name="x"><column name="KEY_X"/></map-key-attribute-override></element-collection>',
    ),
    skipped: true,
  },
  '<container-table> and <element-column> are skipped': {
    java: 'class A { long id; List<String> tags; }',
    orm: entity(
      'A',
      extension(`<o:persistent-collection name="tags"><o:container-table name="TAGS"><o:join-index name="I_TAGS"/></o:container-table>
      <o:element-column name="TAG"/></o:persistent-collection>`),
    ),
    skipped: true,
  },
  '<element-join-column>, <element-foreign-key> and <element-index> are skipped': {
    java: `
      class A { long id; List<B> targets; }
      ${TARGET}`,
    orm: entity(
      'A',
      extension(`<o:persistent-collection name="targets"><o:element-foreign-key name="FK_B"/>
      <o:element-join-column name="B_NO"/><o:element-index name="I_B"/></o:persistent-collection>`),
    ),
    skipped: true,
  },
  '<key-column> and <key-index> are skipped': {
    java: 'class A { long id; Map<String, Integer> counts; }',
    orm: entity(
      'A',
      extension(
        '<o:persistent-map name="counts"><o:key-column name="WORD"/><o:key-index name="I_WORD"/></o:persistent-map>',
      ),
    ),
    skipped: true,
  },
  '<x-join-column> is skipped, while <foreign-key> and <index> beside it count': {
    java: `
      class A { long id; B target; }
      ${TARGET}`,
    orm: entity(
      'A',
      `<id name="id"/><many-to-one name="target"><o:many-to-one><o:x-join-column name="B_NO"/>
      <o:foreign-key name="FK_B"/><o:index name="I_B"/></o:many-to-one></many-to-one>`,
    ),
    skipped: true,
  },
  '<embedded-mapping> and <mapping-override> are skipped': {
    java: `
      class A { long id; Part first; Other second; }
      @Embeddable class Part { int x; }
      @Embeddable class Other { int y; }`,
    orm: entity(
      'A',
      `<id name="id"/>
      <embedded name="first"><o:embedded><o:embedded-mapping null-indicator-column-name="HAS_FIRST"/></o:embedded></embedded>
      <embedded name="second"><o:embedded><o:mapping-override name="y"><o:columns><o:column name="WHY"/></o:columns></o:mapping-override></o:embedded></embedded>`,
    ),
    skipped: true,
  },
  '"embedded" and "element-embedded" are skipped': {
    java: `
      class A { long id; B one; List<B> many; }
      @Entity class B { @Id long code; }`,
    orm: entity(
      'A',
      extension(
        '<o:persistent name="one" embedded="true"/><o:persistent-collection name="many" element-embedded="true"/>',
      ),
    ),
    skipped: true,
  },
  '<persistent> keeps its column, its index and its enumerated': {
    java: `
      class A { long id; Level level; }
      enum Level { LOW }`,
    orm: entity(
      'A',
      extension(
        '<o:persistent name="level"><o:enumerated>STRING</o:enumerated><o:column name="GRADE" length="7"/><o:index name="I_GRADE"/></o:persistent>',
      ),
    ),
  },
  '<order-column enabled="false"> still makes a column': {
    java: `
      class A { long id; List<B> targets; }
      ${TARGET}`,
    orm: entity(
      'A',
      '<id name="id"/><one-to-many name="targets"><o:one-to-many><o:order-column name="POS" enabled="false"/></o:one-to-many></one-to-many>',
    ),
    skipped: true,
  },
  'a lone <version-column> is refused': {
    java: 'class A { long id; }',
    orm: '<entity class="A"><attributes><id name="id"/></attributes><o:entity><o:version-column name="REV"/></o:entity></entity>',
  },
  "a <version-column>'s column-definition is skipped": {
    java: 'class A { long id; }',
    orm: `<entity class="A"><attributes><id name="id"/></attributes>
      <o:entity><o:version-columns><o:version-column name="REV" column-definition="NUMERIC(9)"/></o:version-columns></o:entity></entity>`,
    skipped: true,
  },
  'a <unique-constraint> of a table generator outside any entity is skipped': {
    java: 'class A { long id; }',
    orm: `<table-generator name="t" table="IDS" pk-column-name="K" value-column-name="V"><unique-constraint name="U_V"><column-name>V</column-name></unique-constraint></table-generator>
      ${entity('A', '<id name="id"><generated-value strategy="TABLE" generator="t"/></id>')}`,
    skipped: true,
  },
  "a file's schema replaces the unit's": {
    java: `
      class A { long id; }
      ${TARGET}`,
    head: unitDefaults('<schema>EVERYONE</schema>'),
    orm: `<schema>STORE</schema>${entity('A', '<id name="id"/>')}`,
    skipped: true,
  },
  'an embedded class must be declared embeddable': {
    java: `
      @Entity class A { @Id long id; @Embedded Part part; }
      class Part { int x; }`,
  },
  'an annotated superclass and target join a unit that does not list them': {
    java: `
      class A extends Base { B target; }
      @MappedSuperclass class Base { @Id long id; }
      @Entity class B { @Id long id; }`,
    unlisted: true,
    orm: entity('A', '<many-to-one name="target"/>'),
  },
};

/** The files of a rule's unit, in a package of its own. */
export function ruleFiles(rule: Rule, pkg: string, api: string, unitFile = 'META-INF/persistence.xml') {
  const java = javaFiles(rule.java, { pkg, api });
  const annotated = Object.entries(java).filter(([, source]) =>
    /@(?:Entity|Embeddable|MappedSuperclass|Converter)\b/.test(source),
  );
  const mappings = Object.entries({ 'first.xml': rule.orm, 'second.xml': rule.second }).flatMap(
    ([name, body], index) =>
      body === undefined ? [] : [[`${pkg}/${name}`, ormXml(body, { pkg, api, head: index === 0 ? rule.head : '' })]],
  );
  const unit = [
    ...mappings.map(([path]) => `<mapping-file>${path}</mapping-file>`),
    ...(rule.unlisted ? [] : annotated).map(
      ([path]) => `<class>${path.replace('/', '.').replace('.java', '')}</class>`,
    ),
    properties(rule.settings ?? {}),
  ];
  return { ...java, ...Object.fromEntries(mappings), [unitFile]: persistenceXml(unit.join(''), rule.version) };
}
