import type { Datum, Fields, MapEntryDatum, Ref } from './plan.js';

function tagged(datum: Datum | undefined): datum is Extract<Datum, object> {
  return typeof datum === 'object' && datum !== null;
}

export function refOf(datum: Datum | undefined): Ref | undefined {
  return tagged(datum) && 'ref' in datum ? datum.ref : undefined;
}

export function generatedIdOf(datum: Datum | undefined): Ref | undefined {
  return tagged(datum) && 'idOf' in datum ? datum.idOf : undefined;
}

export function fieldsOf(datum: Datum | undefined): Fields | undefined {
  return tagged(datum) && 'fields' in datum ? datum.fields : undefined;
}

export function typeOf(datum: Datum | undefined): string | undefined {
  return tagged(datum) && 'fields' in datum ? datum.type : undefined;
}

export function entriesOf(datum: Datum | undefined): readonly MapEntryDatum[] {
  return tagged(datum) && 'map' in datum ? datum.map : [];
}

/** The elements of a list or bag, or the values of a map. */
export function elementsOf(datum: Datum | undefined): readonly Datum[] {
  if (!tagged(datum)) return [];
  if ('list' in datum) return datum.list;
  return 'bag' in datum ? datum.bag : entriesOf(datum).map(([, value]) => value);
}

export function field(fields: Fields | undefined, name: string): Datum | undefined {
  return fields && Object.hasOwn(fields, name) ? fields[name] : undefined;
}

export function valueAt(datum: Datum | undefined, path: readonly string[]): Datum | undefined {
  return path.reduce((current, name) => field(fieldsOf(current), name), datum);
}

export function withValueAt(datum: Datum | undefined, [name, ...rest]: readonly string[], value: Datum): Datum {
  if (name === undefined) return value;
  const fields = fieldsOf(datum);
  return { fields: { ...fields, [name]: withValueAt(field(fields, name), rest, value) } };
}

export function sameDatum(left: Datum | undefined, right: Datum | undefined): boolean {
  return JSON.stringify(left) === JSON.stringify(right);
}

/** Whether `datum` has all that `pattern` has. Fields that the pattern leaves out may hold anything. */
export function matches(pattern: Datum, datum: Datum | undefined): boolean {
  const wanted = fieldsOf(pattern);
  const found = fieldsOf(datum);
  if (!wanted || !found) return sameDatum(pattern, datum);
  return Object.entries(wanted).every(([name, value]) => matches(value, field(found, name)));
}

function byText<T>(items: readonly T[]): T[] {
  return items
    .map((item) => ({ item, text: JSON.stringify(item) }))
    .sort((left, right) => (left.text < right.text ? -1 : Number(left.text > right.text)))
    .map(({ item }) => item);
}

/** With bags and maps in a fixed order, so that equal values have equal text. */
export function canonical(datum: Datum): Datum {
  if (!tagged(datum)) return datum;
  if ('list' in datum) return { list: datum.list.map(canonical) };
  if ('bag' in datum) return { bag: byText(datum.bag.map(canonical)) };
  if ('map' in datum) return { map: byText(datum.map.map(([key, value]) => [canonical(key), canonical(value)])) };
  if (!('fields' in datum)) return datum;
  const fields = Object.fromEntries(Object.entries(datum.fields).map(([name, value]) => [name, canonical(value)]));
  return datum.type === undefined ? { fields } : { type: datum.type, fields };
}

/** As a report shows it. */
export function showDatum(datum: Datum | undefined): string {
  if (datum === undefined) return 'nothing';
  if (!tagged(datum)) return JSON.stringify(datum);
  if ('ref' in datum) return datum.ref;
  if ('idOf' in datum) return `the id of ${datum.idOf}`;
  if ('map' in datum)
    return `{${datum.map.map(([key, value]) => `${showDatum(key)} => ${showDatum(value)}`).join(', ')}}`;
  if (!('fields' in datum)) return `[${elementsOf(datum).map(showDatum).join(', ')}]`;
  const fields = Object.entries(datum.fields).map(([name, value]) => `${name}: ${showDatum(value)}`);
  return `${datum.type ?? ''}{${fields.join(', ')}}`;
}
