import type { EntitySelection, ValueSelection } from '../../sql/sources/entity-source.js';
import type { Row } from '../../sql/types.js';
import type { Entity, LockMode } from '../api.js';
import { remove } from '../context/lifecycle.js';
import { lockStates } from '../context/locks.js';
import type { EntityState } from '../context/state.js';
import { stateOf } from '../context/state.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import { Loader } from '../load/loader.js';
import { checkPath, loadPath } from '../load/paths.js';
import { readValue } from '../load/read-fields.js';
import { currentRows, overwrite } from '../load/refresh.js';
import type { RowReader } from '../query-host.js';
import { valuePlan } from './values.js';

/** Reads the rows of one query, or of one chunk of a stream. */
export class EntityResultReader implements RowReader {
  readonly #loader: Loader;
  readonly #locks: (() => Promise<void>)[] = [];
  readonly #loads: (() => Promise<void>)[] = [];

  constructor(unitOfWork: UnitOfWork, passing?: Set<EntityState>) {
    this.#loader = new Loader(unitOfWork, passing);
  }

  get hasRequests(): boolean {
    return this.#locks.length + this.#loads.length > 0;
  }

  entity(selection: EntitySelection, row: Row, offset: number): Entity | null {
    return this.#loader.entity(selection, row, offset);
  }

  value({ value }: ValueSelection, row: Row, offset: number): unknown {
    const { shape, field, positions } = valuePlan(value, this.#loader.unitOfWork.plans);
    if (field.kind === 'refused') throw field.refusal();
    if (field.kind === 'basic') return field.codec.decode(row[offset] ?? null);
    return readValue(field, { row: shape.rowFrom(row, positions, offset), targets: undefined }, this.#loader);
  }

  load(entities: readonly Entity[], path: string): void {
    const states = statesOf(entities);
    const { plans } = this.#loader.unitOfWork;
    if (states[0]) checkPath(plans.type(plans.model.root(states[0].type.mapping).name), path);
    this.#loads.push(() => loadPath(this.#loader, states, path));
  }

  lock(entities: readonly Entity[], mode: LockMode, held: boolean): void {
    this.#locks.push(() => lockStates(this.#loader, statesOf(entities), mode, held));
  }

  remove(entity: Entity): void {
    const { unitOfWork } = this.#loader;
    remove(unitOfWork, unitOfWork.plans.state(entity, 'A delete'));
  }

  /**
   * A cursor gives rows as they were when it was opened, which was after the flush `since`. Reads those again that a
   * later flush may have written.
   */
  async catchUp(since: number): Promise<void> {
    const { unitOfWork, made } = this.#loader;
    const { context } = unitOfWork;
    const later = (last: ReadonlyMap<string, number>, { type }: EntityState) => (last.get(type.family) ?? 0) > since;
    const suspects = made.filter((state) => later(context.lastWrite, state));
    for (const [state, row] of await currentRows(unitOfWork, suspects)) {
      if (row?.some((cell, slot) => cell !== state.row[slot])) overwrite(this.#loader, state, row);
      if (row || !later(context.lastDelete, state)) continue;
      // A list would hold it as an entity that has been deleted.
      context.evict(state);
      state.status = 'transient';
    }
  }

  async finish(): Promise<void> {
    for (const step of [...this.#locks, ...this.#loads]) await step();
    if (this.#loader.unfinished) await this.#loader.finish();
  }
}

function statesOf(entities: readonly Entity[]): EntityState[] {
  return Array.from(new Set(entities), stateOf).filter((state) => state !== undefined);
}
