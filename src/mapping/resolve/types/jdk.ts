import { localName, OBJECT } from '../../../java/types.js';
import type { ScalarKind } from '../../../model/index.js';

// What ormxml knows of the JDK's classes, since no path supplies them.

export const STRING = 'java.lang.String';
export const SERIALIZABLE = 'java.io.Serializable';

export const PRIMITIVES: ReadonlyMap<string, ScalarKind> = new Map(
  (['boolean', 'byte', 'short', 'int', 'long', 'float', 'double', 'char'] as const).map((name) => [name, name]),
);

export const SCALARS: ReadonlyMap<string, ScalarKind> = new Map<string, ScalarKind>([
  ['java.lang.Boolean', 'boolean'],
  ['java.lang.Byte', 'byte'],
  ['java.lang.Short', 'short'],
  ['java.lang.Integer', 'int'],
  ['java.lang.Long', 'long'],
  ['java.lang.Float', 'float'],
  ['java.lang.Double', 'double'],
  ['java.lang.Character', 'char'],
  [STRING, 'string'],
  ['java.lang.Number', 'number'],
  ['java.math.BigInteger', 'big-integer'],
  ['java.math.BigDecimal', 'big-decimal'],
  ['java.util.Date', 'date'],
  ['java.util.Calendar', 'date'],
  ['java.util.GregorianCalendar', 'date'],
  ['java.sql.Date', 'date'],
  ['java.sql.Time', 'date'],
  ['java.sql.Timestamp', 'date'],
  ['java.util.Locale', 'locale'],
  ['java.util.UUID', 'uuid'],
  ['java.time.Instant', 'instant'],
  ['java.time.LocalDate', 'local-date'],
  ['java.time.LocalTime', 'local-time'],
  ['java.time.LocalDateTime', 'local-date-time'],
  ['java.time.OffsetTime', 'offset-time'],
  ['java.time.OffsetDateTime', 'offset-date-time'],
]);

/** Arrays that are one value, by their element type. */
export const ARRAY_SCALARS: ReadonlyMap<string, ScalarKind> = new Map<string, ScalarKind>([
  ['byte', 'bytes'],
  ['java.lang.Byte', 'bytes'],
  ['char', 'chars'],
  ['java.lang.Character', 'chars'],
]);

export type ContainerShape = 'list' | 'set' | 'map';

function containers(shape: ContainerShape, names: string): [string, ContainerShape][] {
  return names.split(' ').map((name) => [`java.util.${name}`, shape]);
}

const CONTAINER_INTERFACES = new Map([
  ...containers('list', 'Collection List Queue Deque'),
  ...containers('set', 'Set SortedSet NavigableSet'),
  ...containers('map', 'Map SortedMap NavigableMap concurrent.ConcurrentMap'),
]);

const ABSTRACT_CONTAINERS = new Map([
  ...containers('list', 'AbstractCollection AbstractList'),
  ...containers('set', 'AbstractSet'),
  ...containers('map', 'AbstractMap WeakHashMap'),
]);

export const CONTAINERS: ReadonlyMap<string, ContainerShape> = new Map([
  ...CONTAINER_INTERFACES,
  ...ABSTRACT_CONTAINERS,
  ...containers('list', 'ArrayList LinkedList Vector Stack ArrayDeque PriorityQueue concurrent.CopyOnWriteArrayList'),
  ...containers('set', 'HashSet LinkedHashSet TreeSet EnumSet concurrent.CopyOnWriteArraySet'),
  ...containers('map', 'HashMap LinkedHashMap TreeMap Hashtable Properties EnumMap IdentityHashMap'),
  ...containers('map', 'concurrent.ConcurrentHashMap concurrent.ConcurrentSkipListMap'),
]);

function inBothApis(name: string, constants: string): Record<string, string> {
  return { [`javax.${name}`]: constants, [`jakarta.${name}`]: constants };
}

