// The classes of the JDK and the persistence APIs that a wildcard import may bring in. No path supplies them.
import type { Constant } from '../shapes.js';

const JPA = `Access AccessType AssociationOverride AssociationOverrides AttributeConverter AttributeOverride
  AttributeOverrides Basic Cacheable CascadeType CheckConstraint CollectionTable Column ColumnResult ConstraintMode
  ConstructorResult Convert Converter Converts DiscriminatorColumn DiscriminatorType DiscriminatorValue
  ElementCollection Embeddable Embedded EmbeddedId Entity EntityListeners EntityManager EntityManagerFactory EntityResult
  EntityTransaction EnumType Enumerated EnumeratedValue ExcludeDefaultListeners ExcludeSuperclassListeners FetchType
  FieldResult FlushModeType ForeignKey GeneratedValue GenerationType Id IdClass Index Inheritance InheritanceType
  JoinColumn JoinColumns JoinTable Lob LockModeType ManyToMany ManyToOne MapKey MapKeyClass MapKeyColumn
  MapKeyEnumerated MapKeyJoinColumn MapKeyJoinColumns MapKeyTemporal MappedSuperclass MapsId NamedAttributeNode
  NamedEntityGraph NamedEntityGraphs NamedNativeQueries NamedNativeQuery NamedQueries NamedQuery
  NamedStoredProcedureQueries NamedStoredProcedureQuery NamedSubgraph OneToMany OneToOne OrderBy OrderColumn
  ParameterMode PersistenceContext PersistenceContexts PersistenceProperty PersistenceUnit PersistenceUnits PostLoad
  PostPersist PostRemove PostUpdate PrePersist PreRemove
  PreUpdate PrimaryKeyJoinColumn PrimaryKeyJoinColumns Query QueryHint SecondaryTable SecondaryTables SequenceGenerator
  SequenceGenerators SqlResultSetMapping SqlResultSetMappings StoredProcedureParameter Table TableGenerator
  TableGenerators Temporal TemporalType Transient TypedQuery UniqueConstraint Version`;

const JAXB = `XmlAccessOrder XmlAccessType XmlAccessorOrder XmlAccessorType XmlAnyAttribute XmlAnyElement
  XmlAttachmentRef XmlAttribute XmlElement XmlElementDecl XmlElementRef XmlElementRefs XmlElementWrapper XmlElements
  XmlEnum XmlEnumValue XmlID XmlIDREF XmlInlineBinaryData XmlList XmlMimeType XmlMixed XmlNs XmlNsForm XmlRegistry
  XmlRootElement XmlSchema XmlSchemaType XmlSchemaTypes XmlSeeAlso XmlTransient XmlType XmlValue`;

const ADAPTERS = `CollapsedStringAdapter HexBinaryAdapter NormalizedStringAdapter XmlAdapter XmlJavaTypeAdapter
  XmlJavaTypeAdapters`;

const STRATEGIES = 'org.apache.openjpa.jdbc.meta.strats';
const STRATEGY_ALIASES = {
  ClassNameDiscriminatorStrategy: 'class-name',
  FlatClassStrategy: 'flat',
  FullClassStrategy: 'full',
  MultiColumnVersionStrategy: 'version-numbers',
  NanoPrecisionTimestampVersionStrategy: 'nano-timestamp',
  NoneClassStrategy: 'none',
  NoneDiscriminatorStrategy: 'none',
  NoneFieldStrategy: 'none',
  NoneVersionStrategy: 'none',
  NumberVersionStrategy: 'version-number',
  StateComparisonVersionStrategy: 'state-comparison',
  SubclassJoinDiscriminatorStrategy: 'subclass-join',
  TimestampVersionStrategy: 'timestamp',
  ValueMapDiscriminatorStrategy: 'value-map',
  VerticalClassStrategy: 'vertical',
};

/**
 * OpenJPA's packages come first. JPA took up the names `OrderColumn`, `Index` and `ForeignKey` after OpenJPA had them,
 * so a file that imports both packages whole compiles only against a JPA that lacks the name, and means OpenJPA's.
 */
