import type { Attribute, EntityMapping, EntityValue, Value } from '../../model/index.js';
import { attributeAt, membersOf } from '../../model/walks.js';
import { elementsOf, entriesOf, field, fieldsOf, matches, refOf, valueAt, withValueAt } from './datum.js';
import type { Datum, MapEntryDatum, Operation, Ref, ValuePlace } from './plan.js';
import { NoSampleError, type SampleModel } from './sample-model.js';

/** An object of a scenario, with the values that the scenario has given it so far. */
export interface Actor {
  readonly ref: Ref;
  readonly entity: EntityMapping;
  state: Datum;
  /** What its columns held when it was made, by `columnId`. */
  readonly cells: Map<string, Datum>;
  /** Dotted paths whose stored value does not follow from what was written. */
  readonly unsure: Set<string>;
  life: 'forming' | 'live' | 'removed';
}

export interface ActorLink {
  readonly target: Ref;
  readonly value: EntityValue;
  /** The reference is only the other side of somebody else's. */
  readonly inverse: boolean;
}

function linksIn(value: Value, datum: Datum | undefined, inverse: boolean): ActorLink[] {
  if (value.kind === 'embedded') return linksOf(value.attributes, datum);
  const target = refOf(datum);
  return value.kind === 'entity' && target ? [{ target, value, inverse }] : [];
}

export function linksOf(attributes: readonly Attribute[], state: Datum | undefined): ActorLink[] {
  return attributes.flatMap((attribute) => {
    const datum = field(fieldsOf(state), attribute.name);
    if (attribute.kind === 'inline') return linksIn(attribute.value, datum, false);
    const { element, key, shape, mappedBy } = attribute;
    const keys = key?.kind === 'stored' ? entriesOf(datum).flatMap(([each]) => linksIn(key.value, each, false)) : [];
    const elements = shape === 'single' ? [datum] : elementsOf(datum);
    return [...keys, ...elements.flatMap((each) => linksIn(element, each, mappedBy !== undefined))];
  });
}

function edited(current: Datum | undefined, operation: Extract<Operation, ValuePlace>, isMap: boolean): Datum {
  if (operation.op === 'set') return operation.value;
  let entries: MapEntryDatum[] = isMap
    ? [...entriesOf(current)]
    : elementsOf(current).map((element) => [element, element]);
  const index = 'match' in operation ? entries.findIndex(([key]) => matches(operation.match, key)) : -1;
  switch (operation.op) {
    case 'add':
      entries.push([operation.value, operation.value]);
      break;
    case 'put':
      entries = [...entries.filter(([key]) => !matches(operation.key, key)), [operation.key, operation.value]];
      break;
    case 'drop':
      entries = entries.filter((_, at) => at !== index);
      break;
    case 'change':
      entries = entries.map(([key, value], at) => [
        key,
        at === index ? withValueAt(value, [operation.field], operation.value) : value,
      ]);
      break;
    case 'rotate':
      entries.push(...entries.splice(0, 1));
      break;
    case 'clear':
      entries = [];
  }
  return isMap ? { map: entries } : { list: entries.map(([, value]) => value) };
}

/** The objects of one scenario, and the operations of the step that is being written. */
export class Stage {
  private actors = new Map<Ref, Actor>();
  private operations: Operation[] = [];
  private touched = new Set<Ref>();
  private holds = 0;
  private idPending = false;

  constructor(private readonly mappings: SampleModel) {}

  enter(entity: EntityMapping, cells: Map<string, Datum>): Actor {
    const ref = `${entity.name}#${this.all().filter((actor) => actor.entity === entity).length + 1}`;
    const actor: Actor = { ref, entity, state: { fields: {} }, cells, unsure: new Set(), life: 'forming' };
    this.actors.set(ref, actor);
    return actor;
  }

  actor(ref: Ref | undefined): Actor {
    const actor = this.actors.get(ref ?? '');
    if (!actor) throw new NoSampleError('a relation that the step needs is empty');
    return actor;
  }

  all(): Actor[] {
    return [...this.actors.values()];
  }

  /** The objects of an entity or its subclasses that have not been removed. */
  instancesOf(entityName: string): Actor[] {
    return this.all().filter(({ entity, life }) => life !== 'removed' && this.mappings.isA(entity, entityName));
  }

