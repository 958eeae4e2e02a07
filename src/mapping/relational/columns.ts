import type { ColumnDeclaration } from '../../declarations/index.js';
import type { ColumnRef, ColumnUse, Identifier, JdbcType } from '../../model/index.js';
import { type ColumnType, isCharacterType, isContainedSql } from '../../providers/column-type.js';
import type { Location } from '../../support/diagnostics/diagnostic.js';
import type { BuildContext } from './context.js';
import type { ColumnDraft, TableDraft } from './draft/table.js';

/** What a mapping wants of a column. The declaration, if there is one, wins over the defaults. */
export interface ColumnRequest {
  readonly defaultName: Identifier;
  readonly defaultType: ColumnType;
  readonly declared?: ColumnDeclaration;
  /** The type that `temporal` or `lob` asks for, which holds even if another mapping made the column. */
  readonly forcedType?: JdbcType;
  readonly purpose: string;
  readonly origin: Location;
}

/** The default of `length` in an annotation, which OpenJPA cannot tell from a length that was left out. */
const ANNOTATION_LENGTH = 255;

/** OpenJPA keeps one number for length and precision. -1 asks for a LOB. */
export function declaredSize(column: ColumnDeclaration | undefined): number | undefined {
  if (!column) return undefined;
  if (column.origin.form === 'xml') return (column.length ?? column.precision) || undefined;
  return column.precision || (column.length === ANNOTATION_LENGTH ? undefined : column.length) || undefined;
}

/** An annotation always says whether its column is nullable, if only by its default. */
export function declaredNullable(column: ColumnDeclaration | undefined): boolean | undefined {
  return column?.nullable ?? (column?.origin.form === 'annotation' ? true : undefined);
}

/** For a column whose annotation has no `nullable`, so that it leaves a column that is there already as it is. */
export function withoutAnnotationDefaults<Column extends ColumnDeclaration>(column: Column): Column {
  return { ...column, origin: { ...column.origin, form: 'xml' } };
}

export function placeColumn(context: BuildContext, table: TableDraft, request: ColumnRequest): ColumnUse {
  const { declared, forcedType, purpose } = request;
  const name = declared?.name ? context.naming.qualified(declared.name).name : request.defaultName;
  const column = table.column(name, {
    type: requestedType(context, request),
    purpose,
    named: Boolean(declared?.name),
    origin: declared?.origin ?? request.origin,
  });
  if (forcedType) column.type = { ...column.type, jdbcType: forcedType };
  column.notNull = !(declaredNullable(declared) ?? !column.notNull);
  return { ...referenceTo(column), insertable: declared?.insertable ?? true, updatable: declared?.updatable ?? true };
}

function requestedType(context: BuildContext, { defaultType, declared, forcedType }: ColumnRequest): ColumnType {
  const jdbcType = forcedType ?? defaultType.jdbcType;
  const wanted = declaredSize(declared) ?? 0;
  const defaultSize = isCharacterType(jdbcType) ? context.dictionary.characterColumnSize : undefined;
  const inherited = !declared || context.provider.has('declaredColumnKeepsSize') ? defaultType.size : undefined;
  const size = wanted > 0 ? wanted : (inherited ?? defaultSize);
  // A declared join column does not take over the scale or the definition of the column that it references.
  if (!declared) return { ...defaultType, jdbcType, size };
  return { jdbcType, size, scale: declared.scale || undefined, definition: checkedDefinition(context, declared) };
}

function checkedDefinition(
  { reporter }: BuildContext,
  { columnDefinition, origin }: ColumnDeclaration,
): string | undefined {
  if (!columnDefinition?.trim()) return undefined;
  if (isContainedSql(columnDefinition)) return columnDefinition;
  reporter.warning(
    'invalid-column-definition',
    origin,
    `The column definition ${JSON.stringify(columnDefinition)} reaches beyond its column, so the default type holds.`,
    'Take out any semicolon, comment, backslash, comma between columns, or unmatched quote or parenthesis.',
  );
  return undefined;
}

export function referenceTo(column: ColumnDraft): ColumnRef {
  return { table: column.table.id, name: column.name };
}
