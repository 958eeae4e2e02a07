import type { GeneratedValueDeclaration, GeneratorDeclaration } from '../../declarations/index.js';
import { parsePlugin } from '../../declarations/plugin-string.js';
import type { Generator, Value } from '../../model/index.js';
import { releaseHas } from '../../providers/openjpa/releases.js';
import { defaultIdSource, type IdSource, readIdSource } from '../../providers/openjpa/settings/sequence-plugin.js';
import { reportRefusal } from '../../providers/openjpa/skips/skip.js';
import { columnsOf } from './attributes/stored-columns.js';
import { type Context, locationOf } from './context.js';
import { ancestry, type EntityPlan, withBases } from './entities/plan.js';
import { tableOf } from './entities/tables.js';
import { placeIdTable } from './id-tables.js';
import { qualifiedName } from './table-names.js';

const UUID_FORMATS = ['uuid-string', 'uuid-hex', 'uuid-type4-string', 'uuid-type4-hex'] as const;

/** OpenJPA's name for the source of ids that `openjpa.Sequence` describes. */
const SYSTEM = 'system';

/** Registers the generator of an entity's attribute or datastore id, with its table or sequence, and gives its name. */
export function generatorFor(
  context: Context,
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
  const source = named ? declaredSource(context, named) : context.systemSequence;
  const at = locationOf(named?.origin ?? context.systemSequenceAt ?? origin);
  return register(context, generatorOf(context, plan, source, { name: named?.name ?? `(${SYSTEM})`, origin: at }));
}

function register({ generators }: Context, generator: Generator): string {
  if (!generators.has(generator.name)) generators.set(generator.name, generator);
  return generator.name;
}

function declaredSource(context: Context, declared: GeneratorDeclaration): IdSource {
  const { origin, schema } = declared;
  const allocationSize = Math.max(1, declared.allocationSize ?? 50);
  if (declared.kind === 'table') {
    const defaults = defaultIdSource('value-table');
    return {
      ...defaults,
      name: declared.table || defaults.name,
      schema,
      keyColumn: declared.pkColumnName || defaults.keyColumn,
      valueColumn: declared.valueColumnName || defaults.valueColumn,
      key: declared.pkColumnValue || defaults.key,
      initialValue: declared.initialValue ?? (origin.form === 'annotation' ? 0 : 1),
      allocationSize,
      uniques: declared.uniqueConstraints,
    };
  }
  const { sequenceName = '' } = declared;
  const initialValue = declared.initialValue || 1;
  if (sequenceName.includes('(')) {
    const setting = {
      key: `The generator ${declared.name}`,
      value: sequenceName,
      at: origin,
      ...parsePlugin(sequenceName),
    };
    const source = readIdSource(setting, context.reporter);
    return { ...source, schema: schema || source.schema, initialValue, allocationSize };
  }
  const defaults = defaultIdSource('native');
  if (!sequenceName && releaseHas(context.openjpa, 'sequenceNeedsName')) {
    const what = `the generator "${declared.name}", which names no sequence`;
    reportRefusal(what, `Give a sequence name; ormxml uses ${defaults.name}.`, origin, {
      release: context.openjpa,
      reporter: context.reporter,
    });
  }
  return { ...defaults, name: sequenceName || defaults.name, schema, initialValue, allocationSize };
}

type Naming = Pick<Generator, 'name' | 'origin'>;

function generatorOf(context: Context, plan: EntityPlan, source: IdSource, { name, origin }: Naming): Generator {
  if (source.kind === 'custom') return { kind: 'custom', name, origin, className: source.name };
  const wanted = qualifiedName(context, source, source.name);
  if (source.kind === 'native') {
    const { allocationSize, ...steps } = stepsOf(context, source);
    const declared = { ...wanted, ...steps, start: source.initialValue, origin };
    const { name: sequence, schema, catalog } = context.draft.sequence(declared);
    return { kind: 'sequence', name, origin, sequence: { name: sequence, schema, catalog }, allocationSize };
  }
  // A table with no schema of its own is looked for in the entity's, so each schema counts on its own.
  const { schema = tableOf(context, plan).identity.schema } = wanted;
  if (wanted.schema === undefined) context.tablesInEverySchema.set(name, { source, origin, owner: plan.source });
  const key = keyOf(context, plan, source);
  const instance = [name, wanted.schema === undefined && schema, source.kind === 'class-table' && key].filter(Boolean);
  const columns = placeIdTable(context, { ...wanted, schema }, { source, origin, owner: plan.source });
  const { initialValue, allocationSize } = source;
  return { kind: 'table', name: instance.join(' in '), origin, ...columns, key, initialValue, allocationSize };
}

/** Before 2.2, OpenJPA asks the database for every id, and has the database cache them. */
function stepsOf({ openjpa, version }: Context, { increment, allocationSize }: IdSource) {
  if (releaseHas(openjpa, 'sequenceStepsByAllocation', version))
    return { increment: increment * allocationSize, allocationSize };
  const cache = allocationSize > 1 ? allocationSize : undefined;
  // 1.2.3 also writes the allocation size as the increment, which only leaves gaps.
  return { increment: increment > 1 || openjpa !== '1.2' ? increment : allocationSize, cache, allocationSize: 1 };
}

function keyOf(context: Context, plan: EntityPlan, source: IdSource): string | number {
  if (source.kind !== 'class-table') return source.kind === 'table' ? 0 : source.key;
  const top =
    (source.ignoreUnmapped ? withBases(plan).at(-1)?.source : ancestry(context, plan.source).at(-1)) ?? plan.source;
  return source.useAliases ? top.name : top.className;
}
