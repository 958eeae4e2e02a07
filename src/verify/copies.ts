import type { ColumnRef, EntityMapping } from '../model/index.js';
import { columnId, copiedColumns } from '../model/walks.js';
import { and, column, constant, equal, inList, join, parameter, selected, table } from '../sql/build.js';
import type { Select } from '../sql/tree.js';
import type { Row, SqlValue } from '../sql/types.js';
import type { Location } from '../support/diagnostics/diagnostic.js';
import { required } from '../support/required.js';
import { type Audit, attempt, columnName } from './audit.js';

/** Two columns that are written with the same value. An entity is read from the first. */
interface Twice {
  readonly from: ColumnRef;
  readonly to: ColumnRef;
  readonly label: string;
  readonly origin: Location;
}

const idOf = ({ from, to }: Twice) => [from, to].map(columnId).join('\t');

function storedTwice({ name, attributes }: EntityMapping): Twice[] {
  return attributes.flatMap((attribute) =>
    copiedColumns(attribute).map((pair) => ({ ...pair, label: `${name}.${attribute.name}`, origin: attribute.origin })),
  );
}

/** An attribute that an override stores a second time should hold the same in both places. */
export async function checkCopies(audit: Audit): Promise<void> {
  const { model, readable } = audit;
  for (const entity of model.repository.entities.filter(({ tables }) => tables.length > 0)) {
    const checked = new Set(model.lineage(entity).slice(1).flatMap(storedTwice).map(idOf));
    for (const twice of storedTwice(entity)) {
      if (checked.has(idOf(twice)) || ![twice.from, twice.to].every((each) => readable.has(columnId(each)))) continue;
      await attempt(audit, `The two columns of ${twice.label}`, twice.origin, () => checkPair(audit, entity, twice));
    }
  }
}

async function checkPair(audit: Audit, entity: EntityMapping, { from, to, label, origin }: Twice): Promise<void> {
  const { model } = audit;
  const key = entity.identity.parts.map(({ value }) => value.column);
  // Columns of two types may spell one value differently, so only a null tells there.
  const alike = model.sqlType(from) === model.sqlType(to) && model.column(from).sqlType === model.column(to).sqlType;
  const textOf = (value: SqlValue) => (value instanceof Uint8Array ? Buffer.from(value).toString('hex') : `${value}`);
  const differ = (left: SqlValue, right: SqlValue) =>
    left === null || right === null ? left !== right : alike && textOf(left) !== textOf(right);

  let [sampled, faulty, example] = [0, 0, ''];
  const select = lastRows(audit, entity, [from, to, ...key], key);
  await audit.reader.scan(select, [audit.sample], ([read = null, copy = null, ...id]: Row) => {
    sampled++;
    if (!differ(read, copy)) return;
    faulty++;
    example ||= key.map(({ name }, index) => `${name} = ${textOf(id[index] ?? null)}`).join(' and ');
  });
  if (faulty === 0) return;
  audit.reporter.warning(
    'copies-differ',
    origin,
    `${label} is stored in ${columnName(audit, from)} and in ${columnName(audit, to)}, which differ in ${faulty} of ${sampled} sampled rows. An entity is read from the first.`,
    `One such row has ${example}. Copy the right value to the other column: ormxml 0.1.0, and a bulk update in Java, write only that of the lowest override.`,
  );
}

/** The last rows of an entity and its subclasses, across its tables. */
function lastRows(
  { model }: Audit,
  entity: EntityMapping,
  columns: readonly ColumnRef[],
  key: readonly ColumnRef[],
): Select {
  const aliasOf = (id: string) => `t${entity.tables.findIndex((each) => each.table === id)}`;
  const of = (ref: ColumnRef) => column(aliasOf(ref.table), ref.name);
  const source = (id: string) => table(model.table(id), aliasOf(id));
  let from = source(required(entity.tables[0], 'a primary table').table);
  for (const { table: id, role, join: link } of entity.tables.slice(1)) {
    const on = and(...(link?.columns ?? []).map((each) => equal(of(each.column), of(each.referenced))));
    from = join(role === 'secondary' ? 'left' : 'inner', from, source(id), on);
  }
  const { discriminator } = entity;
  const marks = model.subtypes(entity).flatMap((each) => each.discriminator?.value ?? []);
  return {
    kind: 'select',
    columns: columns.map((ref) => selected(of(ref), model.sqlType(ref))),
    from,
    where: discriminator && marks.length > 0 ? inList(of(discriminator.column), marks.map(constant)) : undefined,
    orderBy: key.map((ref) => ({ expression: of(ref), descending: true })),
    limit: parameter(0, 'integer'),
  };
}
