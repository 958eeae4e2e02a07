import type { ValueType } from '../../jpql/plan.js';
import type { ValueContext } from '../values/context.js';
import { convertingCodec } from '../values/conversions.js';
import { unreadable } from '../values/errors.js';
import { type Codec, scalarCodec } from '../values/scalar-codec.js';

/** Converts a parameter, a literal or a selected value. */
export function codecOf(type: ValueType, context: ValueContext): Pick<Codec, 'encode' | 'decode'> {
  const { java, conversion, sqlType, label, wide } = type;
  const site = { type: java, sqlType, label, context };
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
