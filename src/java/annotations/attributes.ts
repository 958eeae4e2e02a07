import { ACCESS_TYPES, ENUM_TYPES, FETCH_MODES, FETCH_TYPES, TEMPORAL_TYPES } from '../../declarations/choices.js';
import type {
  AccessType,
  AttributeDeclaration,
  AttributeKind,
  GeneratedValueDeclaration,
  Origin,
  ValueDeclaration,
} from '../../declarations/index.js';
import { readColumn, readOrderColumn } from '../../declarations/read-storage.js';
import { written, writtenIfAny } from '../../declarations/written.js';
import type { AnnotationSite, AnnotationUse } from './annotation-use.js';
import * as storage from './storage.js';

const CASCADE_TYPES = ['ALL', 'PERSIST', 'MERGE', 'REMOVE', 'REFRESH', 'DETACH'] as const;

/** Where a member carries several, the first wins and the others are reported. */
const KINDS: readonly (readonly [string, AttributeKind])[] = [
  ['Transient', 'transient'],
  ['Version', 'version'],
  ['EmbeddedId', 'embedded'],
  ['ManyToOne', 'many-to-one'],
  ['OneToOne', 'one-to-one'],
  ['OneToMany', 'one-to-many'],
  ['ManyToMany', 'many-to-many'],
  ['ElementCollection', 'element-collection'],
  ['openjpa:PersistentCollection', 'persistent-collection'],
  ['openjpa:PersistentMap', 'persistent-map'],
  ['Embedded', 'embedded'],
  ['openjpa:Persistent', 'persistent'],
  ['Basic', 'basic'],
];

export function readAttribute(
  site: AnnotationSite,
  name: string,
  member: AccessType,
  origin: Origin,
): AttributeDeclaration {
  const [annotation = '', kind] = KINDS.find(([each]) => site.has(each)) ?? [];
  // A version may be marked basic as well, and an embedded id embedded: that says nothing new.
  const main =
    (kind === 'version' && site.one('Basic')) || (kind === 'embedded' && site.one('Embedded')) || site.one(annotation);
  return written<AttributeDeclaration>({
    origin: main?.origin.extension ? { ...origin, extension: true } : origin,
    name,
    kind,
    member,
    id: site.has('Id') ?? site.has('EmbeddedId'),
    mapsId: site.read('MapsId', (use) => use.string() ?? ''),
    access: site.one('Access')?.choice('value', ACCESS_TYPES),
    fetch: main?.choice('fetch', FETCH_TYPES),
    optional: main?.flag('optional'),
    mappedBy: main?.string('mappedBy'),
    orphanRemoval: main?.flag('orphanRemoval'),
    generatedValue: site.read('GeneratedValue', generatedValue),
    value: ownValue(site, main),
    element: writtenIfAny(extendedValue(site, main, 'Element')),
    key: keyValue(site, main),
    table:
      site.read('JoinTable', storage.joinedTable('join-table')) ??
      site.read('CollectionTable', storage.joinedTable('collection-table')) ??
      site.read('openjpa:ContainerTable', storage.containerTable),
    primaryKeyJoinColumns: site.list('PrimaryKeyJoinColumn', storage.joinColumn),
    orderBy: site.read('OrderBy', (use) => use.string() ?? ''),
    orderColumn: site.read('openjpa:OrderColumn', readOrderColumn) ?? site.read('OrderColumn', readOrderColumn),
    mapKey: site.read('MapKey', (use) => use.string('name') ?? ''),
    overrides: storage.overrides(site),
    converts: site.list('Convert', storage.convert),
    externalValues: site.read('openjpa:ExternalValues', externalValues),
    externalizer: site.one('openjpa:Externalizer')?.string(),
    factory: site.one('openjpa:Factory')?.string(),
    readOnly: site.read('openjpa:ReadOnly', (use) => use.choice('value', ['IGNORE', 'RESTRICT']) ?? 'RESTRICT'),
    inverseLogical: site.one('openjpa:InverseLogical')?.string(),
    loadFetchGroup: site.one('openjpa:LoadFetchGroup')?.string(),
    eagerFetchMode: site.one('openjpa:EagerFetchMode')?.choice('value', FETCH_MODES),
    largeResultSet: site.read('openjpa:LRS', switchedOn),
  });
}

