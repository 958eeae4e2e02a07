import type {
  EmbeddedMappingDeclaration,
  ForeignKeyDeclaration,
  IndexDeclaration,
  JoinColumnDeclaration,
  JoinedTableDeclaration,
  OverrideDeclaration,
  UniqueDeclaration,
} from '../../declarations/index.js';
import {
  embeddedMappingFrom,
  foreignKeyFrom,
  indexFrom,
  readColumn,
  tableFrom,
  uniqueFrom,
} from '../../declarations/read-storage.js';
import { nonEmpty, written } from '../../declarations/written.js';
import { readJoinColumn } from '../orm/storage.js';
import type { Tag } from '../tag.js';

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
  return foreignKeyFrom(tag, tag.read('fk-column-names', readColumnNames));
}

export function readIndex(tag: Tag): IndexDeclaration {
  return written({ ...indexFrom(tag, undefined), enabled: tag.flag('enabled') });
}

export function readUnique(tag: Tag): UniqueDeclaration {
  return uniqueFrom(tag, tag.read('column-names', readColumnNames));
}

function readColumnNames(tag: Tag): string[] {
  return tag.all('fk-column-name').map((name) => name.text());
}

export function readContainerTable(tag: Tag): JoinedTableDeclaration {
  // The annotation needs `specified` to tell a written table from a default one; an element is always written.
  tag.flag('specified');
  return written<JoinedTableDeclaration>({
    ...tableFrom(tag),
    kind: 'container-table',
    joinColumns: joinColumnsOf(tag),
    joinForeignKey: tag.read('join-foreign-key', readKey),
    joinIndex: tag.read('join-index', readIndex),
  });
}

function joinColumnsOf(owner: Tag): JoinColumnDeclaration[] | undefined {
  return oneOrWrapped(owner, 'x-join-column', readJoinColumn, 'join-columns');
}

export function readEmbeddedMapping(tag: Tag): EmbeddedMappingDeclaration {
  return embeddedMappingFrom(tag, tag.read('overrides', mappingOverridesOf));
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
