import type {
  Attribute,
  BasicValue,
  CollectionAttribute,
  EntityMapping,
  EntityValue,
  InlineAttribute,
  Join,
  JoinColumn,
  Value,
} from '../../mapping/model/index.js';
import { sameDatum, valueAt } from './datum.js';
import { cellKey, columnsOf, type Mappings, memberAt, membersOf, NoSampleError } from './mappings.js';
import type { Datum } from './plan.js';
import { datumOfText, type Sampler } from './sampler.js';
import type { Shapes } from './shapes.js';
import type { Actor, Stage } from './stage.js';

/** `full`: every attribute. `plain`: no optional relation or collection. `sparse`: null wherever null is allowed. */
export type Fill = 'full' | 'plain' | 'sparse';

interface Wishes {
  /** What columns of the new object must hold, by `cellKey`. */
  readonly cells?: Map<string, Datum>;
  /** A relation of the new object that must point at an object which exists. */
  readonly given?: { readonly path: readonly string[]; readonly actor: Actor };
  readonly cascaded?: boolean;
}

/** One row, or one entry of a collection, that is being filled. */
interface Site extends Wishes {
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
  /** The relations whose targets are being made. */
  private readonly descent: { readonly from: Actor; readonly join?: Join }[] = [];

  constructor(
    readonly stage: Stage,
    readonly mappings: Mappings,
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
    const keyAttribute = key && memberAt(entity.attributes, key.attributePath);
    if (key && (entity.identity.kind === 'datastore' || (keyAttribute?.kind === 'inline' && keyAttribute.generator))) {
      cells.set(cellKey(key.value.column), { idOf: actor.ref });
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
    const { element, mappedBy } = attribute;
    if (element.kind !== 'entity') {
      this.insert(owner, path, attribute, this.value(owner, element, path));
      return;
    }
    // A key may be an entity with a generated id, which must not share its flush with the element's.
    const key = attribute.key?.kind === 'stored' ? this.value(owner, attribute.key.value, path) : undefined;
    const entity = this.choose(element.target);
    const back = mappedBy && memberAt(entity.attributes, mappedBy);
    const cells = new Map<string, Datum>();
    if (attribute.storage === 'element') this.bind(attribute.owner, owner, cells);
    const given = mappedBy && back?.kind === 'inline' ? { path: mappedBy, actor: owner } : undefined;
    this.create(entity, 'plain', { cells, given, cascaded: element.cascade.includes('persist') }, (child) => {
      this.insert(owner, path, attribute, { ref: child.ref }, key);
      if (mappedBy && back?.kind === 'collection') this.insert(child, mappedBy, back, { ref: owner.ref });
    });
  }

  private insert(
    owner: Actor,
    path: readonly string[],
    attribute: CollectionAttribute,
    value: Datum,
    key?: Datum,
  ): void {
    const place = { ref: owner.ref, path };
    if (attribute.shape !== 'map')
      this.stage.edit({ op: attribute.shape === 'single' ? 'set' : 'add', ...place, value });
    else this.stage.edit({ op: 'put', ...place, key: key ?? this.keyFor(owner, path, attribute, value), value });
  }

  private keyFor(owner: Actor, path: readonly string[], { key }: CollectionAttribute, element: Datum): Datum {
    if (key?.kind === 'stored') return this.value(owner, key.value, path);
    const child = this.stage.all().find(({ ref }) => sameDatum({ ref }, element));
    const found = valueAt(
      child?.state ?? element,
      key?.path.length ? key.path : (child?.entity.identity.attributes ?? []),
    );
    if (found === undefined || found === null)
      throw new NoSampleError('its key is not known before the element is stored');
    return found;
  }

  /** Takes the subclasses in turn, so that polymorphic relations meet them all. */
  private choose(target: string): EntityMapping {
    const concrete = this.mappings.concrete(target);
    const chosen = concrete[this.sampler.count(`subclass of ${target}`) % concrete.length];
    if (!chosen) throw new NoSampleError(`${target} is abstract and has no concrete subclass`);
    return chosen;
  }

  private object(attributes: readonly Attribute[], above: readonly string[], site: Site): Datum {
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
  private attribute(attribute: Attribute, path: readonly string[], site: Site): Datum | undefined {
    const { entity } = site.actor;
    const isKey = entity.identity.attributes.includes(path[0] ?? '');
    const required = isKey || this.mappings.isRequired(attribute);
    const problem = this.shapes.problemOf(attribute);
    if (problem && required) throw new NoSampleError(`${entity.name}.${path.join('.')} is required, and ${problem}`);
    if (problem) return undefined;
    if (site.given?.path.join('.') === path.join('.')) return this.givenValue(attribute, site.given.actor, site);
    if (attribute.kind === 'collection') return emptyValue(attribute);
    const isVersion = entity.version && 'columns' in entity.version && entity.version.attribute === path.join('.');
    if (attribute.generator !== undefined || isVersion) return undefined;
    try {
      return this.inline(attribute, path, required, site);
    } catch (error) {
      if (required || !(error instanceof NoSampleError) || attribute.value.kind !== 'basic') throw error;
      return null;
    }
  }

  private givenValue(attribute: Attribute, target: Actor, site: Site): Datum {
    if (attribute.kind === 'inline' && attribute.value.kind !== 'entity') {
      throw new NoSampleError(`its mapped-by names ${attribute.name}, which is no relation`);
    }
    if (attribute.kind === 'inline' && attribute.value.kind === 'entity')
      this.bind(attribute.value.join, target, site.cells);
    return { ref: target.ref };
  }

  private inline(
    attribute: InlineAttribute,
    path: readonly string[],
    required: boolean,
    site: Site,
  ): Datum | undefined {
    const { value } = attribute;
    const { entity } = site.actor;
    const columns = value.kind === 'embedded' ? [] : columnsOf(value);
    const bound = columns.length > 0 && columns.every((column) => site.cells.has(cellKey(column)));
    const isKey = entity.identity.attributes.includes(path[0] ?? '');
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
    if (!needed && value.kind === 'entity' && (site.fill === 'plain' || !this.canMake(value))) return null;
    return this.valueAt(value, path, site);
  }

  private canMake(value: EntityValue): boolean {
    return this.mappings.concrete(value.target).length > 0;
  }

  private valueAt(value: Value, path: readonly string[], site: Site): Datum {
    switch (value.kind) {
      case 'basic':
        return this.basic(value, site);
      case 'handled':
        return this.sampler.next(value);
      case 'embedded':
        return this.object(value.attributes, path, site);
      case 'entity':
        return this.relation(value, path, site);
      case 'unsupported':
        throw new NoSampleError(value.reason);
    }
  }

  private basic(value: BasicValue, { actor, cells }: Pick<Site, 'actor' | 'cells'>): Datum {
    const key = cellKey(value.column);
    const held = cells.get(key);
    if (held !== undefined) {
      return typeof held === 'string' || typeof held === 'number' ? datumOfText(String(held), value.type) : held;
    }
    const part = actor.entity.identity.parts.findIndex((each) => cellKey(each.value.column) === key);
    const datum = this.sampler.next(value, part < 0 ? undefined : `${this.mappings.rootOf(actor.entity).name} ${part}`);
    cells.set(key, datum);
    return datum;
  }

  private relation(value: EntityValue, path: readonly string[], site: Site): Datum {
    const target = this.existingTarget(value, site) ?? this.newTarget(value, path, site);
    this.bind(value.join, target, site.cells);
    return { ref: target.ref };
  }

  /** The object that columns which are already filled point at, or the one that closes a cycle of required relations. */
  private existingTarget({ target, join }: EntityValue, { actor, cells, fill }: Site): Actor | undefined {
    const columns = join?.columns ?? [];
    const candidates = this.stage.instancesOf(target);
    if (columns.length > 0 && columns.every(({ column }) => cells.has(cellKey(column)))) {
      const agrees = (other: Actor, each: JoinColumn) =>
        sameCell(this.cellOf(other, each), cells.get(cellKey(each.column)));
      return candidates.find((other) => columns.every((each) => agrees(other, each)));
    }
    const closing = fill === 'full' ? undefined : candidates.findLast(({ life }) => life === 'forming');
    const cycle = [...this.descent.slice(this.descent.findIndex(({ from }) => from === closing)), { join }];
    if (closing && closing !== actor && cycle.every((link) => this.mappings.isRigid(link.join))) {
      throw new NoSampleError('its required relations form a cycle that the foreign keys forbid');
    }
    return closing;
  }

  private newTarget(value: EntityValue, path: readonly string[], site: Site): Actor {
    const entity = this.choose(value.target);
    const cells = new Map<string, Datum>();
    for (const each of value.join?.columns ?? []) {
      const held = site.cells.get(cellKey(each.column));
      if (held !== undefined) cells.set(cellKey(referencedIn(entity, each)), held);
    }
    for (const { column, value: constant } of value.join?.constants ?? []) cells.set(cellKey(column), constant);
    const inverse = membersOf(entity.attributes).find(
      ({ attribute }) =>
        attribute.kind === 'collection' &&
        attribute.shape === 'single' &&
        attribute.mappedBy?.join('.') === path.join('.') &&
        attribute.element.kind === 'entity' &&
        this.mappings.isA(site.actor.entity, attribute.element.target) &&
        this.mappings.isRequired(attribute),
    );
    const given = inverse && { path: inverse.path, actor: site.actor };
    const isKey = site.actor.entity.identity.parts.some(({ derivedFrom }) => derivedFrom?.relation[0] === path[0]);
    this.descent.push({ from: site.actor, join: value.join });
    try {
      return this.create(entity, 'plain', { cells, given, cascaded: !isKey && value.cascade.includes('persist') });
    } finally {
      this.descent.pop();
    }
  }

  /** Notes what the columns of a join hold when it points at `target`. */
  private bind(join: Join | undefined, target: Actor, cells: Map<string, Datum>): void {
    for (const each of join?.columns ?? []) {
      const held = this.cellOf(target, each);
      if (held !== undefined) cells.set(cellKey(each.column), held);
    }
    for (const { column, value } of join?.constants ?? []) cells.set(cellKey(column), value);
  }

  private cellOf(actor: Actor, join: JoinColumn): Datum | undefined {
    const part = actor.entity.identity.parts[join.keyPart ?? -1];
    const held = actor.cells.get(cellKey(referencedIn(actor.entity, join)));
    return held === undefined && part && !part.derivedFrom
      ? this.basic(part.value, { actor, cells: actor.cells })
      : held;
  }
}

function referencedIn(entity: EntityMapping, { keyPart, referenced }: JoinColumn) {
  return entity.identity.parts[keyPart ?? -1]?.value.column ?? referenced;
}

/** An `int` and a `long` may meet in one column, and only the first is a number as a datum. */
function sameCell(left: Datum | undefined, right: Datum | undefined): boolean {
  return typeof left === 'object' ? sameDatum(left, right) : String(left) === String(right);
}
