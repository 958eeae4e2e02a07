/**
 * How a value crosses to and from the database, the same for every driver, so that no digit is lost on the way.
 *
 * | Type | JavaScript form |
 * |---|---|
 * | `boolean` | `boolean` |
 * | `smallint`, `integer`, `real`, `double` | `number` |
 * | `bigint`, `decimal` | digits as a `string`, scale kept |
 * | `char`, `text`, `clob`, `xml`, `uuid` | `string` |
 * | `date`, `time`, `timestamp` | `2023-11-14`, `22:13:20.123456`, `2023-11-14 22:13:20.123456`; the fraction is optional |
 * | `timetz`, `timestamptz` | the same with an offset, `+01:00` |
 * | `binary`, `blob`, `large-object` | `Uint8Array` (the last is the content of a PostgreSQL `oid`) |
 * | `other` | `string`, for the database to interpret |
 */
export type SqlType =
  | 'boolean'
  | 'smallint'
  | 'integer'
  | 'bigint'
  | 'decimal'
  | 'real'
  | 'double'
  | 'char'
  | 'text'
  | 'clob'
  | 'xml'
  | 'uuid'
  | 'date'
  | 'time'
  | 'timestamp'
  | 'timetz'
  | 'timestamptz'
  | 'binary'
  | 'blob'
  | 'large-object'
  | 'other';

export type SqlValue = string | number | boolean | Uint8Array | null;
export type Row = readonly SqlValue[];

/** The values of a statement's slots. The slot of an `in-keys` condition holds its tuples. */
export type Values = readonly (SqlValue | readonly Row[])[];
