import type { Table } from '../../model/index.js';
import { native, parameter } from '../../sql/build.js';
import type { RealColumn, RealTables } from '../../sql/real-columns.js';
import { catalogName } from '../catalog/lookup.js';
import type { Database } from '../database.js';
import type { Executor } from '../driver/driver.js';

/** Types and collations below this number are PostgreSQL's own. */
const FIRST_USER_OID = 16_384;

/** A domain may rest on another. */
const BASE_TYPE = `
  WITH RECURSIVE chain(id, modifier) AS (
    VALUES (a.atttypid, a.atttypmod)
    UNION ALL
    SELECT t.typbasetype, t.typtypmod FROM chain JOIN pg_catalog.pg_type t ON t.oid = chain.id WHERE t.typtype = 'd')
  SELECT CASE t.typname WHEN 'citext' THEN 'citext' ELSE format_type(id, modifier) END
  FROM chain JOIN pg_catalog.pg_type t ON t.oid = id WHERE t.typtype <> 'd'`;

/** One row for each table, so that a column costs nothing until its entity is used. Only a user's collation can be blind. */
const COLUMNS = native(
  `SELECT wanted.position::int, (
    SELECT json_agg(ARRAY[a.attname::text,
      CASE WHEN a.atttypid < ${FIRST_USER_OID} THEN format_type(a.atttypid, a.atttypmod) ELSE (${BASE_TYPE}) END,
      (a.attcollation >= ${FIRST_USER_OID})::text])
    FROM pg_catalog.pg_attribute a WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped)::text
  FROM json_array_elements(`,
  parameter(0, 'text'),
  `::json) WITH ORDINALITY AS wanted(name, position)
  JOIN pg_catalog.pg_class c ON c.relname = (wanted.name ->> 0)::name
  WHERE CASE WHEN wanted.name ->> 1 IS NULL THEN pg_table_is_visible(c.oid)
    ELSE c.relnamespace = to_regnamespace(quote_ident(wanted.name ->> 1)) END`,
);

export async function readRealTables(
  executor: Executor,
  tables: readonly Table[],
  database: Database,
): Promise<RealTables> {
  const names = tables.map(({ name, schema }) => [name, schema].map((part) => part && catalogName(part, database)));
  const { rows } = await executor.run(COLUMNS, [JSON.stringify(names)]);
  const byTable = new Map(rows.map(([position, columns]) => [tables[Number(position) - 1]?.id, columns]));
  return ({ id }) => {
    const text = byTable.get(id);
    if (typeof text !== 'string') return undefined;
    const columns = new Map<string, RealColumn>();
    for (const [name, typeName, collated] of JSON.parse(text) as [string, string, string][]) {
      columns.set(name, { typeName, collated: collated === 'true' || typeName === 'citext' });
    }
    return (name) => columns.get(catalogName(name, database));
  };
}
