import { RefusedError } from '../support/errors.js';
import type { Entity } from './api.js';
import { type EntityState, NO_ROW, stateOf } from './context/state.js';
import { hasValue, isDeferred } from './plans/properties.js';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** `JSON.stringify` runs out of stack at about 4,000. */
const MAX_LEVELS = 2500;

/**
 * Entities, and anything that holds them, as values that `JSON.stringify` takes. A bigint becomes its digits, a Date
 * ISO text, bytes base64, a Set an array, and a Map an object, or pairs if a key is an object. What is not loaded is
 * left out. An entity is written in full where it is nearest to the top, and as its id alone anywhere deeper.
 */
export function toJson(value: unknown): Json {
  const depths = depthsOf(value);
  const done = new Map<object, Json>();
  /** Containers that are still to be filled, so that a long chain needs no deep stack. */
  const unfilled: (() => void)[] = [];

  /** `depth` counts the entities above the item, and `level` all objects and arrays. */
  function convert(item: unknown, depth: number, level: number): Json {
    if (typeof item === 'bigint') return item.toString();
    if (typeof item === 'number') return Number.isFinite(item) ? item : String(item);
    if (typeof item === 'string' || typeof item === 'boolean') return item;
    if (typeof item !== 'object' || item === null) return null;
    if (item instanceof Date) return item.toJSON();
    if (item instanceof Uint8Array) return Buffer.from(item).toString('base64');
    const state = stateOf(item);
    if (!state) return container(item, depth, level);
    if (depth > (depths.get(item) ?? depth)) return container(idOnly(state), depth + 1, level);
    const json = done.get(item) ?? container({ ...marks(state), ...attributesOf(state) }, depth + 1, level);
    done.set(item, json);
    return json;
  }

  function container(item: object, depth: number, level: number): Json {
    if (level >= MAX_LEVELS) throw tooDeep();
    if (Array.isArray(item) || item instanceof Set) {
      const list: Json[] = [];
      unfilled.push(() => {
        for (const each of item) list.push(convert(each, depth, level + 1));
      });
      return list;
    }
    const pairs = item instanceof Map ? [...item] : Object.entries(item);
    if (pairs.some(([key]) => typeof key === 'object')) return container(pairs, depth, level);
    // Made with its keys, so that assigning to one named __proto__ sets that property.
    const object: Record<string, Json> = Object.fromEntries(pairs.map(([key]) => [String(key), null]));
    unfilled.push(() => {
      for (const [key, each] of pairs) object[String(key)] = convert(each, depth, level + 1);
    });
    return object;
  }

  const json = convert(value, 0, 0);
  for (let fill = unfilled.pop(); fill; fill = unfilled.pop()) fill();
  return json;
}

function tooDeep(): RefusedError {
  return new RefusedError(
    'json-too-deep',
    `The value nests more than ${MAX_LEVELS} levels deep, which JSON.stringify cannot be trusted with. Pass the entities of a long chain as an array.`,
  );
}

/** For each entity, the fewest entities that lie between it and the top. */
function depthsOf(top: unknown): Map<object, number> {
  const depths = new Map<object, number>();
  const seen = new Set<object>();
  for (let level = [top], depth = 0; level.length > 0; depth++) {
    const next: unknown[] = [];
    for (const item of level) {
      if (typeof item !== 'object' || item === null || item instanceof Uint8Array || seen.has(item)) continue;
      seen.add(item);
      const state = stateOf(item);
      if (state) depths.set(item, depth);
      const children =
        item instanceof Map || item instanceof Set ? item : Object.values(state ? attributesOf(state) : item);
      for (const child of children) (state ? next : level).push(child);
    }
    level = next;
  }
  return depths;
}

/** By the mapping, since a user's class may keep an attribute behind an accessor, and have other properties. */
function attributesOf({ type, entity }: EntityState): Entity {
  const loaded = type.fields.filter((field) => !isDeferred(field) || hasValue(entity, field.name));
  return Object.fromEntries(loaded.map(({ name }) => [name, entity[name]]));
}

/** What the attributes do not tell: the class within a hierarchy, and a datastore id. */
function marks({ type, row }: EntityState): Entity {
  const { parent, children, identity } = type.mapping;
  return {
    ...(parent !== undefined || children.length > 0 ? { $type: type.name } : {}),
    ...(identity.kind === 'datastore' ? { $id: row === NO_ROW ? null : type.id.decode(row) } : {}),
  };
}

function idOnly(state: EntityState): Entity {
  const { attributes } = state.type.mapping.identity;
  return {
    ...marks(state),
    ...Object.fromEntries(Object.entries(attributesOf(state)).filter(([name]) => attributes.includes(name))),
  };
}
