import type { GeneratedValueDeclaration } from '../../declarations/index.js';
import type { Generator, Value } from '../../model/index.js';
import { columnsOf } from '../../model/walks.js';
import type { IdSource } from '../../providers/ids.js';
import { locationOf } from '../../support/diagnostics/diagnostic.js';
import type { BuildContext } from './context.js';
import { ancestry, withBases } from './entities/hierarchy.js';
import { placeIdTable } from './id-tables.js';
import type { EntityPlan } from './plans.js';
import { qualifiedName, tableOf } from './table-names.js';

const UUID_FORMATS = ['uuid-string', 'uuid-hex', 'uuid-type4-string', 'uuid-type4-hex'] as const;

/** The source of ids that name no generator. */
const SYSTEM = 'system';

/** Registers the generator of an entity's attribute or datastore id, with its table or sequence, and gives its name. */
export function generatorFor(
  context: BuildContext,
  plan: EntityPlan,
  declared: GeneratedValueDeclaration,
  value: Value,
): string {
  const origin = locationOf(declared.origin);
  const named = context.generatorDeclarations.get(declared.generator ?? '');
  const format = named ? undefined : UUID_FORMATS.find((known) => known === declared.generator);
  const isUuid = declared.strategy === 'UUID' || (value.kind === 'basic' && value.type.kind === 'uuid');
  if (format || isUuid)
    return register(context, { kind: 'uuid', name: `(${format ?? 'uuid'})`, format: format ?? 'uuid', origin });
  if (declared.strategy === 'IDENTITY') {
    for (const column of context.draft.columns(columnsOf(value))) column.identity = true;
    return register(context, { kind: 'identity', name: '(identity)', origin });
  }
  const source = named ? context.ids.sourceOf(named) : context.ids.system.source;
  const at = locationOf(named?.origin ?? context.ids.system.at ?? origin);
  return register(context, generatorOf(context, plan, source, { name: named?.name ?? `(${SYSTEM})`, origin: at }));
}

function register({ generators }: BuildContext, generator: Generator): string {
  if (!generators.has(generator.name)) generators.set(generator.name, generator);
  return generator.name;
}

function generatorOf(
  context: BuildContext,
  plan: EntityPlan,
  source: IdSource,
  { name, origin }: Pick<Generator, 'name' | 'origin'>,
): Generator {
  if (source.kind === 'custom') return { kind: 'custom', name, origin, className: source.name };
  const wanted = qualifiedName(context, source, source.name);
  const blockOffset = context.ids.blockOffset(source);
  if (source.kind === 'native') {
    const { allocationSize, ...steps } = context.ids.stepsOf(source);
    const declared = { ...wanted, ...steps, start: source.initialValue, origin };
    const { name: sequence, schema, catalog } = context.draft.sequence(declared);
    return {
      kind: 'sequence',
      name,
      origin,
      sequence: { name: sequence, schema, catalog },
      allocationSize,
      blockOffset,
    };
  }
  // A table with no schema of its own is looked for in the entity's, so each schema counts on its own.
  const { schema = tableOf(context, plan).identity.schema } = wanted;
  if (wanted.schema === undefined) context.tablesInEverySchema.set(name, { source, origin, owner: plan.source });
  const key = keyOf(context, plan, source);
  const instance = [name, wanted.schema === undefined && schema, source.kind === 'class-table' && key].filter(Boolean);
  const columns = placeIdTable(context, { ...wanted, schema }, { source, origin, owner: plan.source });
  const { initialValue, allocationSize } = source;
  return {
    kind: 'table',
    name: instance.join(' in '),
    origin,
    ...columns,
    key,
    initialValue,
    allocationSize,
    blockOffset,
  };
}

function keyOf(context: BuildContext, plan: EntityPlan, source: IdSource): string | number {
  if (source.kind !== 'class-table') return source.kind === 'table' ? 0 : source.key;
  const top =
    (source.ignoreUnmapped ? withBases(plan).at(-1)?.source : ancestry(context, plan.source).at(-1)) ?? plan.source;
  return source.useAliases ? top.name : top.className;
}
