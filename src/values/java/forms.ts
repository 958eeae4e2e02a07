import { plainDecimal } from '../../support/decimal.js';
import { javaFloatText } from '../../support/float-text.js';
import { offsetText } from '../moment.js';
import { isoDate, isoTime, millisOf, ofMillis, type Placed, parseIso } from './clock.js';
import { parseScaled, plainText, type Scaled } from './decimals.js';
import { same } from './table.js';

/** How the values of a Java type pass between an entity and the interpreter. Neither direction sees null. */
export interface Form {
  readonly expected: string;
  /** Undefined for a value that does not fit. */
  enter(value: unknown): unknown;
  leave(value: never): unknown;
}

function whole(bits?: number): Form {
  const isSmall = bits !== undefined && bits <= 32;
  return {
    expected: bits === undefined ? 'a whole number' : `a whole number of ${bits} bits`,
    enter(value) {
      if (typeof value !== 'bigint' && !Number.isSafeInteger(value)) return undefined;
      const number = BigInt(value as number | bigint);
      if (bits !== undefined && BigInt.asIntN(bits, number) !== number) return undefined;
      return isSmall ? Number(number) : number;
    },
    leave: same,
  };
}

function text(expected: string, enter: (value: string) => unknown, leave: Form['leave'] = same): Form {
  return { expected, enter: (value) => (typeof value === 'string' ? enter(value) : undefined), leave };
}

const iso = (parts: Parameters<typeof parseIso>[1], leave: (wall: bigint) => string) =>
  text('an ISO string', (value) => parseIso(value, parts)?.wall, leave);
const dateTime = (wall: bigint) => `${isoDate(wall)}T${isoTime(wall)}`;

const FORMS: readonly [types: string, form: Form][] = [
  ['byte java.lang.Byte', whole(8)],
  ['short java.lang.Short', whole(16)],
  ['int java.lang.Integer', whole(32)],
  ['long java.lang.Long', whole(64)],
  ['java.math.BigInteger', whole()],
  [
    'boolean java.lang.Boolean',
    {
      expected: 'a boolean',
      enter: (value) => (typeof value === 'boolean' ? Number(value) : undefined),
      leave: Boolean,
    },
  ],
  [
    'float java.lang.Float',
    {
      expected: 'a number',
      enter: (value) => (typeof value === 'number' ? Math.fround(value) : undefined),
      leave: (value: number) => Number(javaFloatText(value, true)),
    },
  ],
  [
    'double java.lang.Double',
    { expected: 'a number', enter: (value) => (typeof value === 'number' ? value : undefined), leave: same },
  ],
  [
    'char java.lang.Character',
    text(
      'a string of one character',
      (value) => (value.length === 1 ? value.charCodeAt(0) : undefined),
      (code: number) => String.fromCharCode(code),
    ),
  ],
  ['java.lang.String java.lang.Enum java.util.Locale', text('a string', same)],
  ['java.util.UUID', text('a UUID as a string', (value) => value.toLowerCase())],
  [
    'java.math.BigDecimal',
    {
      expected: 'a decimal number',
      enter: (value) =>
        typeof value !== 'object' && plainDecimal(String(value)) !== undefined ? parseScaled(String(value)) : undefined,
      leave: (value: Scaled) => plainText(value),
    },
  ],
  [
    'java.util.Date java.util.Calendar java.util.GregorianCalendar java.sql.Date java.sql.Time java.sql.Timestamp java.time.Instant',
    {
      expected: 'a Date',
      enter: (value) =>
        value instanceof Date && !Number.isNaN(value.getTime()) ? ofMillis(value.getTime()) : undefined,
      leave: (instant: bigint) => new Date(millisOf(instant)),
    },
  ],
  ['java.time.LocalDate', iso({ date: true }, isoDate)],
  ['java.time.LocalTime', iso({ time: true }, isoTime)],
  ['java.time.LocalDateTime', iso({ date: true, time: true }, dateTime)],
  [
    'java.time.OffsetDateTime',
    text(
      'an ISO string',
      (value) => parseIso(value, { date: true, time: true, offset: true }),
      ({ wall, offset }: Placed) => dateTime(wall) + (offset === 0n ? 'Z' : offsetText(millisOf(offset))),
    ),
  ],
];

const BY_TYPE = new Map(FORMS.flatMap(([types, form]) => types.split(' ').map((type) => [type, form] as const)));

/** Every enum has the form of `java.lang.Enum`. */
export function formOf(type: string): Form | undefined {
  return BY_TYPE.get(type);
}
