import type {
  ConvertDeclaration,
  EmbeddedMappingDeclaration,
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
  embeddedMappingFrom,
  foreignKeyFrom,
  indexFrom,
  joinColumnFrom,
  readColumn,
  tableFrom,
  uniqueFrom,
} from '../../declarations/read-storage.js';
import { nonEmpty, written } from '../../declarations/written.js';
import type { AnnotationSite, AnnotationUse } from './annotation-use.js';

export function joinColumn(use: AnnotationUse): JoinColumnDeclaration {
  return joinColumnFrom(use, use.read('foreignKey', foreignKey));
}

/** Serves the standard's annotation and OpenJPA's, as does `index`: their members do not clash. */
export function foreignKey(use: AnnotationUse): ForeignKeyDeclaration {
  return written({
    ...foreignKeyFrom(use, use.strings('columnNames')),
    constraintMode: use.choice('value', CONSTRAINT_MODES),
    definition: use.string('foreignKeyDefinition'),
  });
}

export function index(use: AnnotationUse): IndexDeclaration {
  const standard = indexFrom(use, use.string('columnList'));
  return written({
    ...standard,
    enabled: use.flag('enabled'),
    specified: use.flag('specified'),
    columnNames: standard.columnNames ?? use.strings('columnNames'),
  });
}

export function unique(use: AnnotationUse): UniqueDeclaration {
  return uniqueFrom(use, use.strings('columnNames'));
}

export function table(use: AnnotationUse): TableDeclaration {
  return tableFrom(use, {
    uniqueConstraints: use.list('uniqueConstraints', unique),
    indexes: use.list('indexes', index),
  });
}

export function joinedTable(kind: JoinedTableDeclaration['kind']): (use: AnnotationUse) => JoinedTableDeclaration {
  return (use) =>
    written({
      ...table(use),
      kind,
      joinColumns: use.list('joinColumns', joinColumn) ?? use.list('pkJoinColumns', joinColumn),
      joinForeignKey: use.read('foreignKey', foreignKey) ?? use.read('joinForeignKey', foreignKey),
      joinIndex: use.read('joinIndex', index),
      inverseJoinColumns: use.list('inverseJoinColumns', joinColumn),
      inverseForeignKey: use.read('inverseForeignKey', foreignKey),
    });
}

/** `specified = false` is how OpenJPA writes "none" where an annotation needs a default. */
export function containerTable(use: AnnotationUse): JoinedTableDeclaration | undefined {
  return use.flag('specified') === false ? undefined : joinedTable('container-table')(use);
}

export function overrides(site: AnnotationSite): OverrideDeclaration[] | undefined {
  return nonEmpty(
    [
      site.list('AttributeOverride', override('attribute')),
      site.list('AssociationOverride', override('association')),
      site.list('openjpa:MappingOverride', override('mapping')),
      site.list('openjpa:XMappingOverride', override('mapping')),
    ].flatMap((each) => each ?? []),
  );
}

function override(kind: OverrideDeclaration['kind']): (use: AnnotationUse) => OverrideDeclaration {
  return (use) =>
    written({
      origin: use.origin,
      kind,
      name: use.string('name') ?? '',
      columns: use.list('column', readColumn) ?? use.list('columns', readColumn),
      joinColumns: use.list('joinColumns', joinColumn),
      elementColumns: use.list('elementColumns', readColumn),
      elementJoinColumns: use.list('elementJoinColumns', joinColumn),
      keyColumns: use.list('keyColumns', readColumn),
      keyJoinColumns: use.list('keyJoinColumns', joinColumn),
      table: use.read('joinTable', joinedTable('join-table')) ?? use.read('containerTable', containerTable),
    });
}

export function embeddedMapping(use: AnnotationUse): EmbeddedMappingDeclaration {
  return embeddedMappingFrom(use, use.list('overrides', override('mapping')));
}

export function convert(use: AnnotationUse): ConvertDeclaration {
  const converter = use.className('converter');
  // JPA 3.2 made the interface itself the default.
  return convertFrom(use, converter === 'jakarta.persistence.AttributeConverter' ? undefined : converter);
}
