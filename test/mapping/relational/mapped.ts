import { analyze } from '../resolve/analyze.js';
import { spelledOut } from './rules/rule.js';

/** Analyzes Java types in the package `app`, with short ways into the repository. */
export async function mapped(java: string, options = {}) {
  const analysis = await analyze({ java: spelledOut(java), ...options });
  const { repository } = analysis;
  const entity = (name: string) => repository.entities.find((each) => each.name === name);
  return {
    ...analysis,
    entity,
    /** `A.total` */
    attribute(label: string) {
      const [owner, name] = label.split('.');
      return entity(owner).attributes.find((attribute) => attribute.name === name);
    },
    table: (id: string) => repository.tables.find((table) => table.id === id),
  };
}

/** `TABLE.column → TABLE.column` for each column of a join. */
export function pairs({ columns }) {
  return columns.map(
    ({ column, referenced }) => `${column.table}.${column.name} → ${referenced.table}.${referenced.name}`,
  );
}
