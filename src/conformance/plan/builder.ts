import type {
  Attribute,
  BasicValue,
  CollectionAttribute,
  EntityMapping,
  EntityValue,
  InlineAttribute,
  Value,
} from '../../model/index.js';
import { classCodeOf } from '../../model/translations.js';
import { attributeAt, columnId, columnsOf } from '../../model/walks.js';
import { generatedIdOf, valueAt } from './datum.js';
import type { Datum } from './plan.js';
import { NoSampleError, type SampleModel } from './sample-model.js';
import { datumOfText, type Sampler } from './sampler.js';
import type { Shapes } from './shapes.js';
import type { Actor, Stage } from './stage.js';
import { SampleTargets } from './targets.js';
import { startsFilled } from './translations.js';

/**
 * `full`: every attribute. `plain`: no optional relation or collection. `sparse`: null wherever null is allowed.
 * `bare`: only what a new object cannot be stored without.
 */
export type Fill = 'full' | 'plain' | 'sparse' | 'bare';

interface Wishes {
  /** What columns of the new object must hold, by `columnId`. */
  readonly cells?: Map<string, Datum>;
  /** A relation of the new object that must point at an object which exists. */
  readonly given?: { readonly path: readonly string[]; readonly actor: Actor };
  readonly cascaded?: boolean;
}

/** One row, or one entry of a collection, that is being filled. */
export interface SampleSite extends Wishes {
  readonly actor: Actor;
  readonly fill: Fill;
  readonly cells: Map<string, Datum>;
}

const MAX_DEPTH = 25;

function emptyValue({ shape }: CollectionAttribute): Datum {
  if (shape === 'single') return null;
  return shape === 'map' ? { map: [] } : { list: [] };
}

/** Makes sample objects. Attributes that share a column get the same value, whichever of them is filled first. */
export class Builder {
  private readonly targets = new SampleTargets(this);

  constructor(
    readonly stage: Stage,
    readonly mappings: SampleModel,
    readonly shapes: Shapes,
    readonly sampler: Sampler,
  ) {}

  /** `attach` runs before the flush that a generated id calls for. */
  create(entity: EntityMapping, fill: Fill, wishes: Wishes = {}, attach?: (actor: Actor) => void): Actor {
    const { stage } = this;
    if (stage.all().filter(({ life }) => life === 'forming').length > MAX_DEPTH) {
      throw new NoSampleError('its required relations never end');
    }
    const cells = wishes.cells ?? new Map<string, Datum>();
    const actor = stage.enter(entity, cells);
    const [key] = entity.identity.parts;
    const keyAttribute = key && attributeAt(entity.attributes, key.attributePath);
    if (key && (entity.identity.kind === 'datastore' || (keyAttribute?.kind === 'inline' && keyAttribute.generator))) {
      cells.set(columnId(key.value.column), { idOf: actor.ref });
    }
    actor.state = this.object(entity.attributes, [], { ...wishes, actor, fill, cells });
    const unfilled = stage
      .reachable(actor)
      .filter(({ path, attribute }) => this.mappings.isRequired(attribute) && valueAt(actor.state, path) === null);
    stage.create(actor, Boolean(wishes.cascaded) && !this.mappings.isGenerated(entity) && unfilled.length === 0);
    stage.withoutFlush(() => {
      for (const { path, attribute } of unfilled)
        if (attribute.kind === 'collection') this.link(actor, path, attribute);
      attach?.(actor);
    });
    stage.settle();
    return actor;
  }

  /** A fresh value for an attribute of a stored object, or for an entry of one of its collections. */
  value(actor: Actor, value: Value, path: readonly string[], fill: Fill = 'full'): Datum {
    return this.valueAt(value, path, { actor, fill, cells: new Map() });
  }

  /** Adds a new entry to a collection, or sets a `single`; with `mapped-by`, on both sides. */
  link(owner: Actor, path: readonly string[], attribute: CollectionAttribute): void {
    this.targets.link(owner, path, attribute);
  }

  private object(attributes: readonly Attribute[], above: readonly string[], site: SampleSite): Datum {
    // Relations go first: the basic attributes that share their columns must follow them.
    const isRelation = (attribute: Attribute) => attribute.kind === 'inline' && attribute.value.kind === 'entity';
    const order = [...attributes.filter(isRelation), ...attributes.filter((attribute) => !isRelation(attribute))];
    const values = new Map(order.map((each) => [each.name, this.attribute(each, [...above, each.name], site)]));
    const fields = attributes.flatMap(({ name }) => {
      const value = values.get(name);
      return value === undefined ? [] : [[name, value] as const];
    });
    return { fields: Object.fromEntries(fields) };
  }

