import { ENUM_TYPES, FETCH_MODES, FETCH_TYPES } from '../../declarations/choices.js';
import type { AttributeDeclaration, ValueDeclaration } from '../../declarations/index.js';
import { readColumn, readOrderColumn } from '../../declarations/read-storage.js';
import { nonEmpty, written, writtenIfAny } from '../../declarations/written.js';
import { readCascade, readGeneratedValue } from '../orm/attributes.js';
import { readJoinColumn } from '../orm/storage.js';
import type { Tag } from '../tag.js';
import {
  mappingOverridesOf,
  oneOrWrapped,
  readContainerTable,
  readEmbeddedMapping,
  readIndex,
  readKey,
  readUnique,
} from './storage.js';

const KINDS = ['persistent', 'persistent-collection', 'persistent-map'] as const;

/** The attributes that an `<openjpa:attributes>` declares. */
export function persistentAttributesOf(holder: Tag): AttributeDeclaration[] {
  return holder.all(...KINDS).map((tag) => {
    const kind = KINDS.find((each) => each === tag.name);
    return extendAttribute({ origin: tag.origin, name: tag.required('name'), kind, value: {} }, tag);
  });
}

/** Adds what one of OpenJPA's elements says of an attribute, such as `<openjpa:basic>` inside `<basic>`. */
export function extendAttribute(base: AttributeDeclaration, tag: Tag): AttributeDeclaration {
  const extension = written<Partial<AttributeDeclaration>>({
    fetch: tag.choice('fetch', FETCH_TYPES),
    optional: tag.flag('optional'),
    mappedBy: tag.string('mapped-by'),
    generatedValue: tag.read('generated-value', readGeneratedValue),
    element: writtenIfAny({ ...base.element, ...valueIn(tag, 'element-') }),
    key: writtenIfAny({ ...base.key, ...valueIn(tag, 'key-') }),
    table: tag.read('container-table', readContainerTable),
    orderColumn: tag.read('order-column', readOrderColumn),
    overrides: nonEmpty([...(base.overrides ?? []), ...(mappingOverridesOf(tag) ?? [])]),
    externalValues: tag.one('external-values')?.all('external-value').map(readExternalValue),
    externalizer: tag.string('externalizer'),
    factory: tag.string('factory'),
    readOnly: tag.read('read-only', (each) => each.choice('update-action', ['IGNORE', 'RESTRICT']) ?? 'RESTRICT'),
    inverseLogical: tag.string('inverse-logical'),
    loadFetchGroup: tag.string('load-fetch-group'),
    eagerFetchMode: tag.choice('eager-fetch-mode', FETCH_MODES),
    largeResultSet: tag.flag('lrs'),
  });
  return { ...base, ...extension, value: { ...base.value, ...valueIn(tag, '') } };
}

/** OpenJPA has one vocabulary for a value, an element and a key, which differ by a prefix. */
function valueIn(tag: Tag, prefix: '' | 'element-' | 'key-'): ValueDeclaration {
  return written<ValueDeclaration>({
    // The schema's authors write a type as Java does in an annotation: `int.class`.
    type: tag.string(`${prefix}type`)?.replace(/\.class$/, ''),
    columns: oneOrWrapped(tag, `${prefix}column`, readColumn),
    joinColumns: oneOrWrapped(tag, `${prefix || 'x-'}join-column`, readJoinColumn),
    foreignKey: tag.read(`${prefix}foreign-key`, readKey),
    index: tag.read(`${prefix}index`, readIndex),
    unique: tag.read(`${prefix}unique`, readUnique),
    enumerated: tag.textChoice(`${prefix}enumerated`, ENUM_TYPES),
    cascade: tag.read(`${prefix}cascade`, readCascade),
    dependent: tag.flag(`${prefix}dependent`),
    embedded: tag.flag(`${prefix}embedded`),
    embeddedMapping: tag.read(`${prefix}embedded-mapping`, readEmbeddedMapping),
    strategy: tag.string(`${prefix}strategy`),
    classCriteria: tag.flag(`${prefix}class-criteria`),
    nonpolymorphic: tag.choice(`${prefix}nonpolymorphic`, ['EXACT', 'JOINABLE', 'FALSE']),
  });
}

function readExternalValue(tag: Tag): { java: string; stored: string } {
  return { java: tag.string('java-value') ?? '', stored: tag.string('datastore-value') ?? '' };
}
