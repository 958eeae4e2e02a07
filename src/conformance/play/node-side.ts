import type { Entity, EntityManager } from '../../runtime/api.js';
import { OrmxmlError } from '../../support/errors.js';
import type { Handlers } from '../../values/handlers.js';
import { matches } from '../plan/datum.js';
import {
  type Datum,
  type EntityShape,
  entityOfRef,
  type Operation,
  type QueryCall,
  type Ref,
  type ValuePlace,
  type ValueShape,
} from '../plan/plan.js';
import { plainDatum } from './scalars.js';
import { type Cast, DatumCodec, slotNamed } from './values.js';

/** What outlives an entity manager: the entities' shapes, and the ids of the objects that are stored. */
export interface Register {
  shapeOf(ref: Ref): EntityShape;
  readonly ids: ReadonlyMap<Ref, unknown>;
  readonly handlers: Handlers;
}

function missing(what: string): OrmxmlError {
  return new OrmxmlError('scenario-broken', `${what} is not there.`);
}

function idText(id: unknown): string {
  if (typeof id !== 'object' || id === null || id instanceof Date || id instanceof Uint8Array)
    return String(plainDatum(id));
  return JSON.stringify(
    Object.entries(id)
      .map(([name, part]) => [name, idText(part)])
      .sort(),
  );
}

/** Carries out operations, queries and reads in one entity manager, through its public interface only. */
export class NodeSide implements Cast {
  /** The objects made here. */
  readonly made = new Map<Ref, Entity>();
  private readonly values: DatumCodec;

  constructor(
    readonly em: EntityManager,
    private readonly register: Register,
  ) {
    this.values = new DatumCodec(em, this, register.handlers);
  }

  async find(ref: Ref): Promise<Entity> {
    const entity = this.made.get(ref) ?? (await this.lookUp(ref));
    if (!entity) throw missing(ref);
    return entity;
  }

  idOf(ref: Ref): unknown {
    const made = this.made.get(ref);
    return made ? this.em.getId(made) : this.register.ids.get(ref);
  }

