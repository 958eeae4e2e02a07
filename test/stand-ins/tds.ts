// As much of SQL Server's wire protocol, TDS 7.4, as the stand-in needs, from Microsoft's open specification of it.
import { plainDecimal } from '../../src/support/decimal.js';
import { type H2Column, textLiteral } from './h2.js';

export const PACKET = { batch: 1, call: 3, attention: 6, transaction: 14, login: 16, prelogin: 18 };
/** Latin1_General, whose code page is 1252. */
const COLLATION = [0x09, 0x04, 0xd0, 0x00, 0x34];
const UNLIMITED = 0xffff;

const bytes = (...parts): Buffer =>
  Buffer.concat(parts.map((part) => Buffer.from(typeof part === 'number' ? [part] : part)));
const int = (size: number, value: number | bigint | string) =>
  Buffer.from(
    BigInt.asUintN(size * 8, BigInt(value))
      .toString(16)
      .padStart(size * 2, '0'),
    'hex',
  ).reverse();
const ucs2 = (text: string) => Buffer.from(text, 'utf16le');
const shortText = (text: string) => bytes(text.length, ucs2(text));
const token = (kind: number, ...parts) => bytes(kind, int(2, bytes(...parts).length), ...parts);

export const tokens = {
  /** A version, and no encryption. */
  prelogin: () => bytes([0, 0, 11, 0, 6, 1, 0, 17, 0, 1, 0xff], [15, 0, 0, 0, 0, 0], 2),
  loggedIn: () =>
    bytes(token(0xe3, 7, 5, COLLATION, 0), token(0xad, 1, [0x74, 0, 0, 4], shortText('H2'), [15, 0, 0, 0])),
  began: () => token(0xe3, 8, 8, int(8, 1), 0),
  ended: (committed: boolean) => token(0xe3, committed ? 9 : 10, 0, 8, int(8, 1)),
  error: (number: number, text: string, severity = 16) =>
    token(0xaa, int(4, number), 1, severity, int(2, text.length), ucs2(text), 0, 0, int(4, 1)),
  statementDone: (count?: number) => bytes(0xff, int(2, count === undefined ? 1 : 0x11), int(2, 0), int(8, count ?? 0)),
  done: (status = 0) => bytes(0xfd, int(2, status), int(2, 0), int(8, 0)),
  result(columns: H2Column[], rows: (string | null)[][]) {
    const types = columns.map(wireType);
    const about = columns.map(({ name }, index) =>
      bytes(int(4, 0), int(2, 1), types[index].info, shortText(name.slice(0, 128))),
    );
    const values = rows.map((row) =>
      bytes(0xd1, ...row.map((text, index) => (text === null ? types[index].none : types[index].of(text)))),
    );
    return Buffer.concat([bytes(0x81, int(2, columns.length)), ...about, ...values]);
  },
};

function wireType({ type, precision, scale }: H2Column) {
  const sized = (info: number[], of: (text: string) => Buffer) => ({
    info,
    none: [0],
    of: (text) => bytes(of(text).length, of(text)),
  });
  const long = (info: number[], of: (text: string) => Buffer) => ({
    info,
    none: int(8, -1),
    of: (text) => bytes(int(8, of(text).length), text ? bytes(int(4, of(text).length), of(text)) : [], int(4, 0)),
  });
  if (type === 'BOOLEAN') return sized([0x68, 1], (text) => bytes(Number(text === 'TRUE')));
  if (type === 'BIGINT') return sized([0x26, 8], (text) => int(8, text));
  if (/INT/.test(type)) return sized([0x26, 4], (text) => int(4, text));
  if (type === 'REAL') return sized([0x6d, 4], (text) => Buffer.from(Float32Array.of(Number(text)).buffer));
  if (/DOUBLE|DECFLOAT/.test(type) || (/NUMERIC|DECIMAL/.test(type) && precision > 38)) {
    return sized([0x6d, 8], (text) => Buffer.from(Float64Array.of(Number(text)).buffer));
  }
  if (/NUMERIC|DECIMAL/.test(type)) {
    return sized([0x6c, 17, precision, scale], (text) => {
      const [whole, fraction = ''] = plainDecimal(text).replace('-', '').split('.');
      return bytes(Number(!text.startsWith('-')), int(16, whole + fraction.padEnd(scale, '0')));
    });
  }
  if (type === 'TIMESTAMP') return sized([0x2a, 7], dateTime2);
  if (type.startsWith('BINARY')) return long([0xa5, 0xff, 0xff], (text) => Buffer.from(text, 'hex'));
  return long([0xe7, 0xff, 0xff, ...COLLATION], ucs2);
}

