import type { TimeZone } from '../time-zone.js';
import {
  DAY,
  fieldsOf,
  legacyInstant,
  MILLI,
  now,
  ofMillis,
  parseIso,
  placedAt,
  plusMonths,
  SECOND,
  truncate,
  UNIT_NANOS,
  wallOf,
} from './clock.js';
import { floorDiv, floorMod } from './numbers.js';
import { beyond, compare, forEach, type MethodTable, same } from './table.js';

const millis = (instant: bigint) => floorDiv(instant, MILLI);
const wallAt = (instant: bigint, zone: TimeZone) => placedAt(instant, zone).wall;
const toMillis = (instant: bigint) => truncate(instant, MILLI);

const FIELD = {
  YEAR: 1,
  MONTH: 2,
  WEEK_OF_YEAR: 3,
  DATE: 5,
  DAY_OF_MONTH: 5,
  DAY_OF_YEAR: 6,
  HOUR: 10,
  HOUR_OF_DAY: 11,
  MINUTE: 12,
  SECOND: 13,
  MILLISECOND: 14,
};
const MONTHS = 'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER'.split(' ');
const FIELD_NANOS = new Map([
  [FIELD.WEEK_OF_YEAR, 7n * DAY],
  [FIELD.DATE, DAY],
  [FIELD.DAY_OF_YEAR, DAY],
  [FIELD.HOUR, DAY / 24n],
  [FIELD.HOUR_OF_DAY, DAY / 24n],
  [FIELD.MINUTE, 60n * SECOND],
  [FIELD.SECOND, SECOND],
  [FIELD.MILLISECOND, MILLI],
]);
const FIELD_READERS = new Map<number, (date: Date) => number>([
  [FIELD.YEAR, (date) => date.getUTCFullYear()],
  [FIELD.MONTH, (date) => date.getUTCMonth()],
  [FIELD.DATE, (date) => date.getUTCDate()],
  [FIELD.HOUR_OF_DAY, (date) => date.getUTCHours()],
  [FIELD.MINUTE, (date) => date.getUTCMinutes()],
  [FIELD.SECOND, (date) => date.getUTCSeconds()],
  [FIELD.MILLISECOND, (date) => date.getUTCMilliseconds()],
]);

/** The fields that each method of `Calendar` is translated for. It puts off `set`, so a day could carry over later. */
export const CALENDAR_FIELDS: Readonly<Record<string, readonly number[]>> = {
  get: [...FIELD_READERS.keys()],
  add: [FIELD.YEAR, FIELD.MONTH, ...FIELD_NANOS.keys()],
  set: [FIELD.HOUR_OF_DAY, FIELD.MINUTE, FIELD.SECOND, FIELD.MILLISECOND],
};

const lengthOf = (field: number) => FIELD_NANOS.get(field) ?? beyond('this field of a Calendar');

function get(instant: bigint, field: number, zone: TimeZone): number {
  return (FIELD_READERS.get(field) ?? beyond('this field of a Calendar'))(fieldsOf(wallAt(instant, zone)));
}

function add(instant: bigint, field: number, amount: number, zone: TimeZone): bigint {
  if (amount === 0) return instant;
  const { wall, offset } = placedAt(instant, zone);
  if (field === FIELD.YEAR || field === FIELD.MONTH)
    return legacyInstant(plusMonths(wall, BigInt(field === FIELD.YEAR ? amount * 12 : amount)), zone);
  const moved = instant + BigInt(amount) * lengthOf(field);
  if (lengthOf(field) < DAY) return moved;
  // Days keep the time of day across a change of offset, unless that would change the date.
  const adjusted = moved + offset - placedAt(moved, zone).offset;
  return truncate(wallAt(adjusted, zone), DAY) === truncate(moved + offset, DAY) ? adjusted : moved;
}

function set(instant: bigint, field: number, value: number, zone: TimeZone): bigint {
  return legacyInstant(wallAt(instant, zone) + BigInt(value - get(instant, field, zone)) * lengthOf(field), zone);
}

function sqlValue(text: string, parts: Parameters<typeof parseIso>[1], zone: TimeZone): bigint {
  const isFull = /^\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d(\.\d+)?)?$/.test(text);
  const found = (isFull && parseIso(text.replace(' ', 'T'), parts)) || beyond('this form of a date');
  return legacyInstant(found.wall, zone);
}

