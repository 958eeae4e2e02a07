import type { ScalarKind, ScalarType, Value } from '../../../model/index.js';
import type { Twin, ValueHandlerTwin } from '../../../values/handlers.js';
import type { ResolvedType } from '../../resolve/resolved.js';
import type { BuildContext } from '../context.js';
import { labelOf } from '../plans.js';
import { forcedType, placeValueColumn, type ValueTarget } from './basic.js';
import { FAULTY, unsupported } from './unsupported.js';

/** The Java types that a twin may give its columns, by simple name in lower case. */
const TWIN_TYPES = new Map<string, readonly [ScalarKind, string]>([
  ['boolean', ['boolean', 'java.lang.Boolean']],
  ['byte', ['byte', 'java.lang.Byte']],
  ['short', ['short', 'java.lang.Short']],
  ['int', ['int', 'java.lang.Integer']],
  ['integer', ['int', 'java.lang.Integer']],
  ['long', ['long', 'java.lang.Long']],
  ['float', ['float', 'java.lang.Float']],
  ['double', ['double', 'java.lang.Double']],
  ['char', ['char', 'java.lang.Character']],
  ['character', ['char', 'java.lang.Character']],
  ['string', ['string', 'java.lang.String']],
  ['biginteger', ['big-integer', 'java.math.BigInteger']],
  ['bigdecimal', ['big-decimal', 'java.math.BigDecimal']],
  ['date', ['date', 'java.util.Date']],
  ['calendar', ['date', 'java.util.Calendar']],
  ['time', ['date', 'java.sql.Time']],
  ['timestamp', ['date', 'java.sql.Timestamp']],
  ['localdate', ['local-date', 'java.time.LocalDate']],
  ['localtime', ['local-time', 'java.time.LocalTime']],
  ['localdatetime', ['local-date-time', 'java.time.LocalDateTime']],
  ['offsetdatetime', ['offset-date-time', 'java.time.OffsetDateTime']],
  ['uuid', ['uuid', 'java.util.UUID']],
  ['byte[]', ['bytes', 'byte[]']],
]);

function isValueHandler(twin: Twin | undefined): twin is ValueHandlerTwin {
  return typeof twin === 'object' && twin !== null && 'columns' in twin && Array.isArray(twin.columns);
}

/** A class name may leave out the package of the class that names it. Its twin is keyed either way. */
export function twinOf(
  { handlers = {} }: BuildContext,
  { slot }: ValueTarget,
  written: string,
): { key: string; twin?: Twin } {
  const full = written.includes('.') ? written : slot.declaration.declaredBy.replace(/[^.]+$/, () => written);
  const key = [full, written].find((name) => Object.hasOwn(handlers, name));
  return key === undefined ? { key: full } : { key, twin: handlers[key] };
}

/** OpenJPA passes over declared columns unless there is one for each of the handler's. */
function declaredColumns(
  context: BuildContext,
  { declared: { columns = [] }, slot }: ValueTarget,
  handler: string,
  count: number,
) {
  if (columns.length === 0 || columns.length === count) return columns;
  context.reporter.warning(
    'handler-column-count',
    slot.declaration.origin,
    `${labelOf(slot)} declares ${columns.length} of the ${count} columns that the twin of ${handler} has, so the twin's names hold.`,
    "Check the twin's columns against the Java handler's map method.",
  );
  return [];
}

export function mapCustom(
  context: BuildContext,
  place: ValueTarget,
  written: string,
  resolved: ResolvedType,
  type: ScalarType,
): Value | undefined {
  const { key: handler, twin } = twinOf(context, place, written);
  if (!isValueHandler(twin)) {
    const isRelation = resolved.kind === 'managed' && context.entities.has(resolved.className);
    return twin === 'waived' || isRelation ? undefined : mapWithoutTwin(context, place, handler, type);
  }
  const types = twin.columns.flatMap((column) => twinType(column?.type) ?? []);
  if (types.length === 0 || types.length < twin.columns.length) {
    context.reporter.error(
      'invalid-handler',
      place.slot.declaration.origin,
      `The twin of ${handler} does not describe the columns of ${labelOf(place.slot)}.`,
      "Give it a { name, type } for each column, with a Java type such as 'int' or 'String'.",
    );
    return FAULTY;
  }
  const declared = declaredColumns(context, place, handler, types.length);
  const columns = types.map((columnType, position) => {
    const { name, length } = twin.columns[position] ?? {};
    const column = placeValueColumn(context, place, {
      type: handlerColumnType(context, columnType, length),
      name: name && context.naming.declared(name),
      declared: declared[position],
      forcedType: forcedType(place.declared, type),
    });
    return { column, type: columnType };
  });
  return { kind: 'handled', java: type.java, handler, columns };
}

/** As in Java, a length of -1 asks for a LOB. */
function handlerColumnType(context: BuildContext, type: ScalarType, length: number | undefined) {
  if (length === -1) return { jdbcType: type.kind === 'string' ? 'CLOB' : 'BLOB' } as const;
  return { ...context.types.of(type), size: Number.isSafeInteger(length) ? length : undefined };
}

function twinType(name: unknown): ScalarType | undefined {
  if (typeof name !== 'string') return undefined;
  const [kind, java] = TWIN_TYPES.get(name.replace(/.*\./, '').toLowerCase()) ?? [];
  return kind && java ? { kind, java: name.startsWith('java.sql.') ? name : java } : undefined;
}

/** The declared columns are kept, with the likeliest type, so that the rest of the table can be seen and checked. */
function mapWithoutTwin(context: BuildContext, place: ValueTarget, handler: string, type: ScalarType): Value {
  const declarations = place.declared.columns?.length ? place.declared.columns : [undefined];
  const guess = type.kind === 'serialized' ? ({ jdbcType: 'VARCHAR' } as const) : context.types.of(type);
  const columns = declarations.map((declared) =>
    placeValueColumn(context, place, { type: guess, declared, forcedType: forcedType(place.declared, type) }),
  );
  const refused = unsupported(
    context,
    place.slot,
    `its handler ${handler} is Java code with no twin, so even its columns are a guess`,
    columns,
    `Give handlers["${handler}"] its columns, toColumns and fromColumns, or set it to 'waived' if it stores the value as OpenJPA would.`,
  );
  return { ...refused, missingTwin: handler };
}
