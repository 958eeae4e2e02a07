import type { Attribute, EntityMapping } from '../../model/index.js';
import { mismatches } from '../compare/values.js';
import type { Builder } from '../plan/builder.js';
import { valueAt } from '../plan/datum.js';
import { Expectation } from '../plan/expectations.js';
import type { Datum, Operation, QueryCall, Ref, ValuePlace } from '../plan/plan.js';
import { entityOfRef } from '../plan/plan.js';
import { NoSampleError } from '../plan/sample-model.js';
import type { Actor } from '../plan/stage.js';
import type { DepartureName } from './departures.js';
import type { Dice } from './dice.js';
import { alignInverseSides } from './inverse-sides.js';
import type { Call, Forecast, Program, ProgramTransaction } from './program.js';
import type { Spot } from './spots.js';
import { need } from './spots.js';

/** What a program is mostly about. */
export interface Focus {
  readonly entity: EntityMapping;
  readonly attribute?: Attribute;
}

interface Progress {
  readonly transactions: readonly ProgramTransaction[];
  readonly calls: readonly Call[];
  readonly fresh: boolean;
  /** Whether anything has been changed since the last flush. */
  readonly pending: boolean;
  readonly answers: readonly Datum[];
  readonly hazards: Program['hazards'];
  /** New objects that are left for a cascade to persist. */
  readonly awaiting: readonly Ref[];
  /** The objects as they were at the last flush, and the attributes that have been edited since. */
  readonly flushed: ReadonlyMap<Ref, Datum>;
  readonly edited: readonly (ValuePlace & { readonly move: string })[];
  /** Puts the objects back as they were committed. */
  readonly rollBack: () => void;
  /** Objects that exist under no ref of their own. */
  readonly nameless: readonly Ref[];
  readonly conflict: Forecast['conflict'];
  readonly finished: boolean;
}

/** Writes one program, and follows on a stage what its calls do to the objects. */
export class Composer {
  private now: Progress;
  /** The seed of the move that is being made. */
  move = '';

  constructor(
    readonly builder: Builder,
    readonly focus: Focus,
    /** The entities that can be made by themselves. */
    readonly creatable: readonly EntityMapping[],
  ) {
    const rollBack = builder.stage.save();
    const empty = {
      transactions: [],
      calls: [],
      answers: [],
      nameless: [],
      hazards: [],
      edited: [],
      awaiting: [],
      flushed: new Map(),
    };
    this.now = { ...empty, fresh: true, pending: false, rollBack, conflict: 'no', finished: false };
  }

  /** Makes a move whole, or not at all. */
  attempt(move: () => void): boolean {
    if (this.now.finished) return false;
    const [before, restore] = [this.now, this.builder.stage.save()];
    try {
      move();
      return true;
    } catch (error) {
      if (!(error instanceof NoSampleError)) throw error;
      this.now = before;
      restore();
      return false;
    }
  }

  actors(): Actor[] {
    return this.builder.stage.all().filter(({ life }) => life === 'live');
  }

  spots(actors = this.actors()): Spot[] {
    const { stage, shapes } = this.builder;
    const usable = ({ actor, path, attribute }: Spot) =>
      !attribute.readOnly && valueAt(actor.state, path) !== undefined && !shapes.problemOf(attribute);
    return actors.flatMap((actor) => stage.reachable(actor).map((member) => ({ actor, ...member }))).filter(usable);
  }

  pickActor(dice: Dice, actors = this.actors()): Actor {
    return dice.pick(
      actors,
      ({ ref }) => ref,
      ({ entity }) => (entity === this.focus.entity ? 2 : 1),
    );
  }

  pickSpot<S extends Spot>(dice: Dice, spots: readonly S[]): S {
    const isFocus = ({ actor, attribute }: Spot) =>
      attribute.name === this.focus.attribute?.name && actor.entity === this.focus.entity;
    return dice.pick(
      spots,
      ({ actor, path }) => `${actor.ref} ${path}`,
      (spot) => (isFocus(spot) ? 6 : 1),
    );
  }

  /** The operations of what `work` does on the stage, with the inverse sides kept in line. */
  capture(work: () => void): Operation[] {
    const { operations } = this.builder.stage.capture(() => {
      work();
      alignInverseSides(this.builder);
    });
    if (operations.length === 0) throw new NoSampleError('the move would do nothing');
    // Ids are compared by the object that has them, so only one that is copied into an attribute needs a flush.
    return idsNeeded(operations, true).length > 0 ? operations : operations.filter(({ op }) => op !== 'flush');
  }

  do(work: () => void): Operation[] {
    const operations = this.capture(work);
    this.perform(operations);
    return operations;
  }

  perform(operations: readonly Operation[]): void {
    if (idsNeeded(operations).some((ref) => !this.now.flushed.has(ref))) this.flush();
    // One that lost its place before the flush would never be persisted.
    if (operations.some(({ op }) => op !== 'create' && op !== 'add' && op !== 'put')) {
      for (const { ref } of this.actors()) if (this.now.awaiting.includes(ref)) this.call({ op: 'persist', ref });
      this.set({ awaiting: [] });
    }
    this.change({ op: 'do', operations });
    const left = operations.flatMap((each) => (each.op === 'create' && each.cascaded ? each.ref : []));
    this.set({ awaiting: [...this.now.awaiting, ...left] });
    const places = operations.flatMap((each) =>
      'path' in each ? { ref: each.ref, path: each.path, move: this.move } : [],
    );
    this.set({ edited: [...this.now.edited, ...places] });
  }

