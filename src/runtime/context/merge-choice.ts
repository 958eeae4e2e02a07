import type { Entity } from '../api.js';
import { relationChanged, valueChanged } from '../flush/changes.js';
import type { CollectionField, Field } from '../plans/fields.js';
import { flatten, holderOf, readsAsNull } from '../plans/fields.js';
import { hasValue, initialValue, loadedValue } from '../plans/properties.js';
import { isBlank } from './blanks.js';
import { unstated } from './create.js';
import { isOwnedBy } from './ownership.js';
import { type EntityState, NO_ROW, standsForRow, stateOf } from './state.js';

/** By detached entity, the attributes that a merge has copied, with the entities that each collection was given. */
const copiedBefore = new WeakMap<EntityState, Map<Field, Set<EntityState>>>();

/** Which attributes of one object a merge copies into the entity that has its row. */
export class MergeChoice {
  readonly #source: EntityState;
  readonly #kind: 'all' | 'changed' | 'stated';

  constructor(source: EntityState, target: EntityState) {
    this.#source = source;
    // A transient target is the copy that this merge has made.
    if (target.status === 'transient') this.#kind = 'all';
    else if (standsForRow(source)) this.#kind = target.status === 'stored' ? 'changed' : 'all';
    else this.#kind = 'stated';
  }

  /** `holder` is the source's entity, or the embeddable in it that has the field. */
  copies(field: Field, holder: Entity): boolean {
    if (isBlank(holder, field)) return false;
    if (this.#kind === 'all') return true;
    if (this.#kind === 'stated') return this.#isStated(field, holder);
    // One that was changed, merged and changed back equals its baseline, but no longer the row.
    return copiedBefore.get(this.#source)?.has(field) || this.#hasChanged(field, holder);
  }

  /** Whether the source knew of an element of the target's collection, and so can have let go of it. */
  knew(field: CollectionField): (element: unknown) => boolean {
    const entries = this.#kind === 'changed' ? this.#source.entries?.[field.index] : undefined;
    if (!entries) return () => true;
    const known = [
      ...entries.map(({ element }) => stateOf(element)),
      ...(copiedBefore.get(this.#source)?.get(field) ?? []),
    ];
    const identities = new Set(known.map(identityOf));
    return (element) => identities.has(identityOf(stateOf(element)));
  }

  noteCopy(field: Field, elements: readonly unknown[] = []): void {
    if (this.#kind !== 'changed') return;
    const fields = copiedBefore.get(this.#source) ?? new Map();
    const given = [...(fields.get(field) ?? []), ...elements.flatMap((each) => stateOf(each) ?? [])];
    copiedBefore.set(this.#source, fields.set(field, new Set(given)));
  }

  #hasChanged(field: Field, holder: Entity): boolean {
    if (field.kind === 'reference' || field.kind === 'collection') return relationChanged(field, this.#source);
    const inner = field.kind === 'embedded' ? holder[field.name] : undefined;
    if (field.kind !== 'embedded' || !inner || readsAsNull(field, this.#source.row)) {
      const relations = field.kind === 'embedded' && !inner ? flatten(field.fields) : [];
      const empties = relations.some(
        (each) => (each.kind === 'reference' || each.kind === 'collection') && relationChanged(each, this.#source),
      );
      return empties || Boolean(inner) || valueChanged(field, holder, this.#source.row);
    }
    return field.fields.some((each) => this.copies(each, inner));
  }

  #isStated(field: Field, holder: Entity): boolean {
    const { type, given } = this.#source;
    const value = loadedValue(holder, field);
    if (value !== undefined && unstated.get(this.#source)?.get(field) === value) return false;
    const isEmpty = field.kind === 'collection' && type.plans.collection(field).itemsOf(value).length === 0;
    const isInitial = value === null || (field.kind === 'basic' && value === field.codec.initial);
    const asCreated = isInitial || (isEmpty && isOwnedBy(value, holder));
    const givenHere = given && holderOf(given, field);
    const wasGiven = givenHere ? hasValue(givenHere, field.name) : false;
    if (asCreated && wasGiven && givenHere?.[field.name] === undefined) return false;
    if (isInitial && this.#isGivenByAnother(field)) return false;
    if (!type.plans.model.repository.provider.rules.mergeSkipsNulls || field.within.length > 0) return true;
    // In Java, a collection that nobody has set is null.
    return value !== null && !(isEmpty && asCreated && given && !wasGiven);
  }

  /** Whether another attribute has a value for one of the field's columns. */
  #isGivenByAnother(field: Field): boolean {
    const { type, entity } = this.#source;
    const first = (slot: number) => type.shape.shadows.find((each) => each.slot === slot)?.of ?? slot;
    if (type.shape.shadows.length === 0) return false;
    const columns = field.slots.map(first);
    return flatten(type.fields).some((other) => {
      const holder = holderOf(entity, other);
      if (other === field || other.kind === 'embedded' || !holder || !hasValue(holder, other.name)) return false;
      const value = holder[other.name] ?? null;
      return (
        value !== null && value !== initialValue(other) && other.slots.some((slot) => columns.includes(first(slot)))
      );
    });
  }
}

/** The same for the objects that stand for one row. */
function identityOf(state: EntityState | undefined): unknown {
  if (!state || state.row === NO_ROW) return state;
  return `${state.type.family} ${state.type.id.text(state.row)}`;
}
