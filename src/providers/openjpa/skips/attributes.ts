import type {
  AttributeDeclaration,
  ConvertDeclaration,
  OrderColumnDeclaration,
  Origin,
  ValueDeclaration,
} from '../../../declarations/index.js';
import { changed } from '../../../declarations/written.js';
import { releaseHas } from '../releases.js';
import { applySkips, inXml, reportRefusal, reportSkip, type Skip, type SkipContext } from './skip.js';
import { keptForeignKey, keptJoinColumns, keptJoinedTable, keptOverrides } from './storage.js';

const AS_ANNOTATION = 'The annotation of the same name counts.';
const inExtensionXml = (origin: Origin) => inXml(origin) && origin.extension;

/** What OpenJPA's schema allows for an attribute's own value, its elements or its keys, and its parser never reads. */
function extensionSkips(prefix: '' | 'element-' | 'key-'): Skip<ValueDeclaration>[] {
  const element = (key: keyof ValueDeclaration, name: string, instead: string): Skip<ValueDeclaration> => ({
    key,
    when: inExtensionXml,
    what: `<${name}>`,
    instead,
    advice: AS_ANNOTATION,
  });
  const setting = (key: keyof ValueDeclaration, name: string, instead: string): Skip<ValueDeclaration> => ({
    ...element(key, name, instead),
    when: inXml,
    what: `"${prefix}${name}" in a descriptor`,
  });
  const ofAll = [
    element('joinColumns', `${prefix || 'x-'}join-column`, 'the join is the default one'),
    element('embeddedMapping', `${prefix}embedded-mapping`, 'there is no null indicator and no override'),
    setting('embedded', 'embedded', 'an entity is stored as a relation'),
    setting('nonpolymorphic', 'nonpolymorphic', 'the relation may hold subclasses'),
    ...(prefix === 'element-' ? [] : [setting('classCriteria', 'class-criteria', 'no class is filtered out')]),
  ];
  if (prefix === '') return ofAll;
  return [
    ...ofAll,
    element('columns', `${prefix}column`, 'the column has its default name and type'),
    element('foreignKey', `${prefix}foreign-key`, 'the mapping defaults decide whether there is a constraint'),
    element('index', `${prefix}index`, 'the mapping defaults decide whether there is an index'),
    setting('strategy', 'strategy', 'the value is stored by its type'),
    setting('cascade', 'cascade', 'nothing cascades'),
  ];
}

const UNIQUE: Skip<ValueDeclaration> = {
  key: 'unique',
  what: "an attribute's @Unique or <unique>",
  instead: 'it creates no constraint',
  advice: 'A column with unique=true, or a unique constraint of the table, counts.',
};

const KEY_TEMPORAL: Skip<ValueDeclaration> = {
  key: 'temporal',
  when: (origin, { columns, temporal }) => inXml(origin) && columns && temporal !== 'TIMESTAMP',
  what: '<map-key-temporal> beside a <map-key-column>',
  instead: 'the key is a timestamp',
  advice: '@MapKeyTemporal counts.',
};

const VALUE_SKIPS = {
  value: [...extensionSkips(''), UNIQUE],
  element: [...extensionSkips('element-'), UNIQUE],
  key: [...extensionSkips('key-'), UNIQUE, KEY_TEMPORAL],
};

const isExtensionKind = ({ kind }: AttributeDeclaration) => kind?.startsWith('persistent') === true;
const cascadesRemove = ({ cascade = [] }: ValueDeclaration) => cascade.includes('ALL') || cascade.includes('REMOVE');

const ATTRIBUTE_SKIPS: readonly Skip<AttributeDeclaration>[] = [
  {
    key: 'table',
    when: inExtensionXml,
    what: '<container-table>',
    instead: 'the table and its columns have their default names, and no declared key or index',
    advice: AS_ANNOTATION,
  },
  {
    key: 'orphanRemoval',
    when: (origin, { value }) => inXml(origin) && cascadesRemove(value),
    what: 'orphan-removal beside <cascade-all> or <cascade-remove>',
    instead: "the orphan's row stays",
    advice: 'Orphan removal cascades a remove by itself, so list only the other cascades.',
  },
  {
    key: 'id',
    when: (origin, { kind }) => inXml(origin) && (kind === 'many-to-one' || kind === 'one-to-one'),
    what: 'id="true" on a relation',
    instead: 'the relation is no part of the id',
    advice: 'An <id> of the same name beside the relation counts, as does @Id.',
  },
  {
    key: 'keyOverrides',
    what: '<map-key-attribute-override>',
    instead: "the key's columns keep their own names",
    advice: 'An <attribute-override> whose name begins with "key." counts.',
  },
  {
    key: 'inverseLogical',
    when: (origin, attribute) => inXml(origin) && isExtensionKind(attribute),
    what: '"inverse-logical" on this element',
    instead: 'the other side is not kept in step',
    advice: AS_ANNOTATION,
  },
  {
    key: 'fetch',
    when: (origin, { kind, fetch }) => inXml(origin) && fetch === 'EAGER' && kind?.startsWith('persistent-'),
    what: '"fetch" on this element',
    instead: 'the attribute loads lazily',
    advice: AS_ANNOTATION,
  },
];