export function switchedOn(use: AnnotationUse): boolean {
  return use.flag('value') ?? true;
}

export function generatedValue(use: AnnotationUse): GeneratedValueDeclaration {
  return written({
    origin: use.origin,
    strategy: use.choice('strategy', ['AUTO', 'TABLE', 'SEQUENCE', 'IDENTITY', 'UUID']),
    generator: use.string('generator'),
  });
}

function ownValue(site: AnnotationSite, main: AnnotationUse | undefined): ValueDeclaration {
  const standard = standardValue(site, '');
  const extended = extendedValue(site, main, '');
  return written({
    ...standard,
    ...extended,
    type: extended.type ?? main?.className('targetEntity') ?? main?.className('targetClass'),
    foreignKey:
      extended.foreignKey ??
      standard.foreignKey ??
      site.one('PrimaryKeyJoinColumns')?.read('foreignKey', storage.foreignKey),
    embeddedMapping: extended.embeddedMapping ?? site.read('openjpa:XEmbeddedMapping', storage.embeddedMapping),
    unique: site.read('openjpa:Unique', storage.unique),
    lob: site.has('Lob'),
  });
}

function keyValue(site: AnnotationSite, main: AnnotationUse | undefined): ValueDeclaration | undefined {
  const type = site.one('MapKeyClass')?.className();
  return writtenIfAny({ type, ...standardValue(site, 'MapKey'), ...extendedValue(site, main, 'Key') });
}

function standardValue(site: AnnotationSite, prefix: '' | 'MapKey'): ValueDeclaration {
  return written({
    columns: site.list(`${prefix}Column`, readColumn),
    joinColumns: site.list(`${prefix}JoinColumn`, storage.joinColumn),
    foreignKey: site.one(`${prefix}JoinColumns`)?.read('foreignKey', storage.foreignKey),
    temporal: site.read(`${prefix}Temporal`, (use) => use.choice('value', TEMPORAL_TYPES) ?? 'TIMESTAMP'),
    enumerated: site.read(`${prefix}Enumerated`, (use) => use.choice('value', ENUM_TYPES) ?? 'ORDINAL'),
  });
}

/** OpenJPA has one vocabulary for a value, an element and a key, which differ by a prefix. */
function extendedValue(
  site: AnnotationSite,
  main: AnnotationUse | undefined,
  prefix: '' | 'Element' | 'Key',
): ValueDeclaration {
  const named = (name: string) => `openjpa:${prefix}${name}`;
  const member = (name: string) => (prefix === '' ? name.toLowerCase() : prefix.toLowerCase() + name);
  return written({
    type: site.one(named('Type'))?.className() ?? main?.className(member('Type')),
    columns: site.list(named('Column'), readColumn),
    joinColumns: site.list(named(prefix === '' ? 'XJoinColumn' : 'JoinColumn'), storage.joinColumn),
    foreignKey: site.read(named('ForeignKey'), storage.foreignKey),
    index: site.read(named('Index'), storage.index),
    cascade: main?.choices(member('Cascade'), CASCADE_TYPES),
    dependent: site.read(named('Dependent'), switchedOn),
    embedded: main?.flag(member('Embedded')),
    embeddedMapping: site.read(named('EmbeddedMapping'), storage.embeddedMapping),
    strategy: site.one(named('Strategy'))?.string(),
    classCriteria: site.read(named('ClassCriteria'), switchedOn),
    nonpolymorphic: site.read(
      named('Nonpolymorphic'),
      (use) => use.choice('value', ['EXACT', 'JOINABLE', 'FALSE']) ?? 'EXACT',
    ),
  });
}

/** The items are joined and read as one list of `java=stored` pairs, in which either side may be quoted. */
function externalValues(use: AnnotationUse): AttributeDeclaration['externalValues'] {
  const unquoted = (text = '') => text.trim().replace(/^(["'])(.*)\1$/s, '$2');
  const pairs = (use.strings('value') ?? []).join(',').matchAll(/([^,=]*)=\s*("[^"]*"|'[^']*'|[^,]*)/g);
  return [...pairs].map(([, java, stored]) => ({ java: unquoted(java), stored: unquoted(stored) }));
}