  refOf(entity: Entity): Ref {
    const made = [...this.made].find(([, each]) => each === entity);
    if (made) return made[0].replace(/'$/, '');
    const name = this.em.getEntityName(entity);
    const id = idText(this.em.getId(entity));
    const known = [...this.register.ids].find(([ref, each]) => entityOfRef(ref) === name && idText(each) === id);
    return known?.[0] ?? `${name}#?`;
  }

  async read(ref: Ref): Promise<Datum> {
    const entity = await this.lookUp(ref);
    if (!entity) return null;
    const fields = await this.values.describeFields(this.register.shapeOf(ref).slots, entity, { entity, path: [] });
    return { type: this.em.getEntityName(entity), fields };
  }

  async perform(operations: readonly Operation[]): Promise<void> {
    // Objects may refer to each other in a cycle, so all exist before any is filled.
    for (const each of operations)
      if (each.op === 'create') this.made.set(each.ref, this.em.create(entityOfRef(each.ref)));
    // An object that is still to be removed may not be found once a cascade has reached it.
    const doomed = new Map<Ref, Entity>();
    for (const each of operations) if (each.op === 'remove') doomed.set(each.ref, await this.find(each.ref));
    for (const operation of operations) {
      if (operation.op === 'flush') await this.em.flush();
      else if (operation.op === 'remove') this.em.remove(doomed.get(operation.ref) ?? {});
      else if (operation.op !== 'create') await this.edit(operation);
      else {
        const entity = await this.find(operation.ref);
        Object.assign(
          entity,
          await this.values.buildFields(this.register.shapeOf(operation.ref).slots, operation.fields),
        );
        if (!operation.cascaded) this.em.persist(entity);
      }
    }
  }

  async query({ name, text, parameters, updates, ordered }: QueryCall): Promise<Datum> {
    const query = name === undefined ? this.em.createQuery(text) : this.em.createNamedQuery(name);
    for (const { key, shape, value } of parameters) query.setParameter(key, await this.values.build(shape, value));
    if (updates) return query.executeUpdate();
    const results = (await query.getResultList()).map((result) => this.result(result));
    return ordered ? { list: results } : { bag: results };
  }

  /** The attribute at a place, loaded, and the entity or embeddable that holds it. */
  async reach({ ref, path }: ValuePlace): Promise<{ holder: Entity; name: string; shape: ValueShape; value: unknown }> {
    const entity = await this.find(ref);
    let value: unknown = entity;
    let shape: ValueShape = { kind: 'embeddable', ...this.register.shapeOf(ref) };
    let holder: Entity = {};
    for (const [index, name] of path.entries()) {
      if (shape.kind !== 'embeddable' || !value) throw missing(`${ref}.${path.join('.')}`);
      holder = value;
      shape = slotNamed(shape.slots, name).shape;
      value = await this.em.load(entity, path.slice(0, index + 1).join('.'));
    }
    return { holder, name: path.at(-1) ?? '', shape, value };
  }

  private result(value: unknown): Datum {
    if (Array.isArray(value)) return { list: value.map((each) => this.result(each)) };
    return this.isEntity(value) ? { ref: this.refOf(value) } : plainDatum(value);
  }

  private isEntity(value: unknown): value is Entity {
    try {
      return this.em.contains(value as Entity);
    } catch (error) {
      if (error instanceof OrmxmlError) return false;
      throw error;
    }
  }

  private async lookUp(ref: Ref): Promise<Entity | null> {
    const { ids } = this.register;
    return ids.has(ref) ? this.em.find(entityOfRef(ref), ids.get(ref)) : null;
  }

  private async edit(operation: Extract<Operation, ValuePlace>): Promise<void> {
    const { holder, name, shape, value } = await this.reach(operation);
    if (operation.op === 'set') {
      holder[name] = await this.values.build(shape, operation.value);
    } else if (shape.kind === 'map' && value instanceof Map) {
      await this.editMap(value, shape, operation);
    } else if (shape.kind === 'collection' && (Array.isArray(value) || value instanceof Set)) {
      await this.editCollection(value, shape.element, operation);
    } else {
      throw missing(`The collection ${operation.ref}.${operation.path.join('.')}`);
    }
  }

  private async editMap(map: Map<unknown, unknown>, shape: Extract<ValueShape, { kind: 'map' }>, operation: Operation) {
    const keys = [...map.keys()];
    if (operation.op === 'clear') map.clear();
    if (await this.isNeedless(keys, shape.key, operation)) return;
    if (operation.op === 'drop') map.delete(await this.matching(keys, shape.key, operation.match));
    if (operation.op === 'change') {
      await this.change(map.get(await this.matching(keys, shape.key, operation.match)), shape.element, operation);
    }
    if (operation.op === 'put') {
      const key =
        keys[await this.indexOf(keys, shape.key, operation.key)] ?? (await this.values.build(shape.key, operation.key));
      map.set(key, await this.values.build(shape.element, operation.value));
    }
  }

  private async editCollection(collection: unknown[] | Set<unknown>, shape: ValueShape, operation: Operation) {
    const elements = [...collection];
    const add = (element: unknown) => (collection instanceof Set ? collection.add(element) : collection.push(element));
    const drop = (element: unknown) =>
      collection instanceof Set ? collection.delete(element) : collection.splice(collection.indexOf(element), 1);
    if (await this.isNeedless(elements, shape, operation)) return;
    if (operation.op === 'add') add(await this.values.build(shape, operation.value));
    if (operation.op === 'drop') drop(await this.matching(elements, shape, operation.match));
    if (operation.op === 'change')
      await this.change(await this.matching(elements, shape, operation.match), shape, operation);
    if (operation.op === 'clear') elements.forEach(drop);
    if (operation.op === 'rotate' && elements.length > 0) {
      drop(elements[0]);
      add(elements[0]);
    }
  }

  private async isNeedless(items: readonly unknown[], shape: ValueShape, operation: Operation): Promise<boolean> {
    if (!('ifNeeded' in operation)) return false;
    const isThere = (await this.indexOf(items, shape, operation.op === 'add' ? operation.value : operation.match)) >= 0;
    return isThere === (operation.op === 'add');
  }

  private async change(element: unknown, shape: ValueShape, { field, value }: Extract<Operation, { op: 'change' }>) {
    const slots = shape.kind === 'embeddable' ? shape.slots : [];
    (element as Entity)[field] = await this.values.build(slotNamed(slots, field).shape, value);
  }

  private async indexOf(items: readonly unknown[], shape: ValueShape, pattern: Datum): Promise<number> {
    for (const [index, item] of items.entries())
      if (matches(pattern, await this.values.describe(shape, item))) return index;
    return -1;
  }

  private async matching(items: readonly unknown[], shape: ValueShape, pattern: Datum): Promise<unknown> {
    const index = await this.indexOf(items, shape, pattern);
    if (index < 0) throw missing('An element that was added earlier');
    return items[index];
  }
}
