import type { Conversion, ScalarType } from '../model/index.js';
import { conversionCodeOf } from '../model/translations.js';
import type { SqlValue } from '../sql/types.js';
import { badValue, unreadable } from '../support/value-errors.js';
import type { ScalarSite } from './scalar.js';
import { type Codec, initialValue, sameStored, scalarCodec } from './scalar-codec.js';
import { converterTwin, methodTwin, missingTwin } from './twins.js';

interface Steps {
  readonly toStored: (value: unknown) => unknown;
  readonly fromStored: (stored: unknown) => unknown;
  readonly missingTwin?: string;
}

/** A codec for a value that passes through external values, a converter or an externalizer. */
export function convertingCodec(site: ScalarSite, conversion: Conversion): Codec {
  const inner = scalarCodec({ ...site, type: conversion.stored });
  const steps = stepsFor(site, conversion);
  const initial = initialValue(site.type);
  const encode = (value: unknown) => inner.encode(steps.toStored(value ?? null));
  const decode = (stored: SqlValue) => steps.fromStored(stored === null ? null : inner.decode(stored)) ?? initial;
  return {
    sqlType: site.sqlType,
    initial,
    mutable: conversion.kind !== 'external-values',
    missingTwin: steps.missingTwin,
    encode,
    decode,
    matches(value, stored) {
      const read = decode(stored);
      return value === read || sameStored(encode(value), encode(read));
    },
  };
}

function stepsFor({ type, label, context: { handlers, translations } }: ScalarSite, conversion: Conversion): Steps {
  const code = conversionCodeOf(translations.code, { type, conversion });
  const translated = code && translations.conversion(code, conversion.kind === 'converter');
  switch (conversion.kind) {
    case 'external-values':
      return externalValueSteps(label, type, conversion);
    case 'converter': {
      const twin = converterTwin(handlers, conversion.className);
      if (!twin) return translated ?? refusingSteps(label, conversion.className);
      return {
        toStored: (value) => twin.convertToDatabaseColumn(value),
        fromStored: (stored) => twin.convertToEntityAttribute(stored),
      };
    }
    case 'externalizer': {
      const { externalizer, factory } = conversion;
      const externalize = methodTwin(handlers, externalizer);
      const restore =
        factory === undefined ? externalize && ((stored: unknown) => stored) : methodTwin(handlers, factory);
      const toStored = externalize ? exceptForNull(externalize) : translated?.toStored;
      const fromStored = restore ? exceptForNull(restore) : translated?.fromStored;
      if (!toStored) return refusingSteps(label, externalizer);
      return fromStored ? { toStored, fromStored } : refusingSteps(label, factory ?? externalizer);
    }
  }
}

function exceptForNull(twin: (value: unknown) => unknown): (value: unknown) => unknown {
  return (value) => (value === null ? null : twin(value));
}

function refusingSteps(label: string, javaName: string): Steps {
  const refuse = (value: unknown) => {
    if (value === null) return null;
    throw missingTwin(label, javaName);
  };
  return { toStored: refuse, fromStored: refuse, missingTwin: javaName };
}

function externalValueSteps(
  label: string,
  type: ScalarType,
  { pairs, stored: storedType }: Extract<Conversion, { kind: 'external-values' }>,
): Steps {
  const values = pairs.map(({ java, stored }) => [literal(java, type), literal(stored, storedType)] as const);
  const forward = new Map(values);
  const backward = new Map(values.map(([java, stored]) => [stored, java]));
  const known = pairs.map((pair) => pair.java).join(', ');
  return {
    toStored(value) {
      const key = type.kind === 'long' && Number.isSafeInteger(value) ? BigInt(value as number) : value;
      if (!forward.has(key) && key !== null) throw badValue(label, `its external values allow only ${known}`);
      return forward.get(key) ?? null;
    },
    fromStored(stored) {
      // OpenJPA reads an unlisted value as null, which a later write would then store.
      if (!backward.has(stored) && stored !== null)
        throw unreadable(label, 'the column holds none of its external values');
      return backward.get(stored) ?? null;
    },
  };
}

function literal(text: string, { kind }: ScalarType): unknown {
  if (text === 'null') return null;
  switch (kind) {
    case 'boolean':
      return text.toLowerCase() === 'true';
    case 'byte':
    case 'short':
    case 'int':
    case 'float':
    case 'double':
      return Number(text);
    case 'long':
      return /^[+-]?\d+$/.test(text) ? BigInt(text) : text;
    case 'char':
      return text.charAt(0);
    default:
      return text;
  }
}
