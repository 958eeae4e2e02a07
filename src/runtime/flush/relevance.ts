import type { Statement } from '../../sql/tree.js';
import { memoize } from '../../support/memoize.js';
import type { PersistenceContext } from '../context/persistence-context.js';
import { cascades, relationsOf } from '../context/relations.js';
import type { EntityType } from '../plans/entity-type.js';
import { isDirty } from './changes.js';

/** The repository's tables that a statement reads. Null if SQL of the user's own, or a lock, may involve any. */
const tablesRead = memoize((statement: Statement): ReadonlySet<unknown> | null => {
  const tables = new Set<unknown>();
  const nodes: unknown[] = [statement];
  for (const node of nodes) {
    if (typeof node !== 'object' || node === null) continue;
    const { kind, table, lock } = node as { kind?: string; table?: object; lock?: object };
    if (kind === 'native' || kind === 'native-function' || lock) return null;
    if (kind === 'table') tables.add(table);
    else for (const child of Object.values(node)) nodes.push(child);
  }
  return tables;
});

/** The tables in which a new or changed entity can cause a write: its own, its collections', and those of its cascades. */
const tablesWritten = memoize((root: EntityType): object[] => {
  const { plans } = root;
  const ids = new Set<string>();
  const types = new Set([root]);
  const addAll = (name: string, to: (type: EntityType) => void) => {
    for (const each of plans.model.subtypes(plans.model.entity(name))) to(plans.type(each.name));
  };
  const addTables = ({ mapping }: EntityType) => {
    for (const { table } of mapping.tables) ids.add(table);
  };
  for (const type of types) {
    addTables(type);
    for (const field of type.relations) {
      if (field.kind === 'collection') {
        const { attribute, elements, key, order } = plans.collection(field);
        if (attribute.storage === 'container') ids.add(attribute.table);
        else if (elements && (!attribute.mappedBy || key || order)) addAll(elements.target, addTables);
      }
      for (const relation of relationsOf(field, plans)) {
        if (cascades(relation, 'persist') || cascades(relation, 'remove'))
          addAll(relation.target, (each) => types.add(each));
      }
    }
  }
  return [...ids].map((id) => plans.model.table(id));
});

/**
 * Whether a flush could change a query's answer. OpenJPA flushes only then, so an entity that is changed before and
 * after an unrelated query has its version moved once, and one that is not complete yet is not written.
 */
export function needsFlush(context: PersistenceContext, statement: Statement): boolean {
  const read = tablesRead(statement);
  // The database may carry a delete on to any table.
  if (!read || context.removed.size > 0 || context.removals.any) return true;
  const answers = new Map<EntityType, boolean>();
  const matters = (type: EntityType) => {
    const answer = answers.get(type) ?? tablesWritten(type).some((table) => read.has(table));
    answers.set(type, answer);
    return answer;
  };
  for (const state of context.created) if (matters(state.type)) return true;
  return context.stored().some((state) => matters(state.type) && isDirty(state));
}