/** An attribute as OpenJPA reads it, if a release is named. Either way, what it would skip is reported. */
export function keptAttribute(declared: AttributeDeclaration, outer: SkipContext): AttributeDeclaration {
  const { origin } = declared;
  const context =
    origin.line > 0 ? outer : { release: outer.release, reporter: outer.reporter, subject: declared.name };
  const attribute = applySkips(declared, ATTRIBUTE_SKIPS, origin, context);
  const kept = (value: ValueDeclaration, part: keyof typeof VALUE_SKIPS): ValueDeclaration => {
    const skips = value.dependent ? [...VALUE_SKIPS[part], dependentSkip(declared)] : VALUE_SKIPS[part];
    const read = applySkips(value, skips, origin, context);
    return changed(read, {
      joinColumns: keptJoinColumns(read.joinColumns, context),
      foreignKey: keptForeignKey(read.foreignKey, context),
    });
  };
  checkGeneratorStrategy(attribute, context);
  const { orderColumn } = attribute;
  return changed(attribute, {
    value: kept(attribute.value, 'value'),
    element: attribute.element && kept(attribute.element, 'element'),
    key: attribute.key && kept(attribute.key, 'key'),
    orderColumn: orderColumn && keptOrderColumn(orderColumn, context),
    table: attribute.table && keptJoinedTable(attribute.table, context),
    primaryKeyJoinColumns: keptJoinColumns(attribute.primaryKeyJoinColumns, context),
    overrides: keptOverrides(attribute.overrides, context),
    converts: keptConverts(attribute.converts, declared, context),
    keyConverts: keptConverts(attribute.keyConverts, declared, context),
  });
}

function keptOrderColumn(column: OrderColumnDeclaration, context: SkipContext): OrderColumnDeclaration {
  if (column.name === undefined && inExtensionXml(column.origin))
    reportRefusal('an <order-column> of its own schema without a name', 'Name the column.', column.origin, context);
  const skip = { what: 'enabled="false" on <order-column>', instead: 'it keeps the order in that column' };
  const skipped = column.enabled === false && inXml(column.origin) && reportSkip(skip, column.origin, context);
  return skipped ? { ...column, enabled: undefined } : column;
}

function dependentSkip(attribute: AttributeDeclaration): Skip<ValueDeclaration> {
  return {
    key: 'dependent',
    when: (origin) => inXml(origin) && (isExtensionKind(attribute) || cascadesRemove(attribute.value)),
    what: isExtensionKind(attribute) ? '"dependent" on this element' : '"dependent" beside a cascade of remove',
    instead: 'an entity that is no longer referred to stays',
    advice: AS_ANNOTATION,
  };
}

/** `attribute` is left out for the converts of a class. */
export function keptConverts(
  converts: readonly ConvertDeclaration[] | undefined,
  attribute: AttributeDeclaration | undefined,
  context: SkipContext,
) {
  if (!converts) return undefined;
  const plain = attribute && (attribute.kind ?? 'basic') === 'basic' && converts.length === 1;
  const skip = {
    what: 'this converter',
    instead: "it stores the attribute's own value (3.2 and 4.1 call only a @Convert that keeps a boxed value's type)",
  };
  return converts.filter(({ origin, disableConversion }) => {
    const read = plain && origin.form === 'annotation' && releaseHas(context.release, 'convertAnnotation');
    return read || disableConversion || !reportSkip(skip, origin, context);
  });
}

function checkGeneratorStrategy({ generatedValue }: AttributeDeclaration, context: SkipContext): void {
  const { generator, strategy = 'AUTO' } = generatedValue ?? {};
  if (!generatedValue || strategy !== 'AUTO' || !generator || generator.startsWith('uuid-')) return;
  const advice = 'Set the strategy to SEQUENCE or TABLE.';
  reportRefusal('a named generator with the strategy AUTO', advice, generatedValue.origin, context);
}
