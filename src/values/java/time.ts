import { type TimeZone, timeZoneNamed } from '../time-zone.js';
import {
  DAY,
  dateOf,
  fieldsOf,
  invalidTime,
  isoDate,
  isoTime,
  MILLI,
  now,
  ofMillis,
  type Placed,
  parseIso,
  placedAt,
  placedIn,
  plusMonths,
  SECOND,
  timeOf,
  truncate,
  UNIT_NANOS,
} from './clock.js';
import { exact, floorDiv, floorMod } from './numbers.js';
import { beyond, compare, fail, forEach, type MethodTable } from './table.js';

const UNIT_MONTHS: Readonly<Record<string, bigint>> = { MONTHS: 1n, YEARS: 12n, DECADES: 120n, CENTURIES: 1200n };
const CLOCK_UNITS = ['Nanos', 'Seconds', 'Minutes', 'Hours'];
const DATE_UNITS = ['Days', 'Weeks', 'Months', 'Years'];

const unsupportedUnit = () => fail('java.time.temporal.UnsupportedTemporalTypeException');
const zones = new Map<string, TimeZone>();

function named(id: string): TimeZone {
  const zone = zones.get(id) ?? timeZoneNamed(id);
  zones.set(id, zone);
  return zone;
}

/** A `ZoneId` is its name, and the JVM's own is the empty one. */
const zoneOf = (id: string, own: TimeZone) => (id === '' ? own : named(id));
const instantOf = ({ wall, offset }: Placed) => wall - offset;
const dayOf = (wall: bigint) => truncate(wall, DAY);
const shortTime = (wall: bigint) => isoTime(wall).replace(/^(.{5}):00$/, '$1');

function zoneId(id: string): string {
  if (!/^(Z|UTC|GMT|[+-]\d\d:\d\d|[A-Z]\w+\/[A-Z][\w/-]+)$/.test(id)) beyond('this name of a time zone');
  named(id);
  return id;
}

function plus(wall: bigint, amount: bigint, unit: string): bigint {
  const [nanos, months] = [UNIT_NANOS[unit], UNIT_MONTHS[unit]];
  if (nanos) return wall + amount * nanos;
  return months ? plusMonths(wall, amount * months) : beyond(`the unit ${unit}`);
}

/** The length of a unit that is at most a day. */
function clockUnit(unit: string): bigint {
  const nanos = UNIT_NANOS[unit];
  return nanos && nanos <= DAY ? nanos : unsupportedUnit();
}

function parsed(text: string, parts: Parameters<typeof parseIso>[1]): Placed {
  // Java also takes lower-case letters, more digits in a year, a leap second and 24:00 in some types.
  const isUnusual = /^[+-]\d|^0000|\d[tz]|:60|T24|\.(?!\d)/.test(text) || /:.*[+-](?!\d\d:\d\d$)/.test(text);
  if (isUnusual) beyond('this form of a date or time');
  return parseIso(text, parts) ?? fail('java.time.format.DateTimeParseException');
}

function moves<T>(type: string, units: readonly string[], move: (value: T, amount: bigint, unit: string) => T) {
  return forEach([['plus', 1n] as const, ['minus', -1n] as const], ([verb, sign]) => ({
    ...forEach(units, (unit) => ({
      [`${type} ${type}.${verb}${unit}(long)`]: (value: T, amount: bigint) =>
        move(value, sign * amount, unit.toUpperCase()),
    })),
    [`${type} ${type}.${verb}(long,ChronoUnit)`]: (value: T, amount: bigint, unit: string) =>
      move(value, sign * amount, unit),
    [`${type} ${type}.${verb}(Duration)`]: (value: T, nanos: bigint) =>
      nanos === 0n ? value : move(value, sign * nanos, 'NANOS'),
  }));
}

function order<T>(type: string, key: (value: T) => bigint): MethodTable {
  return {
    [`boolean ${type}.isBefore(${type})`]: (a: T, b: T) => key(a) < key(b),
    [`boolean ${type}.isAfter(${type})`]: (a: T, b: T) => key(a) > key(b),
    [`boolean ${type}.isEqual(${type})`]: (a: T, b: T) => key(a) === key(b),
  };
}

function present(type: string, from: (placed: Placed) => unknown): MethodTable {
  return {
    [`static live ${type} ${type}.now()`]: (own: TimeZone) => from(placedAt(now(), own)),
    [`static live ${type} ${type}.now(ZoneId)`]: (id: string, own: TimeZone) => from(placedAt(now(), zoneOf(id, own))),
    [`static live ${type} ${type}.ofInstant(Instant,ZoneId)`]: (instant: bigint, id: string, own: TimeZone) =>
      from(placedAt(instant, zoneOf(id, own))),
  };
}

