import { ACCESS_TYPES, FETCH_MODES } from '../../declarations/choices.js';
import type {
  CallbackDeclaration,
  ClassDeclaration,
  FetchGroupDeclaration,
  LifecycleEvent,
} from '../../declarations/index.js';
import { readColumn } from '../../declarations/read-storage.js';
import { written } from '../../declarations/written.js';
import type { AnnotationSite, AnnotationUse } from './annotation-use.js';
import { generatedValue, switchedOn } from './attributes.js';
import * as storage from './storage.js';

type ClassSettings = Omit<ClassDeclaration, 'origin' | 'kind' | 'className' | 'attributes' | 'callbacks'>;

const EVENTS: readonly (readonly [string, LifecycleEvent])[] = [
  ['PrePersist', 'prePersist'],
  ['PostPersist', 'postPersist'],
  ['PreRemove', 'preRemove'],
  ['PostRemove', 'postRemove'],
  ['PreUpdate', 'preUpdate'],
  ['PostUpdate', 'postUpdate'],
  ['PostLoad', 'postLoad'],
];

export function readCallbacks(site: AnnotationSite, method: string): CallbackDeclaration[] {
  return EVENTS.flatMap(([name, event]) => site.read(name, ({ origin }) => ({ origin, event, method })) ?? []);
}

/** What the annotations on the class itself say. */
export function readClassSettings(site: AnnotationSite): ClassSettings {
  return written({ ...standardSettings(site), ...extendedSettings(site) });
}

function standardSettings(site: AnnotationSite): ClassSettings {
  return {
    name: site.one('Entity')?.string('name'),
    access: site.one('Access')?.choice('value', ACCESS_TYPES),
    cacheable: site.read('Cacheable', switchedOn),
    table: site.read('Table', storage.table),
    secondaryTables: site.list('SecondaryTable', storage.joinedTable('secondary-table')),
    primaryKeyJoinColumns: site.list('PrimaryKeyJoinColumn', storage.joinColumn),
    primaryKeyForeignKey:
      site.read('openjpa:ForeignKey', storage.foreignKey) ??
      site.one('PrimaryKeyJoinColumns')?.read('foreignKey', storage.foreignKey),
    idClass: site.one('IdClass')?.className(),
    inheritance: site.read('Inheritance', (use) =>
      written({ origin: use.origin, strategy: use.choice('strategy', ['SINGLE_TABLE', 'JOINED', 'TABLE_PER_CLASS']) }),
    ),
    discriminatorValue: site.one('DiscriminatorValue')?.verbatim('value'),
    discriminatorColumn: site.read('DiscriminatorColumn', (use) =>
      written({
        ...readColumn(use),
        discriminatorType: use.choice('discriminatorType', ['STRING', 'CHAR', 'INTEGER']),
      }),
    ),
    overrides: storage.overrides(site),
    converts: site.list('Convert', storage.convert),
    listeners: site.read('EntityListeners', (use) =>
      use.classNames('value').map((className) => ({ origin: use.origin, className, callbacks: [] })),
    ),
    excludeDefaultListeners: site.has('ExcludeDefaultListeners'),
    excludeSuperclassListeners: site.has('ExcludeSuperclassListeners'),
  };
}

function extendedSettings(site: AnnotationSite): ClassSettings {
  return {
    dataStoreId: site.read('openjpa:DataStoreId', generatedValue),
    dataStoreIdColumn: site.read('openjpa:DataStoreIdColumn', readColumn),
    versionColumns: site.list('openjpa:VersionColumn', readColumn),
    versionStrategy: site.one('openjpa:VersionStrategy')?.string(),
    discriminatorStrategy: site.one('openjpa:DiscriminatorStrategy')?.string(),
    strategy: site.one('openjpa:Strategy')?.string(),
    fetchGroups: site.list('openjpa:FetchGroup', fetchGroup),
    subclassFetchMode: site.one('openjpa:SubclassFetchMode')?.choice('value', FETCH_MODES),
    dataCache: site.read('openjpa:DataCache', (use) => written({ origin: use.origin, enabled: use.flag('enabled') })),
    detachedState: readDetachedState(site),
    managedInterface: site.has('openjpa:ManagedInterface'),
  };
}

export function readDetachedState(site: AnnotationSite, fieldName?: string): ClassDeclaration['detachedState'] {
  return site.read('openjpa:DetachedState', (use) =>
    written({ origin: use.origin, enabled: use.flag('enabled'), fieldName: fieldName ?? use.string('fieldName') }),
  );
}

function fetchGroup(use: AnnotationUse): FetchGroupDeclaration {
  const attribute = (each: AnnotationUse) =>
    written({ name: each.string('name') ?? '', recursionDepth: each.integer('recursionDepth') });
  return written({
    origin: use.origin,
    name: use.string('name') ?? '',
    postLoad: use.flag('postLoad'),
    attributes: use.list('attributes', attribute) ?? [],
    fetchGroups: use.strings('fetchGroups') ?? [],
  });
}
