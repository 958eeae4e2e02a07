import type {
  Attribute,
  ForeignKey,
  Identifier,
  Join,
  Table,
  TableId,
  UniqueConstraint,
  Value,
} from '../../model/index.js';
import type { SqlModel } from '../../sql/model.js';
import { familiesOf } from '../../sql/sources/family-source.js';
import { addTo } from '../../support/collections.js';
import { memoize } from '../../support/memoize.js';
import { type TablePlan, tablePlan } from '../plans/table-plan.js';
import type { Dependency } from './row-write.js';

/** The keys of a table as the live database has them, in the repository's spelling of names. */
export interface LiveKeys {
  readonly foreignKeys: readonly Pick<ForeignKey, 'columns' | 'target' | 'targetColumns' | 'deferred'>[];
  readonly uniques: readonly Pick<UniqueConstraint, 'columns' | 'deferred'>[];
}

export interface KeyRule {
  readonly columns: readonly number[];
  readonly target: TablePlan;
  readonly targetColumns: readonly number[];
  readonly force: Dependency['force'];
}

export interface TableRules {
  readonly foreignKeys: readonly KeyRule[];
  /** The primary key too. Deferred constraints are left out. */
  readonly uniques: readonly (readonly number[])[];
}

type NamedKey = Pick<ForeignKey, 'columns' | 'target' | 'targetColumns'>;

/**
 * What orders writes. Every relation counts as a foreign key, declared or not: a schema that people maintain usually
 * has keys that its mappings never mention.
 */
export class Constraints {
  readonly #model: SqlModel;
  readonly #live: ReadonlyMap<TableId, LiveKeys>;
  #assumed: Map<TableId, NamedKey[]> | undefined;

  constructor(model: SqlModel, live: ReadonlyMap<TableId, LiveKeys> = new Map()) {
    this.#model = model;
    this.#live = live;
  }

  readonly of = memoize((plan: TablePlan): TableRules => {
    const { table } = plan;
    const keys = this.#live.get(table.id) ?? declaredKeys(table);
    this.#assumed ??= assumedKeys(this.#model);
    const rules = new Map<string, KeyRule>();
    const add = ({ columns, target: id, targetColumns }: NamedKey, force: KeyRule['force']) => {
      const target = tablePlan(this.#model.table(id), this.#model);
      const [own, other] = [positions(plan, columns), positions(target, targetColumns)];
      const name = `${own?.toSorted()} ${id}`;
      if (own && other && !rules.has(name)) rules.set(name, { columns: own, target, targetColumns: other, force });
    };
    for (const key of keys.foreignKeys) add(key, key.deferred ? 'deferred' : 'enforced');
    for (const key of this.#assumed.get(table.id) ?? []) add(key, 'assumed');
    const uniques = [table.primaryKey ?? [], keys.uniques.filter((each) => !each.deferred)].flat();
    return {
      foreignKeys: [...rules.values()],
      uniques: uniques.map((each) => positions(plan, each.columns)).filter((each) => each !== undefined),
    };
  });
}

function declaredKeys({ foreignKeys, uniques, indexes }: Table): LiveKeys {
  const indexed = indexes.filter((each) => each.unique).map(({ columns }) => ({ columns, deferred: false }));
  return { foreignKeys, uniques: [...uniques, ...indexed] };
}

/** Undefined if a column is not mapped. */
function positions(plan: TablePlan, names: readonly Identifier[]): number[] | undefined {
  const found = names.flatMap((name) => plan.find(name) ?? []);
  return found.length === names.length && found.length > 0 ? found : undefined;
}

/** By the table that points. */
function assumedKeys(model: SqlModel): Map<TableId, NamedKey[]> {
  const keys = new Map<TableId, NamedKey[]>();
  const add = (join: Join, targets: readonly (readonly { table: TableId; name: Identifier }[])[]) => {
    const table = join.columns[0]?.column.table;
    const columns = join.columns.map((each) => each.column.name);
    for (const referenced of [join.columns.map((each) => each.referenced), ...targets]) {
      const [first] = referenced;
      if (table === undefined || !first || !model.findColumn(first)) continue;
      addTo(keys, table, { columns, target: first.table, targetColumns: referenced.map((each) => each.name) });
    }
  };
  const addJoin = (join: Join, target: string) =>
    add(
      join,
      familiesOf(model, model.entity(target)).flatMap(([top]) =>
        top ? [join.columns.map((each) => model.referenced(top, each))] : [],
      ),
    );
  const addValue = (owner: string, value: Value) => {
    if (value.kind === 'entity' && value.join) addJoin(value.join, value.target);
    if (value.kind === 'embedded') for (const each of value.attributes) addAttribute(owner, each);
  };
  const addAttribute = (owner: string, attribute: Attribute) => {
    if (attribute.kind === 'inline') {
      for (const { value } of [attribute, ...(attribute.copies ?? [])]) addValue(owner, value);
      return;
    }
    addJoin(attribute.owner, owner);
    addValue(owner, attribute.element);
    if (attribute.key?.kind === 'stored') addValue(owner, attribute.key.value);
  };
  for (const entity of model.repository.entities) {
    for (const { join } of entity.tables) if (join) add(join, []);
    for (const attribute of entity.attributes) addAttribute(entity.name, attribute);
  }
  return keys;
}
