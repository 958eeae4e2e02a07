import type { JoinColumnDeclaration } from '../../../declarations/index.js';
import type { Value } from '../../../model/index.js';
import { withoutAnnotationDefaults } from '../columns.js';
import type { BuildContext } from '../context.js';
import { withBases } from '../entities/hierarchy.js';
import { keyPartOf, partsMappedBy } from '../entities/key-parts.js';
import { rowTableOf } from '../entities/tables.js';
import type { AttributeSlot, EntityPlan, EntryStorage } from '../plans.js';
import { isNameOf, tableOf } from '../table-names.js';
import { ownPlace } from './basic.js';
import { placeContainer, placeKeyInElement, throughOwningSide } from './entry-rows.js';
import { inversesOf } from './inverses.js';
import { mapsIdPath } from './maps-id.js';
import { entityValue } from './reference.js';
import { FAULTY } from './unsupported.js';
import { mapValue } from './value.js';

/** A relation to one entity. Its key is in the owner's row, in the target's, or in a table between the two. */
export function mapToOne(context: BuildContext, slot: AttributeSlot, className: string): Value | EntryStorage {
  const { mappedBy, table, value, orphanRemoval, type } = slot.declaration;
  const target = context.entities.get(className);
  if (target && mappedBy) {
    const rows = throughOwningSide(context, slot);
    if (rows.kind === 'unsupported') return rows;
    const element = entityValue(context, target, value, orphanRemoval, rows.toElement);
    return single(rows, element, mappedBy.split('.'));
  }
  if (target && target.layout !== 'none' && !slot.entryTable) {
    const inTarget = columnsInTarget(context, slot, target);
    if (inTarget) {
      const rows = placeKeyInElement(context, slot, target, { ...value, joinColumns: inTarget });
      return rows ? single(rows, entityValue(context, target, value, orphanRemoval)) : FAULTY;
    }
    if (table) return throughJoinTable(context, slot, target);
  }
  const place = ownPlace(context, slot, rowTableOf(context, slot));
  const shared = target && columnsSharedWithId(context, slot, target);
  const declared = shared ? { ...value, joinColumns: shared } : value;
  return withoutWritingId(slot, mapValue(context, { ...place, declared }, type, { orphanRemoval }));
}

function single(
  { storage, table, owner }: Pick<EntryStorage, 'storage' | 'owner'> & { table: { id: string } },
  element: Value,
  mappedBy?: readonly string[],
): EntryStorage {
  return { kind: 'collection', shape: 'single', storage, table: table.id, owner, element, mappedBy };
}

/** The join columns, if the declaration puts them in the target's table: by a dotted name, or as its join table. */
function columnsInTarget(
  context: BuildContext,
  slot: AttributeSlot,
  target: EntityPlan,
): readonly JoinColumnDeclaration[] | undefined {
  const { table: joinTable, value } = slot.declaration;
  const theirs = tableOf(context, target);
  if (withBases(slot.entity).some((plan) => tableOf(context, plan) === theirs)) return undefined;
  if (joinTable?.name && isNameOf(context, joinTable.name, theirs)) return joinTable.joinColumns ?? [];
  const isTheirs = ({ name = '', table, referencedColumnName = '' }: JoinColumnDeclaration) => {
    const written = table ?? context.naming.qualified(name).qualifier;
    const constant = /^(['\d.-]|null$)/i.test(referencedColumnName);
    return !constant && written !== undefined && (written === '' || isNameOf(context, written, theirs));
  };
  return value.joinColumns?.some(isTheirs) ? value.joinColumns : undefined;
}

function throughJoinTable(context: BuildContext, slot: AttributeSlot, target: EntityPlan): Value | EntryStorage {
  const { value, table, type, orphanRemoval } = slot.declaration;
  // If an annotated one's far end is a collection, OpenJPA makes the table from that side, which shows in default names.
  const many = inversesOf(context, slot).find(({ declaration }) => declaration.kind === 'one-to-many');
  const reverse = many && table?.origin.form === 'annotation' ? context.attributeOf(many) : undefined;
  if (reverse?.kind === 'collection' && reverse.element.kind === 'entity' && reverse.element.join) {
    const rows = { storage: reverse.storage, table: { id: reverse.table }, owner: reverse.element.join };
    return single(rows, entityValue(context, target, value, orphanRemoval, reverse.owner));
  }
  const rows = placeContainer(context, slot, table);
  if (!rows) return FAULTY;
  const declared = { ...value, joinColumns: table?.inverseJoinColumns ?? value.joinColumns };
  const place = { ...ownPlace(context, slot, rows.table), declared };
  return single(rows, mapValue(context, place, type, { orphanRemoval }));
}

/** The join columns of a relation that declares none but shares the id's: by `maps-id`, or as a primary key join. */
function columnsSharedWithId(
  context: BuildContext,
  slot: AttributeSlot,
  target: EntityPlan,
): JoinColumnDeclaration[] | undefined {
  const { mapsId, primaryKeyJoinColumns, value, origin, id } = slot.declaration;
  if (value.joinColumns?.length) return undefined;
  if (primaryKeyJoinColumns?.length) {
    const [key, ...others] = slot.entity.key;
    return primaryKeyJoinColumns.map((column) =>
      column.name || others.length > 0 ? column : { ...column, name: key?.name },
    );
  }
  if (mapsId === undefined || id || !slot.entity.identity || target.layout === 'none') return undefined;
  context.mapIdentity(target);
  const ours = partsMappedBy(slot.entity.identity, mapsIdPath(mapsId));
  const theirs = target.identity?.parts ?? [];
  if (ours.length !== theirs.length) return undefined;
  return ours.map((part, position) => {
    const namesake = theirs.find(({ idPath }) => idPath.at(-1) === part.idPath.at(-1)) ?? theirs[position];
    const referencedColumnName = ours.length > 1 ? namesake?.value.column.name : undefined;
    return withoutAnnotationDefaults({ name: part.value.column.name, referencedColumnName, origin });
  });
}

/** Where a relation's columns are those of the id, the id writes them. */
function withoutWritingId({ declaration, entity }: AttributeSlot, value: Value): Value {
  const sharesId = declaration.mapsId !== undefined || declaration.primaryKeyJoinColumns?.length;
  if (!sharesId || declaration.id || value.kind !== 'entity' || !value.join) return value;
  const columns = value.join.columns.map((pair) =>
    keyPartOf(entity, pair.column) === undefined
      ? pair
      : { ...pair, column: { ...pair.column, insertable: false, updatable: false } },
  );
  return { ...value, join: { ...value.join, columns } };
}
