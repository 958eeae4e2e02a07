import type { ValueType } from '../../jpql/plan.js';
import { unreadable } from '../../support/value-errors.js';
import type { ValueContext } from '../../values/context.js';
import { convertingCodec } from '../../values/conversions.js';
import type { Stored } from '../../values/scalar.js';
import { type Codec, scalarCodec } from '../../values/scalar-codec.js';

/** Converts a parameter, a literal or a selected value. */
export function codecOf(type: ValueType, context: ValueContext): Pick<Codec, 'encode' | 'decode'> {
  const { java, conversion, sqlType, jdbcType, label, wide, truncated } = type;
  if (truncated) {
    const { encode, decode } = codecOf({ ...type, truncated: false }, context);
    return { encode, decode: (stored) => decode(stored === null ? null : wholePart(stored)) };
  }
  const site = { type: java, sqlType, jdbcType, label, context };
  if (!wide) return conversion ? convertingCodec(site, conversion) : scalarCodec(site);
  const { encode } = scalarCodec({ ...site, type: { kind: 'long', java: 'java.lang.Long' } });
  return {
    encode,
    decode(stored) {
      if (stored === null) return null;
      if (Number.isSafeInteger(Number(stored))) return Number(stored);
      throw unreadable(label, 'it is too large for a number. Make one operand a long, as in 1000L');
    },
  };
}

function wholePart(stored: Stored): Stored {
  return typeof stored === 'number'
    ? Math.trunc(stored) + 0
    : String(stored)
        .replace(/\.\d*$/, '')
        .replace(/^-0$/, '0');
}
