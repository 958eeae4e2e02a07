import type { Entity, EntityManager } from '../../runtime/api.js';
import { UsageError } from '../../support/errors.js';
import type { Handlers } from '../../values/handlers.js';
import { twinOf } from '../plan/coded.js';
import { elementsOf, entriesOf, field, fieldsOf, generatedIdOf, refOf, typeOf } from '../plan/datum.js';
import type { AttributeShape, Datum, Fields, MapEntryDatum, Ref, ValueShape } from '../plan/plan.js';
import { scalarFrom, scalarTo } from './scalars.js';

/** How the objects of a scenario are told from, and turned into, their refs. */
export interface Cast {
  find(ref: Ref): Promise<Entity>;
  idOf(ref: Ref): unknown;
  refOf(entity: Entity): Ref;
}

/** From an entity through its embeddables, where an attribute may be lazy. */
interface Way {
  readonly entity: Entity;
  readonly path: readonly string[];
}

export function slotNamed(slots: readonly AttributeShape[], name: string): AttributeShape {
  const slot = slots.find((each) => each.name === name);
  if (!slot) throw new UsageError('invalid-plan', `The plan uses ${name}, but does not describe it.`);
  return slot;
}

/** Converts between data and the runtime's values, within one entity manager. */
export class DatumCodec {
  constructor(
    private readonly em: EntityManager,
    private readonly cast: Cast,
    private readonly handlers: Handlers,
  ) {}

  async build(shape: ValueShape, datum: Datum): Promise<unknown> {
    if (datum === null) return null;
    switch (shape.kind) {
      case 'scalar': {
        const generated = generatedIdOf(datum);
        return generated ? this.cast.idOf(generated) : scalarFrom(shape, datum);
      }
      case 'coded': {
        const stored = elementsOf(datum);
        return twinOf(shape, this.handlers).build(
          shape.stored.map((each, index) => scalarFrom(each, stored[index] ?? null)),
        );
      }
      case 'entity':
        return this.cast.find(refOf(datum) ?? '');
      case 'embeddable':
        return this.buildFields(shape.slots, fieldsOf(datum));
      case 'xml': {
        const chosen = shape.classes.find(({ name }) => name === typeOf(datum)) ?? shape.classes[0];
        const fields = await this.buildFields(chosen?.slots ?? [], fieldsOf(datum));
        return chosen === shape.classes[0] ? fields : { $type: chosen?.name, ...fields };
      }
      case 'collection': {
        const elements = [];
        for (const element of elementsOf(datum)) elements.push(await this.build(shape.element, element));
        return shape.set ? new Set(elements) : elements;
      }
      case 'map': {
        const map = new Map();
        for (const [key, value] of entriesOf(datum))
          map.set(await this.build(shape.key, key), await this.build(shape.element, value));
        return map;
      }
    }
  }

  async buildFields(slots: readonly AttributeShape[], fields: Fields | undefined): Promise<Entity> {
    const built: [string, unknown][] = [];
    for (const { name, shape } of slots) {
      const datum = field(fields, name);
      if (datum !== undefined) built.push([name, await this.build(shape, datum)]);
    }
    return Object.fromEntries(built);
  }

  async describe(shape: ValueShape, value: unknown, way?: Way): Promise<Datum> {
    if (value === null || value === undefined) return null;
    switch (shape.kind) {
      case 'scalar':
        return scalarTo(shape, value);
      case 'coded': {
        const stored = twinOf(shape, this.handlers).takeApart(value);
        return { list: shape.stored.map((each, index) => scalarTo(each, stored[index])) };
      }
      case 'entity':
        return { ref: this.cast.refOf(value) };
      case 'embeddable':
        return { fields: await this.describeFields(shape.slots, value, way) };
      case 'xml': {
        const chosen = shape.classes.find(({ name }) => name === (value as Entity).$type) ?? shape.classes[0];
        return { type: chosen?.name, fields: await this.describeFields(chosen?.slots ?? [], value) };
      }
      case 'collection': {
        const elements = [];
        for (const element of value as Iterable<unknown>) elements.push(await this.describe(shape.element, element));
        return shape.ordered ? { list: elements } : { bag: elements };
      }
      case 'map': {
        const map: MapEntryDatum[] = [];
        for (const [key, element] of value as Map<unknown, unknown>) {
          map.push([await this.describe(shape.key, key), await this.describe(shape.element, element)]);
        }
        return { map };
      }
    }
  }

  async describeFields(slots: readonly AttributeShape[], holder: Entity, above?: Way): Promise<Fields> {
    const fields: [string, Datum][] = [];
    for (const { name, shape } of slots) {
      const way = above && { entity: above.entity, path: [...above.path, name] };
      const value = way ? await this.em.load(way.entity, way.path.join('.')) : holder[name];
      fields.push([name, await this.describe(shape, value, way)]);
    }
    return Object.fromEntries(fields);
  }
}
