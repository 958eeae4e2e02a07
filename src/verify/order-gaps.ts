import type { CollectionAttribute, ColumnRef } from '../model/index.js';
import { columnId } from '../model/walks.js';
import { and, column, constant, equal, isNotNull, isNull, parameter, selected, table } from '../sql/build.js';
import type { Select } from '../sql/tree.js';
import type { Row } from '../sql/types.js';
import { type Audit, attempt, columnName } from './audit.js';
import type { CollectionUse } from './uses.js';

const ownersOf = ({ owner }: CollectionAttribute) => owner.columns.map((each) => each.column);
const constantsOf = ({ owner, table: id }: CollectionAttribute) =>
  (owner.constants ?? []).filter((each) => each.column.table === id);

/** Each owner's entries should be numbered 0, 1, 2 and so on. */
export async function checkOrderColumns(audit: Audit): Promise<void> {
  const lists = new Map<string, { use: CollectionUse; order: ColumnRef; declarations: Set<string> }>();
  for (const use of audit.uses.collections) {
    const { attribute } = use;
    if (attribute.order?.kind !== 'column' || !attribute.order.column.insertable) continue;
    const order = attribute.order.column;
    const columns = [order, ...ownersOf(attribute), ...constantsOf(attribute).map((each) => each.column)];
    if (!columns.every((each) => each.table === order.table && audit.readable.has(columnId(each)))) continue;
    const key = JSON.stringify([columns.map(columnId), constantsOf(attribute).map((each) => each.value)]);
    const list = lists.get(key) ?? { use, order, declarations: new Set<string>() };
    lists.set(key, list);
    list.declarations.add(`${attribute.declaredBy}.${attribute.name}`);
  }
  for (const { use, order, declarations } of lists.values()) {
    // Two lists in the same rows each count from 0.
    if (declarations.size > 1) continue;
    await attempt(audit, `The order of ${use.label}`, use.attribute.origin, () => checkList(audit, use, order));
  }
}

async function checkList(audit: Audit, { attribute, label }: CollectionUse, order: ColumnRef): Promise<void> {
  const owners = ownersOf(attribute);
  const of = (ref: ColumnRef) => column('t', ref.name);
  const select: Select = {
    kind: 'select',
    columns: [order, ...owners].map((ref) => selected(of(ref), audit.model.sqlType(ref))),
    from: table(audit.model.table(order.table), 't'),
    where: and(
      ...owners.map((ref) => isNotNull(of(ref))),
      ...constantsOf(attribute).map(({ column: ref, value }) =>
        value === null ? isNull(of(ref)) : equal(of(ref), constant(value)),
      ),
    ),
    orderBy: [...owners, order].map((ref) => ({ expression: of(ref) })),
    limit: parameter(0, 'integer'),
  };
  const counts = new Map<string, number>();
  const broken = new Map<string, string>();
  await audit.reader.scan(select, [audit.sample], ([position, ...owner]: Row) => {
    const key = JSON.stringify(owner);
    const expected = counts.get(key) ?? 0;
    counts.set(key, expected + 1);
    if (broken.has(key) || (position !== null && Number(position) === expected)) return;
    const row = owners.map(({ name }, index) => `${name} = ${owner[index]}`).join(' and ');
    broken.set(key, `Where ${row}, ${position ?? 'NULL'} stands in the place of ${expected}.`);
  });
  if (broken.size === 0) return;
  audit.reporter.warning(
    'order-gap',
    attribute.origin,
    `${columnName(audit, order)} does not count 0, 1, 2, … in ${broken.size} of ${counts.size} sampled lists of ${label}, so INDEX() disagrees with the list.`,
    [...broken.values()][0],
  );
}
