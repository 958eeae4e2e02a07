import type { JdbcType } from '../model/index.js';

export interface ColumnType {
  readonly jdbcType: JdbcType;
  /** A length or a precision. */
  readonly size?: number;
  readonly scale?: number;
  /** A `column-definition`. */
  readonly definition?: string;
}

export function isCharacterType(jdbcType: JdbcType): boolean {
  return jdbcType === 'VARCHAR' || jdbcType === 'CHAR';
}

/** Whether a piece of SQL from a descriptor stays inside the column definition in which it is put. */
export function isContainedSql(sql: string): boolean {
  const bare = sql.replace(/'[^'\\]*'|"[^"]*"/g, ' ');
  // SQL Server's and Oracle's clients end a statement at a line that holds only GO or a slash.
  const endsBatch = sql.split(/[\r\n]/).some((line) => /^(go|\/)$/i.test(line.trim()));
  if (endsBatch || /['";\\`\0]|\$\w*\$|--|\/\*/.test(bare)) return false;
  let depth = 0;
  for (const [mark] of bare.matchAll(/[(),]/g)) {
    if (mark === '(') depth++;
    else if (depth === 0) return false;
    else if (mark === ')') depth--;
  }
  return depth === 0;
}
