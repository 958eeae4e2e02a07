import * as sql from '../../sql/build.js';
import type { Condition, Source } from '../../sql/tree.js';
import { fail } from '../error.js';
import type { Name, Node } from '../syntax/tree.js';
import type { EntriesOperand, Holder, Operand } from './operands.js';
import type { Translation } from './translation.js';

export type Clause = 'SELECT' | 'FROM' | 'ON' | 'WHERE' | 'GROUP BY' | 'HAVING' | 'ORDER BY' | 'SET';

/** One step of a FROM clause. A join that only a path asks for is `implicit`: inner if it is needed, else left. */
export interface FromItem {
  readonly type: 'range' | 'inner' | 'left' | 'implicit';
  /** Called last, when every column has been asked for. */
  readonly source: () => Source;
  readonly on: Condition[];
  /** Joins for the paths of this item's own ON condition. */
  readonly nested: FromItem[];
}

export interface Variable {
  readonly name: Name;
  readonly operand: Operand;
  /** The collection that it ranges over, for KEY, VALUE, ENTRY and INDEX. */
  readonly entries?: EntriesOperand;
  /** Set if it ranges over an entity. */
  readonly range?: FromItem;
}

/** What a path has joined. */
export interface Joined {
  readonly item: FromItem;
  readonly operand: Operand;
}

/** The variables and the FROM clause of one query or subquery. */
export class QueryScope {
  clause: Clause = 'FROM';
  /** What an attribute belongs to when no variable is written before it. */
  implied?: Operand;
  /** Whether the rows are folded into groups. */
  aggregated = false;
  /** Whether a path has joined a collection. */
  repeatsRows = false;
  /** Whether an aggregate's operand is being translated. */
  inAggregate = false;
  /** Whether the collection of a MEMBER OF is being translated. */
  inMemberOf = false;
  /** The conditions of each TREAT met since `guarding` began. */
  guards: Condition[] = [];
  readonly #variables = new Map<string, Variable>();
  readonly #items: FromItem[] = [];
  readonly #joined = new Map<Holder, Map<object, Joined>>();
  /** The ranges whose variable nothing has named so far. */
  readonly #unused = new Set<FromItem | undefined>();
  #needed = new Set<FromItem>();
  /** The implicit joins that are inner whatever OR or NOT stands around their paths. */
  readonly #forced = new Set<FromItem>();
  #pending?: FromItem;

  constructor(
    readonly translation: Translation,
    readonly outer?: QueryScope,
  ) {}

  get isEmpty(): boolean {
    return this.#items.length === 0;
  }

