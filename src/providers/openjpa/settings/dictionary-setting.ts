import type { DialectName, JdbcType } from '../../../model/index.js';
import type { Reporter } from '../../../support/diagnostics/reporter.js';
import { isContainedSql } from '../../column-type.js';
import {
  applyProperties,
  field,
  flag,
  type PluginSetting,
  type PropertyReader,
  positiveNumber,
  reportUnsupported,
  unlessBlank,
} from '../../plugin-settings.js';
import type { OpenjpaDictionary } from '../dictionary/dictionary.js';
import { DICTIONARIES } from '../dictionary/registry.js';

type Reader = PropertyReader<OpenjpaDictionary>;

const TYPE_PROPERTIES: Readonly<Record<string, JdbcType>> = {
  Bigint: 'BIGINT',
  Binary: 'BINARY',
  Bit: 'BIT',
  Blob: 'BLOB',
  Boolean: 'BOOLEAN',
  Char: 'CHAR',
  Clob: 'CLOB',
  Date: 'DATE',
  Decimal: 'DECIMAL',
  Double: 'DOUBLE',
  Float: 'FLOAT',
  Integer: 'INTEGER',
  LongVarbinary: 'LONGVARBINARY',
  LongVarchar: 'LONGVARCHAR',
  Numeric: 'NUMERIC',
  Other: 'OTHER',
  Real: 'REAL',
  Smallint: 'SMALLINT',
  Time: 'TIME',
  TimeWithZone: 'TIME_WITH_TIMEZONE',
  Timestamp: 'TIMESTAMP',
  TimestampWithZone: 'TIMESTAMP_WITH_TIMEZONE',
  Tinyint: 'TINYINT',
  Uuid: 'UUID',
  Varbinary: 'VARBINARY',
  Varchar: 'VARCHAR',
  Xml: 'SQLXML',
};

const BOOLEANS = new Map<string, OpenjpaDictionary['booleans']>([
  ['BOOLEAN', [1, 0]],
  ['INT_10', [1, 0]],
  ['STRING_10', ['1', '0']],
  ['STRING_YN', ['Y', 'N']],
  ['STRING_YN_LOWERCASE', ['y', 'n']],
  ['STRING_TF', ['T', 'F']],
  ['STRING_TF_LOWERCASE', ['t', 'f']],
]);

function booleans(text: string): OpenjpaDictionary['booleans'] | undefined {
  const [, yes, no] = /^([^/]+)\/([^/]+)$/.exec(text) ?? [];
  return yes && no ? [yes, no] : BOOLEANS.get(text);
}

function sql(text: string): string | undefined {
  return text && isContainedSql(text) ? text : undefined;
}

function typeName(type: JdbcType): Reader {
  return (text, { typeNames }) => (sql(text) ? { typeNames: { ...typeNames, [type]: text } } : undefined);
}

function withWords(words: ReadonlySet<string>, text: string): Set<string> {
  return new Set([...words, ...text.toUpperCase().split(',')]);
}

/** Shorter names leave no room for the numbers that tell generated names apart. */
function nameLength(text: string): number | undefined {
  const length = positiveNumber(text);
  return length !== undefined && length >= 8 ? length : undefined;
}

