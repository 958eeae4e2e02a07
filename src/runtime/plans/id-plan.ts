import type { EntityMapping, KeyPart } from '../../model/index.js';
import type { SqlModel } from '../../sql/model.js';
import type { SqlType, SqlValue } from '../../sql/types.js';
import { range } from '../../support/collections.js';
import { UsageError } from '../../support/errors.js';
import { type Codec, codecFor, type ValueContext } from '../../values/codec.js';
import type { Entity } from '../api.js';
import { NO_ROW, type StoredRow, stateOf } from '../context/state.js';
import { unknownAttribute } from '../errors.js';
import { type Cell, coerce, keyText, unpadded, withoutZeroFraction } from './keys.js';

export interface Respelling {
  readonly slot: number;
  spell(stored: string): string;
}

/** An entity's id in its three forms: what `find` takes, the first slots of a row, and a key of the identity map. */
export class IdPlan {
  readonly parts: readonly (KeyPart & { readonly codec: Codec })[];
  readonly slots: readonly number[];
  readonly types: readonly SqlType[];
  readonly isDerived: boolean;
  /** The provider copies an id into other rows as its Java value, and not as its own column spells it. */
  readonly respelled: readonly Respelling[];
  readonly #name: string;

  constructor(model: SqlModel, values: ValueContext, entity: EntityMapping) {
    this.#name = entity.name;
    this.parts = entity.identity.parts.map((part) => {
      const label = [`The id of ${entity.name}`, ...part.idPath].join('.');
      return { ...part, codec: codecFor(part.value, model.column(part.value.column), values, label) };
    });
    this.isDerived = this.parts.some((part) => part.derivedFrom);
    this.slots = range(this.parts.length);
    this.types = this.parts.map((part) => part.codec.sqlType);
    this.respelled = this.parts.flatMap(({ idPath, value, codec: { sqlType } }, slot): Respelling[] => {
      const { kind } = value.conversion?.stored ?? value.type;
      // OpenJPA strips the blanks from an id that is one String, but not from the parts of a composite id.
      if (sqlType === 'char' && kind === 'string' && idPath.length === 0) return [{ slot, spell: unpadded }];
      const isWhole = sqlType === 'decimal' && kind !== 'big-decimal' && kind !== 'number' && kind !== 'string';
      return isWhole ? [{ slot, spell: withoutZeroFraction }] : [];
    });
  }

  /** Undefined if a part is null or unknown. */
  text(row: readonly (Cell | undefined)[]): string | undefined {
    return keyText(row, this.slots, this.types);
  }

  keyIn(row: StoredRow): SqlValue[] {
    return this.slots.map((slot) => row[slot] ?? null);
  }

  encode(id: unknown): SqlValue[] {
    return this.parts.map(({ idPath, codec }) => {
      const value = idPath.length === 0 ? id : this.#partOf(id, idPath);
      if (value !== null && value !== undefined) return codec.encode(value);
      throw new UsageError(
        'invalid-id',
        `The id of ${this.#name} ${idPath.length ? `lacks "${idPath.join('.')}"` : 'is missing'}.`,
      );
    });
  }

  decode(row: StoredRow): unknown {
    const id: Entity = {};
    for (const [slot, { idPath, codec }] of this.parts.entries()) {
      const value = codec.decode(row[slot] ?? null);
      if (idPath.length === 0) return value;
      setAt(id, idPath, value);
    }
    return id;
  }

  /** The id columns that an entity's attributes give; null for a part that they do not give yet. */
  fromAttributes(entity: Entity): SqlValue[] {
    return this.parts.map((part) => partIn(entity, part));
  }

  #partOf(id: unknown, path: readonly string[]): unknown {
    const names = new Set(this.parts.map((part) => part.idPath[0] ?? ''));
    if (typeof id !== 'object' || id === null || Array.isArray(id)) {
      throw new UsageError('invalid-id', `The id of ${this.#name} is an object: { ${[...names].join(', ')} }.`);
    }
    const unknown = Object.keys(id).find((name) => !names.has(name));
    if (unknown !== undefined) throw unknownAttribute(`The id of ${this.#name}`, unknown, names);
    return valueAt(id, path);
  }
}

function partIn(entity: Entity, { attributePath, derivedFrom, codec }: IdPlan['parts'][number]): SqlValue {
  const parent = derivedFrom && stateOf(valueAt(entity, derivedFrom.relation));
  if (parent) {
    const key = parent.row === NO_ROW ? parent.type.assignedKey(parent.entity) : parent.row;
    return coerce(key?.[derivedFrom.keyPart] ?? null, codec.sqlType);
  }
  const value = attributePath.length === 0 ? undefined : valueAt(entity, attributePath);
  return value === null || value === undefined ? null : codec.encode(value);
}

export function valueAt(root: Entity, path: readonly string[]): unknown {
  let value = root;
  // Iterating over one of the repository's frozen arrays would allocate at each step.
  for (let step = 0; step < path.length; step++) value = value?.[path[step] ?? ''];
  return value;
}

/** Makes the objects on the way that are missing. */
export function setAt(root: Entity, path: readonly string[], value: unknown): void {
  const [name, ...rest] = path;
  if (name === undefined) return;
  if (rest.length === 0) {
    root[name] = value;
    return;
  }
  if (!Object.hasOwn(root, name) || root[name] === null || root[name] === undefined) root[name] = {};
  setAt(root[name], rest, value);
}