const dateFields = (type: string): MethodTable => ({
  [`int ${type}.getYear()`]: (wall: bigint) => fieldsOf(wall).getUTCFullYear(),
  [`int ${type}.getMonthValue()`]: (wall: bigint) => fieldsOf(wall).getUTCMonth() + 1,
  [`int ${type}.getDayOfMonth()`]: (wall: bigint) => fieldsOf(wall).getUTCDate(),
  [`${type} ${type}.withDayOfMonth(int)`]: (wall: bigint, day: number) =>
    dateOf(fieldsOf(wall).getUTCFullYear(), fieldsOf(wall).getUTCMonth() + 1, day) + floorMod(wall, DAY),
});

const timeFields = (type: string): MethodTable => ({
  [`int ${type}.getHour()`]: (wall: bigint) => fieldsOf(wall).getUTCHours(),
  [`int ${type}.getMinute()`]: (wall: bigint) => fieldsOf(wall).getUTCMinutes(),
  [`int ${type}.getSecond()`]: (wall: bigint) => fieldsOf(wall).getUTCSeconds(),
  [`${type} ${type}.withNano(int)`]: (wall: bigint, nano: number) => truncate(wall, SECOND) + timeOf(0, 0, 0, nano),
});

const own = (value: bigint) => value;
const dateTimeOf = (year: number, month: number, day: number, ...time: [number, number, number?, number?]) =>
  dateOf(year, month, day) + timeOf(...time);

