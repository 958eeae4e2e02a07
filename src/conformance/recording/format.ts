// The stored form of a recording. A step keeps only what has changed since the one before, and takes one line.
import { createHash } from 'node:crypto';
import { InputError } from '../../support/errors.js';
import type { Observation } from '../observe/observation.js';
import type { ObservedRow, Rows } from '../observe/rows.js';
import { field, fieldsOf, sameDatum, typeOf } from '../plan/datum.js';
import type { Datum, Ref, Step } from '../plan/plan.js';
import type { Outcome, ReadValue } from '../play/side.js';
import type { Recording, Track } from './recording.js';

export const FORMAT = 'ormxml-recording';
const VERSION = 1;

/** A new row; the index of an earlier row; or that index with the columns that have changed in it. */
type RowChange = ObservedRow | number | readonly [index: number, columns: Readonly<Record<string, string | null>>];

interface StoredStep extends Step {
  readonly outcome?: Outcome;
  /** The tables that have changed. */
  readonly rows?: Readonly<Record<string, readonly RowChange[]>>;
  /** Of an object that was read before, the fields that have changed. */
  readonly reading?: ReadValue;
}

type StoredTrack = Omit<Track, 'steps' | 'observations'> & { readonly steps: readonly StoredStep[] };

export interface StoredRecording extends Omit<Recording, 'scenarios'> {
  readonly format: typeof FORMAT;
  readonly version: number;
  /** Of all the rest, so that an edited or damaged file is not taken for what OpenJPA did. */
  readonly checksum: string;
  readonly scenarios: readonly StoredTrack[];
}

const sizeOf = (value: unknown) => JSON.stringify(value).length;
const same = (left: unknown, right: unknown) => JSON.stringify(left) === JSON.stringify(right);
const own = <T>(record: Readonly<Record<string, T>>, key: string) =>
  Object.hasOwn(record, key) ? record[key] : undefined;

function checksumOf(content: object): string {
  return createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 16);
}

function rowChange(row: ObservedRow, earlier: readonly ObservedRow[]): RowChange {
  const candidates = earlier.map((before, index): RowChange => {
    const changed = Object.keys({ ...before, ...row }).filter((name) => own(before, name) !== own(row, name));
    return changed.length === 0
      ? index
      : [index, Object.fromEntries(changed.map((name) => [name, own(row, name) ?? null]))];
  });
  return candidates.reduce((best, each) => (sizeOf(each) < sizeOf(best) ? each : best), row);
}

function changedRow(change: RowChange, earlier: readonly ObservedRow[]): ObservedRow {
  if (typeof change === 'number') return earlier[change] ?? {};
  if (!Array.isArray(change)) return change as ObservedRow;
  const cells = Object.entries<string>({ ...earlier[change[0]], ...change[1] });
  return Object.fromEntries(cells.filter(([, value]) => value !== null));
}

function objectChange(datum: Datum, before: Datum | undefined): Datum {
  const fields = fieldsOf(datum);
  if (!fields || !fieldsOf(before) || typeOf(datum) !== typeOf(before)) return datum;
  return {
    fields: Object.fromEntries(
      Object.entries(fields).filter(([name, value]) => !sameDatum(value, field(fieldsOf(before), name))),
    ),
  };
}

function changedObject(change: Datum, before: Datum | undefined): Datum {
  if (!fieldsOf(change) || typeOf(change) !== undefined) return change;
  return { type: typeOf(before), fields: { ...fieldsOf(before), ...fieldsOf(change) } };
}

function mapObjects({ objects, ...rest }: ReadValue, map: (datum: Datum, ref: Ref) => Datum): ReadValue {
  return {
    ...rest,
    objects: Object.fromEntries(Object.entries(objects).map(([ref, datum]) => [ref, map(datum, ref)])),
  };
}

function storeTrack({ steps, observations, ...rest }: Track): StoredTrack {
  let before: Rows = {};
  let seen: ReadValue['objects'] = {};
  const stored = observations.map(({ outcome, rows, reading }, index) => {
    const changes = Object.keys({ ...before, ...rows })
      .filter((table) => !same(own(before, table), own(rows, table)))
      .map((table) => [table, (own(rows, table) ?? []).map((row) => rowChange(row, own(before, table) ?? []))]);
    const step = {
      ...(steps[index] as Step),
      ...(!same(outcome, { ids: {} }) && { outcome }),
      ...(changes.length > 0 && { rows: Object.fromEntries(changes) }),
      ...(!same(reading, { objects: {} }) && {
        reading: mapObjects(reading, (datum, ref) => objectChange(datum, seen[ref])),
      }),
    };
    [before, seen] = [rows, { ...seen, ...reading.objects }];
    return step;
  });
  return { ...rest, steps: stored };
}

function loadTrack({ steps, ...rest }: StoredTrack): Track {
  let before: Rows = {};
  let seen: ReadValue['objects'] = {};
  const observations = steps.map(({ outcome = { ids: {} }, rows = {}, reading = { objects: {} } }): Observation => {
    const changed = Object.entries(rows).map(([table, changes]) => [
      table,
      changes.map((each) => changedRow(each, own(before, table) ?? [])),
    ]);
    const tables = Object.entries<readonly ObservedRow[]>({ ...before, ...Object.fromEntries(changed) });
    const whole = mapObjects(reading, (change, ref) => changedObject(change, seen[ref]));
    [before, seen] = [Object.fromEntries(tables.filter(([, { length }]) => length > 0)), { ...seen, ...whole.objects }];
    return { outcome, rows: before, reading: whole };
  });
  return { ...rest, steps: steps.map(({ outcome, rows, reading, ...step }) => step), observations };
}

export function storeRecording({ openjpa, scenarios, ...rest }: Recording): StoredRecording {
  const content = { openjpa, ...rest, scenarios: scenarios.map(storeTrack) };
  return { format: FORMAT, version: VERSION, checksum: checksumOf(content), ...content };
}

/** `file` is for messages. */
export function loadRecording(stored: unknown, file: string): Recording {
  const { format, version, checksum, ...content } = Object(stored) as StoredRecording;
  const refuse = (problem: string) => new InputError('invalid-recording', `${file} ${problem}`);
  if (format !== FORMAT) throw refuse('is not a recording. Make one with conform --against openjpa --record FILE.');
  if (version !== VERSION) {
    throw refuse(`has format ${version}, and this ormxml reads format ${VERSION}. Upgrade ormxml, or record it again.`);
  }
  if (checksum !== checksumOf(content))
    throw refuse('has been changed or damaged since it was recorded. Record it again.');
  return { ...content, scenarios: content.scenarios.map(loadTrack) };
}
