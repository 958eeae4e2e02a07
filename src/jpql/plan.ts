import type {
  ColumnRef,
  Conversion,
  EmbeddedValue,
  EntityMapping,
  HandledValue,
  JdbcType,
  Join,
  ScalarType,
} from '../model/index.js';
import type { EntitySelection, ValueSelection } from '../sql/sources/entity-source.js';
import type { Delete, Select, Update } from '../sql/tree.js';
import type { SqlType, SqlValue } from '../sql/types.js';

/** The type of a single value in a query: what it is in Java, and how it crosses to the database. */
export interface ValueType {
  readonly java: ScalarType;
  readonly conversion?: Conversion;
  readonly sqlType: SqlType;
  /** How the provider binds the attribute that it comes from. */
  readonly jdbcType?: JdbcType;
  /** Names it in messages. */
  readonly label: string;
  /** No class gave the Java type, so a mismatch with it proves nothing. */
  readonly guessed?: boolean;
  /** An int that the database works out in 64 bits. It is still a JavaScript number. */
  readonly wide?: boolean;
  /** A whole number that the database gives with a fraction, which is cut off. */
  readonly truncated?: boolean;
  /** An enum whose constants are known, but not its class. */
  readonly anyClass?: boolean;
  /** The value is the name of an entity, as TYPE gives it. */
  readonly entityName?: boolean;
}

export type ParameterKey = string | number;

/** All that the SQL depends on of a parameter's value. `unknown` stands for any value but null. */
export type ParameterShape =
  | 'null'
  | 'boolean'
  | 'int'
  | 'long'
  | 'double'
  | 'string'
  | 'date'
  | 'bytes'
  | 'unknown'
  /** A collection, as the number of `in-keys` conditions that it fills. */
  | number;

/** All that the SQL depends on besides the query's text. */
export interface Variant {
  readonly shapes: ReadonlyMap<ParameterKey, ParameterShape>;
  readonly offset?: boolean;
  readonly limit?: boolean;
  readonly lock?: 'read' | 'write';
}

/** How a JavaScript value becomes the values of one or more columns. */
export type Encoding =
  | { readonly kind: 'scalar'; readonly type: ValueType }
  | { readonly kind: 'entity'; readonly entity: EntityMapping; readonly join?: Join }
  | { readonly kind: 'composite'; readonly value: EmbeddedValue | HandledValue };

/** What fills one slot of a statement. */
export type QuerySlot =
  | { readonly kind: 'stored'; readonly value: SqlValue }
  | { readonly kind: 'literal'; readonly value: unknown; readonly type: ValueType }
  | { readonly kind: 'parameter'; readonly key: ParameterKey; readonly encoding: Encoding; readonly column: number }
  /** The `chunk`th run of `maxKeys` items of a collection parameter. */
  | { readonly kind: 'items'; readonly key: ParameterKey; readonly encoding: Encoding; readonly chunk: number }
  /** A new timestamp version. */
  | { readonly kind: 'now'; readonly type: ScalarType; readonly column: ColumnRef }
  /** `keys` holds ids that the plan's select has found. */
  | { readonly kind: 'offset' | 'limit' | 'keys' };

/** How to read one selected item from a row. `offset` is that of its first column. */
export type Output = { readonly name: string } & (
  | { readonly kind: 'scalar'; readonly type: ValueType; readonly offset: number; readonly nullable: boolean }
  | {
      readonly kind: 'entity';
      readonly selection: EntitySelection;
      readonly offset: number;
      /** The paths of its fetch joins. */
      readonly load: readonly string[];
      readonly nullable: boolean;
      /** Whether the select itself locks its rows. */
      readonly locked: boolean;
    }
  | {
      readonly kind: 'composite';
      readonly selection: ValueSelection;
      readonly offset: number;
      /** A column that is null where an outer join found no row to hold the value. */
      readonly presence?: number;
    }
  /** A map entry, or with a class name a constructor expression. */
  | { readonly kind: 'object'; readonly className?: string; readonly parts: readonly Output[] }
);

export interface SelectPlan {
  readonly kind: 'select';
  readonly select: Select;
  readonly outputs: readonly Output[];
  /** Set if the database cannot apply DISTINCT: the columns that tell rows apart. Paging is then not in the SQL either. */
  readonly distinctBy?: readonly number[];
}

export type BulkPlan =
  | { readonly kind: 'write'; readonly statement: Update | Delete }
  /** Several tables are written, so the ids are found first. */
  | { readonly kind: 'write-by-key'; readonly keys: Select; readonly statements: readonly (Update | Delete)[] }
  /** The entities are loaded and removed one by one. */
  | { readonly kind: 'remove'; readonly entities: SelectPlan };

export type QueryPlan = (SelectPlan | BulkPlan) & {
  readonly slots: readonly QuerySlot[];
  /** How each parameter is first used, which tells the type that it takes. */
  readonly uses: ReadonlyMap<ParameterKey, { readonly encoding?: Encoding; readonly inList: boolean }>;
  /** What an UPDATE or a DELETE writes. */
  readonly written?: { readonly entity: EntityMapping; readonly attributes: readonly string[] };
};

/** The statements of a plan, in the order in which they run. */
export function statementsOf(plan: QueryPlan): (Select | Update | Delete)[] {
  switch (plan.kind) {
    case 'select':
      return [plan.select];
    case 'write':
      return [plan.statement];
    case 'write-by-key':
      return [plan.keys, ...plan.statements];
    case 'remove':
      return [plan.entities.select];
  }
}
