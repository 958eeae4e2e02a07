import type { Identifier } from '../../model/index.js';
import { RefusedError, UsageError } from '../../support/errors.js';
import type { Dialect, ParameterUse } from '../dialect.js';
import type { Expression } from '../tree.js';
import type { Row, SqlType, SqlValue, Values } from '../types.js';

export type SqlParameter = Extract<Expression, { kind: 'parameter' }>;

/** Where a placeholder's value comes from. */
export interface Binding {
  readonly slot: number;
  readonly type: SqlType;
  readonly key?: TuplePart;
  /** It may reach a column of the national character set. Only a dialect that `bindsNationalText` is told. */
  readonly national?: boolean;
}

/** For the tuples of an `in-keys` condition: which part of them, and of which tuple. With no tuple, of all. */
export interface TuplePart {
  readonly part: number;
  readonly tuple?: number;
}

/** A property of the values on which the SQL's text depends. */
export type Probe = (values: Values) => number;

/** Where a value stands, with the column that it is assigned to or compared with. */
export interface ParameterSite {
  readonly place: ParameterUse['place'];
  readonly column?: Extract<Expression, { kind: 'column' }>;
}

export const FREE: ParameterSite = { place: 'free' };

/** No name or constant holds this character, so it can mark a binding until the text is complete. */
const MARK = '\0';

export function keysAt(values: Values, slot: number): readonly Row[] {
  const keys = values[slot];
  return Array.isArray(keys) ? keys : [];
}

export function valueAt(values: Values, slot: number): SqlValue {
  const value = values[slot];
  if (value === null || value instanceof Uint8Array || (value !== undefined && typeof value !== 'object')) return value;
  throw new UsageError('missing-value', `The statement was given no value for slot ${slot}.`);
}

/** The state of one compilation. Dialects may repeat and reorder pieces, so placeholders are numbered last. */
export class SqlContext {
  readonly probes: Probe[] = [];
  readonly dialect: Dialect;
  /** The column that a value is assigned to or compared with. */
  readonly meets = new Map<Binding, Identifier>();
  readonly #values: Values | undefined;
  readonly #bindings: Binding[] = [];
  readonly #indexes = new Map<string, number>();

  constructor(dialect: Dialect, values?: Values) {
    this.dialect = dialect;
    this.#values = values;
  }

  /** The probe's reading, or `fallback` where SQL is wanted only to be shown. */
  probe(probe: Probe, fallback = 0): number {
    this.probes.push(probe);
    return this.#values ? probe(this.#values) : fallback;
  }

  /** A slot met again keeps its placeholder, unless it meets another column, whose type it may have to take. */
  placeholder(binding: Binding, { column }: ParameterSite = FREE): string {
    const identity = JSON.stringify([binding, column?.alias, column?.name]);
    const index = this.#indexes.get(identity) ?? this.#bindings.push(binding) - 1;
    this.#indexes.set(identity, index);
    if (column) this.meets.set(binding, column.name);
    return `${MARK}${index}${MARK}`;
  }

  parameter({ slot, type }: SqlParameter, setting: ParameterSite): string {
    return this.dialect.parameter(this.placeholder({ slot, type }, setting), {
      type,
      place: setting.place,
      measure: (property) => this.probe((values) => property(valueAt(values, slot))),
    });
  }

  /** Text that goes into the statement as it is. */
  verbatim(text: string): string {
    if (text.includes(MARK)) throw new RefusedError('invalid-sql', 'SQL cannot hold the character U+0000.');
    return text;
  }

  /** Splits the SQL into its text and the indexes of the bindings in between, in the order that the driver binds. */
  finish(marked: string): { pieces: (string | number)[]; bindings: Binding[] } {
    const bindings: Binding[] = [];
    const positions = new Map<Binding, number>();
    const pieces = marked.split(MARK).map((piece, index) => {
      const binding = index % 2 === 1 ? this.#bindings[Number(piece)] : undefined;
      if (!binding) return piece;
      const position = positions.get(binding) ?? bindings.push(binding) - 1;
      if (this.dialect.numberedPlaceholders) positions.set(binding, position);
      return position;
    });
    return { pieces, bindings };
  }
}