/** `java.time` */
export const TIME: MethodTable = {
  'static ZoneId ZoneId.systemDefault()': () => '',
  'static ZoneId ZoneId.of(String)': zoneId,
  'static ZoneOffset ZoneOffset.UTC': () => 'Z',

  'static live Instant Instant.now()': now,
  'static Instant Instant.EPOCH': () => 0n,
  'static Instant Instant.ofEpochMilli(long)': ofMillis,
  'static Instant Instant.ofEpochSecond(long)': (seconds: bigint) => seconds * SECOND,
  'static Instant Instant.parse(String)': (text: string) =>
    /T\d\d:\d\d:\d\d[.\d]*Z$/.test(text) || !/T\d\d:/.test(text)
      ? instantOf(parsed(text, { date: true, time: true, offset: true }))
      : beyond('this form of an instant'),
  'long Instant.toEpochMilli()': (instant: bigint) => exact(floorDiv(instant, MILLI), 64),
  'long Instant.getEpochSecond()': (instant: bigint) => floorDiv(instant, SECOND),
  'String Instant.toString()': (instant: bigint) => `${isoDate(instant)}T${isoTime(instant)}Z`,
  'live ZonedDateTime Instant.atZone(ZoneId)': (instant: bigint, id: string, zone: TimeZone) =>
    placedAt(instant, zoneOf(id, zone)),
  'live OffsetDateTime Instant.atOffset(ZoneOffset)': (instant: bigint, id: string) => placedAt(instant, named(id)),
  ...moves(
    'Instant',
    ['Nanos', 'Millis', 'Seconds'],
    (instant: bigint, amount, unit) => instant + amount * clockUnit(unit),
  ),

  ...present('LocalDate', ({ wall }) => dayOf(wall)),
  'static LocalDate LocalDate.of(int,int,int)': dateOf,
  'static LocalDate LocalDate.ofEpochDay(long)': (days: bigint) => days * DAY,
  'static LocalDate LocalDate.parse(String)': (text: string) => parsed(text, { date: true }).wall,
  'long LocalDate.toEpochDay()': (wall: bigint) => wall / DAY,
  'String LocalDate.toString()': isoDate,
  'LocalDateTime LocalDate.atStartOfDay()': own,
  'LocalDateTime LocalDate.atTime(int,int)': (wall: bigint, hour: number, minute: number) =>
    wall + timeOf(hour, minute),
  'LocalDateTime LocalDate.atTime(LocalTime)': (wall: bigint, time: bigint) => wall + time,
  'live ZonedDateTime LocalDate.atStartOfDay(ZoneId)': (wall: bigint, id: string, zone: TimeZone) =>
    placedIn(wall, zoneOf(id, zone)),
  ...moves('LocalDate', DATE_UNITS, (wall: bigint, amount, unit) =>
    (UNIT_NANOS[unit] ?? DAY) < DAY ? unsupportedUnit() : plus(wall, amount, unit),
  ),

  ...present('LocalTime', ({ wall }) => floorMod(wall, DAY)),
  'static LocalTime LocalTime.MIDNIGHT': () => 0n,
  'static LocalTime LocalTime.NOON': () => DAY / 2n,
  'static LocalTime LocalTime.of(int,int)': timeOf,
  'static LocalTime LocalTime.of(int,int,int)': timeOf,
  'static LocalTime LocalTime.parse(String)': (text: string) => parsed(text, { time: true }).wall,
  'static LocalTime LocalTime.ofSecondOfDay(long)': (seconds: bigint) =>
    seconds >= 0n && seconds * SECOND < DAY ? seconds * SECOND : invalidTime(),
  'int LocalTime.toSecondOfDay()': (time: bigint) => Number(time / SECOND),
  'String LocalTime.toString()': shortTime,
  ...moves('LocalTime', CLOCK_UNITS, (time: bigint, amount, unit) =>
    unit === 'DAYS' ? unsupportedUnit() : floorMod(time + amount * clockUnit(unit), DAY),
  ),

  ...present('LocalDateTime', ({ wall }) => wall),
  'static LocalDateTime LocalDateTime.of(int,int,int,int,int)': dateTimeOf,
  'static LocalDateTime LocalDateTime.of(int,int,int,int,int,int)': dateTimeOf,
  'static LocalDateTime LocalDateTime.of(LocalDate,LocalTime)': (date: bigint, time: bigint) => date + time,
  'static LocalDateTime LocalDateTime.parse(String)': (text: string) => parsed(text, { date: true, time: true }).wall,
  'LocalDate LocalDateTime.toLocalDate()': dayOf,
  'LocalTime LocalDateTime.toLocalTime()': (wall: bigint) => floorMod(wall, DAY),
  'String LocalDateTime.toString()': (wall: bigint) => `${isoDate(wall)}T${shortTime(wall)}`,
  'Instant LocalDateTime.toInstant(ZoneOffset)': (wall: bigint, id: string) => instantOf(placedIn(wall, named(id))),
  'live ZonedDateTime LocalDateTime.atZone(ZoneId)': (wall: bigint, id: string, zone: TimeZone) =>
    placedIn(wall, zoneOf(id, zone)),
  ...moves('LocalDateTime', [...CLOCK_UNITS, ...DATE_UNITS], plus),

  ...forEach(['LocalDate', 'LocalDateTime'], dateFields),
  ...forEach(['LocalTime', 'LocalDateTime'], timeFields),
  ...forEach(['Instant', 'LocalDate', 'LocalTime', 'LocalDateTime'], (type) => order(type, own)),
  ...forEach(['Instant', 'LocalTime', 'LocalDateTime'], (type) => ({
    [`${type} ${type}.truncatedTo(ChronoUnit)`]: (nanos: bigint, unit: string) => truncate(nanos, clockUnit(unit)),
    [`static Duration Duration.between(${type},${type})`]: (from: bigint, to: bigint) => to - from,
  })),
  ...forEach(['Instant', 'LocalDate', 'LocalDateTime'], (type) => ({
    [`long ChronoUnit.between(${type},${type})`]: (unit: string, from: bigint, to: bigint) => {
      const nanos = UNIT_NANOS[unit] ?? beyond(`the ${unit} between two dates`);
      const fits = type === 'Instant' ? nanos <= DAY : type !== 'LocalDate' || nanos >= DAY;
      return fits ? exact((to - from) / nanos, 64) : unsupportedUnit();
    },
  })),

  ...forEach(['OffsetDateTime', 'ZonedDateTime'], (type) => ({
    ...present(type, (placed) => placed),
    ...order(type, instantOf),
    [`Instant ${type}.toInstant()`]: instantOf,
    [`long ${type}.toEpochSecond()`]: (placed: Placed) => floorDiv(instantOf(placed), SECOND),
    [`LocalDateTime ${type}.toLocalDateTime()`]: ({ wall }: Placed) => wall,
    [`LocalDate ${type}.toLocalDate()`]: ({ wall }: Placed) => dayOf(wall),
  })),
  'OffsetDateTime ZonedDateTime.toOffsetDateTime()': (placed: Placed) => placed,
  'OffsetDateTime OffsetDateTime.truncatedTo(ChronoUnit)': ({ wall, offset }: Placed, unit: string) => ({
    wall: truncate(wall, clockUnit(unit)),
    offset,
  }),
  ...moves('OffsetDateTime', [...CLOCK_UNITS, ...DATE_UNITS], ({ wall, offset }: Placed, amount, unit) => ({
    wall: plus(wall, amount, unit),
    offset,
  })),

  'static Duration Duration.ZERO': () => 0n,
  'long Duration.getSeconds()': (nanos: bigint) => floorDiv(nanos, SECOND),
  'int Duration.compareTo(Duration)': (a: bigint, b: bigint) =>
    compare(floorDiv(a, SECOND), floorDiv(b, SECOND)) || Number(a - b),
  ...forEach(['Millis', 'Seconds', 'Minutes', 'Hours', 'Days'], (name) => {
    const unit = clockUnit(name.toUpperCase());
    return {
      [`static Duration Duration.of${name}(long)`]: (amount: bigint) =>
        unit < SECOND ? amount * unit : exact((amount * unit) / SECOND, 64) * SECOND,
      [`long Duration.to${name}()`]: (nanos: bigint) =>
        exact((unit < SECOND ? nanos : truncate(nanos, SECOND)) / unit, 64),
    };
  }),
};
