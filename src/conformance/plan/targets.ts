import type { CollectionAttribute, EntityMapping, EntityValue, Join, JoinColumn } from '../../model/index.js';
import { attributeAt, columnId, membersOf } from '../../model/walks.js';
import type { Builder, SampleSite } from './builder.js';
import { sameDatum, valueAt } from './datum.js';
import type { Datum } from './plan.js';
import { NoSampleError } from './sample-model.js';
import type { Actor } from './stage.js';

/** Finds or makes what a relation or a collection points at, so that the columns on both ends agree. */
export class SampleTargets {
  /** The relations whose targets are being made. */
  private readonly descent: { readonly from: Actor; readonly join?: Join }[] = [];

  constructor(private readonly builder: Builder) {}

  link(owner: Actor, path: readonly string[], attribute: CollectionAttribute): void {
    const { element, mappedBy } = attribute;
    if (element.kind !== 'entity') {
      this.insert(owner, path, attribute, this.builder.value(owner, element, path));
      return;
    }
    // A key may be an entity with a generated id, which must not share its flush with the element's.
    const key = attribute.key?.kind === 'stored' ? this.builder.value(owner, attribute.key.value, path) : undefined;
    const entity = this.choose(element.target);
    const back = mappedBy && attributeAt(entity.attributes, mappedBy);
    const held = back && (back.kind === 'inline' ? back.value : back.element);
    if (held?.kind === 'entity' && !this.builder.mappings.isA(owner.entity, held.target)) {
      throw new NoSampleError(`its other side takes only a ${held.target}`);
    }
    const cells = new Map<string, Datum>();
    if (attribute.storage === 'element') this.bind(attribute.owner, owner, cells);
    const given = mappedBy && back?.kind === 'inline' ? { path: mappedBy, actor: owner } : undefined;
    this.builder.create(entity, 'plain', { cells, given, cascaded: element.cascade.includes('persist') }, (child) => {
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
      this.builder.stage.edit({ op: attribute.shape === 'single' ? 'set' : 'add', ...place, value });
    else
      this.builder.stage.edit({ op: 'put', ...place, key: key ?? this.keyFor(owner, path, attribute, value), value });
  }

  private keyFor(owner: Actor, path: readonly string[], { key }: CollectionAttribute, element: Datum): Datum {
    if (key?.kind === 'stored') return this.builder.value(owner, key.value, path);
    const child = this.builder.stage.all().find(({ ref }) => sameDatum({ ref }, element));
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
    const concrete = this.builder.mappings.concrete(target);
    const chosen = concrete[this.builder.sampler.count(`subclass of ${target}`) % concrete.length];
    if (!chosen) throw new NoSampleError(`${target} is abstract and has no concrete subclass`);
    return chosen;
  }

  relation(value: EntityValue, path: readonly string[], site: SampleSite): Datum {
    const target = this.existingTarget(value, site) ?? this.newTarget(value, path, site);
    this.bind(value.join, target, site.cells);
    return { ref: target.ref };
  }

  /** The object that columns which are already filled point at, or the one that closes a cycle of required relations. */
  private existingTarget({ target, join }: EntityValue, { actor, cells, fill }: SampleSite): Actor | undefined {
    const columns = join?.columns ?? [];
    const candidates = this.builder.stage.instancesOf(target);
    if (columns.length > 0 && columns.every(({ column }) => cells.has(columnId(column)))) {
      const agrees = (other: Actor, each: JoinColumn) =>
        sameCell(this.cellOf(other, each), cells.get(columnId(each.column)));
      return candidates.find((other) => columns.every((each) => agrees(other, each)));
    }
    const closing = fill === 'full' ? undefined : candidates.findLast(({ life }) => life === 'forming');
    const cycle = [...this.descent.slice(this.descent.findIndex(({ from }) => from === closing)), { join }];
    if (closing && closing !== actor && cycle.every((link) => this.builder.mappings.isRigid(link.join))) {
      throw new NoSampleError('its required relations form a cycle that the foreign keys forbid');
    }
    return closing;
  }

  private newTarget(value: EntityValue, path: readonly string[], site: SampleSite): Actor {
    const entity = this.choose(value.target);
    const cells = new Map<string, Datum>();
    for (const each of value.join?.columns ?? []) {
      const held = site.cells.get(columnId(each.column));
      if (held !== undefined) cells.set(columnId(referencedIn(entity, each)), held);
    }
    for (const { column, value: constant } of value.join?.constants ?? []) cells.set(columnId(column), constant);
    const inverse = membersOf(entity.attributes).find(
      ({ attribute }) =>
        attribute.kind === 'collection' &&
        attribute.shape === 'single' &&
        attribute.mappedBy?.join('.') === path.join('.') &&
        attribute.element.kind === 'entity' &&
        this.builder.mappings.isA(site.actor.entity, attribute.element.target) &&
        this.builder.mappings.isRequired(attribute),
    );
    const given = inverse && { path: inverse.path, actor: site.actor };
    const isKey = site.actor.entity.identity.parts.some(({ derivedFrom }) => derivedFrom?.relation[0] === path[0]);
    this.descent.push({ from: site.actor, join: value.join });
    try {
      return this.builder.create(entity, 'plain', {
        cells,
        given,
        cascaded: !isKey && value.cascade.includes('persist'),
      });
    } finally {
      this.descent.pop();
    }
  }

  /** Notes what the columns of a join hold when it points at `target`. */
  bind(join: Join | undefined, target: Actor, cells: Map<string, Datum>): void {
    for (const each of join?.columns ?? []) {
      const held = this.cellOf(target, each);
      if (held !== undefined) cells.set(columnId(each.column), held);
    }
    for (const { column, value } of join?.constants ?? []) cells.set(columnId(column), value);
  }

  private cellOf(actor: Actor, join: JoinColumn): Datum | undefined {
    const part = actor.entity.identity.parts[join.keyPart ?? -1];
    const held = actor.cells.get(columnId(referencedIn(actor.entity, join)));
    return held === undefined && part && !part.derivedFrom
      ? this.builder.basic(part.value, { actor, cells: actor.cells })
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
