import type { RelationField } from '../plans/fields.js';
import type { EntityState } from './state.js';

/** A removal that has yet to cascade through a relation which was not loaded. */
export interface PendingRemoval {
  readonly owner: EntityState;
  readonly field: RelationField;
  /** When `remove` was called. */
  readonly at: number;
}

/**
 * In Java, `remove` loads what it cascades to at once. Here it is synchronous, so the rest of the cascade follows later,
 * and must spare the entities that have been persisted in between.
 */
export class PendingRemovals {
  #pending: PendingRemoval[] = [];
  readonly #persistedAt = new Map<EntityState, number>();
  #clock = 0;

  get any(): boolean {
    return this.#pending.length > 0;
  }

  now(): number {
    return ++this.#clock;
  }

  add(removal: PendingRemoval): void {
    this.#pending.push(removal);
  }

  all(): readonly PendingRemoval[] {
    return this.#pending;
  }

  take(): PendingRemoval[] {
    return this.#pending.splice(0);
  }

  /** A detached entity is not removed, so neither is what it holds. */
  drop(owner: EntityState): void {
    if (this.any) this.#pending = this.#pending.filter((each) => each.owner !== owner);
  }

  notePersist(state: EntityState, at: number): void {
    if (at > this.persistedAt(state)) this.#persistedAt.set(state, at);
  }

  persistedAt(state: EntityState): number {
    return this.#persistedAt.get(state) ?? 0;
  }

  clear(): void {
    this.#pending = [];
    this.#persistedAt.clear();
  }
}