export const TIME_UNITS = 'NANOSECONDS MICROSECONDS MILLISECONDS SECONDS MINUTES HOURS DAYS'.split(' ');

function converted(amount: bigint, from: string, to: string): bigint {
  const nanos = (unit: string) => UNIT_NANOS[unit.replace(/(?<=.)SECONDS$/, 'S')] ?? beyond(`the unit ${unit}`);
  const [value, limit] = [(amount * nanos(from)) / nanos(to), 2n ** 63n];
  return value >= limit ? limit - 1n : value < -limit ? -limit : value;
}

/** `java.util.Date`, `Calendar` and the `java.sql` types, each as the nanoseconds since 1970. */
export const DATES: MethodTable = {
  'static live long System.currentTimeMillis()': () => BigInt(Date.now()),
  'static live Date Date.new()': now,
  ...forEach(['Date', 'SqlDate', 'Time', 'Timestamp'], (type) => ({ [`static ${type} ${type}.new(long)`]: ofMillis })),
  'static Date Date.from(Instant)': toMillis,
  'long Date.getTime()': millis,
  'void Date.setTime(long)': (_: bigint, time: bigint) => ofMillis(time),
  'Instant Date.toInstant()': same,
  // A Timestamp keeps its fraction apart, so that a Date's own methods compare it oddly.
  'boolean Date.before(Date)': (a: bigint, b: bigint) => millis(a) < millis(b),
  'boolean Date.after(Date)': (a: bigint, b: bigint) => millis(a) > millis(b),
  'int Date.compareTo(Date)': (a: bigint, b: bigint) => compare(millis(a), millis(b)),

  'static Timestamp Timestamp.from(Instant)': same,
  'static live Timestamp Timestamp.valueOf(LocalDateTime)': legacyInstant,
  'static live Timestamp Timestamp.valueOf(String)': (text: string, zone: TimeZone) =>
    sqlValue(text, { date: true, time: true }, zone),
  'live LocalDateTime Timestamp.toLocalDateTime()': wallAt,
  'static live SqlDate SqlDate.valueOf(LocalDate)': legacyInstant,
  'static live SqlDate SqlDate.valueOf(String)': (text: string, zone: TimeZone) => sqlValue(text, { date: true }, zone),
  'live LocalDate SqlDate.toLocalDate()': (instant: bigint, zone: TimeZone) => truncate(wallAt(instant, zone), DAY),
  'static live Time Time.valueOf(LocalTime)': (time: bigint, zone: TimeZone) =>
    legacyInstant(truncate(time, SECOND), zone),
  'live LocalTime Time.toLocalTime()': (instant: bigint, zone: TimeZone) =>
    truncate(floorMod(wallAt(instant, zone), DAY), SECOND),

  'static live Calendar Calendar.getInstance()': now,
  'static live GregorianCalendar GregorianCalendar.new()': now,
  'static live GregorianCalendar GregorianCalendar.new(int,int,int)': (
    year: number,
    month: number,
    day: number,
    zone: TimeZone,
  ) => legacyInstant(wallOf(year, month + 1, day), zone),
  ...forEach([...Object.entries(FIELD), ...MONTHS.map((name, index) => [name, index] as const)], ([name, value]) => ({
    [`static int Calendar.${name}`]: () => value,
  })),
  'Date Calendar.getTime()': same,
  'long Calendar.getTimeInMillis()': millis,
  'Instant Calendar.toInstant()': same,
  'void Calendar.setTime(Date)': (_: bigint, date: bigint) => toMillis(date),
  'void Calendar.setTimeInMillis(long)': (_: bigint, time: bigint) => ofMillis(time),
  'live int Calendar.get(int)': get,
  'live void Calendar.add(int,int)': add,
  'live void Calendar.set(int,int)': set,

  ...forEach(['Nanos', 'Micros', 'Millis', 'Seconds', 'Minutes', 'Hours', 'Days'], (name) => ({
    [`long TimeUnit.to${name}(long)`]: (unit: string, amount: bigint) => converted(amount, unit, name.toUpperCase()),
  })),
};
