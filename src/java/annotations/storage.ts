import type {
  ColumnDeclaration,
  ConvertDeclaration,
  EmbeddedMappingDeclaration,
  ForeignKeyDeclaration,
  IndexDeclaration,
  JoinColumnDeclaration,
  JoinedTableDeclaration,
  OrderColumnDeclaration,
  OverrideDeclaration,
  TableDeclaration,
  UniqueDeclaration,
} from '../../declarations/index.js';
import { nonEmpty, written } from '../../declarations/written.js';
import type { Site, Use } from './use.js';

const ACTIONS = ['RESTRICT', 'CASCADE', 'NULL', 'DEFAULT'] as const;

export function column(use: Use): ColumnDeclaration {
  return written({
    origin: use.origin,
    name: use.string('name'),
    table: use.string('table'),
    unique: use.flag('unique'),
    nullable: use.flag('nullable'),
    insertable: use.flag('insertable'),
    updatable: use.flag('updatable'),
    columnDefinition: use.string('columnDefinition'),
    length: use.integer('length'),
    precision: use.integer('precision'),
    scale: use.integer('scale'),
  });
}

export function joinColumn(use: Use): JoinColumnDeclaration {
  return written({
    ...column(use),
    referencedColumnName: use.string('referencedColumnName'),
    referencedAttributeName: use.string('referencedAttributeName'),
    foreignKey: use.read('foreignKey', foreignKey),
  });
}

export function orderColumn(use: Use): OrderColumnDeclaration {
  return written({ ...column(use), enabled: use.flag('enabled') });
}

/** Serves the standard's annotation and OpenJPA's, as does `index`: their members do not clash. */
export function foreignKey(use: Use): ForeignKeyDeclaration {
  return written({
    ...unique(use),
    implicit: use.flag('implicit'),
    specified: use.flag('specified'),
    deleteAction: use.choice('deleteAction', ACTIONS),
    updateAction: use.choice('updateAction', ACTIONS),
    constraintMode: use.choice('value', ['CONSTRAINT', 'NO_CONSTRAINT', 'PROVIDER_DEFAULT']),
    definition: use.string('foreignKeyDefinition'),
  });
}

export function index(use: Use): IndexDeclaration {
  const listed = use.string('columnList')?.split(',');
  return written({
    origin: use.origin,
    name: use.string('name'),
    enabled: use.flag('enabled'),
    unique: use.flag('unique'),
    specified: use.flag('specified'),
    columnNames: listed?.map((name) => name.trim()).filter(Boolean) ?? use.strings('columnNames'),
  });
}

export function unique(use: Use): UniqueDeclaration {
  return written({
    origin: use.origin,
    name: use.string('name'),
    enabled: use.flag('enabled'),
    deferred: use.flag('deferred'),
    columnNames: use.strings('columnNames'),
  });
}

export function table(use: Use): TableDeclaration {
  return written({
    origin: use.origin,
    name: use.string('name'),
    catalog: use.string('catalog'),
    schema: use.string('schema'),
    uniqueConstraints: use.list('uniqueConstraints', unique),
    indexes: use.list('indexes', index),
  });
}

export function joinedTable(kind: JoinedTableDeclaration['kind']): (use: Use) => JoinedTableDeclaration {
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
export function containerTable(use: Use): JoinedTableDeclaration | undefined {
  return use.flag('specified') === false ? undefined : joinedTable('container-table')(use);
}

export function overrides(site: Site): OverrideDeclaration[] | undefined {
  return nonEmpty(
    [
      site.list('AttributeOverride', override('attribute')),
      site.list('AssociationOverride', override('association')),
      site.list('openjpa:MappingOverride', override('mapping')),
      site.list('openjpa:XMappingOverride', override('mapping')),
    ].flatMap((each) => each ?? []),
  );
}

function override(kind: OverrideDeclaration['kind']): (use: Use) => OverrideDeclaration {
  return (use) =>
    written({
      origin: use.origin,
      kind,
      name: use.string('name') ?? '',
      columns: use.list('column', column) ?? use.list('columns', column),
      joinColumns: use.list('joinColumns', joinColumn),
      elementColumns: use.list('elementColumns', column),
      elementJoinColumns: use.list('elementJoinColumns', joinColumn),
      keyColumns: use.list('keyColumns', column),
      keyJoinColumns: use.list('keyJoinColumns', joinColumn),
      table: use.read('joinTable', joinedTable('join-table')) ?? use.read('containerTable', containerTable),
    });
}

export function embeddedMapping(use: Use): EmbeddedMappingDeclaration {
  return written({
    origin: use.origin,
    nullIndicatorColumnName: use.string('nullIndicatorColumnName'),
    nullIndicatorAttributeName: use.string('nullIndicatorAttributeName') ?? use.string('nullIndicatorFieldName'),
    overrides: use.list('overrides', override('mapping')),
  });
}

export function convert(use: Use): ConvertDeclaration {
  const converter = use.className('converter');
  return written({
    origin: use.origin,
    // JPA 3.2 made the interface itself the default.
    converter: converter === 'jakarta.persistence.AttributeConverter' ? undefined : converter,
    attributeName: use.string('attributeName'),
    disableConversion: use.flag('disableConversion'),
  });
}
