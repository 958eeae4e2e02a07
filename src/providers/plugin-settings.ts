import type { UnitSetting } from '../declarations/index.js';
import { type Plugin, parsePlugin } from '../declarations/plugin-string.js';
import type { Reporter } from '../support/diagnostics/reporter.js';

/** Gives the change that a property's text makes, or undefined if the text is not valid for it. */
export type PropertyReader<T> = (text: string, current: T) => Partial<T> | undefined;

/** One of the unit's settings, parsed. */
export interface PluginSetting extends Plugin, UnitSetting {
  readonly key: string;
}

export interface PropertyTable<T> {
  readonly readers: ReadonlyMap<string, PropertyReader<T>>;
  /** Properties that change no name, type or stored value. */
  readonly harmless: RegExp;
}

export function pluginSetting(settings: ReadonlyMap<string, UnitSetting>, key: string): PluginSetting | undefined {
  const setting = settings.get(key);
  return setting && { key, ...setting, ...parsePlugin(setting.value) };
}

export function applyProperties<T>(
  initial: T,
  setting: PluginSetting | undefined,
  { readers, harmless }: PropertyTable<T>,
  reporter: Reporter,
): T {
  if (!setting) return initial;
  let current = initial;
  for (const [property, text] of setting.properties) {
    const reader = readers.get(property);
    const change = reader?.(text, current);
    if (change) current = { ...current, ...change };
    else if (reader) {
      reporter.error('invalid-setting', setting.at, `${setting.key} gives ${property} the invalid value "${text}".`);
    } else if (!harmless.test(property)) reportUnsupported(setting, `the property ${property}`, reporter);
  }
  return current;
}

export function reportUnsupported(setting: Pick<PluginSetting, 'key' | 'at'>, what: string, reporter: Reporter): void {
  reporter.warning(
    'unsupported-setting',
    setting.at,
    `${setting.key} has ${what}, which ormxml does not apply. Java may use other names, types or values.`,
    'Run "ormxml verify" against the database before writing to it.',
  );
}

type KeyOfType<T, Value> = { [Key in keyof T]-?: NonNullable<T[Key]> extends Value ? Key : never }[keyof T];

/** A reader that sets one field to what `parse` makes of the text. */
export function field<T, Value>(
  key: KeyOfType<T, Value>,
  parse: (text: string) => Value | undefined,
): PropertyReader<T> {
  return (text) => {
    const value = parse(text);
    return value === undefined ? undefined : ({ [key]: value } as Partial<T>);
  };
}

/** As in Java, any text but `true` is false; OpenJPA also takes `t`. */
export function flag(text: string): boolean {
  return /^t(rue)?$/i.test(text);
}

export function positiveNumber(text: string): number | undefined {
  return /^[1-9]\d{0,9}$/.test(text) ? Number(text) : undefined;
}

export function unlessBlank(text: string): string | undefined {
  return text || undefined;
}
