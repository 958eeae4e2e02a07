import type { Ordering } from '../../../model/index.js';
import { didYouMean } from '../../../support/diagnostics/suggest.js';
import type { ResolvedClass } from '../../resolve/resolved.js';
import { placeColumn } from '../columns.js';
import { type BuildContext, severityOfMissingName } from '../context.js';
import { ancestry } from '../entities/hierarchy.js';
import { type AttributeSlot, labelOf } from '../plans.js';
import type { EntryRows } from './entry-rows.js';
import { targetClassOf } from './inverses.js';

export function orderingOf(context: BuildContext, slot: AttributeSlot, rows: EntryRows): Ordering | undefined {
  const { orderBy, orderColumn, origin } = slot.declaration;
  if (orderBy === undefined) return orderByColumn(context, slot, rows);
  if (orderColumn && orderColumn.enabled !== false) {
    context.reporter.error(
      'conflicting-order',
      origin,
      `${labelOf(slot)} has both an order column and an order-by.`,
      'Keep the order column to store the order of the list, or the order-by to sort it as it loads.',
    );
  }
  const items = orderBy.split(',').flatMap((item) => {
    const [, written = '', direction = ''] = /^(.*?)\s*(?:\b(asc|desc)(?:ending)?)?$/is.exec(item.trim()) ?? [];
    const path = checkedElementPath(context, slot, written === '#element' ? '' : written, 'order-by');
    return path ? [{ path, descending: direction.toLowerCase() === 'desc' }] : [];
  });
  return items.length > 0 ? { kind: 'by', items } : undefined;
}

function orderByColumn(
  context: BuildContext,
  slot: AttributeSlot,
  { table, toElement }: EntryRows,
): Ordering | undefined {
  const { orderColumn: declared, type, javaType, name, origin } = slot.declaration;
  const isList =
    type.kind === 'collection' && (type.shape === 'array' || /^[\w.]*(List|Vector|Stack)\b/.test(javaType));
  const wanted = declared ? declared.enabled !== false : context.defaults.orderLists && isList && !toElement;
  if (!wanted || type.kind !== 'collection') return undefined;
  const at = declared?.origin ?? origin;
  if (toElement && context.provider.departs('orderOfInverseSide', { label: labelOf(slot) }, at, context.reporter))
    return undefined;
  const column = placeColumn(context, table, {
    defaultName: context.naming.valueColumn(context.naming.orderStem(name), table.has),
    defaultType: { jdbcType: 'INTEGER' },
    declared,
    purpose: `${labelOf(slot)} (order)`,
    origin,
  });
  return { kind: 'column', column };
}

/** A path within a collection's element. Undefined, and reported, if it leads nowhere. */
export function checkedElementPath(
  context: BuildContext,
  slot: AttributeSlot,
  written: string,
  role: string,
): string[] | undefined {
  const path = written === '' ? [] : written.split('.');
  let owner: ResolvedClass | undefined = context.classes.get(targetClassOf(slot.declaration.type) ?? '');
  for (const name of path) {
    const attributes = owner ? ancestry(context, owner).flatMap((source) => source.attributes) : [];
    const attribute = attributes.find((candidate) => candidate.name === name);
    if (!attribute) {
      context.reporter.report(
        severityOfMissingName(owner ?? slot.owner),
        'unknown-field',
        slot.declaration.origin,
        `The ${role} of ${labelOf(slot)} names "${written}", which is no attribute of its elements.`,
        didYouMean(
          name,
          attributes.map((candidate) => candidate.name),
        ),
      );
      return undefined;
    }
    owner = context.classes.get(targetClassOf(attribute.type) ?? '');
  }
  return path;
}
