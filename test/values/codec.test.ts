import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { databaseNamed } from '../../src/databases/registry.js';
import { ValueError } from '../../src/support/value-errors.js';
import { codecFor, handledCodecFor } from '../../src/values/codec.js';
import { copyDate } from '../../src/values/temporal.js';
import { timeZoneNamed } from '../../src/values/time-zone.js';
import { Translations } from '../../src/values/translated.js';
import { versionStepper } from '../../src/values/version.js';

function context({ zone = 'UTC', handlers = {}, dialect = 'postgres', ...storage } = {}) {
  const settings = { booleans: [1, 0], datePrecision: 1000, ...storage };
  const rules = { firstVersion: 1 };
  return {
    database: databaseNamed(dialect),
    storage: settings,
    rules,
    timeZone: timeZoneNamed(zone),
    handlers,
    translations: new Translations(undefined, timeZoneNamed(zone)),
    xml: new Map(),
  };
}

const column = (sqlType, jdbcType = 'OTHER') => ({ name: 'c', jdbcType, sqlType, purpose: 'Order.total' });
const typeOf = (type) => (typeof type === 'string' ? { kind: type, java: type } : type);
const codec = (type, sqlType, options = {}, conversion = undefined) =>
  codecFor({ type: typeOf(type), conversion }, column(sqlType), context(options));

const TIMESTAMP = { kind: 'date', java: 'java.sql.Timestamp' };
const DATE = { kind: 'date', java: 'java.util.Date' };
const TIER = { kind: 'enum', java: 'shop.Tier', constants: ['BRONZE', 'GOLD'] };

describe('a value and its column', () => {
  it.each([
    ['long', 'BIGINT', 9007199254740993n, '9007199254740993'],
    ['long', 'INTEGER', 7n, 7],
    ['big-integer', 'NUMERIC', 10n ** 30n, `1${'0'.repeat(30)}`],
    ['int', 'BIGINT', -2147483648, '-2147483648'],
    ['big-decimal', 'NUMERIC', '123456789012345678.1200', '123456789012345678.1200'],
    ['double', 'NUMERIC', 1e-7, '0.0000001'],
    ['float', 'REAL', 0.1, 0.1],
    ['boolean', 'BOOL', false, false],
    ['boolean', 'SMALLINT', true, 1],
    ['char', 'INTEGER', 'A', 65],
    ['char', 'CHAR(1)', 'A', 'A'],
    ['locale', 'VARCHAR(255)', 'nl_BE', 'nl_BE_'],
    [{ ...TIER, storage: 'ordinal' }, 'SMALLINT', 'GOLD', 1],
    [{ ...TIER, storage: 'string' }, 'VARCHAR(20)', 'GOLD', 'GOLD'],
    ['local-date', 'DATE', '0001-01-01', '0001-01-01'],
    ['local-time', 'TIME', '23:59:00.500', '23:59:00.5'],
    ['local-date-time', 'TIMESTAMP', '2024-02-29T00:00:00.000001', '2024-02-29 00:00:00.000001'],
    ['offset-date-time', 'TIMESTAMP WITH TIME ZONE', '2024-02-29T10:00:00Z', '2024-02-29 10:00:00+00:00'],
    [DATE, 'TIMESTAMP', new Date(-1), '1969-12-31 23:59:59.999'],
    [DATE, 'TIME', new Date(3_600_000), '01:00:00'],
  ])('round-trips %o in %s', (type, sqlType, value, stored) => {
    expect(codec(type, sqlType).encode(value)).toEqual(stored);
    expect(codec(type, sqlType).decode(stored)).toEqual(value);
  });

  it.each([
    ['long', 'BIGINT', 2 ** 53],
    ['long', 'BIGINT', 2n ** 63n],
    ['long', 'BIGINT', '1'],
    ['long', 'DOUBLE PRECISION', 2n ** 60n + 1n],
    ['int', 'INTEGER', 1.5],
    ['short', 'INTEGER', 32768],
    ['float', 'REAL', 1e39],
    ['double', 'NUMERIC', Number.NaN],
    ['big-decimal', 'NUMERIC', '1,5'],
    ['boolean', 'BOOL', 'false'],
    ['char', 'INTEGER', '😀'],
    ['string', 'VARCHAR(9)', '\ud83d'],
    ['string', 'VARCHAR(9)', 5],
    ['uuid', 'UUID', 'nope'],
    ['local-date', 'DATE', '2023-02-29'],
    ['local-date-time', 'TIMESTAMP', '2023-02-01T10:00:00Z'],
    [DATE, 'TIMESTAMP', new Date(Number.NaN)],
    [{ ...TIER, storage: 'string' }, 'VARCHAR(20)', 'GOLDEN'],
    [{ kind: 'int', java: 'int', primitive: true }, 'INTEGER', null],
  ])('refuses for %o in %s the value %o, naming the attribute', (type, sqlType, value) => {
    expect(() => codec(type, sqlType).encode(value)).toThrow(ValueError);
    expect(() => codec(type, sqlType).encode(value)).toThrow('Order.total');
  });

  it.each([
    ['int', 'BIGINT', '2147483648'],
    ['long', 'NUMERIC', '1.5'],
    ['big-decimal', 'NUMERIC', 'NaN'],
    [DATE, 'TIMESTAMP', 'infinity'],
    [{ ...TIER, storage: 'ordinal' }, 'SMALLINT', 2],
  ])('does not read into %o from %s what would not fit: %o', (type, sqlType, stored) => {
    expect(() => codec(type, sqlType).decode(stored)).toThrow('cannot be read');
  });

  it.each([
    ['1E+3', '1000'],
    ['1.50e-3', '0.00150'],
    ['.5', '0.5'],
    ['-0.00', '0.00'],
    ['+007.10', '7.10'],
  ])('writes the decimal %s as BigDecimal.toPlainString does', (text, plain) => {
    expect(codec('big-decimal', 'NUMERIC').encode(text)).toBe(plain);
  });

  it('reads NULL into a primitive as zero, and sees no change in it', () => {
    const units = codec({ kind: 'long', java: 'long', primitive: true }, 'BIGINT');
    expect(units.decode(null)).toBe(0n);
    expect([units.matches(0n, null), units.matches(0, null), units.matches(1n, null)]).toEqual([true, true, false]);
  });

  it('stores booleans as the dictionary says', () => {
    const flag = codec('boolean', 'CHAR(1)', { booleans: ['Y', 'N'] });
    expect([flag.encode(true), flag.encode(false), flag.decode('Y'), flag.decode('N')]).toEqual([
      'Y',
      'N',
      true,
      false,
    ]);
  });

  it('sees an edit to bytes in place', () => {
    const [bytes, stored] = [codec('bytes', 'BYTEA'), Buffer.of(1, 2)];
    const value = bytes.decode(stored);
    expect(bytes.matches(value, stored)).toBe(true);
    value[0] = 9;
    expect(bytes.matches(value, stored)).toBe(false);
  });
});

