import type { EntitySelection } from '../../sql/sources/entity-source.js';
import type { Row } from '../../sql/types.js';
import { addTo } from '../../support/collections.js';
import type { Entity } from '../api.js';
import { resetContainers } from '../context/containers.js';
import { type Baseline, EntityState, type StoredRow } from '../context/state.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import { EntityStateError } from '../errors.js';
import type { EntityType } from '../plans/entity-type.js';
import type { CollectionField, Field, ReferenceField, RelationField, ValueField } from '../plans/fields.js';
import { hasValue, isDeferred } from '../plans/properties.js';
import { type ClassChooser, classChooser } from './class-reader.js';
import { loadCollections } from './collections.js';
import { loadLazyValues } from './lazy-values.js';
import { type RelationSink, readFields } from './read-fields.js';
import { fillReference, knownTarget, loadReferences, type Wanted } from './references.js';

/**
 * One round of reading. It makes entities from rows and notes what else they need, then fetches that with a query for
 * each attribute, not for each row. If a query fails, the attributes that waited for it are simply not loaded.
 */
export class Loader implements RelationSink {
  readonly unitOfWork: UnitOfWork;
  /** Where the entities that this round makes are listed, if a stream is to detach them later. */
  readonly #passing: Set<EntityState> | undefined;
  /** The entities that this round has made or refreshed, and whose values are thus those of its rows. */
  readonly made: EntityState[] = [];
  readonly #references = new Map<ReferenceField, Wanted[]>();
  readonly #values = new Map<ValueField, EntityState[]>();
  readonly #collections = new Map<CollectionField, EntityState[]>();
  readonly #awaitingCallback: EntityState[] = [];
  #chooser: ClassChooser | undefined;

  constructor(unitOfWork: UnitOfWork, passing?: Set<EntityState>) {
    this.unitOfWork = unitOfWork;
    this.#passing = passing;
  }

  /** Whether `finish` has anything to do. */
  get unfinished(): boolean {
    return this.#references.size + this.#values.size + this.#collections.size + this.#awaitingCallback.length > 0;
  }

  /** An entity that is managed already keeps its values. */
  entity(selection: EntitySelection, selected: Row, offset: number): Entity | null {
    if (selected[offset] === null) return null;
    const { plans, context } = this.unitOfWork;
    if (this.#chooser?.selection !== selection) this.#chooser = classChooser(selection, plans);
    const reader = this.#chooser.readerOf(selected, offset);
    const { type } = reader;
    const row = reader.row(selected, offset);
    const key = type.id.text(row);
    if (key === undefined) return null;
    const known = context.get(type, key);
    if (known && !this.#passing) context.passing?.delete(known);
    return (known ?? this.#manage(type, key, row)).entity;
  }

  /** Sets an entity's attributes from its row. */
  populate(state: EntityState): void {
    readFields(state.type.fields, state.entity, state, this);
    resetContainers(state);
    if (state.type.callbacks.has('postLoad')) this.#awaitingCallback.push(state);
  }

  relation(field: RelationField, holder: Entity, baseline: Baseline): void {
    if (field.kind === 'collection') {
      const wanted = !field.lazy && !this.unitOfWork.plans.collection(field).refusal;
      if (wanted && baseline instanceof EntityState) addTo(this.#collections, field, baseline);
      return;
    }
    const target = knownTarget(field, baseline, this.unitOfWork.plans, this.unitOfWork.context);
    if (target !== undefined) fillReference(field, holder, baseline, target);
    else if (!field.lazy) addTo(this.#references, field, { holder, baseline });
  }

  /** Asks for an attribute, unless it has a value. `holder` is the entity, or the embeddable in it that has the field. */
  want(field: Field, state: EntityState, holder: Entity): void {
    if (!isDeferred(field) || hasValue(holder, field.name)) return;
    if (field.kind === 'refused') throw field.refusal();
    if (state.context !== this.unitOfWork.context) {
      throw new EntityStateError(
        'not-managed',
        `${field.label} cannot be loaded, because this entity manager does not manage the entity. Find or merge it first.`,
      );
    }
    if (state.status === 'new') return;
    if (field.kind === 'reference') addTo(this.#references, field, { holder, baseline: state });
    else if (field.kind === 'collection') addTo(this.#collections, field, state);
    else addTo(this.#values, field, state);
  }

  /** Asks for what a relation held in the database, leaving the value that it has been assigned. */
  wantBaseline(field: RelationField, state: EntityState): void {
    if (field.kind === 'reference') addTo(this.#references, field, { holder: undefined, baseline: state });
    else addTo(this.#collections, field, state);
  }

  // Each loop below also visits what is added to its map while it runs.

  async resolveReferences(): Promise<void> {
    for (const [field, wanted] of this.#references) {
      this.#references.delete(field);
      await loadReferences(this, field, wanted);
    }
  }

  /** Everything but collections. */
  async resolveValues(): Promise<void> {
    for (const [field, owners] of this.#values) {
      this.#values.delete(field);
      await loadLazyValues(this, field, owners);
    }
    await this.resolveReferences();
  }

  async resolveAll(): Promise<void> {
    await this.resolveValues();
    for (const [field, owners] of this.#collections) {
      this.#collections.delete(field);
      await loadCollections(this, field, [...new Set(owners)]);
      await this.resolveValues();
    }
  }

  async finish(): Promise<void> {
    await this.resolveAll();
    for (const { type, entity } of new Set(this.#awaitingCallback.splice(0)))
      type.callbacks.fire('postLoad', entity, this.unitOfWork.transaction);
  }

  #manage(type: EntityType, key: string, row: StoredRow): EntityState {
    const state = new EntityState(type, type.instantiate());
    state.status = 'stored';
    state.row = row;
    state.serial = this.unitOfWork.context.serial++;
    // Before it is registered, so that a value that cannot be read leaves no half-made entity behind.
    this.populate(state);
    this.unitOfWork.context.register(state, key);
    this.#passing?.add(state);
    this.made.push(state);
    return state;
  }
}
