import type { Table } from '../../model/index.js';
import { native, parameter } from '../../sql/build.js';
import type { RealColumn, RealTables } from '../../sql/real-columns.js';
import { catalogName } from '../catalog/lookup.js';
import type { Database } from '../database.js';
import type { Executor } from '../driver/driver.js';

/** Types and collations below this number are PostgreSQL's own. */
const FIRST_USER_OID = 16_384;

/**
 * One row for each table, so that a column costs nothing until its entity is used. Only a user's collation can be blind.
 * It must stay simple: the server compiles a query that it thinks costly, which takes far longer than running this one.
 */
const COLUMNS = native(
  `SELECT wanted.position::int, found.columns::text, found.user_types::text
  FROM json_array_elements(`,
  parameter(0, 'text'),
  `::json) WITH ORDINALITY AS wanted(name, position)
  JOIN pg_catalog.pg_class c ON c.relname = (wanted.name ->> 0)::name
  CROSS JOIN LATERAL (
    SELECT array_to_json(array_agg(ARRAY[attname::text, format_type(atttypid, atttypmod),
        (attcollation >= ${FIRST_USER_OID})::text, atthasdef::text])) AS columns,
      array_agg(atttypid) FILTER (WHERE atttypid >= ${FIRST_USER_OID}) AS user_types
    FROM pg_catalog.pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped) found
  WHERE CASE WHEN wanted.name ->> 1 IS NULL THEN pg_table_is_visible(c.oid)
    ELSE c.relnamespace = to_regnamespace(quote_ident(wanted.name ->> 1)) END`,
);

/** Each of these types, with what it rests on. A domain may rest on another, and citext may be in any schema. */
const BASE_TYPES = native(
  'WITH RECURSIVE chain(name, id, modifier) AS (SELECT format_type(id, NULL), id, -1 FROM unnest(',
  parameter(0, 'text'),
  `::oid[]) AS id
    UNION ALL
    SELECT name, t.typbasetype, t.typtypmod FROM chain JOIN pg_catalog.pg_type t ON t.oid = id WHERE t.typtype = 'd')
  SELECT name, CASE t.typname WHEN 'citext' THEN 'citext' ELSE format_type(id, NULLIF(modifier, -1)) END
  FROM chain JOIN pg_catalog.pg_type t ON t.oid = id WHERE t.typtype <> 'd'`,
);

export async function readRealTables(
  executor: Executor,
  tables: readonly Table[],
  database: Database,
): Promise<RealTables> {
  const names = tables.map(({ name, schema }) => [name, schema].map((part) => part && catalogName(part, database)));
  const { rows } = await executor.run(COLUMNS, [JSON.stringify(names)]);
  const byTable = new Map(rows.map(([position, columns]) => [tables[Number(position) - 1]?.id, columns]));
  const userTypes = new Set(rows.flatMap(([, , oids]) => String(oids).match(/\d+/g) ?? []));
  const bases = userTypes.size > 0 ? (await executor.run(BASE_TYPES, [`{${[...userTypes]}}`])).rows : [];
  const baseOf = new Map(bases.map(([name, base]) => [name, String(base)]));
  return ({ id }) => {
    const text = byTable.get(id);
    if (typeof text !== 'string') return undefined;
    const columns = new Map<string, RealColumn>();
    for (const [name, type, collated, hasDefault] of JSON.parse(text) as [string, string, string, string][]) {
      const typeName = baseOf.get(type) ?? type;
      columns.set(name, {
        typeName,
        collated: collated === 'true' || typeName === 'citext',
        hasDefault: hasDefault === 'true',
      });
    }
    return (name) => columns.get(catalogName(name, database));
  };
}
