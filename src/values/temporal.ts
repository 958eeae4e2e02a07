import type { JdbcType } from '../model/index.js';
import { badValue, unreadable, wrongType } from '../support/value-errors.js';
import { dateText, inRange, type Moment, offsetText, parseMoment, partOf, rounded, timeText } from './moment.js';
import { FAMILY, mismatch, type Scalar, type ScalarSite, type Stored } from './scalar.js';
import type { TimeZone } from './time-zone.js';

/** What a Date could not hold of the timestamp that it was read from. It counts while the Date still shows `time`. */
const remainders = new WeakMap<Date, { readonly time: number; readonly instant: number; readonly nanos: number }>();

/** A copy that keeps the microseconds which the original was read with. */
export function copyDate(date: Date): Date {
  const copy = new Date(date.getTime());
  const remainder = remainders.get(date);
  if (remainder) remainders.set(copy, remainder);
  return copy;
}

function toColumn(moment: Moment, site: ScalarSite): Stored {
  const { sqlType, label, context } = site;
  // Each JDBC driver spells a date in its own way, and text is compared as it is spelled.
  if (FAMILY[sqlType] === 'text') return mismatch(site).encode(moment);
  if (!inRange(moment.wallClock)) throw badValue(label, 'it is not a valid date of the years 1 to 9999');
  const offset = () => offsetText(moment.offset ?? moment.wallClock - context.timeZone.instantOf(moment.wallClock));
  switch (sqlType) {
    case 'date':
      return dateText(moment);
    case 'time':
      return timeText(moment);
    case 'timetz':
      return timeText(moment) + offset();
    default:
      return `${dateText(moment)} ${timeText(moment)}${sqlType === 'timestamptz' ? offset() : ''}`;
  }
}

function fromColumn(stored: Stored, label: string): Moment {
  const moment = parseMoment(String(stored).trimEnd());
  if (!moment) throw unreadable(label, 'the column holds no date or time of the years 1 to 9999');
  return moment;
}

/** The part of a Date that JDBC binds, whatever more the column could keep. */
const BOUND_PARTS: Partial<Record<JdbcType, 'date' | 'time'>> = { DATE: 'date', TIME: 'time' };
/** The part of a column that JDBC gives these types, and takes from them. A `java.util.Date` gets all of it, whatever its `@Temporal` says. */
const READ_PARTS = new Map<string, 'date' | 'time'>([
  ['java.sql.Date', 'date'],
  ['java.sql.Time', 'time'],
]);

function canBeRead({ sqlType }: ScalarSite): boolean {
  return FAMILY[sqlType] === 'temporal' || sqlType === 'text' || sqlType === 'char';
}

/** `Date`, `Calendar`, the `java.sql` types and `Instant`: points in time, kept as the JVM's wall clock. */
export function dateScalar(site: ScalarSite): Scalar {
  if (!canBeRead(site)) return mismatch(site);
  const { label, type } = site;
  const { timeZone, storage } = site.context;
  // OpenJPA rounds to the millisecond when it fills a java.util.Date; a Timestamp's getTime cuts off.
  const rounds = type.java.startsWith('java.util.');
  const holdsBoth = site.sqlType.startsWith('timestamp');
  const boundPart = holdsBoth
    ? ((site.jdbcType && BOUND_PARTS[site.jdbcType]) ?? READ_PARTS.get(type.java))
    : undefined;
  const readPart = holdsBoth || FAMILY[site.sqlType] === 'text' ? READ_PARTS.get(type.java) : undefined;
  return {
    encode(value) {
      if (!(value instanceof Date)) throw wrongType(label, 'a Date', value);
      const time = value.getTime();
      if (Number.isNaN(time)) throw badValue(label, 'the Date is invalid');
      const remainder = remainders.get(value);
      const exact = remainder?.time === time ? remainder : undefined;
      const instant = exact?.instant ?? time;
      const offset = timeZone.offsetAt(instant);
      const moment = { wallClock: instant + offset, nanos: exact?.nanos ?? 0, offset };
      if (boundPart) return toColumn(partOf(moment, boundPart), site);
      return toColumn(exact || !holdsBoth ? moment : rounded(moment, storage.datePrecision), site);
    },
    decode(stored) {
      const whole = fromColumn(stored, label);
      const { wallClock, nanos, offset } = readPart ? partOf(inZone(whole, timeZone), readPart) : whole;
      const instant = offset === undefined ? timeZone.instantOf(wallClock) : wallClock - offset;
      const time = rounds && nanos >= 500_000 ? instant + 1 : instant;
      const date = new Date(time);
      if (nanos !== 0) remainders.set(date, { time, instant, nanos });
      return date;
    },
  };
}

/** The same instant on the JVM's clock. A time with no date takes the offset that the JVM has now, as in OpenJPA. */
function inZone(moment: Moment, timeZone: TimeZone, hasDate = true): Moment {
  if (moment.offset === undefined) return moment;
  const instant = moment.wallClock - moment.offset;
  const offset = timeZone.offsetAt(hasDate ? instant : Date.now());
  return { wallClock: instant + offset, nanos: moment.nanos, offset };
}

const ISO_FORMS = {
  'local-date': { hasDate: true, hasTime: false, hasOffset: false, example: '2024-02-29' },
  'local-time': { hasDate: false, hasTime: true, hasOffset: false, example: '13:45:00' },
  'local-date-time': { hasDate: true, hasTime: true, hasOffset: false, example: '2024-02-29T13:45:00' },
  'offset-time': { hasDate: false, hasTime: true, hasOffset: true, example: '13:45:00+01:00' },
  'offset-date-time': { hasDate: true, hasTime: true, hasOffset: true, example: '2024-02-29T13:45:00+01:00' },
} as const;

/** The `java.time` types, as ISO text that always shows its seconds. */
export function isoScalar(site: ScalarSite, kind: keyof typeof ISO_FORMS): Scalar {
  if (!canBeRead(site)) return mismatch(site);
  const { label, sqlType } = site;
  const { timeZone, storage } = site.context;
  const { hasDate, hasTime, hasOffset, example } = ISO_FORMS[kind];
  const expected = `an ISO string such as '${example}'`;

  const inJvmZone = (moment: Moment) => inZone(moment, timeZone, hasDate);
  const asJdbcGivesIt = (moment: Moment): Moment =>
    site.context.database.types.dropsOffset && moment.offset !== undefined
      ? { wallClock: moment.wallClock - moment.offset, nanos: moment.nanos, offset: 0 }
      : moment;
  const offsetOf = ({ wallClock, offset }: Moment) =>
    offset ?? (hasDate ? wallClock - timeZone.instantOf(wallClock) : timeZone.offsetAt(Date.now()));

  return {
    encode(value) {
      if (typeof value !== 'string') throw wrongType(label, expected, value);
      const parsed = parseMoment(value);
      if (parsed?.hasDate !== hasDate || parsed.hasTime !== hasTime || (parsed.offset !== undefined) !== hasOffset) {
        throw badValue(label, `it is not ${expected}`);
      }
      const moment = sqlType === 'timestamptz' ? parsed : inJvmZone(parsed);
      return toColumn(hasDate ? rounded(moment, storage.datePrecision) : moment, site);
    },
    decode(stored) {
      const read = fromColumn(stored, label);
      const moment = hasOffset && hasDate ? asJdbcGivesIt(read) : inJvmZone(read);
      const text = [hasDate && dateText(moment), hasTime && timeText(moment, 3)].filter(Boolean).join('T');
      if (!hasOffset) return text;
      const offset = offsetOf(moment);
      return text + (offset === 0 ? 'Z' : offsetText(offset));
    },
  };
}
