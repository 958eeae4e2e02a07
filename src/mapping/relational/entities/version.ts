import type { ColumnDeclaration } from '../../../declarations/index.js';
import { parsePlugin } from '../../../declarations/plugin-string.js';
import type { ScalarType, Value, Version } from '../../../model/index.js';
import { forcedType } from '../attributes/basic.js';
import { unsupported } from '../attributes/unsupported.js';
import { placeColumn } from '../columns.js';
import { addIndex } from '../constraints.js';
import type { BuildContext } from '../context.js';
import type { EntityPlan } from '../plans.js';
import { type AttributeSlot, labelOf } from '../plans.js';
import { isNameOf, tableOf } from '../table-names.js';
import { ownSlots } from './hierarchy.js';
import { secondaryTable } from './tables.js';

type VersionKind = Version['kind'] | 'none';

const STRATEGIES: readonly (readonly [RegExp, VersionKind])[] = [
  [/^(version-numbers?|org\.apache\.openjpa\..*\.(Number|MultiColumn)VersionStrategy)$/, 'number'],
  [/^((nano-)?timestamp|org\.apache\.openjpa\..*TimestampVersionStrategy)$/, 'timestamp'],
  [/^(state-comparison|org\.apache\.openjpa\..*\.StateComparisonVersionStrategy)$/, 'state-comparison'],
  [/^(none|org\.apache\.openjpa\..*\.NoneVersionStrategy)$/, 'none'],
];

const INT: ScalarType = { kind: 'int', java: 'int', primitive: true };
const TIMESTAMP: ScalarType = { kind: 'date', java: 'java.sql.Timestamp' };
const COUNTERS = new Set<ScalarType['kind']>(['byte', 'short', 'int', 'long', 'number', 'big-integer', 'big-decimal']);
const CLOCKS = new Set<ScalarType['kind']>(['date', 'instant', 'local-date-time']);

export function mapVersion(context: BuildContext, plan: EntityPlan): void {
  if (plan.base) {
    plan.version = plan.base.version;
    return;
  }
  const slot = ownSlots(plan).find(({ declaration }) => declaration.kind === 'version');
  const kind = versionKind(context, plan, slot);
  if (kind === 'none') return;
  if (kind === 'state-comparison') plan.version = { kind };
  else plan.version = { kind, attribute: slot?.declaration.name, columns: placeColumns(context, plan, kind, slot) };
}

function scalarOf(slot: AttributeSlot | undefined): ScalarType | undefined {
  return slot?.declaration.type.kind === 'scalar' ? slot.declaration.type.type : undefined;
}

function versionKind(context: BuildContext, { source }: EntityPlan, slot: AttributeSlot | undefined): VersionKind {
  const strategy = source.versionStrategy ?? (slot ? undefined : context.defaults.versionStrategy);
  if (strategy) {
    const name = parsePlugin(strategy).name ?? '';
    const kind = STRATEGIES.find(([pattern]) => pattern.test(name))?.[1];
    if (kind) return kind;
    context.reporter.error(
      'unsupported-strategy',
      source.origin,
      `${source.name} is versioned by ${strategy}, which is Java code.`,
      'ormxml knows the strategies version-number, timestamp, nano-timestamp, state-comparison and none.',
    );
  }
  if (!slot) return source.versionColumns?.length ? 'number' : 'none';
  const type = scalarOf(slot)?.kind ?? 'serialized';
  if (CLOCKS.has(type)) return 'timestamp';
  if (COUNTERS.has(type)) return 'number';
  context.reporter.error(
    'invalid-version-type',
    slot.declaration.origin,
    `The version ${labelOf(slot)} is a ${slot.declaration.javaType}.`,
    'A version is a whole number or a timestamp.',
  );
  return 'none';
}

function placeColumns(
  context: BuildContext,
  plan: EntityPlan,
  kind: 'number' | 'timestamp',
  slot: AttributeSlot | undefined,
) {
  const { source } = plan;
  const { naming } = context;
  const own = scalarOf(slot);
  const fallback = kind === 'number' ? INT : TIMESTAMP;
  const type = own && (kind === 'number' ? COUNTERS : CLOCKS).has(own.kind) ? own : fallback;
  const stored = kind === 'number' && context.provider.has('versionColumnFollowsAttribute') ? type : fallback;
  const listed = source.versionColumns?.length ? source.versionColumns : slot?.declaration.value.columns;
  const declarations: readonly (ColumnDeclaration | undefined)[] = listed?.length ? listed : [undefined];
  const columns = declarations.map((declared, position) => {
    const table = versionTable(context, plan, declared, declarations.length);

    const column = placeColumn(context, table, {
      defaultName: slot
        ? naming.declared(slot.declaration.name)
        : context.naming.valueColumn(naming.versionStem(position), table.has),
      defaultType: context.types.of(stored),
      forcedType: slot && forcedType(slot.declaration.value, type),
      declared,
      purpose: slot ? labelOf(slot) : `${source.name} (version)`,
      origin: slot?.declaration.origin ?? source.origin,
    });
    return { column, type };
  });
  if (columns.length === 1) {
    const [subject, byDefault] = [naming.versionIndexStem, context.defaults.indexVersion];
    addIndex(
      context,
      columns.map(({ column }) => column),
      { declared: slot?.declaration.value.index, byDefault, subject },
    );
  }
  return columns;
}

function versionTable(context: BuildContext, plan: EntityPlan, declared: ColumnDeclaration | undefined, count: number) {
  const primary = tableOf(context, plan);
  if (!declared?.table || isNameOf(context, declared.table, primary)) return primary;
  const skipped =
    count === 1 &&
    context.provider.departs('tableOfLoneVersionColumn', { table: primary.id }, declared.origin, context.reporter);
  return skipped ? primary : secondaryTable(context, plan, declared.table);
}

/** The value of a version attribute, which is the column that the entity's version has already placed. */
export function versionValue(context: BuildContext, slot: AttributeSlot): Value {
  const { version } = slot.entity;
  const [first] =
    version?.kind !== 'state-comparison' && version?.attribute === slot.declaration.name ? version.columns : [];
  if (first && !slot.holder) {
    // OpenJPA puts the Timestamp itself into a Date, so its microseconds are cut off and not rounded.
    return { kind: 'basic', column: first.column, type: first.type.java === 'java.util.Date' ? TIMESTAMP : first.type };
  }
  return unsupported(context, slot, 'OpenJPA gives a version attribute a column only at the root of a hierarchy');
}
