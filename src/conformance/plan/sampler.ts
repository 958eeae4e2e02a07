import { createHash } from 'node:crypto';
import type { BasicValue, ColumnRef, HandledValue, ScalarType } from '../../model/index.js';
import { columnId } from '../../model/walks.js';
import type { TimeZone } from '../../values/time-zone.js';
import { scalarFrom, scalarTo } from '../play/scalars.js';
import { AWKWARD_TEXT, type Boundary, boundaryValue, type Extreme } from './boundaries.js';
import { twinOf } from './coded.js';
import { sameDatum } from './datum.js';
import type { CodedShape, Datum } from './plan.js';
import { NoSampleError, type SampleModel } from './sample-model.js';
import { everydayValue, type Room, roomOf } from './scalars.js';
import { type Shapes, scalarShape } from './shapes.js';
import { xmlSample } from './xml.js';

/** Forms that the text of a user's own class often takes; the first that its twin gives back unchanged is used. */
const TEXT_FORMS = [
  (n: number) => `${n}`,
  (n: number) => `${n},${n + 1}`,
  (n: number) => `https://example.org/${n}`,
  (n: number) => `{"n":${n}}`,
  (n: number) => `["v${n}"]`,
  (n: number) => `k=${n}`,
];

/** Converts the text of an external value, or a join's constant, to the datum of a type. */
export function datumOfText(text: string, { kind }: ScalarType): Datum {
  if (kind === 'boolean') return text.toLowerCase() === 'true';
  return ['byte', 'short', 'int', 'float', 'double'].includes(kind) ? Number(text) : text;
}

/** Hands out the values of one scenario. The seed decides where each column's values start. */
export class Sampler {
  private readonly counters = new Map<string, number>();
  private readonly given = new Set<string>();

  constructor(
    private readonly mappings: SampleModel,
    private readonly shapes: Shapes,
    private readonly seed: number,
    private readonly zone: TimeZone,
  ) {}

  /** The next number of a series. */
  count(series: string): number {
    const start = () => createHash('sha256').update(`${this.seed} ${series}`).digest().readUInt16BE() % 900;
    const n = this.counters.get(series) ?? start() + 100;
    this.counters.set(series, n + 1);
    return n;
  }

  /** Columns that must not repeat each other's values, such as the ids of a hierarchy, name one `series`. */
  next(value: BasicValue | HandledValue, series?: string): Datum {
    const shape = this.shapes.value(value);
    if (value.kind === 'handled') return this.coded(shape as CodedShape, value.columns);
    const { type, column, conversion } = value;
    if (shape.kind === 'coded' && conversion) return this.coded(shape, [{ column, type: conversion.stored }]);
    const n = this.count(series ?? columnId(column));
    if (shape.kind === 'xml') return xmlSample(shape, n);
    const pairs = conversion?.kind === 'external-values' ? conversion.pairs.filter(({ java }) => java !== 'null') : [];
    const external = pairs[n % pairs.length];
    const room = conversion ? { ...this.room(column), ...UNCONVERTED } : this.room(column);
    const datum = external ? datumOfText(external.java, type) : everydayValue(type, n, room, column.name);
    return this.unrepeated(column, datum);
  }

  /** A value other than `current`, unless the type has only one. */
  other(value: BasicValue | HandledValue, current: Datum | undefined): Datum {
    const datum = this.next(value);
    return sameDatum(datum, current) ? this.next(value) : datum;
  }

  boundary(value: BasicValue, boundary: Boundary): Extreme | undefined {
    const { type, column, conversion } = value;
    if (type.kind === 'xml') {
      // JAXB itself does not keep a tab or a line break in an attribute.
      const text = boundary === 'awkward' ? AWKWARD_TEXT.replace(/[\t\n]/g, '') : '';
      return { value: xmlSample(this.shapes.value(value), this.count(columnId(column)), text) };
    }
    if (conversion || (type.kind === 'enum' && this.mappings.isUnique(column))) return undefined;
    const extreme = boundaryValue(type, boundary, this.room(column));
    const vanishes = extreme?.value === '' && this.mappings.database.dialect.emptyStringIsNull;
    return vanishes ? undefined : extreme;
  }

  private room(column: ColumnRef): Room {
    return roomOf(this.mappings.column(column), this.mappings.database, this.zone);
  }

  private unrepeated(column: ColumnRef, datum: Datum): Datum {
    const key = `${columnId(column)}\n${JSON.stringify(datum)}`;
    if (this.given.has(key) && this.mappings.isUnique(column)) {
      throw new NoSampleError(`the unique column ${column.name} has too few values`);
    }
    this.given.add(key);
    return datum;
  }

  private coded(shape: CodedShape, columns: readonly { column: ColumnRef; type: ScalarType }[]): Datum {
    const twin = twinOf(shape, this.shapes.handlers);
    const parts = columns.map(({ column, type }) => ({ column, type, n: this.count(columnId(column)) }));
    for (const form of [undefined, ...TEXT_FORMS]) {
      const list = parts.map(({ column, type, n }) =>
        form && type.kind === 'string' ? form(n) : everydayValue(type, n, this.room(column), column.name),
      );
      try {
        const built = twin.build(parts.map(({ type }, index) => scalarFrom(scalarShape(type), list[index] ?? null)));
        const stored = twin.takeApart(built);
        const back = parts.map(({ type }, index) => scalarTo(scalarShape(type), stored[index]));
        if (sameDatum({ list }, { list: back })) return { list };
      } catch {
        // The twin does not take this form.
      }
    }
    throw new NoSampleError(`the twin of ${shape.code} accepts none of the sample values`);
  }
}

/** The column of a converted value says nothing of the attribute's own type, so its samples stay short. */
const UNCONVERTED = { sqlType: 'text', size: 4, scale: 0 } as const;
