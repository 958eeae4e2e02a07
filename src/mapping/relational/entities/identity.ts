import type { BasicValue, Identity, KeyPart, Value } from '../../../model/index.js';
import { columnsOf } from '../../../model/walks.js';
import { placeColumn, withoutAnnotationDefaults } from '../columns.js';
import type { BuildContext } from '../context.js';
import { generatorFor } from '../generators.js';
import type { EntityPlan } from '../plans.js';
import { tableOf } from '../table-names.js';
import { ancestry, ownSlots, storedAs } from './hierarchy.js';
import { addToPrimaryKey } from './key-parts.js';
import { joinToBase } from './tables.js';

/** Gives an entity its table and its primary key, after those of its base and of any entity that its id comes from. */
export function mapIdentity(context: BuildContext, plan: EntityPlan): void {
  if (plan.progress === 'has-id') return;
  const { source, base } = plan;
  if (plan.progress === 'mapping-id') {
    context.reporter.error(
      'circular-id',
      source.origin,
      `The id of ${source.name} is derived, in the end, from itself.`,
      'Give one of the entities in the circle an id of its own.',
    );
    return;
  }
  plan.progress = 'mapping-id';
  if (base) {
    mapIdentity(context, base);
    plan.identity = base.identity;
    plan.key = base.key;
    if (plan.layout === 'joined') joinToBase(context, plan, base);
  } else {
    const hasAttribute = ownSlots(plan).some(({ declaration }) => declaration.id);
    plan.identity = hasAttribute ? applicationIdentity(context, plan) : datastoreIdentity(context, plan);
  }
  plan.progress = 'has-id';
}

function datastoreIdentity(context: BuildContext, plan: EntityPlan): Identity {
  const { source } = plan;
  const table = tableOf(context, plan);
  const classes = ancestry(context, source);
  const name = context.naming.datastoreIdStem;
  const column = placeColumn(context, table, {
    defaultName: context.naming.valueColumn(name, table.has),
    defaultType: { jdbcType: 'BIGINT' },
    declared: source.dataStoreIdColumn && withoutAnnotationDefaults(source.dataStoreIdColumn),
    purpose: `${source.name} (datastore id)`,
    origin: source.dataStoreId?.origin ?? source.origin,
  });
  const value: BasicValue = { kind: 'basic', type: { kind: 'long', java: 'long', primitive: true }, column };
  addToPrimaryKey(context, value);
  plan.key = context.draft.columns([column]);
  const declared = classes.find(({ dataStoreId }) => dataStoreId)?.dataStoreId ?? { origin: source.origin };
  const generator = generatorFor(context, plan, declared, value);
  return { kind: 'datastore', attributes: [], parts: [{ value, idPath: [], attributePath: [] }], generator };
}

function applicationIdentity(context: BuildContext, plan: EntityPlan): Identity {
  tableOf(context, plan);
  const attributes = ownSlots(plan)
    .filter(({ declaration }) => declaration.id)
    .flatMap((slot) => context.attributeOf(slot) ?? []);
  const inline = attributes.filter((attribute) => attribute.kind === 'inline');
  plan.key = [...new Set(context.draft.columns(inline.flatMap(({ value }) => columnsOf(value))))];
  const idClass = ancestry(context, plan.source).find((source) => source.idClass)?.idClass;
  const [only] = inline.length === 1 ? inline : [];
  const borrowsClass = only?.value.kind === 'entity' && identityOf(context, only.value.target)?.idClass === idClass;
  const composite = !only || (idClass !== undefined && !borrowsClass && only.value.kind !== 'embedded');
  const parts = inline.flatMap((attribute) =>
    partsOf(context, attribute.value, { idPath: composite ? [attribute.name] : [], attributePath: [attribute.name] }),
  );
  if (attributes.some((attribute) => attribute.kind !== 'inline' || !isKeyValue(attribute.value))) {
    context.reporter.error(
      'unsupported-id',
      attributes[0]?.origin ?? plan.source.origin,
      `The id of ${plan.source.name} has a part that is not a basic value, an embeddable or a relation's join column.`,
      'ormxml cannot tell such rows apart. Leave the entity out of the unit, or change its id.',
    );
  }
  const kind = composite ? 'composite' : only.value.kind === 'embedded' ? 'embedded' : 'simple';
  const className = only?.value.kind === 'embedded' ? only.value.className : idClass;
  return { kind, attributes: inline.map(({ name }) => name), parts, idClass: className };
}

function isKeyValue(value: Value): boolean {
  if (value.kind !== 'embedded') return value.kind === 'basic' || value.kind === 'entity';
  return value.attributes.every((member) => member.kind === 'inline' && isKeyValue(member.value));
}

function identityOf(context: BuildContext, entityName: string): Identity | undefined {
  const plan = context.entitiesByName.get(entityName);
  return plan && storedAs(plan)?.identity;
}

function partsOf(context: BuildContext, value: Value, at: Pick<KeyPart, 'idPath' | 'attributePath'>): KeyPart[] {
  const within = (idPath: readonly string[], attributePath: readonly string[]) => ({
    idPath: [...at.idPath, ...idPath],
    attributePath: [...at.attributePath, ...attributePath],
  });
  if (value.kind === 'basic') return [{ value, ...at }];
  if (value.kind === 'embedded') {
    return value.attributes
      .flatMap((member) => (member.kind === 'inline' ? [member] : []))
      .flatMap(({ name, value: member }) => partsOf(context, member, within([name], [name])));
  }
  if (value.kind !== 'entity') return [];
  const theirs = identityOf(context, value.target)?.parts ?? [];
  return (value.join?.columns ?? [])
    .toSorted((a, b) => (a.keyPart ?? 0) - (b.keyPart ?? 0))
    .flatMap(({ column, keyPart = -1 }): KeyPart[] => {
      const part = theirs[keyPart];
      if (!part) return [];
      const derivedFrom = { relation: at.attributePath, keyPart };
      return [{ value: { ...part.value, column }, ...within(part.idPath, part.attributePath), derivedFrom }];
    });
}
