import type { Driver } from '../../databases/driver/driver.js';
import { native } from '../../sql/build.js';
import { spaceSql } from './space.js';

/** By table or sequence, each thing that it has (`column total`, `index i_name`) with its definition. */
export type SchemaFacts = Readonly<Record<string, Readonly<Record<string, string>>>>;

const FACTS = `
  SELECT owner, 'column ' || attname, concat(type, CASE WHEN attnotnull THEN ' NOT NULL' END,
      ' DEFAULT ' || pg_get_expr(d.adbin, d.adrelid), CASE WHEN attidentity <> '' THEN ' IDENTITY' END)
    FROM columns LEFT JOIN pg_attrdef d ON d.adrelid = attrelid AND d.adnum = attnum
  UNION ALL
  SELECT r.name, 'constraint ' || conname, pg_get_constraintdef(k.oid)
    FROM relations r JOIN pg_constraint k ON k.conrelid = r.oid WHERE contype <> 'n'
  UNION ALL
  SELECT r.name, 'index ' || x.relname,
      concat(CASE WHEN indisunique THEN 'UNIQUE ' END, substring(pg_get_indexdef(indexrelid) FROM ' USING \\w+ (.*)'))
    FROM relations r JOIN pg_index ON indrelid = r.oid JOIN pg_class x ON x.oid = indexrelid
    WHERE NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid AND contype IN ('p', 'u'))
  UNION ALL
  SELECT r.name, 'sequence', format('START %s INCREMENT %s', seqstart, seqincrement)
    FROM relations r JOIN pg_sequence ON seqrelid = r.oid`;

/** The schema as PostgreSQL itself describes it, so that the spelling of the DDL does not count. */
export async function readSchema(driver: Driver, schemaPrefix?: string): Promise<SchemaFacts> {
  const { rows } = await driver.run(native(`${spaceSql(schemaPrefix)} ${FACTS}`), []);
  const facts = new Map<string, [string, string][]>();
  const unprefixed = (text: string) => (schemaPrefix ? text.replace(new RegExp(`${schemaPrefix}[._]`, 'g'), '') : text);
  for (const [owner = '', part = '', definition = ''] of rows.map((row) => row.map(String)).sort()) {
    facts.set(owner, [...(facts.get(owner) ?? []), [part, unprefixed(definition)]]);
  }
  return Object.fromEntries([...facts].map(([owner, parts]) => [owner, Object.fromEntries(parts)]));
}
