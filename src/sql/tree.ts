import type { Identifier, QualifiedName } from '../model/index.js';
import type { SqlType } from './types.js';

export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=';

/** Functions with the meaning and argument order of JPQL; each dialect spells them its own way. */
export type FunctionName =
  | 'abs'
  | 'sqrt'
  | 'mod'
  | 'ceiling'
  | 'floor'
  | 'exp'
  | 'ln'
  | 'sign'
  | 'power'
  | 'round'
  | 'concat'
  | 'substring'
  | 'lower'
  | 'upper'
  | 'length'
  | 'locate'
  | 'coalesce'
  | 'nullif'
  | 'current_date'
  | 'current_time'
  | 'current_timestamp';

export type AggregateName = 'count' | 'sum' | 'avg' | 'min' | 'max';

/** A week is ISO 8601's, and a second has its fraction. */
export type DateField = 'year' | 'quarter' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second';

/** One step into an XML value. */
export interface XmlStep {
  readonly name: string;
  readonly namespace?: string;
  readonly attribute?: boolean;
}

export type Expression =
  | { readonly kind: 'column'; readonly alias?: string; readonly name: Identifier }
  /** The value at `slot` of the values that the statement is run with. A slot may be used more than once. */
  | { readonly kind: 'parameter'; readonly slot: number; readonly type: SqlType }
  /** A constant of the mapping, such as a discriminator value. A user's value is never one. */
  | { readonly kind: 'constant'; readonly value: string | number }
  | { readonly kind: 'null'; readonly type: SqlType }
  | {
      readonly kind: 'arithmetic';
      readonly operator: '+' | '-' | '*' | '/';
      readonly left: Expression;
      readonly right: Expression;
      readonly integral?: boolean;
    }
  | { readonly kind: 'negate'; readonly operand: Expression }
  | { readonly kind: 'function'; readonly name: FunctionName; readonly arguments: readonly Expression[] }
  /** JPQL's FUNCTION. The compiler refuses a name that is not a plain, possibly dotted, identifier. */
  | { readonly kind: 'native-function'; readonly name: string; readonly arguments: readonly Expression[] }
  | {
      readonly kind: 'trim';
      readonly side: 'leading' | 'trailing' | 'both';
      readonly character?: Expression;
      readonly operand: Expression;
    }
  | { readonly kind: 'extract'; readonly field: DateField; readonly operand: Expression }
  /** `count` with no operand is COUNT(*). */
  | {
      readonly kind: 'aggregate';
      readonly name: AggregateName;
      readonly distinct?: boolean;
      readonly operand?: Expression;
    }
  | {
      readonly kind: 'case';
      readonly branches: readonly { readonly when: Condition; readonly result: Expression }[];
      readonly otherwise?: Expression;
    }
  | { readonly kind: 'cast'; readonly operand: Expression; readonly type: SqlType }
  | { readonly kind: 'subquery'; readonly query: Select }
  /** The single value at a path below the root element of an XML column. */
  | {
      readonly kind: 'xml-value';
      readonly operand: Expression;
      readonly path: readonly XmlStep[];
      readonly type: SqlType;
    };

export type Condition =
  /** With no operands, `and` is true and `or` is false. */
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] }
  | { readonly kind: 'not'; readonly operand: Condition }
  | {
      readonly kind: 'compare';
      readonly operator: ComparisonOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'quantified';
      readonly operator: ComparisonOperator;
      readonly quantifier: 'all' | 'any';
      readonly left: Expression;
      readonly query: Select;
    }
  | { readonly kind: 'is-null'; readonly operand: Expression }
  | { readonly kind: 'between'; readonly operand: Expression; readonly low: Expression; readonly high: Expression }
  | { readonly kind: 'like'; readonly operand: Expression; readonly pattern: Expression; readonly escape?: Expression }
  /** An empty list is false. */
  | { readonly kind: 'in'; readonly operand: Expression; readonly list: readonly Expression[] }
  | { readonly kind: 'in-query'; readonly operand: Expression; readonly query: Select }
  /**
   * The operands equal one of many tuples. `slot` holds the tuples, a `Row[]` of at most the dialect's `maxKeys`. The
   * dialect chooses the form, so that PostgreSQL can keep one prepared statement for any number of them.
   */
  | {
      readonly kind: 'in-keys';
      readonly operands: readonly Expression[];
      readonly types: readonly SqlType[];
      readonly slot: number;
    }
  | { readonly kind: 'exists'; readonly query: Select };

export type Source =
  | { readonly kind: 'table'; readonly table: QualifiedName; readonly alias: string }
  /** The UNION ALL of queries, whose columns take the names in the first. */
  | { readonly kind: 'union'; readonly queries: readonly Select[]; readonly alias: string }
  | {
      readonly kind: 'join';
      readonly type: 'inner' | 'left';
      readonly left: Source;
      readonly right: Source;
      readonly on: Condition;
    }
  | { readonly kind: 'cross-join'; readonly left: Source; readonly right: Source };

export interface Selected {
  readonly expression: Expression;
  /** The form in which the value comes back. Only the outermost select converts. */
  readonly type: SqlType;
  readonly as?: Identifier;
}

export interface Lock {
  readonly mode: 'read' | 'write';
  /** The aliases of the tables whose rows are locked. */
  readonly aliases: readonly string[];
  readonly noWait?: boolean;
}

export interface Select {
  readonly kind: 'select';
  readonly distinct?: boolean;
  readonly columns: readonly Selected[];
  readonly from: Source;
  readonly where?: Condition;
  readonly groupBy?: readonly Expression[];
  readonly having?: Condition;
  readonly orderBy?: readonly {
    readonly expression: Expression;
    readonly descending?: boolean;
    readonly nulls?: 'first' | 'last';
  }[];
  readonly offset?: Expression;
  readonly limit?: Expression;
  readonly lock?: Lock;
}

export interface Assignment {
  readonly column: Identifier;
  readonly value: Expression;
}

export interface Insert {
  readonly kind: 'insert';
  readonly table: QualifiedName;
  readonly values: readonly Assignment[];
  /** A column that the database fills, whose value comes back as the result's one row. */
  readonly generated?: { readonly column: Identifier; readonly type: SqlType };
}

export interface Update {
  readonly kind: 'update';
  readonly table: QualifiedName;
  readonly alias?: string;
  readonly values: readonly Assignment[];
  readonly where?: Condition;
}

export interface Delete {
  readonly kind: 'delete';
  readonly table: QualifiedName;
  readonly alias?: string;
  readonly where?: Condition;
}

/** The next value of a sequence, as one row with one `bigint`. */
export interface NextValue {
  readonly kind: 'next-value';
  readonly sequence: QualifiedName;
}

/** SQL that the user wrote, with parameters between its pieces. Its results take the types that the database reports. */
export interface Native {
  readonly kind: 'native';
  readonly parts: readonly (string | Extract<Expression, { kind: 'parameter' }>)[];
}

export type Statement = Select | Insert | Update | Delete | NextValue | Native;
