import type { Listed, PersistenceUnit, UnitSetting } from '../../../declarations/index.js';
import { parsePlugin } from '../../../declarations/plugin-string.js';
import { flag, pluginSetting, reportUnsupported } from '../../../providers/plugin-settings.js';
import { wholeFile } from '../../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../../support/diagnostics/reporter.js';

export type UnitSettings = ReadonlyMap<string, UnitSetting>;

const PLACEHOLDER = /\$\{[^}]*\}/;
const MOVING_DATA = [
  'jdbc.Schema',
  'jdbc.Schemas',
  'jdbc.DBDictionary',
  'jdbc.MappingDefaults',
  'Sequence',
  'Compatibility',
].map((name) => `openjpa.${name}`);
/** Those that are acted on, and those that only concern OpenJPA's tools. */
const FACTORY_PROPERTIES = /^(?:Types|Resources|Files|URLs|ClasspathScan|DefaultAccessType|Store\w+|Strict)$/;

/** The unit's properties under the caller's. Of a property that is repeated, the last counts, as in OpenJPA. */
export function mergeSettings(
  unit: PersistenceUnit | undefined,
  properties: Readonly<Record<string, string>> | undefined,
  reporter: Reporter,
): UnitSettings {
  const settings = new Map<string, UnitSetting>();
  for (const { name, value, at } of unit?.properties ?? []) settings.set(name.trim(), { value, at });
  for (const [name, value] of Object.entries(properties ?? {}))
    settings.set(name, { value: String(value), at: wholeFile('') });
  for (const name of MOVING_DATA) dropUnexpanded(name, settings, reporter);
  checkMetaDataFactory(settings, reporter);
  return settings;
}

function dropUnexpanded(name: string, settings: Map<string, UnitSetting>, reporter: Reporter): void {
  const setting = settings.get(name);
  const placeholder = setting && PLACEHOLDER.exec(setting.value)?.[0];
  if (!setting || !placeholder) return;
  settings.delete(name);
  // Such a dictionary most often only names the database, which the dialect does here.
  const namesDatabase = name === 'openjpa.jdbc.DBDictionary' && setting.value.trim() === placeholder;
  reporter.report(
    namesDatabase ? 'warning' : 'error',
    'unexpanded-placeholder',
    setting.at,
    `${name} holds ${placeholder}, which the application's build or container fills in. It is not applied.`,
    `Give the real value with --property ${name}=VALUE, or point at the built application.`,
  );
}

function checkMetaDataFactory(settings: UnitSettings, reporter: Reporter): void {
  const setting = pluginSetting(settings, 'openjpa.MetaDataFactory');
  if (!setting) return;
  const { name, properties } = setting;
  if (name && !/^(?:jpa|ejb|org\.apache\.openjpa\.persistence\..*)$/.test(name))
    reportUnsupported(setting, `the class ${name}`, reporter);
  for (const [property, value] of properties) {
    const isDefault = property === 'FieldOverride' && flag(value);
    if (!isDefault && !FACTORY_PROPERTIES.test(property))
      reportUnsupported(setting, `the property ${property}`, reporter);
  }
}

/** One property of a setting in plugin syntax. */
export function pluginProperty(settings: UnitSettings, setting: string, property: string): Listed | undefined {
  const found = settings.get(setting);
  const text = found && parsePlugin(found.value).properties.get(property);
  return found && text !== undefined ? { text: text.trim(), at: found.at } : undefined;
}

/** One of the lists in `openjpa.MetaDataFactory`, whose items are separated by semicolons. */
export function metaDataList(
  settings: UnitSettings,
  property: 'Types' | 'Resources' | 'Files' | 'URLs' | 'ClasspathScan',
): Listed[] {
  const list = pluginProperty(settings, 'openjpa.MetaDataFactory', property);
  if (!list) return [];
  return list.text.split(';').flatMap((item) => (item.trim() ? [{ text: item.trim(), at: list.at }] : []));
}

/** Whether the text is usable. One that still holds a `${…}` of the build is reported, and is not. */
export function isExpanded({ text, at }: Listed, what: string, reporter: Reporter): boolean {
  const placeholder = PLACEHOLDER.exec(text)?.[0];
  if (placeholder === undefined) return true;
  reporter.error(
    'unexpanded-placeholder',
    at,
    `${what} holds ${placeholder}, which the application's build fills in.`,
    'Point at the built application (target/classes, or its jar or war), where the value is filled in.',
  );
  return false;
}