  create(actor: Actor, cascaded: boolean): void {
    const fields = fieldsOf(actor.state) ?? {};
    this.operations.push({ op: 'create', ref: actor.ref, fields, ...(cascaded && { cascaded }) });
    this.touched.add(actor.ref);
    actor.life = 'live';
    this.idPending ||= this.mappings.isGenerated(actor.entity);
  }

  /** With `moving`, an entity that the attribute loses has another owner, and so is no orphan. */
  edit(operation: Extract<Operation, ValuePlace>, moving = false): void {
    const actor = this.actor(operation.ref);
    const attribute = attributeAt(actor.entity.attributes, operation.path);
    const before = linksOf(actor.entity.attributes, actor.state);
    const isMap = attribute?.kind === 'collection' && attribute.shape === 'map';
    const value = edited(valueAt(actor.state, operation.path), operation, isMap);
    actor.state = withValueAt(actor.state, operation.path, value);
    this.operations.push(operation);
    this.touched.add(actor.ref);
    if (moving) return;
    const kept = new Set(linksOf(actor.entity.attributes, actor.state).map(({ target }) => target));
    for (const { target, value } of before) if (value.dependent && !kept.has(target)) this.bury(this.actor(target));
  }

  /** Removes an object, with everything that would be left pointing at it or at what its cascades take along. */
  remove(actor: Actor): void {
    if (actor.life === 'removed') return;
    this.operations.push({ op: 'remove', ref: actor.ref });
    this.bury(actor);
  }

  private bury(actor: Actor): void {
    const doomed = new Set([actor]);
    for (const each of doomed) {
      each.life = 'removed';
      this.touched.add(each.ref);
      for (const { target, value } of linksOf(each.entity.attributes, each.state)) {
        const follows = value.dependent || value.cascade.includes('remove');
        if (follows && this.actor(target).life === 'live') doomed.add(this.actor(target));
      }
    }
    const dangles = ({ target, inverse }: ActorLink) => !inverse && doomed.has(this.actor(target));
    for (const other of this.all()) if (linksOf(other.entity.attributes, other.state).some(dangles)) this.remove(other);
  }

  /** The objects whose owning attribute, at `path`, points at `owner`. */
  pointingAt(owner: Actor, entityName: string, path: readonly string[]): Actor[] {
    return this.instancesOf(entityName).filter(({ state }) => {
      const datum = valueAt(state, path);
      return [datum, ...elementsOf(datum)].some((each) => refOf(each) === owner.ref);
    });
  }

  /** Runs `work` with no flush in between. */
  withoutFlush(work: () => void): void {
    this.holds++;
    work();
    this.holds--;
  }

  /**
   * Flushes after each object with a generated id, where the objects so far are complete. The order in which one flush
   * hands out ids is no part of any contract, and this way the two sides can be held to the very same ids.
   */
  settle(): void {
    if (!this.idPending || this.holds > 0) return;
    const incomplete = ({ life, entity, state }: Actor) =>
      life === 'live' && linksOf(entity.attributes, state).some(({ target }) => this.actor(target).life === 'forming');
    if (this.all().some(incomplete)) return;
    this.operations.push({ op: 'flush' });
    this.idPending = false;
  }

  /** Gives a function that puts the objects back as they are now. */
  save(): () => void {
    const saved = this.all().map((actor) => ({
      actor,
      state: actor.state,
      life: actor.life,
      unsure: [...actor.unsure],
    }));
    return () => {
      for (const { actor, state, life, unsure } of saved)
        Object.assign(actor, { state, life, unsure: new Set(unsure) });
      this.actors = new Map(saved.map(({ actor }) => [actor.ref, actor]));
    };
  }

  /** If `work` throws, the stage is left as it was. */
  atomically(work: () => void): void {
    const restore = this.save();
    const { holds, idPending } = this;
    const before = { holds, idPending, operations: [...this.operations], touched: new Set(this.touched) };
    try {
      work();
    } catch (error) {
      restore();
      Object.assign(this, before);
      throw error;
    }
  }

  /** Collects what `work` does as one step. */
  capture(work: () => void): { operations: Operation[]; touched: Ref[] } {
    this.operations = [];
    this.touched = new Set();
    this.idPending = false;
    this.atomically(work);
    if (this.operations.at(-1)?.op === 'flush') this.operations.pop();
    return { operations: this.operations, touched: [...this.touched] };
  }

  /** The attributes of an object that lie in no null embeddable. */
  reachable({ entity, state }: Actor) {
    return membersOf(entity.attributes).filter(({ path }) => fieldsOf(valueAt(state, path.slice(0, -1))));
  }
}
