import { native, parameter } from '../../sql/build.js';
import type { CatalogQueries } from '../catalog/queries.js';

const OWN = "n.nspname !~ '^pg_|^information_schema$'";
/** Before version 12 there is no such column, so it is not named as one. */
const IS_GENERATED = "(a.atthasdef AND COALESCE(to_jsonb(a) ->> 'attgenerated', '') <> '')";
const action = (column: string) =>
  `CASE ${column} WHEN 'c' THEN 'CASCADE' WHEN 'n' THEN 'SET NULL' WHEN 'd' THEN 'SET DEFAULT' END`;

export const postgresQueries: CatalogQueries = {
  identitySequence: native(
    'SELECT n.nspname, c.relname FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace ',
    'WHERE c.oid = to_regclass(pg_get_serial_sequence(',
    parameter(0, 'text'),
    ', ',
    parameter(1, 'text'),
    '))',
  ),
  searchPath: 'SELECT unnest(current_schemas(false)), 0',

  columns: (inSchemas, ofTables) => `
    SELECT n.nspname, c.relname, (c.relkind IN ('v', 'm'))::int, a.attname, format_type(base.id, base.modifier),
      information_schema._pg_char_max_length(base.id, base.modifier),
      CASE WHEN base.id = 'numeric'::regtype THEN information_schema._pg_numeric_precision(base.id, base.modifier) END,
      CASE WHEN base.id = 'numeric'::regtype THEN information_schema._pg_numeric_scale(base.id, base.modifier)
        WHEN base.id <> 'date'::regtype THEN information_schema._pg_datetime_precision(base.id, base.modifier) END,
      (NOT (a.attnotnull OR t.typnotnull))::int,
      CASE WHEN NOT ${IS_GENERATED} THEN COALESCE(pg_get_expr(d.adbin, d.adrelid), t.typdefault) END,
      (a.attidentity <> '' OR COALESCE(pg_get_expr(d.adbin, d.adrelid), '') LIKE 'nextval(%')::int,
      ${IS_GENERATED}::int
    FROM pg_catalog.pg_class c
    JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
    JOIN pg_catalog.pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
    JOIN pg_catalog.pg_type t ON t.oid = a.atttypid
    CROSS JOIN LATERAL (
      SELECT CASE t.typtype WHEN 'd' THEN t.typbasetype ELSE t.oid END AS id,
        CASE t.typtype WHEN 'd' THEN t.typtypmod ELSE a.atttypmod END AS modifier) base
    LEFT JOIN pg_catalog.pg_attrdef d ON d.adrelid = c.oid AND d.adnum = a.attnum
    WHERE c.relkind IN ('r', 'p', 'f', 'v', 'm') AND ${OWN} AND ${inSchemas('n.nspname')} AND ${ofTables('c.relname')}
    ORDER BY 1, 2, a.attnum`,

  keys: (inSchemas) => `
    WITH keys AS (
      SELECT conrelid AS owner, conname AS name, upper(contype::text) AS kind, conkey AS columns,
        condeferrable AS can_wait, condeferred AS waits, confrelid AS target, confkey AS target_columns,
        ${action('confdeltype')} AS on_delete, ${action('confupdtype')} AS on_update
      FROM pg_catalog.pg_constraint WHERE contype IN ('p', 'u', 'f') AND conparentid = 0
      UNION ALL
      SELECT indrelid, x.relname, 'U', (indkey::int2[])[0:indnkeyatts - 1], false, false, NULL, NULL, NULL, NULL
      FROM pg_catalog.pg_index JOIN pg_catalog.pg_class x ON x.oid = indexrelid
      WHERE indisunique AND indisvalid AND indpred IS NULL AND indexprs IS NULL
        AND NOT EXISTS (SELECT FROM pg_catalog.pg_constraint WHERE conindid = indexrelid AND contype IN ('p', 'u')))
    SELECT n.nspname, c.relname, k.name, k.kind, a.attname, k.can_wait::int, k.waits::int,
      tn.nspname, tc.relname, ta.attname, k.on_delete, k.on_update
    FROM keys k
    JOIN pg_catalog.pg_class c ON c.oid = k.owner
    JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
    CROSS JOIN LATERAL unnest(k.columns, k.target_columns) WITH ORDINALITY AS part(own, target, position)
    JOIN pg_catalog.pg_attribute a ON a.attrelid = c.oid AND a.attnum = part.own
    LEFT JOIN pg_catalog.pg_class tc ON tc.oid = k.target
    LEFT JOIN pg_catalog.pg_namespace tn ON tn.oid = tc.relnamespace
    LEFT JOIN pg_catalog.pg_attribute ta ON ta.attrelid = tc.oid AND ta.attnum = part.target
    WHERE ${OWN} AND ${inSchemas('n.nspname')}
    ORDER BY 1, 2, 3, part.position`,

  // Only the sequence itself shows a value that was set and not yet given, so a query is made for each.
  sequences: (inSchemas) => `
    SELECT n.nspname, c.relname, s.seqincrement::text,
      CASE WHEN has_schema_privilege(n.oid, 'USAGE') AND has_sequence_privilege(c.oid, 'SELECT') THEN substring(
        query_to_xml(
          format('SELECT last_value::numeric + is_called::int * (%s) AS n FROM %I.%I', s.seqincrement, n.nspname, c.relname),
          false, true, '')::text
        FROM '<n>(.*)</n>') END
    FROM pg_catalog.pg_sequence s
    JOIN pg_catalog.pg_class c ON c.oid = s.seqrelid
    JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
    WHERE ${OWN} AND ${inSchemas('n.nspname')}
    ORDER BY 1, 2`,
};
