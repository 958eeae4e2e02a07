import { fixedOffset } from './time-zone.js';

const DAY = 86_400_000;
const FOUR_CENTURIES = 146_097 * DAY;
const TEXT =
  /^(?:(\d{4})-(\d\d)-(\d\d)(?:[ T](?=\d)|$))?(?:(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?)? ?(Z|[+-][\d:]+)?$/;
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

/** Reads the ISO and the SQL form alike. */
export function parseMoment(text: string): ParsedMoment | undefined {
  const match = TEXT.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hours, minutes, seconds, fraction, zone] = match;
  let wallClock = 0;
  let nanos = 0;
  if (year !== undefined) {
    // Date.UTC reads a year below 100 as 19xx, and the calendar repeats every four centuries.
    const first = Date.UTC(Number(year) + 400, Number(month) - 1);
    wallClock = first + (Number(day) - 1) * DAY;
    if (Number(month) < 1 || Number(month) > 12 || wallClock < first) return undefined;
    if (Number(day) > 28 && wallClock >= Date.UTC(Number(year) + 400, Number(month))) return undefined;
    wallClock -= FOUR_CENTURIES;
  }
  if (hours !== undefined) {
    if (Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
    wallClock += ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds ?? 0)) * 1000;
  }
  if (fraction !== undefined) {
    const all = Number(fraction) * 10 ** (9 - fraction.length);
    nanos = all % 1e6;
    wallClock += (all - nanos) / 1e6;
  }
  const offset = zone === undefined ? undefined : fixedOffset(zone);
  if (zone !== undefined && offset === undefined) return undefined;
  return { wallClock, nanos, offset, hasDate: year !== undefined, hasTime: hours !== undefined };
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

export function dateText({ wallClock }: Moment): string {
  return new Date(wallClock).toISOString().slice(0, 10);
}

/** With as many digits of fraction as it needs, in groups of `group`. */
export function timeText({ wallClock, nanos }: Moment, group: 1 | 3 = 1): string {
  const clock = new Date(wallClock).toISOString().slice(-13, -1);
  const text = nanos === 0 ? clock : clock + String(nanos).padStart(6, '0');
  let end = text.length;
  while (end > 9 && text.endsWith(group === 1 ? '0' : '000', end)) end -= group;
  return text.slice(0, end === 9 ? 8 : end);
}

export function offsetText(offset: number): string {
  const clock = new Date(Math.abs(offset)).toISOString().slice(11, offset % 60_000 === 0 ? 16 : 19);
  return (offset < 0 ? '-' : '+') + clock;
}
