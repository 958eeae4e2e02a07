import { badValue, unreadable, wrongType } from '../support/value-errors.js';
import { dateText, inRange, type Moment, offsetText, parseMoment, rounded, timeText } from './moment.js';
import { FAMILY, mismatch, type Scalar, type ScalarSite, type Stored } from './scalar.js';

/** What a Date could not hold of the timestamp that it was read from. It counts while the Date still shows `time`. */
const remainders = new WeakMap<Date, { readonly time: number; readonly instant: number; readonly nanos: number }>();

/** A copy that keeps the microseconds which the original was read with. */
export function copyDate(date: Date): Date {
  const copy = new Date(date.getTime());
  const remainder = remainders.get(date);
  if (remainder) remainders.set(copy, remainder);
  return copy;
}

function toColumn(moment: Moment, { sqlType, label, context }: ScalarSite): string {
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
  const moment = parseMoment(String(stored));
  if (!moment) throw unreadable(label, 'the column holds no date or time of the years 1 to 9999');
  return moment;
}

/** `Date`, `Calendar`, the `java.sql` types and `Instant`: points in time, kept as the JVM's wall clock. */
export function dateScalar(site: ScalarSite): Scalar {
  if (FAMILY[site.sqlType] !== 'temporal') return mismatch(site);
  const { label, type } = site;
  const { timeZone, storage } = site.context;
  // OpenJPA rounds to the millisecond when it fills a java.util.Date; a Timestamp's getTime cuts off.
  const rounds = type.java.startsWith('java.util.');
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
      return toColumn(
        exact || !site.sqlType.startsWith('timestamp') ? moment : rounded(moment, storage.datePrecision),
        site,
      );
    },
    decode(stored) {
      const { wallClock, nanos, offset } = fromColumn(stored, label);
      const instant = offset === undefined ? timeZone.instantOf(wallClock) : wallClock - offset;
      const time = rounds && nanos >= 500_000 ? instant + 1 : instant;
      const date = new Date(time);
      if (nanos !== 0) remainders.set(date, { time, instant, nanos });
      return date;
    },
  };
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
  if (FAMILY[site.sqlType] !== 'temporal') return mismatch(site);
  const { label, sqlType } = site;
  const { timeZone, storage } = site.context;
  const { hasDate, hasTime, hasOffset, example } = ISO_FORMS[kind];
  const expected = `an ISO string such as '${example}'`;

  // A time with no date takes the offset that the JVM has now, as it does in OpenJPA.
  const inJvmZone = (moment: Moment): Moment => {
    if (moment.offset === undefined) return moment;
    const instant = moment.wallClock - moment.offset;
    const offset = timeZone.offsetAt(hasDate ? instant : Date.now());
    return { wallClock: instant + offset, nanos: moment.nanos, offset };
  };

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
