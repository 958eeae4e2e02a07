import type { EntityMapping } from '../../model/index.js';
import type { Layout } from '../../model/layout.js';
import { familiesOf } from '../../sql/sources/family-source.js';
import type { SqlValue } from '../../sql/types.js';
import { UsageError } from '../../support/errors.js';
import { required } from '../../support/required.js';
import type { Entity } from '../api.js';
import { unknownAttribute } from '../errors.js';
import { Accessors } from './accessors.js';
import { Callbacks } from './callbacks.js';
import { type BasicField, type Field, type FieldBase, flatten, holderOf, type RelationField } from './fields.js';
import { IdPlan } from './id-plan.js';
import { instantiator } from './instances.js';
import type { Plans } from './plans.js';
import { RowShape } from './row-shape.js';
import { type StartingValues, startingValues } from './starting-values.js';

/** An entity mapping, prepared for reading and writing instances. */
export class EntityType {
  readonly mapping: EntityMapping;
  readonly plans: Plans;
  readonly name: string;
  /** The topmost entity that shares its primary table, and so its space of ids. */
  readonly family: string;
  /** The families in which it and its subclasses have rows. */
  readonly families: readonly string[];
  readonly layout: Layout;
  readonly shape: RowShape;
  readonly id: IdPlan;
  readonly fields: readonly Field[];
  readonly byName: ReadonlyMap<string, Field>;
  /** Those in embeddables too. */
  readonly relations: readonly RelationField[];
  /** The embeddables and collections that can be replaced. */
  readonly containers: readonly Field[];
  readonly generated: readonly { readonly field: BasicField; readonly generator: string }[];
  readonly versionField: BasicField | undefined;
  readonly versionSlots: readonly number[];
  readonly callbacks: Callbacks;
  readonly accessors: Accessors;
  readonly start: StartingValues | undefined;
  /** Whether its instances are those of a user's class. */
  readonly isBound: boolean;
  readonly instantiate: () => Entity;
  readonly #lineage: ReadonlySet<string>;

  constructor(plans: Plans, mapping: EntityMapping) {
    const { model, values } = plans;
    const familyOf = (entity: EntityMapping) =>
      model.lineage(entity).findLast((each) => each.tables[0]?.table === entity.tables[0]?.table) ?? entity;
    this.mapping = mapping;
    this.plans = plans;
    this.name = mapping.name;
    this.family = familyOf(mapping).name;
    this.families = familiesOf(model, mapping).map(([top]) => familyOf(top ?? mapping).name);
    this.#lineage = new Set(model.lineage(mapping).map((each) => each.name));
    this.layout = model.layout(mapping);
    this.shape = new RowShape(model, values, this.layout);
    this.id = new IdPlan(model, values, mapping);
    this.shape.respelled.push(...this.id.respelled);
    this.accessors = new Accessors(mapping, values);
    this.fields = bindFields(mapping, this.shape, this.layout).map((field) => this.accessors.adapt(field));
    this.byName = new Map(this.fields.map((field) => [field.name, field]));
    const all = flatten(this.fields);
    this.relations = all.filter((field) => field.kind === 'reference' || field.kind === 'collection');
    this.containers = all.filter(
      (field) =>
        (field.kind === 'embedded' || (field.kind === 'collection' && field.attribute.shape !== 'single')) &&
        field.guard === undefined &&
        !this.byName.get(field.within[0] ?? '')?.lazy,
    );
    const basics = all.filter((field) => field.kind === 'basic');
    this.generated = basics.flatMap((field) =>
      field.attribute?.kind === 'inline' && field.attribute.generator
        ? { field, generator: field.attribute.generator }
        : [],
    );
    this.versionField = basics.find((field) => field.guard === 'version');
    this.versionSlots = versionColumns(mapping).map(({ column }) => required(this.layout.find(column), 'a version'));
    this.callbacks = new Callbacks(mapping, values, this.accessors);
    this.start = startingValues(mapping.className, this.fields, values);
    this.isBound = plans.userClass(mapping) !== undefined;
    this.instantiate = this.accessors.around(instantiator(mapping.name, this.fields, plans.userClass(mapping)));
  }

  isA(other: { readonly name: string }): boolean {
    return other === this || this.#lineage.has(other.name);
  }

  /** The field at a dotted path through embeddables. */
  field(path: string): Field {
    let scope: { readonly byName: ReadonlyMap<string, Field> } = this;
    let found: Field | undefined;
    for (const name of String(path).split('.')) {
      if (found?.kind === 'reference' || found?.kind === 'collection') {
        throw new UsageError(
          'invalid-argument',
          `${found.label} is a relation. To load a path through it, use \`em.loadAll\`.`,
        );
      }
      const next: Field | undefined = scope.byName.get(name);
      if (!next) throw unknownAttribute(found?.label ?? this.name, name, scope.byName.keys());
      found = next;
      scope = next.kind === 'embedded' ? next : { byName: new Map() };
    }
    return required(found, 'an attribute');
  }

  /** The id columns of an entity without a row, if its attributes give them all. */
  assignedKey(entity: Entity): SqlValue[] | undefined {
    for (const { field } of this.generated) if (field.guard === 'id' && !isAssigned(field, entity)) return undefined;
    const key = this.id.fromAttributes(entity);
    return key.includes(null) ? undefined : key;
  }
}

/** Like OpenJPA, this takes null and zero for a value that is still to be generated. */
export function isAssigned(field: BasicField, entity: Entity): boolean {
  return Boolean(holderOf(entity, field)?.[field.name]);
}

export function versionColumns({ version }: EntityMapping) {
  return version && version.kind !== 'state-comparison' ? version.columns : [];
}

/** The id and the version are bound first, so that theirs are the slots that the layout gives their columns. */
function bindFields(mapping: EntityMapping, shape: RowShape, layout: Layout): Field[] {
  const { name, attributes, identity, version } = mapping;
  const versionName = version?.kind === 'state-comparison' ? undefined : version?.attribute;
  const guards = new Map<string | undefined, FieldBase['guard']>(identity.attributes.map((each) => [each, 'id']));
  guards.set(versionName, 'version');
  const first = attributes.filter((each) => guards.has(each.name));
  const bound = new Map(first.map((each) => [each, shape.bindAttribute(name, each, guards.get(each.name))]));
  for (const { column } of [...identity.parts.map((part) => part.value), ...versionColumns(mapping)]) {
    if (!shape.uses[layout.find(column) ?? -1]) shape.take(column);
  }
  return attributes.map((each) => {
    const derives = each.kind === 'inline' && each.mapsId !== undefined;
    return bound.get(each) ?? shape.bindAttribute(name, each, derives ? 'id' : undefined);
  });
}