  /** Variables are not case-sensitive. */
  declare(variable: Variable): void {
    const { name } = variable;
    const key = name.text.toLowerCase();
    if (this.#variables.has(key)) fail('jpql-duplicate-variable', name, `"${name.text}" is declared twice.`);
    this.#variables.set(key, variable);
    this.#unused.add(variable.range);
  }

  find(name: string): Variable | undefined {
    const own = this.#variables.get(name.toLowerCase());
    this.#unused.delete(own?.range);
    return own ?? this.outer?.find(name);
  }

  /** The query, this one or one around it, that declares a variable. */
  declaring(name: string): QueryScope | undefined {
    return this.#variables.has(name.toLowerCase()) ? this : this.outer?.declaring(name);
  }

  /** Whether this is an entity that the query ranges over, and not one that it joins. */
  rangesOver(operand: Operand): boolean {
    return (
      operand === this.implied || [...this.#variables.values()].some((each) => each.range && each.operand === operand)
    );
  }

  holds(item: FromItem | undefined): boolean {
    return this.#items.some((each) => each === item);
  }

  useAllVariables(): void {
    this.#unused.clear();
  }

  variables(): Variable[] {
    return [...this.#variables.values(), ...(this.outer?.variables() ?? [])];
  }

  add(item: FromItem): void {
    this.#items.push(item);
  }

  addFirst(item: FromItem): void {
    this.#items.unshift(item);
  }

  /** Adds an item after translating its ON condition, whose own joins go before it or within it. */
  addWithCondition(item: FromItem, condition: () => Condition): void {
    this.#pending = item;
    item.on.push(this.optionally(condition));
    this.#pending = undefined;
    this.add(item);
  }

  /** The one join for a relation of a holder, however many paths pass through it. */
  joinOnce(from: Holder, relation: object, join: () => Joined): Joined {
    const pending = this.#pending;
    const nested = pending && (from.item === pending || pending.nested.some((each) => each === from.item));
    const known = this.#joinedBefore(from, relation);
    if (known) return known;
    const joined = join();
    if (nested) pending.nested.push(joined.item);
    else this.joinHere(from, relation, () => joined);
    return joined;
  }

  /** Gives this query a join of its own for a relation, even if a query around it has one. */
  joinHere(from: Holder, relation: object, join: () => Joined): void {
    const own = this.#joined.get(from) ?? new Map<object, Joined>();
    if (own.has(relation)) return;
    const joined = join();
    this.add(joined.item);
    this.#joined.set(from, own.set(relation, joined));
  }

  /** Says that a row without a match in this item cannot be in the result. */
  need(item: FromItem): void {
    this.#needed.add(item);
  }

  force(item: FromItem): void {
    this.#forced.add(item);
  }

  /** Translates something whose paths must not drop any row. */
  optionally<T>(translate: () => T): T {
    const needed = this.#needed;
    this.#needed = new Set();
    const result = translate();
    this.#needed = needed;
    return result;
  }

  /** Translates the operands of an OR. As in OpenJPA, a join is needed only if each of them needs it. */
  alternatives<T>(operands: readonly (() => T)[]): T[] {
    const needed = this.#needed;
    let common: FromItem[] | undefined;
    const results = operands.map((translate) => {
      const own = new Set<FromItem>();
      this.#needed = own;
      const result = translate();
      common = common?.filter((item) => own.has(item)) ?? [...own];
      return result;
    });
    this.#needed = needed;
    for (const item of common ?? []) needed.add(item);
    return results;
  }

  guarding<T>(translate: () => T): { result: T; guards: Condition[] } {
    const outer = this.guards;
    const guards: Condition[] = [];
    this.guards = guards;
    const result = translate();
    this.guards = outer;
    return { result, guards };
  }

  isInner(item: FromItem): boolean {
    return item.type === 'implicit' ? this.#needed.has(item) || this.#forced.has(item) : item.type !== 'left';
  }

  /** The FROM clause, and what it adds to WHERE. Call it after every other clause. */
  from(node: Node): { source: Source; conditions: Condition[] } {
    // OpenJPA leaves out a further variable that nothing uses, where JPA multiplies the rows by it. Oozie relies on that.
    const [first, ...rest] = this.#items.filter((item, index) => index === 0 || !this.#unused.has(item));
    if (!first) return fail('jpql-invalid-path', node, 'The subquery must range over an entity or a relation.');
    const conditions = [...first.on];
    let source = sourceOf(first);
    for (const item of rest) {
      const right = sourceOf(item);
      if (item.type === 'range') {
        conditions.push(...item.on);
        source = { kind: 'cross-join', left: source, right };
      } else source = sql.join(this.isInner(item) ? 'inner' : 'left', source, right, sql.and(...item.on));
    }
    return { source, conditions };
  }

  #joinedBefore(from: Holder, relation: object): Joined | undefined {
    const own = this.#joined.get(from)?.get(relation);
    return own || !this.outer ? own : this.outer.#joinedBefore(from, relation);
  }
}

function sourceOf(item: FromItem): Source {
  return item.nested.reduce((left, each) => sql.join('left', left, each.source(), sql.and(...each.on)), item.source());
}

export function fromItem(type: FromItem['type'], source: () => Source, ...on: (Condition | undefined)[]): FromItem {
  return { type, source, on: on.filter((each) => each !== undefined), nested: [] };
}

/** The conjunction of the conditions that are there, or nothing if none is. */
export function allOf(...conditions: (Condition | undefined)[]): Condition | undefined {
  return conditions.some(Boolean) ? sql.and(...conditions) : undefined;
}
