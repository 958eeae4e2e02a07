import type { UnitSetting } from '../../../declarations/index.js';
import { splitName } from '../../../model/identifiers.js';
import type { DialectName } from '../../../model/index.js';
import type { Location } from '../../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../../support/diagnostics/reporter.js';
import type { IdSource } from '../../ids.js';
import {
  applyProperties,
  field,
  flag,
  type PropertyTable,
  pluginSetting,
  reportUnsupported,
} from '../../plugin-settings.js';
import type { OpenjpaDictionary } from '../dictionary/dictionary.js';
import { dictionaryFor } from '../dictionary/registry.js';
import { releaseHas } from '../releases.js';
import { configureDictionary } from './dictionary-setting.js';
import { type OpenjpaDefaults, readMappingDefaults } from './mapping-defaults.js';
import { readIdSource } from './sequence-plugin.js';

interface Compatibility {
  readonly orderColumnNamedAfterAttribute: boolean;
  readonly collectionsAsBlobs: boolean;
}

/** The unit's settings that decide where data lives and what it looks like. */
export interface OpenjpaSettings {
  readonly dictionary: OpenjpaDictionary;
  readonly defaults: OpenjpaDefaults;
  readonly compatibility: Compatibility;
  /** It reads the tables' definitions from the database. */
  readonly readsSchema: boolean;
  /** The schema of tables and sequences that name none. */
  readonly schema?: string;
  /** Where generated ids come from if they name no generator. */
  readonly systemSequence: IdSource;
  readonly systemSequenceAt?: Location;
}

/** OpenJPA's other compatibility switches are about its objects in memory and its queries. */
const COMPATIBILITY: PropertyTable<Compatibility> = {
  readers: new Map([
    ['UseJPA2DefaultOrderColumnName', field<Compatibility, boolean>('orderColumnNamedAfterAttribute', flag)],
    ['StoreMapCollectionInEntityAsBlob', field<Compatibility, boolean>('collectionsAsBlobs', flag)],
  ]),
  harmless: /./,
};

/** Settings that move data unless they have one of these values. */
const ONLY_SUPPORTED: ReadonlyMap<string, RegExp> = new Map([
  ['openjpa.jdbc.MappingFactory', /^(jpa|ejb)\b/],
  ['openjpa.BrokerFactory', /^(jdbc|org\.apache\.openjpa\.jdbc\.kernel\.JDBCBrokerFactory)$/],
  ['openjpa.Mapping', /^$/],
]);

export function readSettings(
  settings: ReadonlyMap<string, UnitSetting>,
  dialect: DialectName,
  line: string | undefined,
  reporter: Reporter,
): OpenjpaSettings {
  const plugin = (key: string) => pluginSetting(settings, key);
  for (const [key, supported] of ONLY_SUPPORTED) {
    const setting = plugin(key);
    if (setting?.name && !supported.test(setting.name)) reportUnsupported(setting, `"${setting.name}"`, reporter);
  }
  const dictionary = dictionaryFor(dialect, line);
  const compatibility = {
    orderColumnNamedAfterAttribute: releaseHas(line, 'orderColumnNamedAfterAttribute'),
    collectionsAsBlobs: false,
  };
  return {
    dictionary: configureDictionary(dictionary, dialect, plugin('openjpa.jdbc.DBDictionary'), reporter),
    defaults: readMappingDefaults(plugin('openjpa.jdbc.MappingDefaults'), reporter),
    compatibility: applyProperties(compatibility, plugin('openjpa.Compatibility'), COMPATIBILITY, reporter),
    readsSchema: /^(native|org\.apache\.openjpa\.jdbc\.schema\.LazySchemaFactory)$/.test(
      plugin('openjpa.jdbc.SchemaFactory')?.name ?? '',
    ),
    schema: defaultSchema(settings),
    systemSequence: readIdSource(plugin('openjpa.Sequence'), reporter),
    systemSequenceAt: settings.get('openjpa.Sequence')?.at,
  };
}

/** Without `Schema`, OpenJPA takes the first of `Schemas`, whose items are `SCHEMA`, `SCHEMA.TABLE` or `.TABLE`. */
function defaultSchema(settings: ReadonlyMap<string, UnitSetting>): string | undefined {
  const [listed = ''] = settings.get('openjpa.jdbc.Schemas')?.value.split(',') ?? [];
  return settings.get('openjpa.jdbc.Schema')?.value.trim() || splitName(listed.trim())[0] || undefined;
}
