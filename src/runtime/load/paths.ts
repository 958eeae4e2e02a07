import { didYouMean } from '../../support/diagnostics/suggest.js';
import { UsageError } from '../../support/errors.js';
import type { Entity } from '../api.js';
import type { EntityState } from '../context/state.js';
import { stateOf } from '../context/state.js';
import { unknownAttribute } from '../errors.js';
import type { EntityType } from '../plans/entity-type.js';
import type { Field } from '../plans/fields.js';
import type { Plans } from '../plans/plans.js';
import type { Loader } from './loader.js';

/** An entity or an embeddable that a path has reached. */
interface Stop {
  /** The entity that can load its attributes. An embeddable in a collection has none, and needs none. */
  readonly state: EntityState | undefined;
  readonly holder: Entity;
  readonly byName: ReadonlyMap<string, Field>;
}

function stopAt(state: EntityState): Stop {
  return { state, holder: state.entity, byName: state.type.byName };
}

/** Loads each step of a path, such as `lines.product`, for all the entities at once. */
export async function loadPath(
  loader: Loader,
  states: readonly EntityState[],
  path: string,
  settle = () => loader.resolveAll(),
): Promise<void> {
  const { plans } = loader.unitOfWork;
  const names = path.split('.');
  let stops = states.map(stopAt);
  for (const [step, name] of names.entries()) {
    for (const { state, holder, byName } of stops) {
      const field = byName.get(name);
      if (field && state) loader.want(field, state, holder);
    }
    await settle();
    if (step === names.length - 1) return;
    const next = new Map<Entity, Stop>();
    for (const stop of stops) for (const each of stopsAfter(plans, stop, name)) next.set(each.holder, each);
    stops = [...next.values()];
  }
}

function stopsAfter(plans: Plans, { state, holder, byName }: Stop, name: string): Stop[] {
  const field = byName.get(name);
  const value = field && holder[name];
  if (!field || value === null || value === undefined) return [];
  if (field.kind === 'embedded') return [{ state, holder: value, byName: field.byName }];
  const plan = field.kind === 'collection' ? plans.collection(field) : undefined;
  const embedded = plan?.element?.kind === 'embedded' ? plan.element : undefined;
  return (plan ? plan.itemsOf(value).map((item) => item.element) : [value]).flatMap((element) => {
    if (embedded && element) return { state: undefined, holder: element, byName: embedded.byName };
    const reached = stateOf(element);
    return reached ? stopAt(reached) : [];
  });
}

/** Throws unless each step is an attribute of the class that the path has reached, or of one of its subclasses. */
export function checkPath(type: EntityType, path: unknown): void {
  if (typeof path !== 'string')
    throw new UsageError('invalid-argument', `A path to load is a string, such as 'lines.product'.`);
  const { plans } = type;
  const fieldsOf = (entity: string) =>
    plans.model.subtypes(plans.model.entity(entity)).flatMap((each) => plans.type(each.name).fields);
  let owner = type.name;
  let fields: readonly Field[] = fieldsOf(type.name);
  for (const name of path.split('.')) {
    const field = fields.find((each) => each.name === name);
    if (!field)
      throw unknownAttribute(
        owner,
        name,
        fields.map((each) => each.name),
      );
    const plan = field.kind === 'collection' ? plans.collection(field) : undefined;
    const inner = plan?.element ?? field;
    const target = field.kind === 'reference' ? field.target : plan?.elements?.target;
    owner = target ?? field.label;
    fields = target ? fieldsOf(target) : inner.kind === 'embedded' ? inner.fields : [];
  }
}

/** Loads what the groups name, in the entities and in those that this reaches, to each attribute's recursion depth. */
export async function loadFetchGroups(
  loader: Loader,
  states: readonly EntityState[],
  groups: readonly string[],
): Promise<void> {
  const { plans } = loader.unitOfWork;
  const seen = new Set(states);
  let level = states.map((state) => ({ state, followed: [] as readonly string[] }));
  while (level.length > 0) {
    const steps = level.flatMap(({ state, followed }) =>
      state.type.mapping.fetchGroups
        .filter((group) => groups.includes(group.name))
        .flatMap((group) => group.attributes)
        .flatMap(({ name, recursionDepth }) => {
          const field = state.type.byName.get(name);
          const id = `${field?.attribute?.declaredBy}.${name}`;
          const spent =
            recursionDepth >= 0 && followed.filter((each) => each === id).length >= Math.max(1, recursionDepth);
          return field && !spent ? { state, field, followed: [...followed, id] } : [];
        }),
    );
    for (const { state, field } of steps) loader.want(field, state, state.entity);
    await loader.resolveAll();
    level = steps.flatMap(({ state, field, followed }) =>
      stopsAfter(plans, stopAt(state), field.name).flatMap((stop) => {
        if (!stop.state || seen.has(stop.state)) return [];
        seen.add(stop.state);
        return { state: stop.state, followed };
      }),
    );
  }
}

export function checkFetchGroups({ model }: Plans, groups: readonly string[]): void {
  const known = model.repository.entities.flatMap((entity) => entity.fetchGroups.map((group) => group.name));
  const unknown = groups.find((name) => name !== 'default' && !known.includes(name));
  if (unknown === undefined) return;
  const hint = didYouMean(String(unknown), known) ?? '';
  throw new UsageError('unknown-fetch-group', `No entity has a fetch group "${unknown}". ${hint}`.trim());
}
