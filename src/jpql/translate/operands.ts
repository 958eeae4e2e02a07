import type {
  CollectionAttribute,
  ColumnRef,
  EmbeddedValue,
  EntityMapping,
  HandledValue,
  Join,
} from '../../model/index.js';
import type { EntitySource } from '../../sql/sources/entity-source.js';
import type { Expression } from '../../sql/tree.js';
import type { ValueType } from '../plan.js';
import type { JpqlParameter } from '../syntax/tree.js';
import type { FromItem } from './scope.js';
import { describeType } from './value-types.js';

/** A row of the FROM clause that holds attributes: an entity's, or a collection entry's. */
export interface Holder {
  column(ref: ColumnRef): Expression;
  /** The entity that it is, or that it belongs to. */
  source(): EntitySource;
  /** A column that is null only if an outer join found no row. */
  presence(): Expression;
  readonly item?: FromItem;
  /** It comes from a LEFT JOIN, so the joins of paths that start at it are left joins too. */
  readonly optional: boolean;
}

export interface Typed {
  readonly kind: 'typed';
  readonly sql: Expression;
  readonly type: ValueType;
  /** The type that it has as a result, if that is not the one that the query works with. */
  readonly selectedAs?: ValueType;
  /** It cannot be null. */
  readonly present?: boolean;
  /** Set for TYPE, which a discriminator can answer more directly than `sql` does. */
  readonly typeOf?: Holder;
}

/** A literal or a parameter. It takes its stored form from what it meets, so it is bound only then. */
export interface Open {
  readonly kind: 'open';
  /** Its type if it meets none. */
  readonly natural?: ValueType;
  readonly isNull?: boolean;
  readonly parameter?: JpqlParameter;
  /** Set for an entity type literal. */
  readonly names?: EntityMapping;
  as(type: ValueType | undefined): Typed;
}

export interface EntityOperand {
  readonly kind: 'entity';
  readonly entity: EntityMapping;
  readonly via:
    | { readonly kind: 'row'; readonly holder: Holder }
    /** A foreign key in the holder's row. */
    | { readonly kind: 'reference'; readonly from: Holder; readonly join: Join }
    /** A to-one relation whose key is elsewhere. */
    | { readonly kind: 'inverse'; readonly from: Holder; readonly attribute: CollectionAttribute }
    | { readonly kind: 'key'; readonly key: readonly Expression[] };
}

/** A value that spans columns. */
export interface Composite {
  readonly kind: 'composite';
  readonly value: EmbeddedValue | HandledValue;
  readonly holder: Holder;
  readonly label: string;
}

export interface CollectionOperand {
  readonly kind: 'collection';
  readonly attribute: CollectionAttribute;
  readonly owner: Holder;
  readonly label: string;
}

export type Operand = Typed | Open | EntityOperand | Composite | CollectionOperand;

/** The entries of a collection, as a variable ranges over them. */
export interface EntriesOperand {
  readonly collection: CollectionOperand;
  readonly holder: Holder;
  readonly element: Operand;
}

export function typed(sql: Expression, type: ValueType): Typed {
  return { kind: 'typed', sql, type };
}

export function describe(operand: Operand): string {
  switch (operand.kind) {
    case 'typed':
      return describeType(operand.type);
    case 'open':
      return operand.natural ? describeType(operand.natural) : 'a value';
    case 'entity':
      return `the entity ${operand.entity.name}`;
    case 'composite':
      return operand.value.kind === 'embedded' ? 'an embeddable' : 'a value of several columns';
    case 'collection':
      return 'a collection';
  }
}
