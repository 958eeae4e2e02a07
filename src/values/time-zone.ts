import { UsageError } from '../support/errors.js';

const MINUTE = 60_000;
const DAY = 86_400_000;
/** `java.util.TimeZone` knows no history before 1900, and uses the zone's standard offset there. */
const START_OF_HISTORY = Date.UTC(1900, 0, 1);
const CACHED_DAYS = 50_000;
const FIXED = /^(?:Z|(?:UTC|GMT|Etc\/UTC)?(?:([+-])(\d\d?)(?::?(\d\d)(?::(\d\d))?)?)?)$/;

/** The JVM's time zone. A wall-clock time is counted in milliseconds, as if it were UTC. */
export interface TimeZone {
  offsetAt(instant: number): number;
  /** As `java.util.Calendar` does: an hour that occurs twice is its later one, and a skipped hour moves forward. */
  instantOf(wallClock: number): number;
}

/** The offset that a text such as `Z`, `+01`, `GMT-05:30` stands for. */
export function fixedOffset(text: string): number | undefined {
  const match = text ? FIXED.exec(text) : null;
  if (!match) return undefined;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  const offset = (Number(hours) * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000;
  return sign === '-' ? -offset : offset;
}

/** An IANA zone or a fixed offset; with no name, the zone of this process. */
export function timeZoneNamed(name?: string): TimeZone {
  const fixed = name === undefined ? undefined : fixedOffset(name);
  if (fixed !== undefined) return { offsetAt: () => fixed, instantOf: (wallClock) => wallClock - fixed };

  const offsetAt = cachedByDay(name === undefined ? processOffset : ianaOffset(name));
  return {
    offsetAt,
    instantOf(wallClock) {
      const after = offsetAt(wallClock + DAY);
      return wallClock - (offsetAt(wallClock - after) === after ? after : offsetAt(wallClock - DAY));
    },
  };
}

function processOffset(instant: number): number {
  const date = new Date(instant);
  const timeOfDay = ((date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds()) * 1000;
  return Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) + timeOfDay + date.getMilliseconds() - instant;
}

function ianaOffset(timeZone: string): (instant: number) => number {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new UsageError(
      'unknown-time-zone',
      `"${timeZone}" is not a time zone. Give one such as Europe/Brussels or UTC.`,
    );
  }
  return (instant) => {
    const text = format.format(instant);
    return fixedOffset(text.slice(text.lastIndexOf('GMT'))) ?? 0;
  };
}

/** Asking `Intl` costs microseconds, so it is asked again only on a day when the offset changes. */
function cachedByDay(lookUp: (instant: number) => number): (instant: number) => number {
  const days = new Map<number, number>();
  let standard: number | undefined;
  return (instant) => {
    if (instant < START_OF_HISTORY) {
      const year = new Date().getUTCFullYear();
      standard ??= Math.min(lookUp(Date.UTC(year, 0)), lookUp(Date.UTC(year, 6)));
      return standard;
    }
    const day = Math.floor(instant / DAY);
    let offset = days.get(day);
    if (offset === undefined) {
      const atStart = lookUp(day * DAY);
      offset = atStart === lookUp((day + 1) * DAY - 1) ? atStart : Number.NaN;
      if (days.size >= CACHED_DAYS) days.clear();
      days.set(day, offset);
    }
    return Number.isNaN(offset) ? lookUp(instant) : offset;
  };
}
