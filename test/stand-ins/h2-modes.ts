// Everything in which H2 cannot stand in for Oracle and SQL Server as it is. docs/databases.md lists the same.
import { catalogAnswers } from './h2-catalog.js';

export type Vendor = 'oracle' | 'sqlserver';

interface Mode {
  settings: string;
  /** Types, functions and views that H2 lacks. */
  additions: string[];
  /** Syntax that H2 lacks. What a rewrite takes out is checked by the grammars only. */
  rewrites: [RegExp, string][];
}

const SETTINGS = 'DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=10000;NON_KEYWORDS=KEY,VALUE,YEAR,MONTH,DAY,HOUR,MINUTE,SECOND,LIMIT';
const aliases = (methods: Record<string, string>) =>
  Object.entries(methods).map(([name, method]) => `CREATE ALIAS ${name} DETERMINISTIC FOR 'Functions.${method}'`);
const XPATH = "('(?:[^']|'')*')";

const FOREIGN_KEYS: [RegExp, string][] = [
  // H2 would look for the target in the schema of the table that gets the key.
  [/^(ALTER TABLE \w+\.\w+ .* REFERENCES )(?=\w+ )/, '$1PUBLIC.'],
  // H2 does not take null for the default of a column that has none.
  [/ ON DELETE SET DEFAULT/, ' ON DELETE SET NULL'],
];

export const MODES: Record<Vendor, Mode> = {
  oracle: {
    settings: `MODE=Oracle;DEFAULT_NULL_ORDERING=HIGH;${SETTINGS}`,
    additions: [
      'CREATE DOMAIN XMLTYPE AS CLOB',
      ...aliases({
        TO_NUMBER: 'toNumber',
        TO_CLOB: 'same',
        TO_BLOB: 'sameBytes',
        XMLTYPE: 'xmlType',
        SYS_CONTEXT: 'sysContext',
        XPATH: 'xpath',
      }),
      `CREATE VIEW all_sequences AS SELECT sequence_schema AS sequence_owner, sequence_name, increment AS increment_by
        FROM information_schema.sequences`,
      // A test that wants synonyms replaces it.
      `CREATE VIEW named_synonyms (owner, synonym_name, table_owner, table_name, db_link) AS SELECT '', '', '', '', '' WHERE FALSE`,
      'CREATE VIEW user_tables AS SELECT table_name FROM information_schema.tables',
    ],
    rewrites: [
      [/^(SELECT table_owner, table_name FROM) all_synonyms/, '$1 named_synonyms'],
      ...catalogAnswers('oracle'),
      ...FOREIGN_KEYS,
      [/DBMS_LOB\.COMPARE\((\S+), (\S+)\) (=|<>) 0/g, '$1 $3 $2'],
      [/XMLSERIALIZE\(CONTENT (.*?) AS CLOB NO INDENT\)/g, 'CAST($1 AS CLOB)'],
      [new RegExp(`XMLCAST\\(XMLQUERY\\(${XPATH} PASSING (\\S+) RETURNING CONTENT\\)`, 'g'), 'CAST(XPATH($2, $1)'],
      [/^(INSERT .*) RETURNING (\S+) INTO :\w+$/s, 'SELECT $2 FROM FINAL TABLE ($1)'],
      [/EXTRACT\(SECOND FROM (.*? AS TIMESTAMP\))\)/g, '(EXTRACT(SECOND FROM $1) + EXTRACT(NANOSECOND FROM $1) / 1E9)'],
      [/ CASCADE CONSTRAINTS PURGE$/, ' CASCADE'],
      [/ DEFERRABLE( INITIALLY \w+)?| INITIALLY \w+/g, ''],
    ],
  },
  sqlserver: {
    settings: `MODE=MSSQLServer;CASE_INSENSITIVE_IDENTIFIERS=TRUE;${SETTINGS}`,
    additions: [
      'CREATE DOMAIN XML AS CLOB',
      'CREATE DOMAIN DATETIMEOFFSET AS TIMESTAMP(7) WITH TIME ZONE',
      ...aliases({
        REVERSE: 'reverse',
        NCHAR: 'character',
        DATEPART: 'datePart',
        OBJECT_ID: 'objectId',
        XPATH: 'xpath',
      }),
      'CREATE SCHEMA sys',
      'CREATE VIEW sys.schemas AS SELECT LOWER(schema_name) AS name FROM information_schema.schemata',
      "CREATE VIEW sys.sequences AS SELECT REPLACE(sequence_schema || '.', 'PUBLIC.') || sequence_name AS object_id, increment FROM information_schema.sequences",
    ],
    rewrites: [
      ...catalogAnswers('sqlserver'),
      ...FOREIGN_KEYS,
      [/(?<=CONVERT\(VARCHAR\((?:34|48)\), (?:(?!CONVERT\().)*), (?:2|121)\)(?=,| FROM | AS |$)/g, ')'],
      [new RegExp(`([\\w.[\\]]+)\\.value\\(N?${XPATH}, '([^']+)'\\)`, 'g'), 'CAST(XPATH($1, $2) AS $3)'],
      [/^IF SCHEMA_ID.* EXEC\(N'CREATE SCHEMA (.*)'\)$/, 'CREATE SCHEMA IF NOT EXISTS $1'],
      // H2's has a sign.
      [/(?<=^CREATE TABLE .*)\bTINYINT\b/gs, 'SMALLINT'],
      [/DATEPART\((\w+),/g, "DATEPART('$1',"],
      [/ COLLATE Latin1_General_BIN/g, ''],
      [/^UPDATE (\w+) SET (.*) FROM (\S+) \1\b/s, 'UPDATE $3 $1 SET $2'],
      [/^DELETE \w+ FROM /, 'DELETE FROM '],
    ],
  },
};

export function adapt(vendor: Vendor, sql: string): string {
  return MODES[vendor].rewrites.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), sql);
}

/** What H2's error says, in terms that both stand-ins turn into their database's own message. */
export function failureOf({ code, message }) {
  const kinds = { 23505: 'unique', 23503: 'child', 23506: 'parent', 23502: 'null', 23513: 'check', 22001: 'length' };
  const others = { 40001: 'deadlock', 50200: 'lock', 57014: 'cancelled', 22018: 'conversion' };
  return {
    kind: kinds[code] ?? others[code] ?? 'other',
    name: /"(?:PUBLIC\.)?(\w+?)(?:_INDEX_\w+)?[ :"]/.exec(message)?.[1],
    value: /VALUES \( \/\*.*?\*\/ (.*?) \)/.exec(message)?.[1] ?? '',
    message: message.split('\n')[0],
  };
}