const NAMES_BY_PACKAGE = {
  'org.apache.openjpa.persistence.jdbc': `ClassCriteria Columns ContainerTable DataStoreIdColumn DiscriminatorStrategy
    EagerFetchMode ElementClassCriteria ElementColumn ElementColumns ElementEmbeddedMapping ElementForeignKey
    ElementIndex ElementJoinColumn ElementJoinColumns ElementNonpolymorphic ElementStrategy EmbeddedMapping FetchMode
    ForeignKey ForeignKeyAction Index KeyClassCriteria KeyColumn KeyColumns KeyEmbeddedMapping KeyForeignKey KeyIndex
    KeyJoinColumn KeyJoinColumns KeyNonpolymorphic KeyStrategy MappingOverride MappingOverrides Nonpolymorphic
    NonpolymorphicType OrderColumn Strategy SubclassFetchMode Unique VersionColumn VersionColumns VersionStrategy
    XEmbeddedMapping XJoinColumn XJoinColumns XMappingOverride XMappingOverrides XSecondaryTable XSecondaryTables XTable`,
  'org.apache.openjpa.persistence': `DataCache DataStoreId Dependent DetachedState ElementDependent ElementType
    ExternalValues Externalizer Factory FetchAttribute FetchGroup FetchGroups FetchPlan Generator InverseLogical
    KeyDependent KeyType LRS LoadFetchGroup ManagedInterface Persistent PersistentCollection PersistentMap ReadOnly Type
    UpdateAction`,
  [STRATEGIES]: Object.keys(STRATEGY_ALIASES).join(' '),
  'javax.persistence': JPA,
  'jakarta.persistence': JPA,
  'javax.xml.bind': 'JAXBElement Marshaller Unmarshaller',
  'jakarta.xml.bind': 'JAXBElement Marshaller Unmarshaller',
  'javax.xml.bind.annotation': JAXB,
  'jakarta.xml.bind.annotation': JAXB,
  'javax.xml.bind.annotation.adapters': ADAPTERS,
  'jakarta.xml.bind.annotation.adapters': ADAPTERS,
  'javax.xml.datatype': 'Duration XMLGregorianCalendar',
  'javax.xml.namespace': 'QName',
  lombok:
    'AccessLevel AllArgsConstructor Builder Data Getter NoArgsConstructor NonNull RequiredArgsConstructor Setter Value',
  'java.lang': `Appendable AutoCloseable Boolean Byte CharSequence Character Class ClassLoader Cloneable Comparable
    Deprecated Double Enum Error Exception Float FunctionalInterface IllegalArgumentException IllegalStateException
    InheritableThreadLocal Integer Iterable Long Math Number Object Override Package Process Record Runnable
    RuntimeException SafeVarargs Short StackTraceElement String StringBuffer StringBuilder SuppressWarnings Thread
    ThreadGroup ThreadLocal Throwable UnsupportedOperationException Void ArithmeticException AssertionError
    IndexOutOfBoundsException NullPointerException NumberFormatException SecurityException System`,
  'java.util': `AbstractCollection AbstractList AbstractMap AbstractSet ArrayDeque ArrayList BitSet Calendar Collection
    Comparator Currency Date Deque Dictionary EnumMap EnumSet Enumeration GregorianCalendar HashMap HashSet Hashtable
    IdentityHashMap Iterator LinkedHashMap LinkedHashSet LinkedList List ListIterator Locale Map NavigableMap
    NavigableSet Observable Optional PriorityQueue Properties Queue Random SequencedCollection SequencedMap SequencedSet
    Set SortedMap SortedSet Stack TimeZone TreeMap TreeSet UUID Vector WeakHashMap Arrays Collections Objects
    NoSuchElementException`,
  'java.util.concurrent': `BlockingQueue ConcurrentHashMap ConcurrentLinkedQueue ConcurrentMap ConcurrentSkipListMap
    ConcurrentSkipListSet CopyOnWriteArrayList CopyOnWriteArraySet TimeUnit`,
  'java.util.concurrent.atomic': 'AtomicBoolean AtomicInteger AtomicLong AtomicReference',
  'java.math': 'BigDecimal BigInteger MathContext RoundingMode',
  'java.sql': 'Array Blob Clob Connection Date NClob ResultSet SQLXML Time Timestamp Types',
  'java.time': `Clock DayOfWeek Duration Instant LocalDate LocalDateTime LocalTime Month MonthDay OffsetDateTime
    OffsetTime Period Year YearMonth ZoneId ZoneOffset ZonedDateTime`,
  'java.time.temporal': 'ChronoUnit',
  'java.io': `Externalizable File InputStream ObjectInput ObjectInputStream ObjectOutput ObjectOutputStream OutputStream
    PrintStream PrintWriter Reader Serializable Writer`,
  'java.net': 'InetAddress URI URL',
  'java.awt': 'Color Dimension Image Point Rectangle',
};

