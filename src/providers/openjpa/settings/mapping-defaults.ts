import { parsePlugin } from '../../../declarations/plugin-string.js';
import type { Reporter } from '../../../support/diagnostics/reporter.js';
import type { KeyAction, MappingDefaults } from '../../conventions.js';
import {
  applyProperties,
  field,
  flag,
  type PluginSetting,
  type PropertyReader,
  reportUnsupported,
  unlessBlank,
} from '../../plugin-settings.js';

/** `openjpa.jdbc.MappingDefaults`: what holds where a mapping says nothing. */
export interface OpenjpaDefaults extends Omit<MappingDefaults, 'collectionsAsBlobs'> {
  readonly removeHungarianNotation: boolean;
  readonly prefixInverseJoinColumns: boolean;
  readonly dataStoreIdColumn?: string;
  readonly versionColumn?: string;
  readonly discriminatorColumn: string;
  readonly orderColumn?: string;
  readonly nullIndicatorColumn?: string;
}

const JPA_DEFAULTS: OpenjpaDefaults = {
  fieldStrategies: new Map(),
  foreignKeyAction: 'none',
  joinForeignKeyAction: 'none',
  deferConstraints: false,
  indexLogicalKeys: true,
  indexEnforcedKeys: false,
  indexDiscriminator: true,
  indexVersion: false,
  orderLists: false,
  addNullIndicator: false,
  enumOrdinals: true,
  unmappedIdsAsStrings: false,
  classCriteria: false,
  removeHungarianNotation: false,
  prefixInverseJoinColumns: true,
  discriminatorColumn: 'DTYPE',
};

const ACTIONS: readonly KeyAction[] = ['none', 'restrict', 'cascade', 'null', 'default'];

function action(text: string): KeyAction | undefined {
  const name = text.toLowerCase();
  return name === 'exception' ? 'restrict' : ACTIONS.find((known) => known === name);
}

/** The parser capitalizes each key, which a package or a primitive type is not. */
function fieldStrategies(text: string): Map<string, string> {
  const { properties } = parsePlugin(`(${text})`);
  return new Map([...properties].map(([type, name]) => [type.charAt(0).toLowerCase() + type.slice(1), name]));
}

const READERS = new Map<string, PropertyReader<OpenjpaDefaults>>([
  ['BaseClassStrategy', field('baseClassStrategy', unlessBlank)],
  ['SubclassStrategy', field('subclassStrategy', unlessBlank)],
  ['VersionStrategy', field('versionStrategy', unlessBlank)],
  ['DiscriminatorStrategy', field('discriminatorStrategy', unlessBlank)],
  ['FieldStrategies', (text) => ({ fieldStrategies: fieldStrategies(text) })],
  ['ForeignKeyDeleteAction', field('foreignKeyAction', action)],
  ['JoinForeignKeyDeleteAction', field('joinForeignKeyAction', action)],
  ['DeferConstraints', field('deferConstraints', flag)],
  ['IndexLogicalForeignKeys', field('indexLogicalKeys', flag)],
  ['IndexPhysicalForeignKeys', field('indexEnforcedKeys', flag)],
  ['IndexDiscriminator', field('indexDiscriminator', flag)],
  ['IndexVersion', field('indexVersion', flag)],
  ['OrderLists', field('orderLists', flag)],
  ['AddNullIndicator', field('addNullIndicator', flag)],
  ['StoreEnumOrdinal', field('enumOrdinals', flag)],
  ['StoreUnmappedObjectIdString', field('unmappedIdsAsStrings', flag)],
  ['UseClassCriteria', field('classCriteria', flag)],
  ['RemoveHungarianNotation', field('removeHungarianNotation', flag)],
  ['PrependFieldNameToJoinTableInverseJoinColumns', field('prefixInverseJoinColumns', flag)],
  ['DataStoreIdColumnName', field('dataStoreIdColumn', unlessBlank)],
  ['VersionColumnName', field('versionColumn', unlessBlank)],
  ['DiscriminatorColumnName', field('discriminatorColumn', unlessBlank)],
  ['OrderColumnName', field('orderColumn', unlessBlank)],
  ['NullIndicatorColumnName', field('nullIndicatorColumn', unlessBlank)],
]);

const JPA_ALIASES = /^(jpa|ejb|org\.apache\.openjpa\.persistence\.jdbc\.PersistenceMappingDefaults)$/;

export function readMappingDefaults(setting: PluginSetting | undefined, reporter: Reporter): OpenjpaDefaults {
  if (setting?.name && !JPA_ALIASES.test(setting.name)) {
    reportUnsupported(setting, `the defaults "${setting.name}"`, reporter);
  }
  return applyProperties(JPA_DEFAULTS, setting, { readers: READERS, harmless: /^DefaultMissingInfo$/ }, reporter);
}
