// What descriptors and annotations write alike is read once, by the names that the annotations give it.
import type {
  ColumnDeclaration,
  ConvertDeclaration,
  EmbeddedMappingDeclaration,
  ForeignKeyDeclaration,
  IndexDeclaration,
  JoinColumnDeclaration,
  OrderColumnDeclaration,
  Origin,
  TableDeclaration,
  UniqueDeclaration,
} from './index.js';
import { written } from './written.js';

/** An element's attributes, or an annotation's members. */
export interface WrittenMembers {
  readonly origin: Origin;
  string(name: string): string | undefined;
  flag(name: string): boolean | undefined;
  integer(name: string): number | undefined;
  choice<const T extends string>(name: string, choices: readonly T[]): T | undefined;
}

export const CONSTRAINT_MODES = ['CONSTRAINT', 'NO_CONSTRAINT', 'PROVIDER_DEFAULT'] as const;
const ACTIONS = ['RESTRICT', 'CASCADE', 'NULL', 'DEFAULT'] as const;

export function readColumn(from: WrittenMembers): ColumnDeclaration {
  return written({
    origin: from.origin,
    name: from.string('name'),
    table: from.string('table'),
    unique: from.flag('unique'),
    nullable: from.flag('nullable'),
    insertable: from.flag('insertable'),
    updatable: from.flag('updatable'),
    columnDefinition: from.string('columnDefinition'),
    length: from.integer('length'),
    precision: from.integer('precision'),
    scale: from.integer('scale'),
  });
}

export function readOrderColumn(from: WrittenMembers): OrderColumnDeclaration {
  return written({ ...readColumn(from), enabled: from.flag('enabled') });
}

// The two forms nest things in ways of their own, so the readers below take what is nested from their caller.

export function joinColumnFrom(
  from: WrittenMembers,
  foreignKey: ForeignKeyDeclaration | undefined,
): JoinColumnDeclaration {
  return written({
    ...readColumn(from),
    referencedColumnName: from.string('referencedColumnName'),
    referencedAttributeName: from.string('referencedAttributeName'),
    foreignKey,
  });
}

export function tableFrom(
  from: WrittenMembers,
  nested: Pick<TableDeclaration, 'uniqueConstraints' | 'indexes'> = {},
): TableDeclaration {
  return written({
    origin: from.origin,
    name: from.string('name'),
    catalog: from.string('catalog'),
    schema: from.string('schema'),
    ...nested,
  });
}

/** With the members that OpenJPA adds to the standard's. */
export function uniqueFrom(from: WrittenMembers, columnNames: string[] | undefined): UniqueDeclaration {
  return written({
    origin: from.origin,
    name: from.string('name'),
    enabled: from.flag('enabled'),
    deferred: from.flag('deferred'),
    columnNames,
  });
}

/** OpenJPA's own form of a foreign key. */
export function foreignKeyFrom(from: WrittenMembers, columnNames: string[] | undefined): ForeignKeyDeclaration {
  return written({
    ...uniqueFrom(from, columnNames),
    implicit: from.flag('implicit'),
    specified: from.flag('specified'),
    deleteAction: from.choice('deleteAction', ACTIONS),
    updateAction: from.choice('updateAction', ACTIONS),
  });
}

export function indexFrom(from: WrittenMembers, columnList: string | undefined): IndexDeclaration {
  const columnNames = columnList?.split(',').map((name) => name.trim());
  return written({
    origin: from.origin,
    name: from.string('name'),
    unique: from.flag('unique'),
    columnNames: columnNames?.filter(Boolean),
  });
}

export function embeddedMappingFrom(
  from: WrittenMembers,
  overrides: EmbeddedMappingDeclaration['overrides'],
): EmbeddedMappingDeclaration {
  return written({
    origin: from.origin,
    nullIndicatorColumnName: from.string('nullIndicatorColumnName'),
    nullIndicatorAttributeName: from.string('nullIndicatorAttributeName') ?? from.string('nullIndicatorFieldName'),
    overrides,
  });
}

export function convertFrom(from: WrittenMembers, converter: string | undefined): ConvertDeclaration {
  return written({
    origin: from.origin,
    converter,
    attributeName: from.string('attributeName'),
    disableConversion: from.flag('disableConversion'),
  });
}
