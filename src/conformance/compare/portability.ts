import type { Repository } from '../../model/index.js';
import { columnsOf, Mappings, membersOf, valuesOf } from '../plan/mappings.js';
import { entityOfRef, type Scenario } from '../plan/plan.js';
import { roundsToWhole } from '../plan/scalars.js';

/** Why a scenario that was recorded on PostgreSQL cannot give the same on this database, with OpenJPA either. */
export function obstacleToReplay({ steps }: Scenario, repository: Repository): string | undefined {
  if (repository.dialect !== 'sqlserver') return undefined;
  const mappings = new Mappings(repository);
  const made = steps.flatMap(({ operations }) =>
    operations.flatMap((each) => (each.op === 'create' ? [entityOfRef(each.ref)] : [])),
  );
  const members = [...new Set(made)].flatMap((name) => membersOf(mappings.entity(name).attributes));
  for (const use of members.flatMap(({ attribute }) => valuesOf(attribute).flatMap(columnsOf))) {
    const column = mappings.column(use);
    if (roundsToWhole(column, 'sqlserver'))
      return `SQL Server rounds ${column.name}, a ${column.sqlType}, to whole numbers`;
    if (column.nullable && mappings.admitsOneNull(use))
      return `SQL Server admits only one null in the unique ${column.name}`;
  }
  return undefined;
}