  get isPending(): boolean {
    return this.now.pending;
  }

  /** The calls of the transaction that is being written. */
  get calls(): readonly Call[] {
    return this.now.calls;
  }

  /** Whether an attribute of an object that has a row has been edited since the last flush. */
  get hasEdits(): boolean {
    return this.now.edited.some(({ ref }) => this.now.flushed.has(ref));
  }

  /** Whether an object has been removed, or made an orphan, since the last flush. */
  get hasRemovals(): boolean {
    return this.builder.stage.all().some(({ ref, life }) => life === 'removed' && this.now.flushed.has(ref));
  }

  /** Whether the object has been persisted since the last flush. */
  isNew({ ref }: Actor): boolean {
    return !this.now.flushed.has(ref);
  }

  mayDepart(name: DepartureName, move = this.move): void {
    this.set({ hazards: [...this.now.hazards, { name, move }] });
  }

  /** A departure that leaves the two sides with other rows. It ends the program, as later moves would compare nothing. */
  departs(name: DepartureName): void {
    this.mayDepart(name);
    this.set({ finished: true });
  }

  change(call: Call): void {
    this.call(call);
    this.set({ pending: true });
  }

  call(call: Call): void {
    this.set({ calls: [...this.now.calls, call] });
  }

  /** Another transaction's work. This one must have no changes yet, or it could hold a lock that the other waits for. */
  elsewhere(work: () => void): Operation[] {
    const operations = this.capture(work);
    this.call({ op: 'elsewhere', operations });
    this.set({ rollBack: this.builder.stage.save() });
    return operations;
  }

  query(query: QueryCall, answer: Datum): void {
    this.call({ op: 'query', query });
    this.set({ answers: [...this.now.answers, answer] });
  }

  flush(): void {
    if (!this.now.pending) return;
    this.call({ op: 'flush' });
    this.settle();
  }

  /** Runs `work` for changes that the program is about to throw away. */
  inVain(work: () => void): void {
    const [restore, { edited }] = [this.builder.stage.save(), this.now];
    work();
    restore();
    this.set({ edited });
  }

  end(end: ProgramTransaction['end'], nextIsFresh = false): void {
    const { transactions, calls, fresh, rollBack } = this.now;
    if (calls.length === 0) {
      this.set({ fresh: fresh || nextIsFresh });
      return;
    }
    if (end === 'rollback') rollBack();
    const next = { calls: [], fresh: nextIsFresh, rollBack: this.builder.stage.save() };
    this.settle();
    this.set({ ...next, transactions: [...transactions, { fresh, calls, end }] });
  }

  /** Ends the program, unless the transaction is sure to commit and every object still has a ref. */
  conclude(conflict: Forecast['conflict'], nameless: readonly Ref[] = []): void {
    if (conflict === 'no' && nameless.length === 0) this.end('commit', true);
    else this.set({ conflict, nameless, finished: true });
  }

  program(number: number): Program {
    const { conflict, answers, rollBack } = this.now;
    const objects = this.expected();
    this.end('commit');
    rollBack();
    const forecast = { conflict, answers, objects, ...(conflict !== 'no' && { afterConflict: this.expected() }) };
    return {
      entity: this.focus.entity.name,
      number,
      transactions: this.now.transactions,
      forecast,
      hazards: this.now.hazards,
    };
  }

  private settle(): void {
    const states = new Map(this.actors().map(({ ref, state }) => [ref, state]));
    const { edited, flushed } = this.now;
    const isUndone = ({ ref, path }: ValuePlace) => {
      const [before, after] = [flushed, states].map((each) => valueAt(each.get(ref.replace("'", '')), path));
      return before !== undefined && after !== undefined && mismatches(before, after).length === 0;
    };
    for (const { move } of edited.filter(isUndone)) this.mayDepart('undone-edit', move);
    this.set({ pending: false, edited: [], awaiting: [], flushed: states });
  }

  private expected(): Record<Ref, Datum> {
    const { nameless } = this.now;
    const named = this.builder.stage.all().filter(({ ref }) => !nameless.includes(ref));
    const objects = Object.fromEntries(named.map((actor) => [actor.ref, new Expectation(this.builder, actor).read()]));
    return JSON.parse(JSON.stringify(objects), (key, value) =>
      key === 'ref' && nameless.includes(value) ? `${entityOfRef(value)}#?` : value,
    );
  }

  private set(changes: Partial<Progress>): void {
    this.now = { ...this.now, ...changes };
  }
}

/** The objects whose generated ids the operations copy: with `all`, also those that they make themselves. */
function idsNeeded(operations: readonly Operation[], all = false): Ref[] {
  return operations.flatMap((operation, index) =>
    Array.from(JSON.stringify(operation).matchAll(/"idOf":"([^"]*)"/g), ([, ref = '']) => ref).filter((ref) => {
      const made = operations.findIndex((each) => each.op === 'create' && each.ref === ref);
      need(made < 0 || operations.slice(made, index).some(({ op }) => op === 'flush'));
      return all || made < 0;
    }),
  );
}
