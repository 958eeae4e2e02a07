import type { EntityType } from '../plans/entity-type.js';
import { PendingRemovals } from './pending-removals.js';
import { Sleepers } from './sleepers.js';
import type { EntityState } from './state.js';
import type { UndoLog } from './undo.js';

/** The entities that one entity manager manages. */
export class PersistenceContext {
  /** In the order of persisting. */
  readonly created = new Set<EntityState>();
  readonly removed = new Set<EntityState>();
  /** New entities that a dependent relation has held, with its owner. They are orphans if it has lost them by the flush. */
  readonly adopted = new Map<EntityState, EntityState>();
  /** Entities that went with a removed owner which had only just been given them, with the attribute that held them. */
  readonly newcomers = new Map<EntityState, string>();
  /** The last few entities whose dependent collections were loaded or persisted. */
  readonly recentOwners: EntityState[] = [];
  /** New entities that have been removed since the last flush. Persisting one again only undoes that. */
  readonly withdrawn = new Set<EntityState>();
  readonly removals = new PendingRemovals();
  readonly sleepers = new Sleepers(this);
  /** The log of the transaction that is under way. */
  undo: UndoLog | undefined = undefined;
  /** By family, the last flush that wrote a row and the last that deleted one. */
  readonly lastWrite = new Map<string, number>();
  readonly lastDelete = new Map<string, number>();
  /** Counts the flushes that wrote anything. */
  flushes = 0;
  /** What the next flush does with an entity's version, even if nothing changed. */
  readonly locks = new Map<EntityState, 'check' | 'increment'>();
  /** The entities that a stream will detach when it moves on. */
  passing: Set<EntityState> | undefined = undefined;
  /** Counts the entities that it has taken in. */
  serial = 0;
  /** By family, then by id: the tables of a table-per-class hierarchy may each use the same id. */
  readonly #families = new Map<string, Map<string, EntityState>>();

  /** The rows of a collection ask for their owner one after another. */
  #lastFound: EntityState | undefined = undefined;

  /** The instance that has this id in the type's own table, whatever its class. */
  get(type: EntityType, key: string): EntityState | undefined {
    return this.#families.get(type.family)?.get(key) ?? this.sleepers.take(type.family, key);
  }

  /** The instance of the type, or of a subclass, with this id. */
  find(type: EntityType, key: string): EntityState | undefined {
    const last = this.#lastFound;
    if (last?.key === key && last.type === type && last.context === this && last.status === 'stored') return last;
    for (const family of type.families) {
      const state = this.#families.get(family)?.get(key) ?? this.sleepers.take(family, key);
      if (!state?.type.isA(type)) continue;
      this.#lastFound = state;
      return state;
    }
    return undefined;
  }

  register(state: EntityState, key: string): void {
    if (state.key !== undefined) this.unregister(state);
    const { family } = state.type;
    let states = this.#families.get(family);
    if (!states) {
      states = new Map();
      this.#families.set(family, states);
    }
    states.set(key, state);
    state.key = key;
    state.context = this;
  }

  unregister(state: EntityState): void {
    const states = this.#families.get(state.type.family);
    const { key } = state;
    state.key = undefined;
    if (key === undefined || states?.get(key) !== state) return;
    states.delete(key);
    if (state.status !== 'new') return;
    // A removed entity whose id it had taken still stands for that row.
    for (const other of this.removed)
      if (other.key === key && other.type.family === state.type.family) states.set(key, other);
  }

  /** Those that have a row and are not removed. */
  stored(): EntityState[] {
    const found: EntityState[] = [];
    for (const states of this.#families.values()) {
      for (const state of states.values()) if (state.status === 'stored') found.push(state);
    }
    return found;
  }

  evict(state: EntityState): void {
    this.unregister(state);
    this.created.delete(state);
    this.removed.delete(state);
    this.adopted.delete(state);
    this.locks.delete(state);
    this.#release(state);
  }

  clear(): void {
    const release = (state: EntityState) => this.#release(state);
    for (const states of this.#families.values()) states.forEach(release);
    for (const pending of [this.created, this.removed]) pending.forEach(release);
    for (const each of [this.#families, this.created, this.removed, this.adopted, this.newcomers, this.locks])
      each.clear();
    this.removals.clear();
    this.recentOwners.length = 0;
    this.withdrawn.clear();
    this.sleepers.clear();
    this.passing?.clear();
  }

  #release(state: EntityState): void {
    if (state.context === undefined) return;
    state.status = state.status === 'new' ? 'transient' : 'detached';
    state.context = undefined;
    state.key = undefined;
    this.undo?.release(state, this.serial);
  }
}