/** In ordinal order. */
export const ENUMS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    'java.time.DayOfWeek': 'MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY',
    'java.time.Month': 'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER',
    'java.util.concurrent.TimeUnit': 'NANOSECONDS MICROSECONDS MILLISECONDS SECONDS MINUTES HOURS DAYS',
    'java.math.RoundingMode': 'UP DOWN CEILING FLOOR HALF_UP HALF_DOWN HALF_EVEN UNNECESSARY',
    'java.lang.Thread$State': 'NEW RUNNABLE BLOCKED WAITING TIMED_WAITING TERMINATED',
    'java.time.temporal.ChronoUnit':
      'NANOS MICROS MILLIS SECONDS MINUTES HOURS HALF_DAYS DAYS WEEKS MONTHS YEARS DECADES CENTURIES MILLENNIA ERAS FOREVER',
    ...inBothApis('persistence.InheritanceType', 'SINGLE_TABLE TABLE_PER_CLASS JOINED'),
    ...inBothApis('persistence.TemporalType', 'DATE TIME TIMESTAMP'),
  }).map(([name, constants]) => [name, constants.split(' ')]),
);

/** The JDK's serializable classes that entities are known to hold, beyond its scalars and containers. */
const SERIALIZABLE_CLASSES = [
  /^java\.io\.(?:Serializable|Externalizable|File)$/,
  /^java\.lang\.(?:Class|Enum|StringBuffer|StringBuilder|Throwable|StackTraceElement|\w*(?:Exception|Error))$/,
  /^java\.util\.(?:BitSet|Currency|EventObject|Random|(?:Simple)?TimeZone|regex\.Pattern|logging\.Level)$/,
  /^java\.util\.concurrent\.(?:atomic\.Atomic\w+|locks\.Reentrant\w+|Concurrent\w+Queue|\w+Blocking\w+|Semaphore)$/,
  /^java\.time\.(?!Clock)\w+$/,
  /^java\.net\.(?:URL|URI|Inet\w*Address)$/,
  /^java\.text\.\w*Format$/,
  /^java\.math\.MathContext$/,
  /^java\.awt\.(?:Point|Color|Dimension|Rectangle|Polygon|Font|Insets)$/,
  /^java\.security\.(?:\w*Key|KeyPair|Permission|cert\.\w*Certificate)$/,
  /^javax\.(?:xml\.namespace\.QName|naming\.(?:Name|ldap\.LdapName)|sql\.rowset\.serial\.\w+)$/,
  /^javax\.security\.auth\.(?:Subject|x500\.X500Principal)$/,
];

/** Whether the class belongs to the Java platform, its enterprise APIs included. */
export function isPlatformClass(name: string): boolean {
  return /^(?:java|javax|jakarta|org\.w3c\.dom|org\.xml\.sax)\./.test(name) || PRIMITIVES.has(name);
}

/** Whether it is a platform class of which this file knows enough. One of another enterprise API may be anything. */
export function isFamiliarClass(name: string): boolean {
  const ofOtherApi = /^(?:javax|jakarta)\.(?!persistence|xml|naming|sql|security|crypto|swing|management)/.test(name);
  return isPlatformClass(name) && (!ofOtherApi || ENUMS.has(name));
}

export function isSerializablePlatformClass(name: string): boolean {
  if (CONTAINER_INTERFACES.has(name) || ABSTRACT_CONTAINERS.has(name)) return false;
  if (PRIMITIVES.has(name) || SCALARS.has(name) || CONTAINERS.has(name) || ENUMS.has(name)) return true;
  return SERIALIZABLE_CLASSES.some((pattern) => pattern.test(name));
}

// Reversed, so that `Date` is the first of that name: java.util's.
const BY_SIMPLE_NAME = new Map(
  [OBJECT, SERIALIZABLE, ...PRIMITIVES.keys(), ...SCALARS.keys(), ...CONTAINERS.keys()]
    .reverse()
    .map((name) => [localName(name), name]),
);

/** The JDK class or primitive that a simple name stands for. */
export function jdkName(name: string): string | undefined {
  return BY_SIMPLE_NAME.get(name);
}
