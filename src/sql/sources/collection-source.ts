import type { CollectionAttribute, ColumnRef } from '../../model/index.js';
import { required } from '../../support/required.js';
import * as sql from '../build.js';
import type { SqlModel } from '../model.js';
import type { Condition, Expression, Source } from '../tree.js';
import { EntitySource, type NextAlias } from './entity-source.js';

/** The entries of a collection, in a container table or in the element's own rows. Call `from` after everything else. */
export class CollectionSource {
  readonly attribute: CollectionAttribute;
  readonly #model: SqlModel;
  readonly #nextAlias: NextAlias;
  /** The container table's, if there is one. */
  readonly #alias?: string;
  #element?: EntitySource;

  constructor(model: SqlModel, attribute: CollectionAttribute, nextAlias: NextAlias) {
    this.attribute = attribute;
    this.#model = model;
    this.#nextAlias = nextAlias;
    if (attribute.storage === 'container') this.#alias = nextAlias();
  }

  /** A column of the entry's row: the owner join, a stored key, the order, or an element that is a value. */
  column(ref: ColumnRef): Expression {
    return this.#alias === undefined ? this.element().column(ref) : sql.column(this.#alias, ref.name);
  }

  /** The rows of the elements, which must be entities. Asking for them joins them to a container table. */
  element(): EntitySource {
    const { element, name } = this.attribute;
    const target = required(element.kind === 'entity' ? element.target : undefined, `a target entity for ${name}`);
    this.#element ??= new EntitySource(this.#model, this.#model.entity(target), this.#nextAlias);
    return this.#element;
  }

  /** That an entry belongs to the owner. It includes `restriction`. */
  ownedBy(owner: EntitySource): Condition {
    return sql.and(
      owner.joinedBy(this.attribute.owner, (ref) => this.column(ref)),
      this.restriction(),
    );
  }

  /** Keeps out the rows of other classes that share the element's table. */
  restriction(): Condition | undefined {
    return this.#alias === undefined ? this.element().restriction() : undefined;
  }

  /** A left join to the elements keeps the entries that are null. */
  from(elementJoin: 'inner' | 'left' = 'inner'): Source {
    if (this.#alias === undefined) return this.element().from();
    const { table, element } = this.attribute;
    const entries = sql.table(this.#model.table(table), this.#alias);
    if (!this.#element || element.kind !== 'entity' || !element.join) return entries;
    const on = sql.and(
      this.#element.joinedBy(element.join, (ref) => this.column(ref)),
      this.#element.restriction(),
    );
    return sql.join(elementJoin, entries, this.#element.from(), on);
  }
}