const READERS = new Map<string, Reader>([
  ...Object.entries(TYPE_PROPERTIES).map(([name, type]): [string, Reader] => [`${name}TypeName`, typeName(type)]),
  ['AutoAssignTypeName', field('identityType', sql)],
  ['AutoAssignClause', field('identityClause', sql)],
  ['AutoAssignSequenceName', field('autoAssignSequence', unlessBlank)],
  ['UseTriggersForAutoAssign', field('identityByTrigger', flag)],
  ['CharacterColumnSize', field('characterColumnSize', positiveNumber)],
  ['StoreCharsAsNumbers', field('charsAsNumbers', flag)],
  ['StoreLargeNumbersAsStrings', field('largeNumbersAsStrings', flag)],
  ['BooleanRepresentation', field('booleans', booleans)],
  ['DatePrecision', field('datePrecision', positiveNumber)],
  ['MaxTableNameLength', field('maxTableName', nameLength)],
  ['MaxColumnNameLength', field('maxColumnName', nameLength)],
  ['MaxIndexNameLength', field('maxIndexName', nameLength)],
  ['MaxConstraintNameLength', field('maxConstraintName', nameLength)],
  ['MaxAutoAssignNameLength', field('maxIdentitySequenceName', nameLength)],
  ['DelimitIdentifiers', field('delimitAll', flag)],
  ['UseSchemaName', field('useSchemaName', flag)],
  ['CreatePrimaryKeys', field('primaryKeys', flag)],
  ['SupportsForeignKeys', field('foreignKeys', flag)],
  ['SupportsUniqueConstraints', field('uniqueConstraints', flag)],
  ['SupportsDeferredConstraints', field('deferredConstraints', flag)],
  ['SupportsNullUniqueColumn', field('nullsInUniqueColumns', flag)],
  ['SupportsDefaultDeleteAction', field('setDefaultOnDelete', flag)],
  ['IndexPhysicalForeignKeys', field('indexesEnforcedKeys', flag)],
  ['JavaToDbColumnNameProcessing', (text) => (/^snake_case$/i.test(text) ? { snakeCaseColumns: true } : undefined)],
  [
    'ReservedWords',
    (text, { reserved, reservedForColumns }) => ({
      reserved: withWords(reserved, text),
      reservedForColumns: withWords(reservedForColumns, text),
    }),
  ],
  ['FixedSizeTypeNames', (text, { unsizedTypes }) => ({ unsizedTypes: withWords(unsizedTypes, text) })],
]);

/** These steer how OpenJPA phrases SQL, binds values, locks rows or reads the catalog. */
const HARMLESS = new RegExp(
  [
    '^(Supports(?!UuidType|DelimitedIdentifiers)|Requires|Allows?|System|UseGet|UseSet|UseJDBC4|UseWildCard|MaxEmbedded|Disable)',
    '(Function|FunctionName|Clause|(?<!Initialization)SQL|Query|BufferSize|Limit|Syntax)$',
    '^(Platform|DriverVendor|SchemaCase|SearchStringEscape|SimulateLocking|SelectWords|TableTypes|RangePosition)$',
    '^(StorageLimitationsFatal|MaxIndexesPerTable|ReportsSuccessNoInfoOnBatchUpdates|UniqueIdentifierAsVarbinary)$',
    '^(ConstraintNameMode|FullResultCollectionInOrderByRelation|AppendExtendedExceptionText|GetStringVal)$',
  ].join('|'),
);

const OPENJPA_DICTIONARY = /^(?:org\.apache\.openjpa\.jdbc\.sql\.(\w+)Dictionary|(\w+))$/;

/** The dictionary with the properties of `openjpa.jdbc.DBDictionary`, if that setting is meant for this database. */
export function configureDictionary(
  dictionary: OpenjpaDictionary,
  dialect: DialectName,
  setting: PluginSetting | undefined,
  reporter: Reporter,
): OpenjpaDictionary {
  if (setting?.name) {
    const [, className, alias] = OPENJPA_DICTIONARY.exec(setting.name) ?? [];
    const database = (className ?? alias)?.toLowerCase();
    if (database === undefined) reportUnsupported(setting, `the class ${setting.name}`, reporter);
    else if (database !== dialect) {
      reporter.warning(
        'other-dictionary',
        setting.at,
        `${setting.key} is for ${database}, so it is not applied: names and types are those for ${dialect}.`,
        `If Java runs on ${dialect} with other settings, pass them with --property ${setting.key}=….`,
      );
      return dictionary;
    }
  }
  const configured = applyProperties(dictionary, setting, { readers: READERS, harmless: HARMLESS }, reporter);
  return DICTIONARIES[dialect].connected?.(configured, dictionary, setting) ?? configured;
}
