import type { SqlValue } from '../../sql/types.js';
import type { Entity } from '../api.js';
import type { RowDraft } from '../flush/row-draft.js';
import type { EntityType } from '../plans/entity-type.js';
import { Passthrough } from '../plans/passthrough.js';
import type { PersistenceContext } from './persistence-context.js';
import type { Slumber } from './sleepers.js';

/** Column values by slot; undefined where a lazy column has not been read. It is replaced, never edited. */
export type StoredRow = readonly (SqlValue | undefined)[];

/** What the database held when it was last read or written. Changes are found by comparing with it. */
export interface Baseline {
  row: StoredRow;
  /** What each reference pointed at, by its index; undefined if it was never loaded. */
  targets: (Entity | null | undefined)[] | undefined;
}

/** One entry of a collection. Its row has the stored key, the element if that is a value, and the order. */
export interface Entry extends Baseline {
  key: unknown;
  element: unknown;
}

/** `new` is persisted and not yet inserted; `removed` is not yet deleted. Once deleted, it is `transient` again. */
export type Status = 'transient' | 'new' | 'stored' | 'removed' | 'detached';

export const NO_ROW: StoredRow = [];

export class EntityState implements Baseline {
  readonly type: EntityType;
  readonly entity: Entity;
  status: Status = 'transient';
  context: PersistenceContext | undefined = undefined;
  row = NO_ROW;
  targets: Baseline['targets'] = undefined;
  /** The entries of each collection, by its index; undefined if it was never loaded. */
  entries: (readonly Entry[] | undefined)[] | undefined = undefined;
  /** The objects that its embeddables and collections were, in the order of the type's `containers`. */
  containers: unknown[] | undefined = undefined;
  /** Tells which of two entities was found or persisted first. */
  serial = 0;
  /** Its key in the identity map. */
  key: string | undefined = undefined;
  /** What the running flush is about to write. */
  draft: RowDraft | undefined = undefined;
  /** What `create` was given, until it has a row. */
  given: Entity | undefined = undefined;
  /** The transaction that last wrote it, and its baseline before that one did. One that it inserted has none. */
  writtenIn: { readonly rolledBack: boolean } | undefined = undefined;
  before: Pick<EntityState, 'row' | 'targets' | 'entries'> | undefined = undefined;
  /** Set while a stream has let go of it. */
  slumber: Slumber | undefined = undefined;

  constructor(type: EntityType, entity: Entity) {
    this.type = type;
    this.entity = entity;
    new Stamp(entity, this);
  }
}

/** Keeps the state in a private field of any object: faster than a WeakMap, and as invisible to spreading and logs. */
class Stamp extends Passthrough {
  readonly #state: EntityState;

  constructor(target: object, state: EntityState) {
    super(target);
    this.#state = state;
  }

  static stateOf(value: unknown): EntityState | undefined {
    return typeof value === 'object' && value !== null && #state in value ? value.#state : undefined;
  }
}

export const { stateOf } = Stamp;

/** One that was deleted keeps its last row, so that what still points at it can be undone, but stands for none. */
export function standsForRow({ status }: EntityState): boolean {
  return status !== 'transient' && status !== 'new';
}

// An array that grows from empty reserves room for 17 items. These are made at the size that most will keep.

export function setTarget(baseline: Pick<Baseline, 'targets'>, index: number, target: Entity | null): void {
  baseline.targets ??= new Array(index + 1);
  baseline.targets[index] = target;
}

export function setEntries(state: EntityState, index: number, entries: readonly Entry[]): void {
  state.entries ??= new Array(index + 1);
  state.entries[index] = entries;
}
