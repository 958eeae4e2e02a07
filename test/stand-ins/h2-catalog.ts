// H2 has neither vendor's system views, so each catalog query is answered whole from H2's own. That runs what is built
// on the catalog, such as `verify`; the queries themselves are checked by the grammars only.
const TYPE_NAMES = {
  oracle: `WHEN data_type REGEXP 'INT|NUMERIC|DECFLOAT' THEN 'NUMBER' WHEN domain_name IS NOT NULL THEN domain_name
    WHEN data_type = 'CHARACTER LARGE OBJECT' THEN 'CLOB' WHEN data_type = 'BINARY LARGE OBJECT' THEN 'BLOB'
    WHEN data_type = 'TIMESTAMP' AND datetime_precision = 0 THEN 'DATE'`,
  sqlserver: `WHEN domain_name IS NOT NULL THEN domain_name WHEN data_type = 'TIMESTAMP' THEN 'datetime2'
    WHEN data_type = 'BOOLEAN' THEN 'bit' WHEN data_type = 'CHARACTER LARGE OBJECT' THEN 'text'
    WHEN data_type REGEXP '^BINARY (VARYING|LARGE)' THEN 'image'`,
};

const columns = (typeNames: string) => `
  SELECT table_schema, table_name, 0, column_name, CASE ${typeNames} ELSE data_type END,
    CASE WHEN character_maximum_length < 1000000 THEN character_maximum_length END,
    CASE WHEN data_type = 'NUMERIC' AND numeric_precision <= 38 THEN numeric_precision END,
    CASE WHEN data_type = 'NUMERIC' THEN numeric_scale ELSE datetime_precision END,
    CAST(is_nullable = 'YES' AS INT), column_default, CAST(is_identity = 'YES' AS INT), 0
  FROM information_schema.columns WHERE table_schema <> 'INFORMATION_SCHEMA' ORDER BY 1, 2, ordinal_position`;

const KEYS = `
  SELECT k.table_schema, k.table_name, k.constraint_name, LEFT(k.constraint_type, 1), c.column_name, 0, 0,
    t.table_schema, t.table_name, t.column_name, r.delete_rule, r.update_rule
  FROM information_schema.table_constraints k
  JOIN information_schema.key_column_usage c ON c.constraint_schema = k.constraint_schema AND c.constraint_name = k.constraint_name
  LEFT JOIN information_schema.referential_constraints r ON r.constraint_schema = k.constraint_schema AND r.constraint_name = k.constraint_name
  LEFT JOIN information_schema.key_column_usage t ON t.constraint_schema = r.unique_constraint_schema
    AND t.constraint_name = r.unique_constraint_name AND t.ordinal_position = c.position_in_unique_constraint
  ORDER BY 1, 2, 3, c.ordinal_position`;

const SEQUENCES = `
  SELECT sequence_schema, sequence_name, CAST(increment AS VARCHAR), CAST(base_value AS VARCHAR)
  FROM information_schema.sequences`;

export function catalogAnswers(vendor: keyof typeof TYPE_NAMES): [RegExp, string][] {
  const mentioning = (pattern: string) => new RegExp(`^(?=.*(?:${pattern})).*`, 's');
  return [
    [mentioning('CONNECT BY LEVEL|ComparisonStyle'), `SELECT 'PUBLIC', ${Number(vendor === 'sqlserver')}`],
    [mentioning('all_synonyms|sys\\.synonyms'), 'SELECT 1, 2, 3, 4 WHERE FALSE'],
    [mentioning('all_tab_cols|sys\\.columns'), columns(TYPE_NAMES[vendor])],
    [mentioning('all_constraints|sys\\.foreign_keys'), KEYS],
    [mentioning('last_number|current_value'), SEQUENCES],
  ];
}
