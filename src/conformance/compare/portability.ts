import type { Repository } from '../../model/index.js';
import { columnsOf, membersOf, valuesOf } from '../../model/walks.js';
import { entityOfRef, type Scenario } from '../plan/plan.js';
import { SampleModel } from '../plan/sample-model.js';
import { roundsToWhole } from '../plan/scalars.js';
import { isReferenceDatabase } from '../reference-database.js';

/** Why a scenario that was recorded on PostgreSQL cannot give the same on this database, with OpenJPA either. */
export function obstacleToReplay({ steps }: Scenario, repository: Repository): string | undefined {
  const mappings = new SampleModel(repository);
  const { database } = mappings;
  if (isReferenceDatabase(database.name)) return undefined;
  const made = steps.flatMap(({ operations }) =>
    operations.flatMap((each) => (each.op === 'create' ? [entityOfRef(each.ref)] : [])),
  );
  const members = [...new Set(made)].flatMap((name) => membersOf(mappings.entity(name).attributes));
  for (const use of members.flatMap(({ attribute }) => valuesOf(attribute).flatMap(columnsOf))) {
    const column = mappings.column(use);
    if (roundsToWhole(column, database))
      return `${database.title} rounds ${column.name}, a ${column.sqlType}, to whole numbers`;
    if (column.nullable && mappings.admitsOneNull(use))
      return `${database.title} admits only one null in the unique ${column.name}`;
  }
  return undefined;
}
