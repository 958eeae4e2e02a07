import type {
  EmbeddedMappingDeclaration,
  ForeignKeyDeclaration,
  IndexDeclaration,
  JoinColumnDeclaration,
  JoinedTableDeclaration,
  OverrideDeclaration,
  UniqueDeclaration,
} from '../../declarations/index.js';
import { nonEmpty, written } from '../../declarations/written.js';
import { readColumn, readJoinColumn } from '../orm/storage.js';
import type { Tag } from '../tag.js';

const ACTIONS = ['RESTRICT', 'CASCADE', 'NULL', 'DEFAULT'] as const;

/** OpenJPA's schema, like its annotations, takes one `<x>`, or several inside `<xs>`. */
export function oneOrWrapped<T>(
  owner: Tag,
  name: string,
  read: (tag: Tag) => T,
  wrapper = `${name}s`,
): T[] | undefined {
  return nonEmpty([owner, ...owner.all(wrapper)].flatMap((holder) => holder.all(name)).map(read));
}

export function readKey(tag: Tag): ForeignKeyDeclaration {
  return written({
    origin: tag.origin,
    name: tag.string('name'),
    enabled: tag.flag('enabled'),
    deferred: tag.flag('deferred'),
    implicit: tag.flag('implicit'),
    specified: tag.flag('specified'),
    deleteAction: tag.choice('delete-action', ACTIONS),
    updateAction: tag.choice('update-action', ACTIONS),
    columnNames: tag.read('fk-column-names', readColumnNames),
  });
}

export function readIndex(tag: Tag): IndexDeclaration {
  return written({
    origin: tag.origin,
    name: tag.string('name'),
    enabled: tag.flag('enabled'),
    unique: tag.flag('unique'),
  });
}

export function readUnique(tag: Tag): UniqueDeclaration {
  return written({
    origin: tag.origin,
    name: tag.string('name'),
    enabled: tag.flag('enabled'),
    deferred: tag.flag('deferred'),
    columnNames: tag.read('column-names', readColumnNames),
  });
}

function readColumnNames(tag: Tag): string[] {
  return tag.all('fk-column-name').map((name) => name.text());
}

export function readContainerTable(tag: Tag): JoinedTableDeclaration {
  // The annotation needs `specified` to tell a written table from a default one; an element is always written.
  tag.flag('specified');
  return written<JoinedTableDeclaration>({
    origin: tag.origin,
    kind: 'container-table',
    name: tag.string('name'),
    catalog: tag.string('catalog'),
    schema: tag.string('schema'),
    joinColumns: joinColumnsOf(tag),
    joinForeignKey: tag.read('join-foreign-key', readKey),
    joinIndex: tag.read('join-index', readIndex),
  });
}

function joinColumnsOf(owner: Tag): JoinColumnDeclaration[] | undefined {
  return oneOrWrapped(owner, 'x-join-column', readJoinColumn, 'join-columns');
}

export function readEmbeddedMapping(tag: Tag): EmbeddedMappingDeclaration {
  return written({
    origin: tag.origin,
    nullIndicatorColumnName: tag.string('null-indicator-column-name'),
    nullIndicatorAttributeName: tag.string('null-indicator-attribute-name') ?? tag.string('null-indicator-field-name'),
    overrides: tag.read('overrides', mappingOverridesOf),
  });
}

export function mappingOverridesOf(owner: Tag): OverrideDeclaration[] | undefined {
  const names = ['mapping-override', 'x-mapping-override'];
  return nonEmpty(names.flatMap((name) => oneOrWrapped(owner, name, readMappingOverride) ?? []));
}

function readMappingOverride(tag: Tag): OverrideDeclaration {
  return written<OverrideDeclaration>({
    origin: tag.origin,
    kind: 'mapping',
    name: tag.required('name'),
    columns: oneOrWrapped(tag, 'column', readColumn),
    joinColumns: joinColumnsOf(tag),
    elementColumns: oneOrWrapped(tag, 'element-column', readColumn),
    elementJoinColumns: oneOrWrapped(tag, 'element-join-column', readJoinColumn),
    keyColumns: oneOrWrapped(tag, 'key-column', readColumn),
    table: tag.read('container-table', readContainerTable),
  });
}
