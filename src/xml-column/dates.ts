import type { XmlValueOptions } from './binding.js';

type TimeZone = XmlValueOptions['timeZone'];

const MINUTE = 60_000;
const DATE_TIME = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d)(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

/** A `Date` has no offset of its own, as a `Calendar` has. So one that is left alone is written as it was read. */
const origins = new WeakMap<Date, { readonly instant: number; readonly text: string; readonly withTime: boolean }>();

export function parseDate(text: string, withTime: boolean, timeZone: TimeZone): Date | undefined {
  const [, day, time = '00:00:00', fraction = '.', offset] = DATE_TIME.exec(text) ?? [];
  const parsed = Date.parse(`${day}T${time}${fraction.padEnd(4, '0').slice(0, 4)}${offset ?? 'Z'}`);
  if (day === undefined || Number.isNaN(parsed)) return undefined;
  const date = new Date(offset === undefined && timeZone ? timeZone.instantOf(parsed) : parsed);
  origins.set(date, { instant: date.getTime(), text, withTime });
  return date;
}

export function printDate(date: Date, withTime: boolean, timeZone: TimeZone): string | undefined {
  const instant = date.getTime();
  const origin = origins.get(date);
  if (origin?.instant === instant && origin.withTime === withTime) return origin.text;
  if (Number.isNaN(instant)) return undefined;
  const minutes = Math.trunc((timeZone?.offsetAt(instant) ?? 0) / MINUTE);
  const wallClock = new Date(instant + minutes * MINUTE);
  // Java counts earlier days in the Julian calendar, and would read such a text as another instant.
  if (!(wallClock.getUTCFullYear() > 1582 && wallClock.getUTCFullYear() <= 9999)) return undefined;
  const iso = wallClock.toISOString();
  return (withTime ? iso.replace(/(\.000)?Z$/, '') : iso.slice(0, 10)) + offsetText(minutes);
}

function offsetText(minutes: number): string {
  if (minutes === 0) return 'Z';
  return (minutes < 0 ? '-' : '+') + new Date(Math.abs(minutes) * MINUTE).toISOString().slice(11, 16);
}
