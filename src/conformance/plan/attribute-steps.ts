import type { InlineAttribute } from '../../model/index.js';
import { columnId, columnsOf, type Member, membersOf, valuesOf } from '../../model/walks.js';
import type { Boundary } from './boundaries.js';
import type { Builder } from './builder.js';
import { elementsOf, valueAt } from './datum.js';
import type { Datum } from './plan.js';
import { NoSampleError } from './sample-model.js';
import type { Script } from './script.js';
import type { Actor } from './stage.js';

/** Ids, versions and generated values, which an application does not change. */
export function isFixed({ entity }: Actor, { path, attribute }: Member): boolean {
  const { identity, version } = entity;
  if (identity.attributes.includes(path[0] ?? '')) return true;
  if (version && version.kind !== 'state-comparison' && version.attribute === path.join('.')) return true;
  return attribute.kind === 'inline' && (attribute.generator !== undefined || attribute.mapsId !== undefined);
}

/** Why a change to the attribute alone would leave the rows inconsistent, if it would. */
export function entanglement({ mappings }: Builder, { entity }: Actor, { value }: InlineAttribute): string | undefined {
  for (const column of columnsOf(value)) {
    const uses = mappings.usesOf(entity, column);
    const writers = uses.filter(({ updatable }) => updatable).length;
    const aloneWrites = writers === 1 && column.updatable && value.kind === 'entity';
    if (uses.length > 1 && !aloneWrites) return `it shares the column ${column.name} with another attribute`;
    if (mappings.isClaimed(entity, column)) return `a collection or the discriminator writes its column ${column.name}`;
    if (mappings.isJoinedTo(column)) return `a relation joins to its column ${column.name}`;
  }
  return undefined;
}

/** Sets an attribute, and notes what can no longer be foreseen. */
export function assign(
  { stage }: Builder,
  actor: Actor,
  { path, attribute }: Member,
  value: Datum,
  lossy = false,
): void {
  stage.edit({ op: 'set', ref: actor.ref, path, value });
  const changed = membersOf([attribute], path.slice(0, -1));
  const written = new Set<string>();
  for (const member of changed) {
    const inner = member.attribute;
    const columns = inner.kind === 'inline' && inner.value.kind !== 'embedded' ? columnsOf(inner.value) : [];
    for (const column of columns) written.add(columnId(column));
    const ignored = inner.readOnly === 'ignore' || columns.some(({ updatable }) => !updatable);
    actor.unsure[lossy || ignored ? 'add' : 'delete'](member.path.join('.'));
  }
  for (const other of membersOf(actor.entity.attributes)) {
    if (other.path[0] === path[0] || other.attribute.kind !== 'inline') continue;
    if (columnsOf(other.attribute.value).some((column) => written.has(columnId(column)))) {
      actor.unsure.add(other.path.join('.'));
    }
  }
}

/** The attributes that hold one plain value each and can be changed at will. */
export function freeBasics(builder: Builder, actor: Actor) {
  return builder.stage.reachable(actor).flatMap((member) => {
    const { attribute, path } = member;
    if (attribute.kind !== 'inline' || attribute.value.kind !== 'basic' || attribute.readOnly) return [];
    const free =
      !isFixed(actor, member) && !entanglement(builder, actor, attribute) && attribute.value.column.updatable;
    return free && valueAt(actor.state, path) !== undefined ? [{ member, value: attribute.value }] : [];
  });
}

export function boundaryStep(script: Script, actor: Actor, boundary: Boundary): void {
  const { builder } = script;
  script.step(
    `write ${boundary} values`,
    () => {
      for (const { member, value } of freeBasics(builder, actor)) {
        const extreme = builder.sampler.boundary(value, boundary);
        if (extreme) assign(builder, actor, member, extreme.value, extreme.lossy);
      }
    },
    { boundary: true },
  );
}

/** Whether entries of nested collections hang on an embeddable, so that replacing it would strand them. */
export function holdsEntities(actor: Actor, { attribute, path }: Member): boolean {
  return membersOf([attribute], path.slice(0, -1)).some(
    (inner) =>
      inner.attribute.kind === 'collection' &&
      valuesOf(inner.attribute).some(({ kind }) => kind === 'entity') &&
      elementsOf(valueAt(actor.state, inner.path)).length > 0,
  );
}

/** Changes an attribute that lies in the owner's rows; a relation or an embeddable is also set to null and back. */
export function inlineSteps(script: Script, actor: Actor, path: readonly string[], attribute: InlineAttribute): void {
  const { builder } = script;
  const { value } = attribute;
  const member = { path, attribute };
  const name = path.join('.');

  const problem = entanglement(builder, actor, attribute);
  if (problem) throw new NoSampleError(problem);
  const fresh = () =>
    value.kind === 'basic' || value.kind === 'handled'
      ? builder.sampler.other(value, valueAt(actor.state, path))
      : builder.value(actor, value, path);

  if (attribute.readOnly === 'restrict') {
    if (value.kind !== 'basic') throw new NoSampleError('it is read-only');
    const operations = [{ op: 'set', ref: actor.ref, path, value: fresh() }] as const;
    script.steps.push({
      title: `change read-only ${name}`,
      attribute: name,
      operations,
      read: [actor.ref],
      provokes: 'other',
    });
    return;
  }
  if (value.kind === 'embedded' && holdsEntities(actor, member)) return;
  const set = (title: string, make: () => Datum) =>
    script.change(title, actor, name, () => assign(builder, actor, member, make()));
  const nullable = !builder.mappings.isRequired(attribute);
  if (value.kind !== 'basic' && nullable) set(`set ${name} to null`, () => null);
  if (value.kind === 'embedded') {
    set(`set ${name} to an embeddable of nulls`, () => builder.value(actor, value, path, 'sparse'));
  }
  set(`change ${name}`, fresh);
  if (value.kind === 'entity' && nullable) set(`change ${name} again`, fresh);
}

export function nullStep(script: Script, actor: Actor): void {
  const { builder } = script;
  script.step('set optional values to null', () => {
    for (const { member } of freeBasics(builder, actor)) {
      if (!builder.mappings.isRequired(member.attribute)) assign(builder, actor, member, null);
    }
  });
}

/** Two entity managers change one attribute; the second to commit has a stale version, if the entity has one at all. */
export function staleStep(script: Script, actor: Actor): void {
  const { builder } = script;
  const { version } = actor.entity;
  const simple = freeBasics(builder, actor).filter(({ value }) => value.type.kind !== 'serialized');
  const choice = simple.find(({ value }) => ['string', 'int', 'long'].includes(value.type.kind)) ?? simple[0];
  if (!choice) {
    if (version) script.omit('stale version', 'it has no attribute that can be changed');
    return;
  }
  const { member, value } = choice;
  const change = (datum: Datum) => [{ op: 'set', ref: actor.ref, path: member.path, value: datum }] as const;
  const current = valueAt(actor.state, member.path);
  const [first, second] = [builder.sampler.other(value, current), builder.sampler.other(value, current)];
  script.step(
    version ? 'commit with a stale version' : 'commit over a change by another',
    () => assign(builder, actor, member, version ? first : second),
    { meanwhile: change(first), operations: change(second), ...(version && { provokes: 'conflict' }) },
  );
}
