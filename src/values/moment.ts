import { fixedOffset } from './time-zone.js';

const DAY = 86_400_000;
const FOUR_CENTURIES = 146_097 * DAY;
const TEXT = /^(?:\d{4}-\d\d-\d\d|(?:\d{4}-\d\d-\d\d[ T])?\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?: ?(?:Z|[+-][\d:]+))?)$/;
const EARLIEST = Date.UTC(401, 0) - FOUR_CENTURIES;
const LATEST = Date.UTC(10_000, 0) - 1;

/** A date, a time or both, to the nanosecond. A time alone falls on 1970-01-01, as in JDBC. */
export interface Moment {
  /** In milliseconds, as if the clock were in UTC. */
  readonly wallClock: number;
  /** Below the millisecond. */
  readonly nanos: number;
  readonly offset?: number;
}

export interface ParsedMoment extends Moment {
  readonly hasDate: boolean;
  readonly hasTime: boolean;
}

/** The number that the digits at `start` spell. */
function digitsAt(text: string, start: number, count: number): number {
  let value = 0;
  for (let index = start; index < start + count; index++) value = value * 10 + text.charCodeAt(index) - 48;
  return value;
}

function startOfDay(year: number, month: number, day: number): number | undefined {
  // Date.UTC reads a year below 100 as 19xx, and the calendar repeats every four centuries.
  const start = Date.UTC(year + 400, month - 1, day);
  const exists = month >= 1 && month <= 12 && day >= 1 && (day <= 28 || start < Date.UTC(year + 400, month));
  return exists ? start - FOUR_CENTURIES : undefined;
}

/** Reads the ISO and the SQL form alike. The pattern only checks the text: capturing its parts costs several times more. */
export function parseMoment(text: string): ParsedMoment | undefined {
  if (!TEXT.test(text)) return undefined;
  const hasDate = text[4] === '-';
  let wallClock = hasDate ? startOfDay(digitsAt(text, 0, 4), digitsAt(text, 5, 2), digitsAt(text, 8, 2)) : 0;
  if (wallClock === undefined) return undefined;
  let at = hasDate ? 11 : 0;
  let nanos = 0;
  const hasTime = text[at + 2] === ':';
  if (hasTime) {
    const hasSeconds = text[at + 5] === ':';
    const hours = digitsAt(text, at, 2);
    const minutes = digitsAt(text, at + 3, 2);
    const seconds = hasSeconds ? digitsAt(text, at + 6, 2) : 0;
    if (hours > 23 || minutes > 59 || seconds > 59) return undefined;
    wallClock += ((hours * 60 + minutes) * 60 + seconds) * 1000;
    at += hasSeconds ? 8 : 5;
  }
  if (text[at] === '.') {
    let fraction = 0;
    at++;
    for (let unit = 1e8; at < text.length && text.charCodeAt(at) >= 48 && text[at] !== 'Z'; unit /= 10) {
      fraction += digitsAt(text, at++, 1) * unit;
    }
    nanos = fraction % 1e6;
    wallClock += (fraction - nanos) / 1e6;
  }
  const offset = at < text.length ? fixedOffset(text.slice(at).trimStart()) : undefined;
  return at < text.length && offset === undefined ? undefined : { wallClock, nanos, offset, hasDate, hasTime };
}

/** Midnight of its day, or its time of day on the first day of 1970. The offset that it had says nothing of either. */
export function partOf({ wallClock, nanos }: Moment, part: 'date' | 'time'): Moment {
  const midnight = Math.floor(wallClock / DAY) * DAY;
  return part === 'date' ? { wallClock: midnight, nanos: 0 } : { wallClock: wallClock - midnight, nanos };
}

/** Whether the year has four digits, which every database needs. */
export function inRange(wallClock: number): boolean {
  return wallClock >= EARLIEST && wallClock <= LATEST;
}

/** Rounds half up to a multiple of so many nanoseconds, at most a second. */
export function rounded(moment: Moment, unit: number): Moment {
  const millis = ((moment.wallClock % 1000) + 1000) % 1000;
  const fraction = millis * 1e6 + moment.nanos;
  if (fraction % unit === 0) return moment;
  const total = Math.round(fraction / unit) * unit;
  return { wallClock: moment.wallClock - millis + Math.floor(total / 1e6), nanos: total % 1e6, offset: moment.offset };
}

const TWO_DIGITS = Array.from({ length: 60 }, (_, value) => String(value).padStart(2, '0'));

export function dateText({ wallClock }: Moment): string {
  const date = new Date(wallClock);
  const year = String(date.getUTCFullYear()).padStart(4, '0');
  return `${year}-${TWO_DIGITS[date.getUTCMonth() + 1]}-${TWO_DIGITS[date.getUTCDate()]}`;
}

/** With as many digits of fraction as it needs, in groups of `group`. */
export function timeText({ wallClock, nanos }: Moment, group: 1 | 3 = 1): string {
  const millis = wallClock - Math.floor(wallClock / DAY) * DAY;
  const seconds = Math.floor(millis / 1000);
  const clock = `${TWO_DIGITS[Math.floor(seconds / 3600)]}:${TWO_DIGITS[Math.floor(seconds / 60) % 60]}:${TWO_DIGITS[seconds % 60]}`;
  let fraction = (millis % 1000) * 1e6 + nanos;
  if (fraction === 0) return clock;
  let digits = 9;
  for (const step = 10 ** group; fraction % step === 0; fraction /= step) digits -= group;
  return `${clock}.${String(fraction).padStart(digits, '0')}`;
}

export function offsetText(offset: number): string {
  const clock = new Date(Math.abs(offset)).toISOString().slice(11, offset % 60_000 === 0 ? 16 : 19);
  return (offset < 0 ? '-' : '+') + clock;
}
