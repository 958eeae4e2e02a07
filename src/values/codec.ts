import type { BasicValue, Column, HandledValue } from '../model/index.js';
import { sqlTypeOf } from '../sql/column-type.js';
import type { Row, SqlType, SqlValue } from '../sql/types.js';
import { badValue } from '../support/value-errors.js';
import type { ValueContext } from './context.js';
import { convertingCodec } from './conversions.js';
import { type Codec, sameStored, scalarCodec } from './scalar-codec.js';
import { missingTwin, valueHandlerTwin } from './twins.js';

export { createValueContext, type ValueContext } from './context.js';
export { type Codec, sameStored, scalarCodec } from './scalar-codec.js';

/** `label` names the attribute in messages; by default it is the column's purpose. */
export function codecFor(
  value: Pick<BasicValue, 'type' | 'conversion'>,
  column: Column,
  context: ValueContext,
  label = column.purpose,
): Codec {
  const site = {
    type: value.type,
    sqlType: sqlTypeOf(column, context.database),
    jdbcType: column.jdbcType,
    label,
    context,
  };
  return value.conversion ? convertingCodec(site, value.conversion) : scalarCodec(site);
}

/** A codec for a value that a handler's twin spreads over columns. */
export interface HandledCodec {
  readonly sqlTypes: readonly SqlType[];
  readonly missingTwin?: string;
  encode(value: unknown): SqlValue[];
  decode(stored: Row): unknown;
  matches(value: unknown, stored: Row): boolean;
}

/** `columns` are those of `value`, in its order. */
export function handledCodecFor(
  value: HandledValue,
  columns: readonly Column[],
  context: ValueContext,
  label = columns[0]?.purpose ?? value.java,
): HandledCodec {
  const twin = valueHandlerTwin(context.handlers, value.handler);
  const codecs = value.columns.flatMap(({ type }, index) => {
    const column = columns[index];
    // A handler stores null as null in each column, whatever Java type it names for it.
    return column
      ? [codecFor({ type: 'primitive' in type ? { ...type, primitive: false } : type }, column, context, label)]
      : [];
  });
  const encode = (object: unknown): SqlValue[] => {
    if (!twin) throw missingTwin(label, value.handler);
    const parts = twin.toColumns(object ?? null);
    if (!Array.isArray(parts) || parts.length !== codecs.length) {
      throw badValue(label, `toColumns of ${value.handler} must return an array of ${codecs.length}`);
    }
    return codecs.map((codec, index) => codec.encode(parts[index]));
  };
  const decode = (stored: Row): unknown => {
    if (!twin) throw missingTwin(label, value.handler);
    return twin.fromColumns(codecs.map((codec, index) => codec.decode(stored[index] ?? null))) ?? null;
  };
  return {
    sqlTypes: codecs.map((codec) => codec.sqlType),
    missingTwin: twin ? undefined : value.handler,
    encode,
    decode,
    matches(object, stored) {
      const before = encode(decode(stored));
      return encode(object).every((part, index) => sameStored(part, before[index] ?? null));
    },
  };
}
