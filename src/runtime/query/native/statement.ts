import { parameterName } from '../../../jpql/syntax/literals.js';
import { NUMBERS, STRING, typeOfShape } from '../../../jpql/translate/value-types.js';
import { parameter } from '../../../sql/build.js';
import type { Native } from '../../../sql/tree.js';
import type { SqlValue } from '../../../sql/types.js';
import { RefusedError, UsageError } from '../../../support/errors.js';
import { badValue, wrongType } from '../../../support/value-errors.js';
import type { ValueContext } from '../../../values/context.js';
import { refuseStrayParameters } from '../checks.js';
import { codecOf } from '../codec.js';
import { itemsOf, shapeOf } from '../jpql/variant.js';
import type { QueryRequest } from '../request.js';
import type { Marker } from './scan.js';

/** The SQL with a parameter for each value. A collection becomes a list of them, for IN. */
export function bindNative(
  pieces: readonly (string | Marker)[],
  request: QueryRequest,
  context: ValueContext,
): { parts: Native['parts']; values: SqlValue[] } {
  const { parameters } = request;
  refuseStrayParameters(
    request,
    pieces.flatMap((piece) => (typeof piece === 'string' ? [] : [piece.key])),
  );
  const values: SqlValue[] = [];
  const parts = pieces.flatMap((piece): Native['parts'] => {
    if (typeof piece === 'string') return [piece];
    const label = `The parameter ${parameterName(piece.key)}`;
    if (!parameters.has(piece.key)) {
      // With no values at all, the database's own placeholder belongs to the SQL, as in PREPARE.
      if (typeof piece.key === 'string' || (parameters.size === 0 && !piece.written.startsWith('?')))
        return [piece.written];
      throw new UsageError('missing-parameter', `${label} has no value. Give it one with setParameter.`);
    }
    const items = itemsOf(parameters.get(piece.key)) ?? [parameters.get(piece.key)];
    if (items.length === 0) throw badValue(label, 'SQL has no empty list');
    const { maxParameters } = context.database.dialect;
    if (items.length > maxParameters) {
      throw new RefusedError(
        'too-many-parameters',
        `${label} has ${items.length} values, and a statement on this database takes ${maxParameters}. Split the list, or use JPQL.`,
      );
    }
    return Array.from(items).flatMap((item, index) => {
      const type = typeOf(item, label);
      const slot = values.push(codecOf({ ...type, label }, context).encode(item)) - 1;
      // Decimals, UUIDs and java.time values are all strings here, so the database is left to infer their type if it can.
      const inferred = type === STRING && context.database.can.inferParameterTypes && !piece.testedForNull;
      return [...(index > 0 ? [', '] : []), parameter(slot, inferred ? 'other' : type.sqlType)];
    });
  });
  return { parts, values };
}

function typeOf(value: unknown, label: string) {
  if (value === null) return STRING;
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) !== value) return NUMBERS['big-integer'];
  const type = typeOfShape(shapeOf(value, 1));
  if (type) return type;
  throw wrongType(label, 'a string, a number, a bigint, a boolean, a Date, a Uint8Array or null', value);
}
