import type { Output, SelectPlan } from '../../../jpql/plan.js';
import type { Row } from '../../../sql/types.js';
import type { ValueContext } from '../../../values/context.js';
import { codecOf } from '../codec.js';
import { pager, type QueryRequest } from '../request.js';
import { constructorFor, distinctEntities, type Read, type ResultReader } from '../results.js';

type EntityOutput = Extract<Output, { kind: 'entity' }>;

export function entityOutputs(outputs: readonly Output[]): EntityOutput[] {
  return outputs.flatMap((output) => {
    if (output.kind === 'object') return entityOutputs(output.parts);
    return output.kind === 'entity' ? [output] : [];
  });
}

/** Gives, for one run, the function that turns its rows into results, all at once or a chunk at a time. */
export function readerFor(plan: SelectPlan, values: ValueContext) {
  const read = tupleOf(plan.outputs.map((output) => readOf(output, values)));
  const entities = entityOutputs(plan.outputs);
  return (request: QueryRequest) => {
    const keep = plan.distinctBy && distinctPager(plan.distinctBy, request);
    return (all: readonly Row[], reader: ResultReader): unknown[] => {
      const rows = keep ? keep(all) : all;
      const results = rows.map((row) => read(row, reader));
      for (const output of entities) loadAndLock(output, rows, reader, request);
      return results;
    };
  };
}

/** One item is the result itself; several are an array. */
function tupleOf(reads: readonly Read[]): Read {
  const [only, second] = reads;
  return only && !second ? only : (row, reader) => reads.map((read) => read(row, reader));
}

function readOf(output: Output, values: ValueContext): Read {
  switch (output.kind) {
    case 'scalar': {
      const { offset } = output;
      const { decode } = codecOf(output.type, values);
      return (row) => decode(row[offset] ?? null);
    }
    case 'entity': {
      const { selection, offset } = output;
      return (row, reader) => reader.entity(selection, row, offset);
    }
    case 'composite': {
      const { selection, offset, presence } = output;
      return (row, reader) =>
        presence !== undefined && row[presence] === null ? null : reader.value(selection, row, offset);
    }
    case 'object': {
      const parts = output.parts.map((part) => readOf(part, values));
      const construct = constructorFor(
        output.className,
        output.parts.map(({ name }) => name),
        values.handlers,
      );
      return (row, reader) => construct(parts.map((part) => part(row, reader)));
    }
  }
}

function loadAndLock(
  output: EntityOutput,
  rows: readonly Row[],
  reader: ResultReader,
  { load, lock }: QueryRequest,
): void {
  const paths = [...output.load, ...load];
  if (paths.length === 0 && lock === 'none') return;
  const entities = distinctEntities(rows.map((row) => reader.entity(output.selection, row, output.offset)));
  for (const path of paths) reader.load(entities, path);
  if (lock !== 'none') reader.lock(entities, lock, output.locked);
}

function distinctPager(columns: readonly number[], request: QueryRequest): (rows: readonly Row[]) => Row[] {
  const seen = new Set<string>();
  const page = pager(request);
  const isNew = (row: Row) => {
    const key = JSON.stringify(columns.map((column) => row[column]));
    return !seen.has(key) && seen.add(key);
  };
  return (rows) => page(rows.filter(isNew));
}