const KNOWN = new Map(Object.entries(NAMES_BY_PACKAGE).map(([name, types]) => [name, new Set(types.split(/\s+/))]));

/** The first of the packages, in the order above, that is known to hold the class. */
export function knownPackageOf(simpleName: string, packages: readonly string[]): string | undefined {
  for (const [name, types] of KNOWN) if (types.has(simpleName) && packages.includes(name)) return name;
  return undefined;
}

export function isKnownPackage(name: string): boolean {
  return KNOWN.has(name) || name.startsWith('java.');
}

/** Other modules than the JDK's base are mostly named after their main package. */
export function packagesOfModule(module: string): string[] {
  return module === 'java.base' ? [...KNOWN.keys()].filter((name) => /^java\.(?!sql|awt)/.test(name)) : [module];
}

/** The enums that mapping annotations take, told by how the APIs name them. */
export function isKnownEnum(className: string): boolean {
  return /^(javax|jakarta|org\.apache\.openjpa|lombok)\..*(Type|Mode|Action|Order|Form|Level)$/.test(className);
}

const limits = (box: string, kind: 'int' | 'long', bits: bigint): [string, Constant][] => [
  [`java.lang.${box}.MAX_VALUE`, { kind, value: 2n ** (bits - 1n) - 1n }],
  [`java.lang.${box}.MIN_VALUE`, { kind, value: -(2n ** (bits - 1n)) }],
  [`java.lang.${box}.SIZE`, { kind: 'int', value: bits }],
];

export const KNOWN_CONSTANTS: ReadonlyMap<string, Constant> = new Map([
  ...limits('Byte', 'int', 8n),
  ...limits('Short', 'int', 16n),
  ...limits('Integer', 'int', 32n),
  ...limits('Long', 'long', 64n),
  ...['', 'Element', 'Key', 'X'].flatMap((prefix): [string, Constant][] => [
    [`org.apache.openjpa.persistence.jdbc.${prefix}EmbeddedMapping.TRUE`, 'true'],
    [`org.apache.openjpa.persistence.jdbc.${prefix}EmbeddedMapping.FALSE`, 'false'],
  ]),
  ...Object.entries(STRATEGY_ALIASES).map(([name, alias]): [string, Constant] => [
    `${STRATEGIES}.${name}.ALIAS`,
    alias,
  ]),
  ['org.apache.openjpa.persistence.Generator.UUID_HEX', 'uuid-hex'],
  ['org.apache.openjpa.persistence.Generator.UUID_STRING', 'uuid-string'],
  ['org.apache.openjpa.persistence.Generator.UUID_TYPE4_HEX', 'uuid-type4-hex'],
  ['org.apache.openjpa.persistence.Generator.UUID_TYPE4_STRING', 'uuid-type4-string'],
  ['org.apache.openjpa.persistence.FetchPlan.GROUP_ALL', 'all'],
  ['org.apache.openjpa.persistence.FetchPlan.GROUP_DEFAULT', 'default'],
  ['org.apache.openjpa.persistence.FetchPlan.DEPTH_INFINITE', { kind: 'int', value: -1n }],
  ['javax.xml.XMLConstants.W3C_XML_SCHEMA_NS_URI', 'http://www.w3.org/2001/XMLSchema'],
  ['javax.xml.XMLConstants.XML_NS_URI', 'http://www.w3.org/XML/1998/namespace'],
]);
