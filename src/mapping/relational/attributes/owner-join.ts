import type { JoinedTableDeclaration } from '../../../declarations/index.js';
import type { Join } from '../../../model/index.js';
import type { Location } from '../../../support/diagnostics/diagnostic.js';
import { addForeignKey, addIndex, addUnique } from '../constraints.js';
import type { BuildContext } from '../context.js';
import type { TableDraft } from '../draft/table.js';
import { placeJoin } from '../joins.js';
import type { AttributeSlot, EntityPlan } from '../plans.js';
import { inverseOf } from './inverses.js';

export interface OwnerJoinRequest {
  readonly table: TableDraft;
  readonly entity: EntityPlan;
  /** The attribute that needs the table. */
  readonly user?: AttributeSlot;
  readonly declared?: Pick<JoinedTableDeclaration, 'joinColumns' | 'joinForeignKey' | 'joinIndex'>;
  readonly purpose: string;
  readonly origin: Location;
}

/** Joins a secondary or container table to its owner. A default column is named after the inverse, or the class. */
export function placeOwnerJoin(context: BuildContext, request: OwnerJoinRequest): Join | undefined {
  const { entity, user, declared } = request;
  const inverse = user && inverseOf(context, user);
  const prefix = inverse?.declaration.name ?? (user?.owner ?? entity.source).name;
  const join = placeJoin(context, {
    ...request,
    target: entity,
    declared: declared?.joinColumns,
    defaultName: ({ name, table }) => context.naming.ownerColumn(prefix, name, table.has),
  });
  if (!join) return undefined;
  const columns = join.columns.map(({ column }) => column);
  const key = declared?.joinForeignKey ?? declared?.joinColumns?.[0]?.foreignKey;
  const indexed = addForeignKey(context, join, key, context.defaults.joinForeignKeyAction);
  if (declared?.joinColumns?.length && declared.joinColumns.every(({ unique }) => unique))
    addUnique(context, columns, {});
  addIndex(context, columns, { declared: declared?.joinIndex, byDefault: indexed });
  return join;
}
