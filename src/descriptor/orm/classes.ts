import { ACCESS_TYPES } from '../../declarations/choices.js';
import type {
  AttributeDeclaration,
  ClassDeclaration,
  DiscriminatorColumnDeclaration,
} from '../../declarations/index.js';
import { readColumn } from '../../declarations/read-storage.js';
import { nonEmpty, written } from '../../declarations/written.js';
import { extendAttribute, persistentAttributesOf } from '../openjpa/attributes.js';
import { extendClass } from '../openjpa/classes.js';
import type { Tag } from '../tag.js';
import { ATTRIBUTE_ELEMENTS, readAttribute } from './attributes.js';
import { entityName, generatorsOf } from './globals.js';
import { callbacksOf, listenersOf } from './listeners.js';
import { overridesOf, readConvert, readForeignKey, readJoinColumn, readSecondaryTable, readTable } from './storage.js';

export const CLASS_KINDS = ['mapped-superclass', 'entity', 'embeddable'] as const;

export function readClass(tag: Tag): ClassDeclaration {
  const standard = written<ClassDeclaration>({
    origin: tag.origin,
    kind: CLASS_KINDS.find((kind) => kind === tag.name) ?? 'entity',
    className: tag.required('class'),
    name: tag.string('name'),
    access: tag.choice('access', ACCESS_TYPES),
    metadataComplete: tag.flag('metadata-complete'),
    cacheable: tag.flag('cacheable'),
    table: tag.read('table', readTable),
    secondaryTables: tag.list('secondary-table', readSecondaryTable),
    primaryKeyJoinColumns: tag.list('primary-key-join-column', readJoinColumn),
    primaryKeyForeignKey: tag.read('primary-key-foreign-key', readForeignKey),
    idClass: tag.one('id-class')?.required('class'),
    inheritance: tag.read('inheritance', readInheritance),
    discriminatorValue: tag.textOf('discriminator-value'),
    discriminatorColumn: tag.read('discriminator-column', readDiscriminatorColumn),
    overrides: overridesOf(tag),
    converts: tag.list('convert', readConvert),
    callbacks: nonEmpty(callbacksOf(tag)),
    listeners: listenersOf(tag),
    excludeDefaultListeners: tag.has('exclude-default-listeners'),
    excludeSuperclassListeners: tag.has('exclude-superclass-listeners'),
    attributes: tag
      .all('attributes')
      .flatMap(readAttributes)
      .filter(({ name }) => name !== '')
      .map((attribute) => withUnnamedGenerator(attribute, tag)),
  });
  return tag.extensions().reduce(extendClass, standard);
}

function readAttributes(tag: Tag): AttributeDeclaration[] {
  return [
    ...tag.all(...ATTRIBUTE_ELEMENTS).map((each) => each.extensions().reduce(extendAttribute, readAttribute(each))),
    ...tag.extensions().flatMap(persistentAttributesOf),
  ];
}

/** Since 3.2 a generator without a name takes its entity's, and so does a generated value that names none. */
function withUnnamedGenerator(attribute: AttributeDeclaration, entity: Tag): AttributeDeclaration {
  const { generatedValue } = attribute;
  if (!generatedValue || generatedValue.generator) return attribute;
  if (generatorsOf(entity).every((generator) => generator.string('name'))) return attribute;
  return { ...attribute, generatedValue: { ...generatedValue, generator: entityName(entity) } };
}

function readInheritance(tag: Tag): ClassDeclaration['inheritance'] {
  const strategy = tag.choice('strategy', ['SINGLE_TABLE', 'JOINED', 'TABLE_PER_CLASS']);
  return written({ origin: tag.origin, strategy });
}

function readDiscriminatorColumn(tag: Tag): DiscriminatorColumnDeclaration {
  const discriminatorType = tag.choice('discriminator-type', ['STRING', 'CHAR', 'INTEGER']);
  return written({ ...readColumn(tag), discriminatorType });
}
