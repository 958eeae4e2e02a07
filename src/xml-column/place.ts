import type { XmlName, XmlSimpleType, XmlValueOptions } from '../model/xml-binding.js';
import { ValueError } from '../support/value-errors.js';
import type { Prefixes } from './prefixes.js';
import { expectedFor, printSimple } from './simple.js';
import { MAX_DEPTH } from './tree.js';

export const STRING: XmlSimpleType = { kind: 'string' };

/** Where a value is being written: its path for errors, and the prefixes of the element that it becomes or is part of. */
export interface XmlPlace {
  readonly path: string;
  readonly prefixes: Prefixes;
  readonly depth: number;
  readonly timeZone: XmlValueOptions['timeZone'];
}

export function refuse({ path }: Pick<XmlPlace, 'path'>, problem: string): never {
  throw new ValueError('invalid-value', `${path} ${problem}.`);
}

export function inside(place: XmlPlace, step: string): XmlPlace {
  if (place.depth >= MAX_DEPTH)
    refuse({ ...place, path: place.path.slice(0, 100) }, `… holds itself, or nests more than ${MAX_DEPTH} deep`);
  return { ...place, path: place.path + step, prefixes: place.prefixes.inner(), depth: place.depth + 1 };
}

/** The text of a simple value, before escaping. */
export function textOf(type: XmlSimpleType, value: unknown, place: XmlPlace): string {
  const context = { timeZone: place.timeZone, prefixed: (name: XmlName) => place.prefixes.prefixed(name) };
  return printSimple(type, value, context) ?? refuse(place, `takes ${expectedFor(type)}`);
}
