import type { Encoding, QuerySlot } from '../../../jpql/plan.js';
import type { SqlModel } from '../../../sql/model.js';
import type { Row, Values } from '../../../sql/types.js';
import { wrongType } from '../../../support/value-errors.js';
import type { ValueContext } from '../../../values/context.js';
import { versionStepper } from '../../../values/version.js';
import type { QueryHost } from '../../query-host.js';
import { codecOf } from '../codec.js';
import type { QueryRequest } from '../request.js';
import { itemsOf } from './variant.js';

/** `keys` are the ids that a bulk statement has found. */
export type Binder = (request: QueryRequest, keys?: readonly Row[]) => Values;

interface Context {
  readonly model: SqlModel;
  readonly values: ValueContext;
  readonly maxKeys: number;
}

export function binderFor(slots: readonly QuerySlot[], context: Context): Binder {
  const fillers = slots.map((slot) => fillerFor(slot, context));
  return (request, keys = []) => fillers.map((fill) => fill(request, keys));
}

function fillerFor(slot: QuerySlot, context: Context): (request: QueryRequest, keys: readonly Row[]) => Values[number] {
  const { model, values, maxKeys } = context;
  switch (slot.kind) {
    case 'stored':
      return () => slot.value;
    case 'literal': {
      const codec = codecOf(slot.type, values);
      return () => codec.encode(slot.value);
    }
    case 'parameter': {
      const encode = encoderFor(slot.encoding, context);
      return ({ parameters, host }) => encode(parameters.get(slot.key), host)[slot.column] ?? null;
    }
    case 'items': {
      const encode = encoderFor(slot.encoding, context);
      const start = slot.chunk * maxKeys;
      return ({ parameters, host }) =>
        Array.from(itemsOf(parameters.get(slot.key))?.slice(start, start + maxKeys) ?? [], (item) => {
          if (item === undefined) throw wrongType(`An item of the parameter ${slot.key}`, 'a value or null', item);
          return encode(item, host);
        });
    }
    case 'now': {
      const step = versionStepper(slot.type, model.column(slot.column), values);
      return () => step(null);
    }
    case 'offset':
      return ({ first }) => first;
    case 'limit':
      return ({ max }) => max ?? null;
    case 'keys':
      return (_, keys) => keys;
  }
}

function encoderFor(encoding: Encoding, { model, values }: Context): (value: unknown, host: QueryHost) => Row {
  if (encoding.kind === 'composite') return (value, host) => host.encode(encoding.value, value);
  if (encoding.kind === 'entity') {
    return (value, host) => (value === null ? [] : host.keyOf(encoding.entity, value, encoding.join));
  }
  const { type } = encoding;
  if (!type.entityName) {
    const { encode } = codecOf(type, values);
    return (value) => [encode(value)];
  }
  return (value, host) => {
    if (value === null) return [null];
    const name = typeof value === 'string' ? value : host.entityNameOf(value);
    if (name === undefined) throw wrongType(type.label, 'the name of an entity', value);
    return [model.entity(name).name];
  };
}
