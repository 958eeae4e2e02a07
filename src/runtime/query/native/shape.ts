import type { ResultColumns } from '../../../databases/driver/driver.js';
import type { ResultColumn } from '../../../declarations/unit.js';
import type { SqlModel } from '../../../sql/model.js';
import { didYouMean } from '../../../support/diagnostics/suggest.js';
import { UsageError } from '../../../support/errors.js';
import type { ValueContext } from '../../../values/context.js';
import type { QuerySource } from '../request.js';
import { constructorFor, type Read } from '../results.js';
import { columnRead, isScalarClass, missingColumn, positionsOf } from './columns.js';
import type { EntityResult } from './entities.js';

/** What each row of a native query becomes: its entities first, then its other items. */
export interface ResultShape {
  readonly entities: readonly EntityResult[];
  others(columns: ResultColumns): Read[];
}

export function resultShape(
  { entity, resultClass, resultSetMapping }: Extract<QuerySource, { language: 'sql' }>,
  model: SqlModel,
  context: ValueContext,
): ResultShape {
  if (resultSetMapping) return mapped(resultSetMapping, model, context);
  const mapping = entity === undefined ? model.findEntity(resultClass ?? '') : model.entity(entity);
  if (mapping) return { entities: [{ entity: mapping, fields: [] }], others: () => [] };
  const isPlain = !resultClass || isScalarClass(resultClass) || /java\.lang\.Object/.test(resultClass);
  return {
    entities: [],
    others(columns) {
      const reads = columns.map((_, index) => columnRead(columns, index, context, resultClass));
      return isPlain ? reads : [objectOf(resultClass, columns, reads, context)];
    },
  };
}

function mapped(name: string, model: SqlModel, context: ValueContext): ResultShape {
  const { resultSetMappings } = model.repository;
  const mapping = resultSetMappings.find((each) => each.name === name);
  if (!mapping) {
    const hint =
      didYouMean(
        name,
        resultSetMappings.map((each) => each.name),
      ) ?? '';
    throw new UsageError('unknown-result-set-mapping', `No result set mapping is named "${name}". ${hint}`.trim());
  }
  return {
    entities: mapping.entities.map((each) => ({ ...each, entity: model.entity(each.className) })),
    others(columns) {
      const read = (column: ResultColumn) => {
        const [index] = positionsOf(columns, column.name);
        if (index === undefined) throw missingColumn(columns, column.name, `which the mapping "${name}" names`);
        return columnRead(columns, index, context, column.type);
      };
      const objects = mapping.constructors.map((each) =>
        objectOf(each.className, each.columns, each.columns.map(read), context),
      );
      return [...objects, ...mapping.columns.map(read)];
    },
  };
}

function objectOf(
  className: string,
  columns: readonly { readonly name: string }[],
  reads: readonly Read[],
  { handlers }: ValueContext,
): Read {
  const construct = constructorFor(
    className,
    columns.map(({ name }) => name),
    handlers,
  );
  return (row, reader) => construct(reads.map((read) => read(row, reader)));
}