function dateTime2(text: string): Buffer {
  const [date, time, fraction = ''] = text.split(/[ .]/);
  const seconds = Date.parse(`1970-01-01T${time}Z`) / 1000;
  return bytes(
    int(5, seconds + fraction.padEnd(7, '0')),
    int(3, (Date.parse(date) - Date.parse('0001-01-01')) / 86_400_000),
  );
}

export function packets(payload: Buffer): Buffer {
  const parts = [];
  for (let start = 0; start < payload.length; start += 4088) {
    const part = payload.subarray(start, start + 4088);
    parts.push(bytes(4, Number(start + 4088 >= payload.length), int(2, part.length + 8).reverse(), [0, 0, 1, 0]), part);
  }
  return Buffer.concat(parts);
}

export function readLogin(payload: Buffer) {
  const field = (at: number) =>
    payload.subarray(payload.readUInt16LE(at)).subarray(0, payload.readUInt16LE(at + 2) * 2);
  const password = field(44).map((byte) => ((byte ^ 0xa5) << 4) | ((byte ^ 0xa5) >> 4));
  return {
    user: field(40).toString('utf16le'),
    password: Buffer.from(password).toString('utf16le'),
    database: field(68).toString('utf16le'),
  };
}

export const afterHeaders = (payload: Buffer) => payload.subarray(payload.readUInt32LE(0));

/** A call of sp_executesql: its text, its declarations, and each parameter as H2 would write it. */
export function readCall(payload: Buffer) {
  let rest = afterHeaders(payload).subarray(6);
  const take = (size: number) => {
    const part = rest.subarray(0, size);
    rest = rest.subarray(size);
    return part;
  };
  function takeChunks() {
    if (take(8).readBigInt64LE() === -1n) return null;
    const chunks = [];
    for (let size = take(4).readUInt32LE(); size > 0; size = take(4).readUInt32LE()) chunks.push(take(size));
    return Buffer.concat(chunks);
  }
  function takeValue() {
    const [type] = take(1);
    if (type < 0xa5) {
      const [size, length] = take(2);
      const [h2Type, read] = NUMBERS[`${type.toString(16)}/${size}`];
      return { literal: `CAST(${length ? `'${take(length)[read]()}'` : 'NULL'} AS ${h2Type})` };
    }
    const most = take(2).readUInt16LE();
    if (type !== 0xa5) take(COLLATION.length);
    const length = most === UNLIMITED ? undefined : take(2).readUInt16LE();
    const value = length === undefined ? takeChunks() : length === UNLIMITED ? null : take(length);
    if (value === null) return { literal: `CAST(NULL AS ${type === 0xa5 ? 'VARBINARY' : 'VARCHAR'})` };
    if (type === 0xa5) return { literal: `X'${value.toString('hex')}'` };
    const text = value.toString(type === 0xe7 ? 'utf16le' : 'latin1');
    return { text, literal: textLiteral(text) };
  }
  const parameters = new Map<string, { text?: string; literal: string }>();
  while (rest.length > 0) {
    const name = take(take(1)[0] * 2).toString('utf16le');
    take(1);
    parameters.set(name, takeValue());
  }
  return { sql: parameters.get('@statement').text, declarations: parameters.get('@params')?.text, parameters };
}

const NUMBERS = {
  '68/1': ['BOOLEAN', 'readUInt8'],
  '26/4': ['INT', 'readInt32LE'],
  '26/8': ['BIGINT', 'readBigInt64LE'],
  '6d/4': ['REAL', 'readFloatLE'],
  '6d/8': ['DOUBLE PRECISION', 'readDoubleLE'],
};
