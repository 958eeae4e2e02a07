import { setTimeout } from 'node:timers/promises';
import type { Entity } from '../../runtime/api.js';
import { canonical } from '../plan/datum.js';
import type { Datum, Operation, Ref } from '../plan/plan.js';
import type { NodeSide } from '../play/node-side.js';
import { type Player, stepError } from '../play/player.js';
import { scalarTo } from '../play/scalars.js';
import type { StepError } from '../play/side.js';
import type { Call, Program, ProgramOutcome, ProgramTransaction } from './program.js';
import { isVariable } from './program.js';

const ROLLBACK = Symbol('rollback');

/** Plays a program on ormxml: the twin of conformance/runner/Program.java. The player then has the ids of its objects. */
export async function playProgram(player: Player, program: Program): Promise<ProgramOutcome> {
  const run = new NodeProgram(player);
  player.ids.clear();
  let [ended, error]: [number, StepError | undefined] = [0, undefined];
  try {
    for (const transaction of program.transactions) {
      await run.play(transaction);
      ended++;
    }
  } catch (thrown) {
    error = stepError(thrown);
  }
  const ids = [...player.ids].flatMap(([ref, id]) => {
    const shape = player.shapeOf(ref).id;
    return shape ? [[ref, scalarTo(shape, id)] as const] : [];
  });
  return { ended, error, answers: run.answers, ids: Object.fromEntries(ids) };
}

class NodeProgram {
  readonly answers: Datum[] = [];
  private side: NodeSide;
  /** The ids that a rollback leaves. */
  private committed = new Map<Ref, unknown>();

  constructor(private readonly player: Player) {
    this.side = player.session(player.ids);
  }

  async play({ fresh, calls, end }: ProgramTransaction): Promise<void> {
    const { ids } = this.player;
    if (fresh) this.renew();
    await this.pause();
    try {
      await this.side.em.transaction(async () => {
        for (const call of calls) await this.call(call);
        if (end === 'rollback') throw ROLLBACK;
      });
      this.noteIds(this.side, ids);
      this.committed = new Map(ids);
    } catch (error) {
      ids.clear();
      for (const [ref, id] of this.committed) ids.set(ref, id);
      this.letGo();
      if (error !== ROLLBACK) throw error;
    }
  }

  private async call(call: Call): Promise<unknown> {
    const { side } = this;
    const { em, made } = side;
    switch (call.op) {
      case 'do':
        return side.perform(call.operations);
      case 'elsewhere':
        return this.elsewhere(call.operations);
      case 'find':
        return made.set(call.ref, await side.find(call.ref));
      case 'keep':
        return made.set(call.as, await side.find(call.ref));
      case 'forget':
        return [made.delete(call.ref), this.player.ids.delete(call.ref)];
      case 'load':
        return side.reach(call);
      case 'persist':
      case 'refresh':
        return em[call.op](await side.find(call.ref));
      case 'detach':
        this.noteIds(side, this.player.ids);
        return em.detach(await side.find(call.ref));
      case 'merge':
        return made.set(call.as, await em.merge(await side.find(call.ref)));
      case 'lock':
        return em.lock(await side.find(call.ref), call.mode);
      case 'query':
        return this.answers.push(canonical(await side.query(call.query)));
      case 'share': {
        const [{ value }, { holder, name }] = [await side.reach({ ...call, ref: call.from }), await side.reach(call)];
        return Object.assign(holder, { [name]: value });
      }
      case 'blank': {
        const outer = call.path.slice(0, -1);
        const holder =
          outer.length > 0 ? (await side.reach({ ...call, path: outer })).value : await side.find(call.ref);
        return Object.assign(holder as Entity, { [call.path.at(-1) ?? '']: undefined });
      }
      case 'flush':
        return em.flush();
      case 'clear':
        this.noteIds(side, this.player.ids);
        this.letGo();
        return em.clear();
    }
  }

  private async elsewhere(operations: readonly Operation[]): Promise<void> {
    const other = this.player.session(this.player.ids);
    await this.pause();
    await other.em.transaction(() => other.perform(operations));
    for (const ids of [this.player.ids, this.committed]) this.noteIds(other, ids);
    await this.pause();
  }

  private noteIds({ em, made }: NodeSide, ids: Map<Ref, unknown>): void {
    for (const [ref, entity] of made) if (!isVariable(ref) && em.contains(entity)) ids.set(ref, em.getId(entity));
  }

  /** From now on a ref is found anew. */
  private letGo(): void {
    for (const ref of this.side.made.keys()) if (!isVariable(ref)) this.side.made.delete(ref);
  }

  private renew(): void {
    const last = this.side;
    this.letGo();
    last.em.close();
    this.side = this.player.session(this.player.ids);
    for (const [ref, entity] of last.made) this.side.made.set(ref, entity);
  }

  private async pause(): Promise<void> {
    if (this.player.plan.pause > 0) await setTimeout(this.player.plan.pause);
  }
}
