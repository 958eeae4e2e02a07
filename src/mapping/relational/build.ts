import type { Repository } from '../../model/index.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import type { ResolvedClass, ResolvedUnit } from '../resolve/resolved.js';
import { mapAttribute } from './attributes/attribute.js';
import { checkConflicts } from './conflicts.js';
import type { BuildContext, BuildOptions } from './context.js';
import { finishTable } from './draft/finish.js';
import { SchemaDraft } from './draft/schema.js';
import { assembleEntity } from './entities/assemble.js';
import { mapDiscriminator } from './entities/discriminator.js';
import { ownSlots } from './entities/hierarchy.js';
import { mapIdentity } from './entities/identity.js';
import { mappingRounds } from './entities/order.js';
import { planEntities } from './entities/plan.js';
import { addDeclaredConstraints } from './entities/tables.js';
import { mapVersion } from './entities/version.js';
import { placeIdTablesInEverySchema } from './id-tables.js';
import type { EntityPlan } from './plans.js';
import { holdsManagedType } from './plans.js';

export type { BuildOptions } from './context.js';

/** Decides every table and column of a unit. Faults are reported, and spoil only the attribute that has them. */
export function buildRepository(unit: ResolvedUnit, options: BuildOptions, reporter: Reporter): Repository {
  const context = createContext(unit, options, reporter);
  planEntities(context);
  const plans = [...context.entities.values()];
  const mapped = mappingRounds(context).flatMap((round) => {
    const stored = round.flatMap((group) => mapGroup(context, group));
    for (const { table } of stored) table?.closePrimaryKey();
    return stored;
  });
  for (const plan of mapped) addDeclaredConstraints(context, plan);
  placeIdTablesInEverySchema(context);
  const entities = plans.flatMap((plan) => assembleEntity(context, plan) ?? []);
  checkConflicts(context, entities);

  const { booleans, datePrecision, autoAssignSequence } = context.dictionary;
  return asFrozenData<Repository>({
    unit: unit.name,
    dialect: options.database.name,
    provider: options.provider.record,
    openjpa: options.provider.openjpa,
    entities,
    tables: context.draft.tables.map((table) => finishTable(context, table)),
    sequences: context.draft.sequences,
    generators: [...context.generators.values()],
    namedQueries: unit.namedQueries,
    resultSetMappings: unit.resultSetMappings,
    xmlBindings: [...context.xmlBindings.values()],
    storage: { booleans, datePrecision, autoAssignSequence, nullTakesDefault: context.nullTakesDefault || undefined },
    diagnostics: reporter.diagnostics().filter(({ severity }) => severity !== 'error'),
  });
}

function createContext(unit: ResolvedUnit, options: BuildOptions, reporter: Reporter): BuildContext {
  const conventions = options.provider.conventions(unit, options.database, reporter);
  const context: BuildContext = {
    ...options,
    ...conventions,
    unit,
    reporter,
    draft: new SchemaDraft(conventions.naming),
    classes: new Map(unit.classes.map((source) => [source.className, source])),
    entities: new Map(),
    entitiesByName: new Map(),
    xmlBindings: new Map(),
    generatorDeclarations: new Map(unit.generators.map((generator) => [generator.name, generator])),
    generators: new Map(),
    tablesInEverySchema: new Map(),
    attributeOf: (slot) => mapAttribute(context, slot),
    mapIdentity: (plan) => mapIdentity(context, plan),
  };
  return context;
}

/** Gives the entities among the classes that have a table. */
function mapGroup(context: BuildContext, group: readonly ResolvedClass[]): EntityPlan[] {
  const stored = group
    .flatMap(({ className }) => context.entities.get(className) ?? [])
    .filter(({ layout }) => layout !== 'none');
  for (const plan of stored) mapOwnState(context, plan);
  for (const slot of stored.flatMap(ownSlots)) context.attributeOf(slot);
  return stored;
}

/** What an entity needs no other for, but for a derived id. Relations come after, since they copy its columns' types. */
function mapOwnState(context: BuildContext, plan: EntityPlan): void {
  mapIdentity(context, plan);
  for (const slot of ownSlots(plan)) {
    if (!holdsManagedType(slot) && slot.declaration.kind !== 'version') context.attributeOf(slot);
  }
  mapDiscriminator(context, plan);
  mapVersion(context, plan);
}

/** The same data that a snapshot would give: nothing undefined, nothing shared with the caller, nothing to change. */
function asFrozenData<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Object.freeze(value.map(asFrozenData)) as T;
  const copy = {} as T;
  for (const key in value) if (value[key] !== undefined) copy[key] = asFrozenData(value[key]);
  return Object.freeze(copy);
}
