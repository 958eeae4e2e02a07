/** SQL over PostgreSQL's catalog that sees only the scratch schemas, under the names that the mappings give them. */
export function spaceSql(schemaPrefix: string | undefined) {
  const own = (schema: string) =>
    schemaPrefix
      ? `CASE ${schema} WHEN '${schemaPrefix}' THEN 'public' ELSE substr(${schema}, ${schemaPrefix.length + 2}) END`
      : schema;
  const within = schemaPrefix
    ? `starts_with(n.nspname, '${schemaPrefix}')`
    : "n.nspname !~ '^pg_|^information_schema$'";
  return `
    WITH relations AS (
      SELECT c.oid, c.relkind, format('%I.%I', n.nspname, c.relname) AS sql,
        concat(nullif(${own('n.nspname::text')}, 'public') || '.', c.relname) AS name
      FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE ${within}),
    columns AS (
      SELECT r.name AS owner, r.sql, a.*, format_type(a.atttypid, a.atttypmod) AS type
      FROM relations r JOIN pg_attribute a ON a.attrelid = r.oid
      WHERE r.relkind = 'r' AND a.attnum > 0 AND NOT a.attisdropped)`;
}
