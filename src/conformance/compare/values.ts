import { canonical, elementsOf, entriesOf, field, fieldsOf, sameDatum, showDatum, typeOf } from '../plan/datum.js';
import type { Datum } from '../plan/plan.js';

export interface Mismatch {
  /** Through embeddables and XML values. */
  readonly path: readonly string[];
  readonly expected: string;
  readonly actual: string;
}

function has(datum: Datum | undefined, tag: 'list' | 'bag' | 'map'): boolean {
  return typeof datum === 'object' && datum !== null && tag in datum;
}

function itemsOf(datum: Datum | undefined): readonly Datum[] {
  return has(datum, 'map') ? entriesOf(datum).map((list) => ({ list })) : elementsOf(datum);
}

function agrees(expected: Datum, actual: Datum | undefined): boolean {
  if (fieldsOf(expected) && fieldsOf(actual)) return mismatches(expected, actual).length === 0;
  const isCollection = (datum: Datum | undefined) => has(datum, 'list') || has(datum, 'bag') || has(datum, 'map');
  if (!isCollection(expected) || !isCollection(actual)) return sameDatum(expected, actual);
  const [wanted, left] = [itemsOf(expected), [...itemsOf(actual)]];
  if (wanted.length !== left.length) return false;
  if (has(expected, 'list')) return wanted.every((item, index) => agrees(item, left[index]));
  return wanted.every((item) => {
    const index = left.findIndex((each) => agrees(item, each));
    return index >= 0 && left.splice(index, 1);
  });
}

/** Where `actual` departs from `expected`. Fields that `expected` leaves out may hold anything. */
export function mismatches(expected: Datum, actual: Datum | undefined, path: readonly string[] = []): Mismatch[] {
  const [wanted, found] = [fieldsOf(expected), fieldsOf(actual)];
  if (wanted && found && typeOf(expected) === typeOf(actual)) {
    return Object.entries(wanted).flatMap(([name, value]) => mismatches(value, field(found, name), [...path, name]));
  }
  if (!(wanted && found) && agrees(expected, actual)) return [];
  const show = (datum: Datum | undefined) => showDatum(datum && canonical(datum));
  return [{ path, expected: show(expected), actual: show(actual) }];
}
