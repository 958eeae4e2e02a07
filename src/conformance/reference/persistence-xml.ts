import { parsePlugin } from '../../declarations/plugin-string.js';
import type { ResolvedUnit } from '../../mapping/resolve/resolved.js';
import { escapeMarkup } from '../../xml/serialize.js';

/** What decides where data goes and what is read. Nothing else is passed on: it might name a host, or cache rows. */
const PASSED_ON =
  /^openjpa\.(Sequence|Compatibility|InverseManager|LockManager|Specification|jdbc\.(MappingDefaults|Schema|SchemaFactory|UpdateManager|EagerFetchMode|SubclassFetchMode))$/;

/** The unit's classes and files are listed for OpenJPA, at their copies. */
const LISTS = ['Types', 'Resources', 'Files', 'URLs', 'ClasspathScan'];
const OTHER_DICTIONARY = /^(org\.apache\.openjpa\.jdbc\.sql\.(?!Postgres)\w+|(?!postgres$)\w+)$/i;

function plugin(name: string, properties: Iterable<readonly [string, string]>): string {
  const settings = [...properties].map(([key, value]) => `${key}=${value.includes(',') ? `"${value}"` : value}`);
  return `${name}(${settings.join(',')})`;
}

function propertiesOf({ settings }: ResolvedUnit): Record<string, string> {
  const usable = new Map([...settings].flatMap(([key, { value }]) => (value.includes('${') ? [] : [[key, value]])));
  const dictionary = parsePlugin(usable.get('openjpa.jdbc.DBDictionary') ?? '');
  const metaData = parsePlugin(usable.get('openjpa.MetaDataFactory') ?? '');
  return {
    ...Object.fromEntries([...usable].filter(([key]) => PASSED_ON.test(key))),
    'openjpa.jdbc.DBDictionary': OTHER_DICTIONARY.test(dictionary.name ?? '')
      ? 'postgres'
      : plugin(dictionary.name ?? 'postgres', dictionary.properties),
    'openjpa.MetaDataFactory': plugin(
      metaData.name ?? 'jpa',
      [...metaData.properties].filter(([key]) => !LISTS.includes(key)),
    ),
    'openjpa.DynamicEnhancementAgent': 'false',
    'openjpa.Log': 'none',
    // Bean validation would turn the sample values down before they reach the mappings.
    'javax.persistence.validation.mode': 'NONE',
    'jakarta.persistence.validation.mode': 'NONE',
  };
}

/** The unit `conform`: the user's, with no connection settings. OpenJPA treats every version from 2.0 on alike. */
export function persistenceXml(
  unit: ResolvedUnit,
  mappingFiles: readonly string[],
  overrides: Readonly<Record<string, string>> = {},
): string {
  const properties = Object.entries({ ...propertiesOf(unit), ...overrides });
  return [
    `<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="${unit.version === '1.0' ? '1.0' : '2.0'}">`,
    '<persistence-unit name="conform" transaction-type="RESOURCE_LOCAL">',
    ...mappingFiles.map((file) => `<mapping-file>${escapeMarkup(file)}</mapping-file>`),
    ...unit.classes.map(({ className }) => `<class>${escapeMarkup(className)}</class>`),
    '<exclude-unlisted-classes>true</exclude-unlisted-classes>',
    '<properties>',
    ...properties.map(([name, value]) => `<property name="${escapeMarkup(name)}" value="${escapeMarkup(value)}"/>`),
    '</properties>',
    '</persistence-unit>',
    '</persistence>',
  ].join('\n');
}