describe('a point in time', () => {
  const brussels = codec(TIMESTAMP, 'TIMESTAMP', { zone: 'Europe/Brussels' });

  // The instants are those of java.sql.Timestamp.valueOf under -Duser.timezone=Europe/Brussels.
  it.each([
    ['2023-07-01 12:00:00', '2023-07-01T10:00:00.000Z'],
    ['2023-10-29 02:30:00', '2023-10-29T01:30:00.000Z'],
    ['2023-10-29 01:59:59', '2023-10-28T23:59:59.000Z'],
    ['2023-03-26 02:30:00', '2023-03-26T01:30:00.000Z'],
    ['1850-01-01 12:00:00', '1850-01-01T11:00:00.000Z'],
  ])('reads %s as the JVM does', (stored, instant) => {
    expect(brussels.decode(stored).toISOString()).toBe(instant);
  });

  it('writes the wall clock that Intl shows, in any zone', () => {
    const zones = fc.constantFrom('America/St_Johns', 'Australia/Lord_Howe', 'Asia/Kathmandu', 'Europe/Dublin');
    fc.assert(
      fc.property(zones, fc.integer({ min: 0, max: 2 ** 31 - 1 }), (zone, seconds) => {
        const date = new Date(seconds * 1000);
        expect(codec(DATE, 'TIMESTAMP', { zone }).encode(date)).toBe(date.toLocaleString('sv', { timeZone: zone }));
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('keeps its microseconds until it is changed, in a copy too', () => {
    const date = brussels.decode('2023-11-14 22:13:20.123456');
    expect(brussels.encode(copyDate(date))).toBe('2023-11-14 22:13:20.123456');
    date.setUTCSeconds(21);
    expect(brussels.matches(date, '2023-11-14 22:13:20.123456')).toBe(false);
    expect(brussels.encode(date)).toBe('2023-11-14 22:13:21.123');
  });

  it('is rounded to the precision of the dictionary', () => {
    expect(codec(DATE, 'TIMESTAMP', { datePrecision: 1e7 }).encode(new Date(59_996))).toBe('1970-01-01 00:01:00');
  });

  it.each([
    ['the hour that occurs twice', 'TIMESTAMP', new Date('2024-10-27T00:30:00Z')],
    ['a time of day in a date column', 'DATE', new Date('2024-10-27T12:00:00Z')],
  ])('is unchanged once written, though %s reads back as another', (_, sqlType, date) => {
    const { encode, matches } = codec(DATE, sqlType, { zone: 'Europe/Brussels' });
    expect(matches(date, encode(date))).toBe(true);
    expect(matches(new Date(0), encode(date))).toBe(false);
  });

  it('reads an offset as UTC on PostgreSQL, as its JDBC driver does, and keeps it elsewhere', () => {
    const read = (dialect) =>
      codec('offset-date-time', 'TIMESTAMP WITH TIME ZONE', { dialect }).decode('2024-02-29 10:00:00-03:30');
    expect([read('postgres'), read('oracle')]).toEqual(['2024-02-29T13:30:00Z', '2024-02-29T10:00:00-03:30']);
  });

  it('refuses a zone that does not exist', () => {
    expect(() => timeZoneNamed('Europe/Atlantis')).toThrow('not a time zone');
  });
});

describe('Java code between attribute and column', () => {
  const stored = typeOf('int');

  it('maps external values both ways, and refuses others', () => {
    const level = codec(
      'string',
      'INTEGER',
      {},
      { kind: 'external-values', stored, pairs: [{ java: 'WARN', stored: '2' }] },
    );
    expect([level.encode('WARN'), level.decode(2), level.decode(null)]).toEqual([2, 'WARN', null]);
    expect(() => level.encode('INFO')).toThrow('allow only WARN');
    expect(() => level.decode(3)).toThrow('none of its external values');
  });

  it("calls a converter's twin, and names it when it is missing", () => {
    const conversion = { kind: 'converter', stored, className: 'shop.Cents' };
    const twin = { convertToDatabaseColumn: (money) => money.cents, convertToEntityAttribute: (cents) => ({ cents }) };
    const money = codec('serialized', 'INTEGER', { handlers: { 'shop.Cents': twin } }, conversion);
    expect([money.encode({ cents: 5 }), money.decode(5), money.matches({ cents: 6 }, 5)]).toEqual([
      5,
      { cents: 5 },
      false,
    ]);
    expect(() => codec('serialized', 'INTEGER', {}, conversion).encode({})).toThrow('under "shop.Cents"');
  });

  it("spreads a value over columns through a handler's twin", () => {
    const twin = {
      toColumns: (p) => (p ? [p.x, p.y] : [null, null]),
      fromColumns: ([x, y]) => (x === null ? null : { x, y }),
    };
    const type = { kind: 'int', java: 'int', primitive: true };
    const value = { java: 'Point', handler: 'H', columns: [{ type }, { type }] };
    const point = handledCodecFor(value, [column('INTEGER'), column('INTEGER')], context({ handlers: { H: twin } }));
    expect([point.encode({ x: 1, y: 2 }), point.encode(null), point.decode([null, null])]).toEqual([
      [1, 2],
      [null, null],
      null,
    ]);
  });
});

describe('the next version', () => {
  it('starts at 1 and wraps as a Java short does', () => {
    const next = versionStepper(typeOf('short'), column('SMALLINT'), context());
    expect([next(null), next(1), next(32767)]).toEqual([1, 2, -32768]);
  });

  it('is a timestamp that the column keeps exactly, later than the last', () => {
    const next = versionStepper(TIMESTAMP, column('TIMESTAMP(0)'), context());
    expect(next('2999-01-01 00:00:00')).toBe('2999-01-01 00:00:01');
    expect(next(null)).toMatch(/^20\d\d-.*:\d\d$/);
  });
});

it("keeps a negative byte in the upper half of SQL Server's TINYINT, as JDBC does", () => {
  const tiny = codec('byte', 'TINYINT', { dialect: 'sqlserver' });
  expect([tiny.encode(-56), tiny.decode(200), tiny.encode(127)]).toEqual([200, -56, 127]);
});
