import { wholeFile } from '../../../diagnostics/diagnostic.js';
import type { Reporter } from '../../../diagnostics/reporter.js';
import type { Listed, PersistenceUnit } from '../../declarations/index.js';
import { parsePlugin } from '../../settings/plugin-string.js';
import type { Setting } from '../resolved.js';

export type Settings = ReadonlyMap<string, Setting>;

const PLACEHOLDER = /\$\{[^}]*\}/;

/** The unit's properties under the caller's. Of a property that is repeated, the last counts, as in OpenJPA. */
export function mergeSettings(
  unit: PersistenceUnit | undefined,
  properties: Readonly<Record<string, string>> = {},
): Settings {
  const settings = new Map<string, Setting>();
  for (const { name, value, at } of unit?.properties ?? []) settings.set(name.trim(), { value, at });
  for (const [name, value] of Object.entries(properties))
    settings.set(name, { value: String(value), at: wholeFile('') });
  return settings;
}

/** One property of a setting in plugin syntax. */
export function pluginProperty(settings: Settings, setting: string, property: string): Listed | undefined {
  const found = settings.get(setting);
  const text = found && parsePlugin(found.value).properties.get(property);
  return found && text !== undefined ? { text: text.trim(), at: found.at } : undefined;
}

/** One of the lists in `openjpa.MetaDataFactory`, whose items are separated by semicolons. */
export function metaDataList(settings: Settings, property: 'Types' | 'Resources' | 'Files' | 'URLs'): Listed[] {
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