  /** Undefined leaves the attribute as the class makes it. */
  private attribute(attribute: Attribute, path: readonly string[], site: SampleSite): Datum | undefined {
    const { entity } = site.actor;
    const isKey = entity.identity.attributes.includes(path[0] ?? '');
    const required = isKey || this.mappings.isRequired(attribute);
    const problem = this.shapes.problemOf(attribute);
    if (problem && required) throw new NoSampleError(`${entity.name}.${path.join('.')} is required, and ${problem}`);
    if (problem) return undefined;
    if (site.given?.path.join('.') === path.join('.')) return this.givenValue(attribute, site.given.actor, site);
    if (attribute.kind === 'collection') return site.fill === 'bare' && !required ? undefined : emptyValue(attribute);
    const isVersion = entity.version && 'columns' in entity.version && entity.version.attribute === path.join('.');
    if (attribute.generator !== undefined || isVersion) return undefined;
    try {
      return this.inline(attribute, path, required, site);
    } catch (error) {
      if (required || !(error instanceof NoSampleError) || attribute.value.kind !== 'basic') throw error;
      return null;
    }
  }

  private givenValue(attribute: Attribute, target: Actor, site: SampleSite): Datum {
    if (attribute.kind === 'inline' && attribute.value.kind !== 'entity') {
      throw new NoSampleError(`its mapped-by names ${attribute.name}, which is no relation`);
    }
    if (attribute.kind === 'inline' && attribute.value.kind === 'entity')
      this.targets.bind(attribute.value.join, target, site.cells);
    return { ref: target.ref };
  }

  private inline(
    attribute: InlineAttribute,
    path: readonly string[],
    required: boolean,
    site: SampleSite,
  ): Datum | undefined {
    const { value } = attribute;
    const { entity } = site.actor;
    const columns = value.kind === 'embedded' ? [] : columnsOf(value);
    const bound = columns.length > 0 && columns.every((column) => site.cells.has(columnId(column)));
    const isKey = entity.identity.attributes.includes(path[0] ?? '');
    // An object's own generated id is not known while it is made.
    const awaited = value.kind === 'basic' && generatedIdOf(site.cells.get(columnId(value.column)));
    if (awaited === site.actor.ref) return undefined;
    if (!bound && !isKey && columns.some((column) => this.mappings.isClaimed(entity, column))) {
      if (value.kind === 'basic') return undefined;
      if (!required) return null;
    }
    const needed =
      required ||
      bound ||
      columns.some((column) => this.mappings.isJoinedTo(column)) ||
      (value.kind === 'entity' && columns.some((column) => this.mappings.usesOf(entity, column).length > 1)) ||
      path.every((name, index) => site.given?.path[index] === name);
    if (!needed && site.fill === 'sparse') return null;
    if (
      site.fill === 'bare' &&
      (!needed || (!bound && path.length === 1 && this.isLeftToClass(entity, attribute, isKey)))
    )
      return undefined;
    if (!needed && value.kind === 'entity' && (site.fill === 'plain' || !this.canMake(value))) return null;
    return this.valueAt(value, path, site);
  }

  /** A key is left only to code that computes it, since a second object must not get the same. */
  private isLeftToClass(entity: EntityMapping, attribute: InlineAttribute, isKey: boolean): boolean {
    const { repository } = this.mappings;
    const columns = columnsOf(attribute.value);
    if (attribute.value.kind !== 'basic' || columns.some((column) => this.mappings.usesOf(entity, column).length > 1))
      return false;
    if (!isKey) return startsFilled(repository, entity, attribute);
    return classCodeOf(repository.javaCode, entity.className)?.start?.attributes.includes(attribute.name) ?? false;
  }

  private canMake(value: EntityValue): boolean {
    return this.mappings.concrete(value.target).length > 0;
  }

  private valueAt(value: Value, path: readonly string[], site: SampleSite): Datum {
    switch (value.kind) {
      case 'basic':
        return this.basic(value, site);
      case 'handled':
        return this.sampler.next(value);
      case 'embedded':
        return this.object(value.attributes, path, site);
      case 'entity':
        return this.targets.relation(value, path, site);
      case 'unsupported':
        throw new NoSampleError(value.reason);
    }
  }

  basic(value: BasicValue, { actor, cells }: Pick<SampleSite, 'actor' | 'cells'>): Datum {
    const key = columnId(value.column);
    const held = cells.get(key);
    if (held !== undefined) {
      return typeof held === 'string' || typeof held === 'number' ? datumOfText(String(held), value.type) : held;
    }
    const part = actor.entity.identity.parts.findIndex((each) => columnId(each.value.column) === key);
    const datum = this.sampler.next(value, part < 0 ? undefined : `${this.mappings.root(actor.entity).name} ${part}`);
    cells.set(key, datum);
    return datum;
  }
}
