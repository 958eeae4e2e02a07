import type { EntityMapping } from '../../model/index.js';
import type { Metamodel } from '../../model/metamodel.js';
import { attributeAt } from '../../model/walks.js';
import type { SqlValue } from '../../sql/types.js';
import { addTo } from '../../support/collections.js';
import { RefusedError } from '../../support/errors.js';
import { memoize } from '../../support/memoize.js';
import { required } from '../../support/required.js';
import type { Codec } from '../../values/codec.js';
import { register } from '../context/lifecycle.js';
import { cascadeFrom } from '../context/relations.js';
import type { EntityState } from '../context/state.js';
import { NO_ROW, stateOf } from '../context/state.js';
import type { Transaction } from '../context/transaction.js';
import type { UnitOfWork } from '../context/unit-of-work.js';
import { EntityStateError } from '../errors.js';
import type { EntityType } from '../plans/entity-type.js';
import { setAt, valueAt } from '../plans/id-plan.js';
import { coerce, PendingValue } from '../plans/keys.js';
import type { RowDraft } from './row-draft.js';

/** A slot that a generator fills. */
interface Generated {
  readonly slot: number;
  readonly codec: Codec;
  readonly generator: string;
  /** The class for which OpenJPA keeps a block of this generator's values. */
  readonly owner: string;
}

export const generatedSlots = memoize(({ mapping, plans, id, generated }: EntityType): Generated[] => {
  // A table-per-class entity defines anew all that it inherits.
  const lineage = plans.model.lineage(mapping).filter(({ tables }) => tables[0]?.table === mapping.tables[0]?.table);
  const slots = generated.map(({ field, generator }) => {
    const name = field.within[0] ?? field.name;
    const definer = lineage.findLast((each) => each.attributes.some((attribute) => attribute.name === name));
    const owner = embeddedOwner(plans.model, mapping, field.within, generator) ?? (definer ?? mapping).name;
    return { slot: field.slot, codec: field.codec, generator, owner };
  });
  if (mapping.identity.kind !== 'datastore') return slots;
  const generator = required(mapping.identity.generator, `a generator for the datastore id of ${mapping.name}`);
  return [{ slot: 0, codec: required(id.parts[0], 'an id').codec, generator, owner: mapping.name }, ...slots];
});

/** An embedded class has one block, wherever it is used. The twin of a custom generator is told the holder all the same. */
function embeddedOwner(model: Metamodel, holder: EntityMapping, path: readonly string[], generator: string) {
  const { entities, generators } = model.repository;
  const attribute = attributeAt(holder.attributes, path);
  if (attribute?.kind !== 'inline' || attribute.value.kind !== 'embedded') return undefined;
  if (generators.some(({ name, kind }) => name === generator && kind === 'custom')) return undefined;
  const { className } = attribute.value;
  return entities.find((each) => each.className === className)?.name ?? className;
}

export function draftOf(state: EntityState): RowDraft {
  return required(state.draft, 'a draft');
}

/**
 * OpenJPA takes the entities in the order in which they were persisted or changed, and from each follows its cascades
 * depth first. The moment of a change cannot be seen here, so that of finding the entity stands in for it.
 */
function inOrderOfGeneration(created: readonly EntityState[], dirty: readonly EntityState[]): EntityState[] {
  if (!created.some(({ type }) => generatedSlots(type).length > 0)) return [];
  const roots = [...created, ...dirty].sort((a, b) => a.serial - b.serial);
  const left = new Set(roots);
  const order: EntityState[] = [];
  const enter = (state: EntityState) => {
    if (!left.delete(state)) return false;
    if (state.status === 'new') order.push(state);
    return true;
  };
  for (const root of roots) if (left.has(root)) cascadeFrom(root, 'persist', enter);
  return order;
}

/** Fills the generated slots of new entities, then their derived ids. */
export async function assignKeys(
  unitOfWork: UnitOfWork,
  transaction: Transaction,
  created: readonly EntityState[],
  dirty: readonly EntityState[],
): Promise<void> {
  const { ids } = unitOfWork.shared;
  const wanted = new Map<string, { readonly draft: RowDraft; readonly target: Generated }[]>();
  for (const state of inOrderOfGeneration(created, dirty)) {
    const draft = draftOf(state);
    for (const target of generatedSlots(state.type)) {
      if (state.row !== NO_ROW) draft.set(target.slot, state.row[target.slot] ?? null);
      else if (ids.isIdentity(target.generator)) draft.set(target.slot, new PendingValue());
      else addTo(wanted, `${target.generator}\0${target.owner}`, { draft, target });
    }
  }
  for (const group of wanted.values()) {
    const { generator, owner } = required(group[0], 'a generator').target;
    const values = await ids.allocate(generator, owner, group.length, await transaction.connection());
    for (const [index, { draft, target }] of group.entries())
      draft.set(target.slot, encodeGenerated(target.codec, values[index]));
  }
  const derived = new Set<EntityState>();
  for (const state of created) if (state.type.id.isDerived) derive(state, derived);
  // An id may have changed since its entity was persisted, even to one that another has given up.
  const moved = created.filter((state) => keyOf(state) !== state.key);
  for (const state of moved) unitOfWork.context.unregister(state);
  for (const state of moved) register(unitOfWork.context, state, keyOf(state));
}

/** Java also gives a generator's numbers to a String attribute. */
function encodeGenerated(codec: Codec, value: unknown): SqlValue {
  const asText = typeof value === 'bigint' && (codec.sqlType === 'text' || codec.sqlType === 'char');
  return asText ? String(value) : codec.encode(value);
}

function derive(state: EntityState, derived: Set<EntityState>): void {
  for (const [slot, { derivedFrom, codec }] of state.type.id.parts.entries()) {
    const parent = derivedFrom && stateOf(valueAt(state.entity, derivedFrom.relation));
    if (!parent) continue;
    derived.add(state);
    if (parent.status === 'new' && !derived.has(parent)) derive(parent, derived);
    const cell = (parent.draft?.row ?? parent.row)[derivedFrom.keyPart] ?? null;
    draftOf(state).set(slot, cell instanceof PendingValue ? cell : coerce(cell, codec.sqlType));
  }
}

function keyOf(state: EntityState): string {
  const { row } = draftOf(state);
  return state.type.id.text(row) ?? refuseMissingId(state.type, row);
}

function refuseMissingId(type: EntityType, row: RowDraft['row']): never {
  const part = required(
    type.id.parts.find((_, slot) => row[slot] === null),
    'an id',
  );
  const path = (part.derivedFrom?.relation ?? part.attributePath).join('.');
  if (path === '') throw new RefusedError('missing-id', `The generator of ${type.name} gave no id.`);
  throw new EntityStateError(
    'missing-id',
    `${type.name}.${path} is part of the id, but is null. Set it before the flush.`,
  );
}

/** Gives the attributes of an entity that was inserted the values that were generated or derived for it. */
export function publishKeys({ type, entity, row }: EntityState): void {
  for (const { field } of type.generated)
    setAt(entity, [...field.within, field.name], field.codec.decode(row[field.slot] ?? null));
  if (!type.id.isDerived) return;
  for (const [slot, { derivedFrom, attributePath, codec }] of type.id.parts.entries()) {
    const throughRelation = derivedFrom?.relation.every((name, index) => attributePath[index] === name);
    if (derivedFrom && !throughRelation) setAt(entity, attributePath, codec.decode(row[slot] ?? null));
  }
}
