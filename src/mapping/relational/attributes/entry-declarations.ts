import type {
  ColumnDeclaration,
  JoinedTableDeclaration,
  Origin,
  OverrideDeclaration,
  ValueDeclaration,
} from '../../../declarations/index.js';
import type { ResolvedAttribute } from '../../resolve/resolved.js';
import type { BuildContext } from '../context.js';
import type { AttributeSlot } from '../plans.js';
import { embedsElements } from './entry-rows.js';
import { owningSlot } from './inverses.js';

/** The join table of a many-to-one, as its inverse collection sees it. */
export function joinTableOfOwningSide(context: BuildContext, slot: AttributeSlot): JoinedTableDeclaration | undefined {
  const owning = slot.declaration.mappedBy ? owningSlot(context, slot)?.declaration : undefined;
  if (slot.declaration.kind !== 'one-to-many' || owning?.type.kind !== 'managed' || !owning.table) return undefined;
  const { joinColumns, joinForeignKey, inverseJoinColumns, inverseForeignKey } = owning.table;
  return {
    ...owning.table,
    joinColumns: inverseJoinColumns,
    joinForeignKey: inverseForeignKey,
    inverseJoinColumns: joinColumns,
    inverseForeignKey: joinForeignKey,
  };
}

/** The standard writes an element's mapping on the attribute, and OpenJPA in forms of its own. */
export function elementDeclaration(
  context: BuildContext,
  attribute: ResolvedAttribute,
  table: JoinedTableDeclaration | undefined,
): ValueDeclaration {
  const { element } = attribute;
  const value = withoutSkippedConstraints(context, attribute);
  return {
    ...value,
    strategy: undefined,
    ...element,
    embedded: embedsElements(attribute),
    cascade: [...(value.cascade ?? []), ...(element?.cascade ?? [])],
    columns: element?.columns ?? value.columns,
    joinColumns: table?.inverseJoinColumns ?? element?.joinColumns ?? value.joinColumns,
    foreignKey: element?.foreignKey ?? table?.inverseForeignKey ?? value.foreignKey,
  };
}

function withoutSkippedConstraints(context: BuildContext, { name, kind, value }: ResolvedAttribute): ValueDeclaration {
  const declared = kind === 'one-to-many' ? (value.foreignKey ?? value.index) : undefined;
  if (!declared?.origin.extension) return value;
  const skipped = context.provider.departs('constraintOfOneToMany', { name }, declared.origin, context.reporter);
  return skipped ? { ...value, foreignKey: undefined, index: undefined } : value;
}

export function overridesFor(
  context: BuildContext,
  { overrides = [], keyOverrides = [], type }: ResolvedAttribute,
  part: 'key' | 'value',
): OverrideDeclaration[] {
  const prefixed = (override: OverrideDeclaration) => type.kind === 'map' && /^(key|value)\./.test(override.name);
  const ours = overrides.filter((override) => (prefixed(override) ? override.name.startsWith(part) : part === 'value'));
  return [...ours, ...(part === 'key' ? keyOverrides : [])].map((override) => ({
    ...override,
    name: prefixed(override) ? override.name.replace(/^\w+\./, '') : override.name,
    columns: override.columns?.map((column) => withoutSkippedUnique(context, column)),
  }));
}

/**
 * The standard's key annotations make a column required by default. OpenJPA gives the standard's name, `<attribute>_KEY`,
 * only to an annotated column and to a descriptor's join column, and only if they are declared without one.
 */
export function keyDeclaration(context: BuildContext, { name, key = {} }: ResolvedAttribute): ValueDeclaration {
  const completed = <Column extends ColumnDeclaration>(
    columns: readonly Column[] | undefined,
    namedIn: Origin['form'],
  ) =>
    columns?.map((column): Column => {
      const { form, extension } = column.origin;
      if (extension) return column;
      return {
        ...withoutSkippedUnique(context, column),
        name: column.name || (form === namedIn ? `${name}_KEY` : undefined),
        nullable: column.nullable ?? (form === 'annotation' ? false : undefined),
      };
    });
  return { ...key, columns: completed(key.columns, 'annotation'), joinColumns: completed(key.joinColumns, 'xml') };
}

function withoutSkippedUnique<Column extends ColumnDeclaration>(context: BuildContext, column: Column): Column {
  const skipped =
    column.unique &&
    column.origin.form === 'xml' &&
    context.provider.departs('uniqueOfEntry', {}, column.origin, context.reporter);
  return skipped ? { ...column, unique: false } : column;
}
