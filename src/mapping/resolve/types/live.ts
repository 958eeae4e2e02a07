import type { ColumnLookup } from '../../../databases/catalog/lookup.js';
import type { Attribute, JdbcType, Repository, Value } from '../../../model/index.js';

const JAVA_TYPES: Partial<Record<JdbcType, string>> = {
  BIT: 'Boolean',
  BOOLEAN: 'Boolean',
  TINYINT: 'Short',
  SMALLINT: 'Short',
  INTEGER: 'Integer',
  BIGINT: 'Long',
  REAL: 'Float',
  FLOAT: 'Double',
  DOUBLE: 'Double',
  NUMERIC: 'BigDecimal',
  DECIMAL: 'BigDecimal',
  CHAR: 'String',
  VARCHAR: 'String',
  LONGVARCHAR: 'String',
  CLOB: 'String',
  DATE: 'java.sql.Date',
  TIME: 'java.sql.Time',
  TIMESTAMP: 'java.sql.Timestamp',
  TIME_WITH_TIMEZONE: 'java.sql.Time',
  TIMESTAMP_WITH_TIMEZONE: 'java.sql.Timestamp',
  BINARY: 'byte[]',
  VARBINARY: 'byte[]',
  LONGVARBINARY: 'byte[]',
  BLOB: 'byte[]',
  UUID: 'UUID',
};

/** For each inferred attribute whose column the database has, the Java type that holds all of that column's values. */
export function typesFromDatabase(repository: Repository, lookup: ColumnLookup): Map<string, string> {
  const tables = new Map(repository.tables.map((table) => [table.id, table]));
  const found = new Map<string, string>();

  const typeOf = (value: Value, counted: boolean): string | undefined => {
    if (value.kind === 'embedded') for (const attribute of value.attributes) visit(attribute);
    if (value.kind !== 'basic' || value.conversion) return undefined;
    const table = tables.get(value.column.table);
    const column = table && lookup(table, value.column.name);
    const java = column && JAVA_TYPES[column.jdbcType];
    if (value.type.kind === 'enum')
      return java && (java === 'String') === (value.type.storage === 'string') ? value.type.java : undefined;
    if (java !== 'BigDecimal') return java;
    // Oracle has only NUMBER, and a generator or a version counts in whole numbers.
    const { precision = 0, scale = 0 } = column ?? {};
    return scale === 0 && (counted || (precision > 0 && precision <= 18)) ? 'Long' : java;
  };

  const visit = (attribute: Attribute): void => {
    const inline = attribute.kind === 'inline';
    const counted = attribute.mapping === 'version' || (inline && attribute.generator !== undefined);
    const java = typeOf(inline ? attribute.value : attribute.element, counted);
    if (java === undefined || attribute.typeFrom !== 'inferred') return;
    const key = !inline && attribute.key?.kind === 'stored' ? typeOf(attribute.key.value, false) : undefined;
    const container = key === undefined ? `List<${java}>` : `Map<${key}, ${java}>`;
    if (inline || key !== undefined || attribute.shape !== 'map') {
      found.set(`${attribute.declaredBy}.${attribute.name}`, inline ? java : container);
    }
  };

  for (const entity of repository.entities) for (const attribute of entity.attributes) visit(attribute);
  return found;
}
