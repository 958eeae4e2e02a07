import type { XmlValueOptions } from '../model/xml-binding.js';

type TimeZone = XmlValueOptions['timeZone'];

const MINUTE = 60_000;
const DATE_TIME = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d)(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

/** A `Date` has no offset of its own, as a `Calendar` has. So one that is left alone keeps the offset it was read with. */
const origins = new WeakMap<Date, { readonly instant: number; readonly offset: number }>();

export function parseDate(text: string, timeZone: TimeZone): Date | undefined {
  const [, day, time = '00:00:00', fraction = '.', zone] = DATE_TIME.exec(text) ?? [];
  const local = `${day}T${time}${fraction.padEnd(4, '0').slice(0, 4)}`;
  const wallClock = Date.parse(`${local}Z`);
  const instant = zone === undefined ? wallClock : Date.parse(local + zone);
  // The parser would take 30 February for a day in March.
  if (day === undefined || Number.isNaN(instant) || !new Date(day).toISOString().startsWith(day)) return undefined;
  if (zone === undefined) return new Date(timeZone ? timeZone.instantOf(wallClock) : wallClock);
  const date = new Date(instant);
  origins.set(date, { instant, offset: wallClock - instant });
  return date;
}

export function printDate(date: Date, withTime: boolean, timeZone: TimeZone): string | undefined {
  const instant = date.getTime();
  if (Number.isNaN(instant)) return undefined;
  const origin = origins.get(date);
  const offset = origin?.instant === instant ? origin.offset : (timeZone?.offsetAt(instant) ?? 0);
  const minutes = Math.trunc(offset / MINUTE);
  const wallClock = new Date(instant + minutes * MINUTE);
  if (!(wallClock.getUTCFullYear() >= 1 && wallClock.getUTCFullYear() <= 9999)) return undefined;
  const iso = wallClock.toISOString();
  return (withTime ? iso.replace(/(\.000)?Z$/, '') : iso.slice(0, 10)) + offsetText(minutes);
}

function offsetText(minutes: number): string {
  if (minutes === 0) return 'Z';
  return (minutes < 0 ? '-' : '+') + new Date(Math.abs(minutes) * MINUTE).toISOString().slice(11, 16);
}
