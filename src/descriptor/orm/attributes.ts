import { ACCESS_TYPES, ENUM_TYPES, FETCH_TYPES, TEMPORAL_TYPES } from '../../declarations/choices.js';
import type {
  AttributeDeclaration,
  AttributeKind,
  CascadeType,
  GeneratedValueDeclaration,
  ValueDeclaration,
} from '../../declarations/index.js';
import { readColumn, readOrderColumn } from '../../declarations/read-storage.js';
import { nonEmpty, written, writtenIfAny } from '../../declarations/written.js';
import type { Tag } from '../tag.js';
import {
  joinedTableOf,
  overridesOf,
  readAttributeOverride,
  readConvert,
  readForeignKey,
  readJoinColumn,
} from './storage.js';

const CASCADE_TYPES: readonly CascadeType[] = ['ALL', 'PERSIST', 'MERGE', 'REMOVE', 'REFRESH', 'DETACH'];

const KINDS: readonly AttributeKind[] = [
  'basic',
  'version',
  'many-to-one',
  'one-to-many',
  'one-to-one',
  'many-to-many',
  'element-collection',
  'embedded',
  'transient',
];

/** The children of `<attributes>` that each declare one. */
export const ATTRIBUTE_ELEMENTS = ['id', 'embedded-id', ...KINDS];

/** One reader serves every kind, since the schema has settled what each may hold. */
export function readAttribute(tag: Tag): AttributeDeclaration {
  const mapKey = tag.one('map-key');
  return written<AttributeDeclaration>({
    origin: tag.origin,
    name: tag.required('name'),
    kind: tag.name === 'embedded-id' ? 'embedded' : KINDS.find((kind) => kind === tag.name),
    id: tag.name === 'id' || tag.name === 'embedded-id' || tag.flag('id'),
    mapsId: tag.verbatim('maps-id'),
    access: tag.choice('access', ACCESS_TYPES),
    fetch: tag.choice('fetch', FETCH_TYPES),
    optional: tag.flag('optional'),
    mappedBy: tag.string('mapped-by'),
    orphanRemoval: tag.flag('orphan-removal'),
    generatedValue: tag.read('generated-value', readGeneratedValue),
    value: valueIn(tag),
    key: keyIn(tag),
    table: joinedTableOf(tag),
    primaryKeyJoinColumns: tag.list('primary-key-join-column', readJoinColumn),
    orderBy: tag.one('order-by')?.text(),
    orderColumn: tag.read('order-column', readOrderColumn),
    mapKey: mapKey && (mapKey.string('name') ?? ''),
    overrides: overridesOf(tag),
    keyOverrides: tag.list('map-key-attribute-override', readAttributeOverride),
    converts: tag.list('convert', readConvert),
    keyConverts: tag.list('map-key-convert', readConvert),
  });
}

function valueIn(tag: Tag): ValueDeclaration {
  return written({
    type: tag.string('target-entity') ?? tag.string('target-class'),
    columns: tag.list('column', readColumn),
    joinColumns: tag.list('join-column', readJoinColumn),
    foreignKey: tag.read('foreign-key', readForeignKey) ?? tag.read('primary-key-foreign-key', readForeignKey),
    temporal: tag.textChoice('temporal', TEMPORAL_TYPES),
    enumerated: tag.textChoice('enumerated', ENUM_TYPES),
    lob: tag.has('lob'),
    cascade: tag.read('cascade', readCascade),
  });
}

function keyIn(tag: Tag): ValueDeclaration | undefined {
  return writtenIfAny({
    type: tag.one('map-key-class')?.required('class'),
    columns: tag.list('map-key-column', readColumn),
    joinColumns: tag.list('map-key-join-column', readJoinColumn),
    foreignKey: tag.read('map-key-foreign-key', readForeignKey),
    temporal: tag.textChoice('map-key-temporal', TEMPORAL_TYPES),
    enumerated: tag.textChoice('map-key-enumerated', ENUM_TYPES),
  });
}

export function readCascade(tag: Tag): CascadeType[] | undefined {
  return nonEmpty(CASCADE_TYPES.filter((type) => tag.has(`cascade-${type.toLowerCase()}`)));
}

export function readGeneratedValue(tag: Tag): GeneratedValueDeclaration {
  return written({
    origin: tag.origin,
    strategy: tag.choice('strategy', ['AUTO', 'TABLE', 'SEQUENCE', 'IDENTITY', 'UUID']),
    generator: tag.string('generator'),
  });
}
