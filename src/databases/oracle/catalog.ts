import type { CatalogQueries } from '../catalog/queries.js';

const CURRENT_SCHEMA = "SYS_CONTEXT('USERENV', 'CURRENT_SCHEMA')";
const own = (column: string) =>
  `(${column} = ${CURRENT_SCHEMA} OR ${column} IN (SELECT username FROM all_users WHERE oracle_maintained = 'N'))`;
const flag = (condition: string) => `CASE WHEN ${condition} THEN 1 ELSE 0 END`;

export const oracleQueries: CatalogQueries = {
  searchPath: `
    SELECT CASE LEVEL WHEN 1 THEN ${CURRENT_SCHEMA} ELSE 'PUBLIC' END, 0 FROM DUAL CONNECT BY LEVEL <= 2 ORDER BY LEVEL`,

  synonyms: `
    SELECT owner, synonym_name, table_owner, table_name FROM all_synonyms WHERE db_link IS NULL AND ${own('table_owner')}`,

  columns: (inSchemas, ofTables) => `
    SELECT c.owner, c.table_name, ${flag('v.view_name IS NOT NULL')}, c.column_name, c.data_type,
      CASE WHEN c.char_length > 0 THEN c.char_length WHEN c.data_type = 'RAW' THEN c.data_length END,
      CASE WHEN c.data_type = 'NUMBER' THEN c.data_precision END,
      CASE WHEN c.data_type = 'DATE' THEN 0 ELSE c.data_scale END,
      ${flag("c.nullable = 'Y'")}, c.data_default, ${flag("c.identity_column = 'YES'")},
      ${flag("c.virtual_column = 'YES' AND c.data_type <> 'XMLTYPE'")}
    FROM all_tab_cols c
    LEFT JOIN all_views v ON v.owner = c.owner AND v.view_name = c.table_name
    WHERE c.hidden_column = 'NO' AND c.table_name NOT LIKE 'BIN$%' AND ${own('c.owner')} AND ${inSchemas('c.owner')}
      AND ${ofTables('c.table_name')}
    ORDER BY c.owner, c.table_name, c.column_id`,

  keys: (inSchemas) => `
    SELECT k.owner, k.table_name, k.constraint_name, DECODE(k.constraint_type, 'R', 'F', k.constraint_type),
      c.column_name, ${flag("k.deferrable = 'DEFERRABLE'")}, ${flag("k.deferred = 'DEFERRED'")},
      t.owner, t.table_name, t.column_name, k.delete_rule, NULL, c.position
    FROM all_constraints k
    JOIN all_cons_columns c ON c.owner = k.owner AND c.constraint_name = k.constraint_name
    LEFT JOIN all_cons_columns t
      ON t.owner = k.r_owner AND t.constraint_name = k.r_constraint_name AND t.position = c.position
    WHERE k.constraint_type IN ('P', 'U', 'R') AND k.status = 'ENABLED' AND ${own('k.owner')} AND ${inSchemas('k.owner')}
    UNION ALL
    SELECT i.table_owner, i.table_name, i.index_name, 'U', c.column_name, 0, 0, NULL, NULL, NULL, NULL, NULL,
      c.column_position
    FROM all_indexes i
    JOIN all_ind_columns c ON c.index_owner = i.owner AND c.index_name = i.index_name
    WHERE i.uniqueness = 'UNIQUE' AND i.index_type = 'NORMAL' AND ${own('i.table_owner')} AND ${inSchemas('i.table_owner')}
      AND NOT EXISTS (SELECT 1 FROM all_constraints k WHERE k.owner = i.table_owner AND k.index_name = i.index_name)
    ORDER BY 1, 2, 3, 13`,

  sequences: (inSchemas) => `
    SELECT sequence_owner, sequence_name, TO_CHAR(increment_by), TO_CHAR(last_number) FROM all_sequences
    WHERE ${own('sequence_owner')} AND ${inSchemas('sequence_owner')}
    ORDER BY 1, 2`,
};
