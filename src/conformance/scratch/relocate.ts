import type { Relocation } from '../../databases/scratch.js';
import type { Identifier, QualifiedName, Repository } from '../../model/index.js';

/** Everything else refers to a table by its `id`, which stays. */
export function relocate(repository: Repository, { object, part }: Relocation): Repository {
  const moved = <T extends QualifiedName>(item: T): T => ({ ...item, catalog: undefined, ...object(item) });
  const renamed = <T extends { readonly name?: Identifier }>(item: T): T =>
    item.name === undefined ? item : { ...item, name: part(item.name) };
  return {
    ...repository,
    tables: repository.tables.map((table) => ({
      ...moved(table),
      columns: table.columns.map((column) => {
        if (column.identity?.kind !== 'trigger') return column;
        const { trigger, sequence } = column.identity;
        const identity = { ...column.identity, trigger: part(trigger), sequence: object({ name: sequence }).name };
        return { ...column, identity };
      }),
      primaryKey: table.primaryKey && renamed(table.primaryKey),
      foreignKeys: table.foreignKeys.map(renamed),
      uniques: table.uniques.map(renamed),
      indexes: table.indexes.map(renamed),
    })),
    sequences: repository.sequences.map(moved),
    generators: repository.generators.map((generator) =>
      generator.kind === 'sequence' ? { ...generator, sequence: moved(generator.sequence) } : generator,
    ),
    // That sequence is the user's own, and must not be drawn from.
    storage: { ...repository.storage, autoAssignSequence: undefined },
  };
}
