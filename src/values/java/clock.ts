// A date, a time or a duration is a count of nanoseconds. One with no zone counts as if its clock were in UTC.
import { dateText, inRange, type Moment, parseMoment, timeText } from '../moment.js';
import type { TimeZone } from '../time-zone.js';
import { floorDiv, floorMod } from './numbers.js';
import { beyond, compare, fail } from './table.js';

export const MILLI = 1_000_000n;
export const SECOND = 1000n * MILLI;
export const DAY = 86_400n * SECOND;

/** By the name of the `ChronoUnit`. */
export const UNIT_NANOS: Readonly<Record<string, bigint>> = {
  NANOS: 1n,
  MICROS: 1000n,
  MILLIS: MILLI,
  SECONDS: SECOND,
  MINUTES: 60n * SECOND,
  HOURS: 3600n * SECOND,
  HALF_DAYS: DAY / 2n,
  DAYS: DAY,
  WEEKS: 7n * DAY,
};

/** An `OffsetDateTime`, or a `ZonedDateTime` on its way to another type. */
export interface Placed {
  readonly wall: bigint;
  readonly offset: bigint;
}

export const millisOf = (nanos: bigint): number => Number(floorDiv(nanos, MILLI));
export const ofMillis = (millis: number | bigint): bigint => BigInt(millis) * MILLI;
export const now = (): bigint => ofMillis(Date.now());
export const truncate = (nanos: bigint, unit: bigint): bigint => nanos - floorMod(nanos, unit);
export const invalidTime = (): never => fail('java.time.DateTimeException');

export function momentOf(nanos: bigint): Moment {
  const wallClock = millisOf(nanos);
  return inRange(wallClock) ? { wallClock, nanos: Number(floorMod(nanos, MILLI)) } : beyond('a year outside 1 to 9999');
}

export const fieldsOf = (wall: bigint): Date => new Date(momentOf(wall).wallClock);

/** A month or a day that is out of range carries over. */
export function wallOf(year: number, month: number, day: number): bigint {
  const millis = new Date(0).setUTCFullYear(year, month - 1, day);
  return Number.isNaN(millis) ? beyond('a year outside 1 to 9999') : ofMillis(millis);
}

export function dateOf(year: number, month: number, day: number): bigint {
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= 31;
  return exists && wallOf(year, month, day) < wallOf(year, month + 1, 1) ? wallOf(year, month, day) : invalidTime();
}

export function timeOf(hour: number, minute: number, second = 0, nano = 0): bigint {
  if (Math.min(hour, minute, second, nano) < 0 || hour > 23 || minute > 59 || second > 59 || nano >= 1e9) invalidTime();
  return BigInt((hour * 60 + minute) * 60 + second) * SECOND + BigInt(nano);
}

/** A day that the month lacks becomes its last. */
export function plusMonths(wall: bigint, months: bigint): bigint {
  const date = fieldsOf(wall);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + 1 + Number(months)];
  const [wanted, last] = [wallOf(year, month, date.getUTCDate()), wallOf(year, month + 1, 0)];
  return (compare(wanted, last) < 0 ? wanted : last) + floorMod(wall, DAY);
}

export function placedAt(instant: bigint, zone: TimeZone): Placed {
  const offset = ofMillis(zone.offsetAt(momentOf(instant).wallClock));
  return { wall: instant + offset, offset };
}

/** As `java.util.Calendar` and the `java.sql` types read a wall clock. */
export function legacyInstant(wall: bigint, zone: TimeZone): bigint {
  return ofMillis(zone.instantOf(momentOf(wall).wallClock)) + floorMod(wall, MILLI);
}

/** Unlike those, `java.time` takes the earlier of an hour that occurs twice. */
export function placedIn(wall: bigint, zone: TimeZone): Placed {
  const earlier = placedAt(wall - placedAt(wall - DAY, zone).offset, zone);
  return earlier.wall === wall ? earlier : placedAt(legacyInstant(wall, zone), zone);
}

export const isoDate = (wall: bigint): string => dateText(momentOf(wall));
export const isoTime = (wall: bigint): string => timeText(momentOf(wall), 3);

/** The wall clock and the offset in a text that has just these parts. */
export function parseIso(text: string, parts: { date?: true; time?: true; offset?: true }): Placed | undefined {
  const moment = text.includes(' ') ? undefined : parseMoment(text);
  if (moment?.hasDate !== Boolean(parts.date) || moment.hasTime !== Boolean(parts.time)) return undefined;
  if ((moment.offset !== undefined) !== Boolean(parts.offset)) return undefined;
  return { wall: ofMillis(moment.wallClock) + BigInt(moment.nanos), offset: ofMillis(moment.offset ?? 0) };
}
