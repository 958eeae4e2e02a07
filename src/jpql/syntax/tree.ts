import type { ComparisonOperator } from '../../sql/tree.js';

/** `at` is an offset in the query's text. */
export interface Node {
  readonly at: number;
}

export interface Name extends Node {
  readonly text: string;
}

/**
 * Names joined by dots. Without a `root`, only the mappings can tell whether the first is a variable, an entity name
 * or the start of an enum constant.
 */
export interface Path extends Node {
  readonly kind: 'path';
  readonly root?: PathRoot;
  readonly names: readonly Name[];
}

export type PathRoot =
  | { readonly kind: 'key' | 'value'; readonly variable: Name }
  | { readonly kind: 'treat'; readonly path: Path; readonly entity: Name };

export interface JpqlParameter extends Node {
  readonly kind: 'parameter';
  /** A name, or a position from 1. */
  readonly key: string | number;
}

export type NumberType = 'int' | 'long' | 'float' | 'double' | 'big-integer' | 'big-decimal';

export type Literal = Node &
  (
    | { readonly kind: 'string'; readonly value: string }
    /** `digits` has a sign but no suffix. */
    | { readonly kind: 'number'; readonly digits: string; readonly type: NumberType }
    | { readonly kind: 'boolean'; readonly value: boolean }
    | { readonly kind: 'temporal'; readonly type: 'date' | 'time' | 'timestamp'; readonly value: string }
    | { readonly kind: 'null' }
  );

export type JpqlAggregateName = 'count' | 'sum' | 'avg' | 'min' | 'max';

export type ScalarNode =
  | Path
  | JpqlParameter
  | Literal
  | (Node &
      (
        | {
            readonly kind: 'arithmetic';
            readonly operator: '+' | '-' | '*' | '/';
            readonly left: ScalarNode;
            readonly right: ScalarNode;
          }
        | { readonly kind: 'negate'; readonly operand: ScalarNode }
        /** `name` is in lower case. */
        | { readonly kind: 'call'; readonly name: string; readonly arguments: readonly ScalarNode[] }
        | { readonly kind: 'native-call'; readonly name: Name; readonly arguments: readonly ScalarNode[] }
        | {
            readonly kind: 'aggregate';
            readonly name: JpqlAggregateName;
            readonly distinct: boolean;
            /** Left out for COUNT(*). */
            readonly operand?: ScalarNode;
          }
        | {
            readonly kind: 'trim';
            readonly side: 'leading' | 'trailing' | 'both';
            readonly character?: ScalarNode;
            readonly operand: ScalarNode;
          }
        | { readonly kind: 'extract'; readonly field: Name; readonly operand: ScalarNode }
        /** A simple CASE is written out as comparisons with its operand. */
        | {
            readonly kind: 'case';
            readonly branches: readonly { readonly when: Predicate; readonly result: ScalarNode }[];
            readonly otherwise?: ScalarNode;
          }
        | { readonly kind: 'subquery'; readonly query: SelectStatement }
      ));

/** A negated form, such as NOT LIKE, is an `infix` `not` around the plain one. */
export type Predicate = Node &
  (
    | { readonly kind: 'and' | 'or'; readonly operands: readonly Predicate[] }
    | { readonly kind: 'not'; readonly operand: Predicate; readonly infix?: boolean }
    | {
        readonly kind: 'compare';
        readonly operator: ComparisonOperator;
        readonly left: ScalarNode;
        readonly right: ScalarNode;
      }
    | {
        readonly kind: 'quantified';
        readonly operator: ComparisonOperator;
        readonly quantifier: 'all' | 'any';
        readonly left: ScalarNode;
        readonly query: SelectStatement;
      }
    | { readonly kind: 'between'; readonly operand: ScalarNode; readonly low: ScalarNode; readonly high: ScalarNode }
    | {
        readonly kind: 'like';
        readonly operand: ScalarNode;
        readonly pattern: ScalarNode;
        readonly escape?: ScalarNode;
      }
    /** A parameter in the list may hold a collection. */
    | { readonly kind: 'in'; readonly operand: ScalarNode; readonly list: readonly ScalarNode[] }
    | { readonly kind: 'in-query'; readonly operand: ScalarNode; readonly query: SelectStatement }
    | { readonly kind: 'is-null'; readonly operand: ScalarNode }
    | { readonly kind: 'is-empty'; readonly collection: Path }
    | { readonly kind: 'member-of'; readonly element: ScalarNode; readonly collection: Path }
    | { readonly kind: 'exists'; readonly query: SelectStatement }
  );

export type Of<Kind extends (ScalarNode | Predicate)['kind']> = Extract<
  ScalarNode | Predicate,
  { readonly kind: Kind }
>;

interface Constructor extends Node {
  readonly kind: 'new';
  readonly className: string;
  readonly arguments: readonly SelectItem[];
}

export interface SelectItem {
  readonly expression: ScalarNode | Constructor;
  readonly resultVariable?: Name;
}

/** `Entity e`. In a subquery, the names may be a path from an outer variable instead. */
export interface RangeDeclaration {
  readonly kind: 'range';
  readonly source: Path;
  readonly variable?: Name;
}

/** A JOIN, or `IN (path) v`, which means the same. */
export interface JoinDeclaration {
  readonly kind: 'join';
  readonly type: 'inner' | 'left';
  readonly fetch: boolean;
  readonly source: Path;
  readonly variable?: Name;
  readonly on?: Predicate;
}

export type Declaration = RangeDeclaration | JoinDeclaration;

export interface OrderItem {
  readonly expression: ScalarNode;
  readonly descending: boolean;
  readonly nulls?: 'first' | 'last';
}

export interface SelectStatement extends Node {
  readonly kind: 'select';
  readonly distinct: boolean;
  readonly items: readonly SelectItem[];
  readonly from: readonly Declaration[];
  readonly where?: Predicate;
  readonly groupBy: readonly ScalarNode[];
  readonly having?: Predicate;
  readonly orderBy: readonly OrderItem[];
}

export interface UpdateStatement extends Node {
  readonly kind: 'update';
  readonly range: RangeDeclaration;
  readonly assignments: readonly { readonly target: Path; readonly value: ScalarNode }[];
  readonly where?: Predicate;
}

export interface DeleteStatement extends Node {
  readonly kind: 'delete';
  readonly range: RangeDeclaration;
  readonly where?: Predicate;
}

export type JpqlStatement = SelectStatement | UpdateStatement | DeleteStatement;

export interface ParsedQuery {
  readonly text: string;
  readonly statement: JpqlStatement;
  /** Each parameter once, at its first use. */
  readonly parameters: readonly JpqlParameter[];
}
