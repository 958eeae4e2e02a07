import type { ProviderRules, Repository, StorageSettings } from '../model/index.js';
import type { SqlDatabase } from '../sql/database.js';
import type { SqlModel } from '../sql/model.js';
import type { Handlers } from './handlers.js';
import { type TimeZone, timeZoneNamed } from './time-zone.js';
import { Translations } from './translated.js';

/** What every codec of one factory shares. */
export interface ValueContext {
  readonly database: SqlDatabase;
  readonly storage: StorageSettings;
  readonly rules: ProviderRules;
  readonly timeZone: TimeZone;
  readonly handlers: Handlers;
  readonly translations: Translations;
  /** By the class name of the attribute. */
  readonly xml: ReadonlyMap<string, XmlCodec>;
}

/** `label` names the attribute in messages. */
export interface XmlCodec {
  marshal(value: unknown, label: string): string;
  unmarshal(text: string, label: string): unknown;
}

export async function createValueContext(
  { repository, database }: SqlModel,
  options: { readonly timeZone?: string; readonly handlers?: Handlers } = {},
): Promise<ValueContext> {
  const { storage, provider } = repository;
  const timeZone = timeZoneNamed(options.timeZone);
  return {
    database,
    storage,
    rules: provider.rules,
    timeZone,
    handlers: options.handlers ?? {},
    translations: await Translations.open(repository.javaCode, timeZone),
    xml: await xmlCodecs(repository, timeZone),
  };
}

/** The XML code is loaded only for mappings that have an XML column. */
async function xmlCodecs({ xmlBindings }: Repository, timeZone: TimeZone): Promise<Map<string, XmlCodec>> {
  if (xmlBindings.length === 0) return new Map();
  const [{ marshal }, { unmarshal }] = await Promise.all([
    import('../xml-column/marshal.js'),
    import('../xml-column/unmarshal.js'),
  ]);
  return new Map<string, XmlCodec>(
    xmlBindings.map((binding) => [
      binding.className,
      {
        marshal: (value, label) => marshal(binding, value, { label, timeZone }),
        unmarshal: (text, label) => unmarshal(binding, text, { label, timeZone }),
      },
    ]),
  );
}
