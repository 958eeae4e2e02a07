import { setTimeout } from 'node:timers/promises';
import { factoryFor } from '../../boot/factory.js';
import type { Driver } from '../../databases/driver/driver.js';
import { ConnectionError, DatabaseError } from '../../databases/driver/errors.js';
import { messageOf } from '../../databases/driver/messages.js';
import type { Repository } from '../../model/index.js';
import type { EntityManagerFactory } from '../../runtime/api.js';
import { OptimisticLockError } from '../../runtime/errors.js';
import { InputError } from '../../support/errors.js';
import type { Handlers } from '../../values/handlers.js';
import { withSilenced } from '../plan/callbacks.js';
import { type ConformancePlan, type Datum, type EntityShape, entityOfRef, type Ref, type Step } from '../plan/plan.js';
import { withConversions, withoutCodeOf } from '../plan/translations.js';
import { NodeSide } from './node-side.js';
import { pruned } from './prune.js';
import { scalarFrom, scalarTo } from './scalars.js';
import { type Ids, isRejection, type Outcome, type ReadValue, type StepError } from './side.js';

/** A persistence unit as ormxml's side runs it. */
export interface Subject {
  readonly repository: Repository;
  readonly handlers: Handlers;
  readonly timeZone: string;
}

/** A lost connection says nothing of the mappings, so it ends the run. */
export function stepError(error: unknown): StepError {
  if (error instanceof ConnectionError) throw error;
  // OpenJPA takes every wrong row count for a conflict.
  const miscounted =
    error instanceof DatabaseError && ['rows-not-inserted', 'several-rows-written'].includes(error.code);
  const kind =
    error instanceof OptimisticLockError || miscounted ? 'conflict' : isRejection(error) ? 'rejected' : 'other';
  return { kind, message: messageOf(error) };
}

/** A composite id may hold the generated uuid of another object, for which each side has its own. */
function withOtherParts(id: unknown, texts: ReadonlyMap<unknown, unknown>): unknown {
  if (typeof id !== 'object' || id === null || id instanceof Date || id instanceof Uint8Array) return id;
  const other = (part: unknown) => (typeof part === 'string' ? (texts.get(part) ?? part) : withOtherParts(part, texts));
  return Object.fromEntries(Object.entries(id).map(([name, part]) => [name, other(part)]));
}

/** Plays one scenario on ormxml's runtime, with a factory of its own, so that it holds no ids from an earlier one. */
export class Player {
  readonly ids = new Map<Ref, unknown>();

  private constructor(
    private readonly factory: EntityManagerFactory,
    readonly plan: ConformancePlan,
    private readonly handlers: Handlers,
  ) {}

  static async using<T>(
    subject: Subject,
    driver: Driver,
    plan: ConformancePlan & { readonly standIns?: readonly string[] },
    work: (player: Player) => Promise<T>,
  ): Promise<T> {
    const { timeZone } = subject;
    const repository = pruned(withoutCodeOf(subject.repository, plan.standIns ?? []), plan.entities);
    const handlers = withSilenced(subject.handlers, plan.silenced);
    // The plan has left out, and named, whatever needs a missing twin.
    const onWarning = () => {};
    const factory = await factoryFor(repository, { driver, handlers, timeZone, allowInferredWrites: true, onWarning });
    return work(new Player(factory, plan, withConversions(repository, handlers, timeZone))).finally(() =>
      factory.close(),
    );
  }

  async play({ operations, meanwhile, query }: Step): Promise<Outcome> {
    try {
      const session = this.session(this.ids);
      if (meanwhile) {
        for (const operation of operations) if ('path' in operation) await session.reach(operation);
        await this.commit(this.session(this.ids), { operations: meanwhile });
      }
      const answer = await this.commit(session, { operations, query });
      const ids = [...session.made.keys()].flatMap((ref) => {
        const [id, shape] = [session.idOf(ref), this.shapeOf(ref).id];
        if (id === undefined || id === null) return [];
        this.ids.set(ref, id);
        return shape ? [[ref, scalarTo(shape, id)] as const] : [];
      });
      return { answer, ids: Object.fromEntries(ids) };
    } catch (error) {
      return { error: stepError(error), ids: {} };
    }
  }

  /** With `otherIds`, reads rows that the other side wrote, under the ids that it gave them. */
  async read(refs: readonly Ref[], otherIds: Ids = {}): Promise<ReadValue> {
    const texts = new Map(Object.entries(otherIds).map(([ref, id]) => [this.ids.get(ref), id]));
    const ids = new Map([...this.ids].map(([ref, id]) => [ref, withOtherParts(id, texts)]));
    for (const [ref, id] of Object.entries(otherIds)) {
      const shape = this.shapeOf(ref).id;
      if (shape) ids.set(ref, scalarFrom(shape, id));
    }
    const session = this.session(ids);
    const objects: Record<Ref, Datum> = {};
    try {
      for (const ref of refs) objects[ref] = await session.read(ref);
      return { objects };
    } catch (error) {
      return { objects, error: stepError(error) };
    }
  }

  private async commit(session: NodeSide, { operations, query }: Pick<Step, 'operations' | 'query'>) {
    if (this.plan.pause > 0) await setTimeout(this.plan.pause);
    return session.em.transaction(async () => {
      await session.perform(operations);
      return query && session.query(query);
    });
  }

  session(ids: ReadonlyMap<Ref, unknown>): NodeSide {
    const register = { ids, handlers: this.handlers, shapeOf: (ref: Ref) => this.shapeOf(ref) };
    return new NodeSide(this.factory.createEntityManager(), register);
  }

  shapeOf(ref: Ref): EntityShape {
    const shape = this.plan.entities.find(({ name }) => name === entityOfRef(ref));
    if (!shape) throw new InputError('invalid-plan', `The plan uses ${ref}, but does not describe its entity.`);
    return shape;
  }
}
