import type { CatalogQueries } from '../catalog/queries.js';

const IGNORES_CASE = `CASE WHEN CAST(DATABASEPROPERTYEX(DB_NAME(), 'ComparisonStyle') AS INT) & 1 = 1 THEN 1 ELSE 0 END`;
const decimal = (column: string) => `CAST(${column} AS DECIMAL(38, 0))`;

export const sqlServerQueries: CatalogQueries = {
  searchPath: `
    SELECT name, ${IGNORES_CASE} FROM sys.schemas WHERE name IN (SCHEMA_NAME(), 'dbo')
    ORDER BY CASE name WHEN SCHEMA_NAME() THEN 0 ELSE 1 END`,

  synonyms: `
    SELECT SCHEMA_NAME(schema_id), name, COALESCE(PARSENAME(base_object_name, 2), SCHEMA_NAME()),
      PARSENAME(base_object_name, 1)
    FROM sys.synonyms
    WHERE PARSENAME(base_object_name, 4) IS NULL AND COALESCE(PARSENAME(base_object_name, 3), DB_NAME()) = DB_NAME()`,

  columns: (inSchemas, ofTables) => `
    SELECT s.name, o.name, CASE o.type WHEN 'V' THEN 1 ELSE 0 END, c.name, t.name,
      CASE WHEN c.max_length < 0 THEN NULL WHEN t.name IN ('nchar', 'nvarchar') THEN c.max_length / 2
        WHEN t.name IN ('char', 'varchar', 'binary', 'varbinary') THEN c.max_length END,
      CASE WHEN t.name IN ('decimal', 'numeric', 'money', 'smallmoney') THEN c.[precision] END,
      CASE WHEN t.name IN ('decimal', 'numeric', 'money', 'smallmoney') OR t.name LIKE '%time%' THEN c.scale END,
      CAST(c.is_nullable AS INT), OBJECT_DEFINITION(c.default_object_id), CAST(c.is_identity AS INT),
      CASE WHEN c.is_computed = 1 OR t.name = 'timestamp' THEN 1 ELSE 0 END
    FROM sys.objects o
    JOIN sys.schemas s ON s.schema_id = o.schema_id
    JOIN sys.columns c ON c.object_id = o.object_id
    JOIN sys.types t ON t.user_type_id = CASE c.system_type_id WHEN 240 THEN c.user_type_id ELSE c.system_type_id END
    WHERE o.type IN ('U', 'V') AND o.is_ms_shipped = 0 AND ${inSchemas('s.name')} AND ${ofTables('o.name')}
    ORDER BY s.name, o.name, c.column_id`,

  // The descriptions in the system views have a collation of their own, which a union of them would clash with.
  keys: (inSchemas) => `
    SELECT s.name, o.name, i.name, CASE i.is_primary_key WHEN 1 THEN 'P' ELSE 'U' END,
      COL_NAME(c.object_id, c.column_id), 0, 0, NULL, NULL, NULL, NULL, NULL, c.key_ordinal
    FROM sys.indexes i
    JOIN sys.tables o ON o.object_id = i.object_id
    JOIN sys.schemas s ON s.schema_id = o.schema_id
    JOIN sys.index_columns c ON c.object_id = i.object_id AND c.index_id = i.index_id AND c.key_ordinal > 0
    WHERE i.is_unique = 1 AND i.has_filter = 0 AND i.is_disabled = 0 AND ${inSchemas('s.name')}
    UNION ALL
    SELECT s.name, OBJECT_NAME(k.parent_object_id), k.name, 'F', COL_NAME(c.parent_object_id, c.parent_column_id), 0, 0,
      OBJECT_SCHEMA_NAME(k.referenced_object_id), OBJECT_NAME(k.referenced_object_id),
      COL_NAME(c.referenced_object_id, c.referenced_column_id),
      REPLACE(k.delete_referential_action_desc, '_', ' ') COLLATE DATABASE_DEFAULT,
      REPLACE(k.update_referential_action_desc, '_', ' ') COLLATE DATABASE_DEFAULT, c.constraint_column_id
    FROM sys.foreign_keys k
    JOIN sys.schemas s ON s.schema_id = k.schema_id
    JOIN sys.foreign_key_columns c ON c.constraint_object_id = k.object_id
    WHERE k.is_disabled = 0 AND ${inSchemas('s.name')}
    ORDER BY 1, 2, 3, 13`,

  sequences: (inSchemas) => `
    SELECT s.name, q.name, CAST(q.increment AS VARCHAR(40)),
      CAST(${decimal('q.current_value')}
        + CASE WHEN q.current_value = q.start_value THEN 0 ELSE ${decimal('q.increment')} END AS VARCHAR(40))
    FROM sys.sequences q
    JOIN sys.schemas s ON s.schema_id = q.schema_id
    WHERE ${inSchemas('s.name')}
    ORDER BY 1, 2`,
};
