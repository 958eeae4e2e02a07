import type { ScratchRules } from '../scratch.js';
import { schemaCorner } from '../scratch.js';
import { sqlServerDialect } from './dialect.js';

export const sqlServerScratch: ScratchRules = {
  corner(name) {
    const { qualify, quote } = sqlServerDialect;
    const schemas = schemaCorner(name, sqlServerDialect);
    return {
      ...schemas,
      // A table is dropped only after the keys that point at it, and those only by name.
      prepare: (table, index) => ({
        ...table,
        foreignKeys: table.foreignKeys.map((key, position) => ({
          ...key,
          name: key.name ?? `FK_${index}_${position}`,
        })),
      }),
      drops: (placed) => [
        ...placed.tables.flatMap((table) =>
          table.foreignKeys.map(({ name = '' }) => `ALTER TABLE ${qualify(table)} DROP CONSTRAINT ${quote(name)}`),
        ),
        ...placed.tables.map((table) => `DROP TABLE ${qualify(table)}`),
        ...placed.sequences.map((sequence) => `DROP SEQUENCE ${qualify(sequence)}`),
        ...schemas.drops(placed),
      ],
      leftovers: `SELECT name FROM sys.schemas WHERE name LIKE '${name}%'`,
    };
  },
};
