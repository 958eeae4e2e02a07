import type { Executor } from '../../databases/driver/driver.js';
import { dialectFor } from '../../databases/registry.js';
import type { DialectName, QualifiedName } from '../../model/index.js';
import { parameter } from '../../sql/build.js';
import type { Native } from '../../sql/tree.js';

const [QUALIFIED, NAME, SCHEMA] = [parameter(0, 'text'), parameter(1, 'text'), parameter(2, 'text')];

const QUERIES: Readonly<Record<DialectName, Native['parts']>> = {
  postgres: ['SELECT seqincrement FROM pg_catalog.pg_sequence WHERE seqrelid = to_regclass(', QUALIFIED, ')'],
  sqlserver: ['SELECT CAST(increment AS VARCHAR(40)) FROM sys.sequences WHERE object_id = OBJECT_ID(', QUALIFIED, ')'],
  oracle: [
    'SELECT TO_CHAR(increment_by) FROM all_sequences WHERE sequence_name = ',
    NAME,
    ' AND sequence_owner = NVL(',
    SCHEMA,
    ", SYS_CONTEXT('USERENV', 'CURRENT_SCHEMA'))",
  ],
  db2: [
    'SELECT VARCHAR(increment) FROM syscat.sequences WHERE seqname = ',
    NAME,
    ' AND seqschema = COALESCE(',
    SCHEMA,
    ', CURRENT SCHEMA)',
  ],
};

/** The INCREMENT BY of a sequence in the database, if it is there. */
export async function liveIncrement(
  executor: Executor,
  dialectName: DialectName,
  sequence: QualifiedName,
): Promise<bigint | undefined> {
  const { qualify, stored } = dialectFor(dialectName);
  const values = [qualify(sequence), stored(sequence.name), sequence.schema ? stored(sequence.schema) : null];
  const { rows } = await executor.run({ kind: 'native', parts: QUERIES[dialectName] }, values);
  return rows[0] && BigInt(String(rows[0][0]));
}
