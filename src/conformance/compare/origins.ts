import type { ColumnRef, QualifiedName, Repository } from '../../model/index.js';
import { allAttributes, allValues, attributeAt } from '../../model/walks.js';
import type { Rows } from '../observe/rows.js';
import type { Step } from '../plan/plan.js';
import { REFERENCE_DIALECT } from '../reference-database.js';
import type { Difference } from '../report/report.js';

type Blame = Pick<Difference, 'entity' | 'attribute' | 'origin'>;

/** A table or sequence as `observe/` names it. */
export function observedName({ schema, name }: QualifiedName): string {
  const stored = schema ? REFERENCE_DIALECT.stored(schema) : 'public';
  return `${stored === 'public' ? '' : `${stored}.`}${REFERENCE_DIALECT.stored(name)}`;
}

/** Leads from a thing that differs back to its declaration. */
export class Origins {
  private readonly unsupported: readonly ColumnRef[];
  private readonly setOrders: readonly ColumnRef[];

  constructor(private readonly repository: Repository) {
    this.setOrders = repository.entities
      .flatMap(({ attributes }) => allAttributes(attributes))
      .flatMap((each) =>
        each.kind === 'collection' && each.shape === 'set' && each.order?.kind === 'column' ? [each.order.column] : [],
      );
    const values = repository.entities.flatMap(({ attributes }) => allValues(attributes));
    this.unsupported = values.flatMap((value) => (value.kind === 'unsupported' ? value.columns : []));
  }

  /** Whether a column may be that of a value which ormxml refuses to touch, and whose columns it can only guess. */
  isUnsupported(name: string, columnName: string | undefined): boolean {
    const table = this.table(name);
    const isIt = (column: { readonly name: string }) => REFERENCE_DIALECT.stored(column.name) === columnName;
    const guessed = this.unsupported.filter((column) => column.table === table?.id);
    return columnName !== undefined && guessed.length > 0 && (guessed.some(isIt) || !table?.columns.some(isIt));
  }

  /** Java numbers the elements of a set in the order of their hash codes, so only whether there is a number can agree. */
  withoutOrderOfSets(rows: Rows): Rows {
    if (this.setOrders.length === 0) return rows;
    const masked = Object.entries(rows).map(([name, own]) => {
      const id = this.table(name)?.id;
      const orders = this.setOrders.flatMap((each) => (each.table === id ? REFERENCE_DIALECT.stored(each.name) : []));
      const mask = ([column, value]: [string, string]) => [column, orders.includes(column) ? '<a position>' : value];
      return [name, own.map((row) => Object.fromEntries(Object.entries(row).map(mask)))];
    });
    return Object.fromEntries(masked);
  }

  /** `path` may go on past an attribute, into its value. */
  ofAttribute(entity: string, path: readonly string[] = []): Blame {
    const mapping = this.repository.entities.find(({ name }) => name === entity);
    const attributes = path.map((_, index) => attributeAt(mapping?.attributes ?? [], path.slice(0, index + 1)));
    return {
      entity,
      attribute: path.join('.') || undefined,
      origin: (attributes.findLast(Boolean) ?? mapping)?.origin,
    };
  }

  ofStep(entity: string, { attribute, query }: Step): Blame {
    const named = this.repository.namedQueries.find(({ name }) => name === query?.name);
    return named ? { entity, origin: named.origin } : this.ofAttribute(entity, attribute?.split('.'));
  }

  ofStorage(name: string, columnName?: string): Blame {
    const table = this.table(name);
    const column = table?.columns.find((each) => REFERENCE_DIALECT.stored(each.name) === columnName);
    const [entity, ...path] = (column ?? table?.columns[0])?.purpose.replace(/ .*/, '').split('.') ?? [];
    const origin = (column ?? table ?? this.repository.sequences.find((each) => observedName(each) === name))?.origin;
    if (!this.repository.entities.some((each) => each.name === entity)) return { origin };
    const attribute = column || table?.role === 'container' ? path.join('.') : '';
    return { entity, attribute: attribute || undefined, origin };
  }

  private table(name: string) {
    return this.repository.tables.find((each) => observedName(each) === name);
  }
}
