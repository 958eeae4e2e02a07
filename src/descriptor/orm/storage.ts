import type {
  ConvertDeclaration,
  ForeignKeyDeclaration,
  IndexDeclaration,
  JoinColumnDeclaration,
  JoinedTableDeclaration,
  OverrideDeclaration,
  TableDeclaration,
  UniqueDeclaration,
} from '../../declarations/index.js';
import {
  CONSTRAINT_MODES,
  convertFrom,
  indexFrom,
  joinColumnFrom,
  readColumn,
  tableFrom,
} from '../../declarations/read-storage.js';
import { nonEmpty, written } from '../../declarations/written.js';
import type { Tag } from '../tag.js';

export function readJoinColumn(tag: Tag): JoinColumnDeclaration {
  return joinColumnFrom(tag, tag.read('foreign-key', readForeignKey));
}

export function readForeignKey(tag: Tag): ForeignKeyDeclaration {
  return written({
    origin: tag.origin,
    name: tag.string('name'),
    constraintMode: tag.choice('constraint-mode', CONSTRAINT_MODES),
    definition: tag.string('foreign-key-definition'),
  });
}

function readIndex(tag: Tag): IndexDeclaration {
  return indexFrom(tag, tag.required('column-list'));
}

export function readUniqueConstraint(tag: Tag): UniqueDeclaration {
  const columnNames = tag.all('column-name').map((column) => column.text());
  return written({ origin: tag.origin, name: tag.string('name'), columnNames });
}

export function readTable(tag: Tag): TableDeclaration {
  return tableFrom(tag, {
    uniqueConstraints: tag.list('unique-constraint', readUniqueConstraint),
    indexes: tag.list('index', readIndex),
  });
}

export function readSecondaryTable(tag: Tag): JoinedTableDeclaration {
  return written<JoinedTableDeclaration>({
    ...readTable(tag),
    kind: 'secondary-table',
    name: tag.required('name'),
    joinColumns: tag.list('primary-key-join-column', readJoinColumn),
    joinForeignKey: tag.read('primary-key-foreign-key', readForeignKey) ?? tag.read('foreign-key', readForeignKey),
  });
}

/** The join table or collection table under an attribute or an override. */
export function joinedTableOf(owner: Tag): JoinedTableDeclaration | undefined {
  const joinTable = owner.one('join-table');
  const tag = joinTable ?? owner.one('collection-table');
  if (!tag) return undefined;
  return written<JoinedTableDeclaration>({
    ...readTable(tag),
    kind: joinTable ? 'join-table' : 'collection-table',
    joinColumns: tag.list('join-column', readJoinColumn),
    joinForeignKey: tag.read('foreign-key', readForeignKey),
    inverseJoinColumns: joinTable?.list('inverse-join-column', readJoinColumn),
    inverseForeignKey: joinTable?.read('inverse-foreign-key', readForeignKey),
  });
}

export function overridesOf(owner: Tag): OverrideDeclaration[] | undefined {
  return nonEmpty([
    ...owner.all('attribute-override').map(readAttributeOverride),
    ...owner.all('association-override').map(readAssociationOverride),
  ]);
}

export function readAttributeOverride(tag: Tag): OverrideDeclaration {
  return written<OverrideDeclaration>({
    origin: tag.origin,
    kind: 'attribute',
    name: tag.required('name'),
    columns: tag.list('column', readColumn),
  });
}

function readAssociationOverride(tag: Tag): OverrideDeclaration {
  return written<OverrideDeclaration>({
    origin: tag.origin,
    kind: 'association',
    name: tag.required('name'),
    joinColumns: tag.list('join-column', readJoinColumn),
    table: joinedTableOf(tag),
  });
}

export function readConvert(tag: Tag): ConvertDeclaration {
  return convertFrom(tag, tag.string('converter'));
}
