import * as sql from '../../sql/build.js';
import { selectValue } from '../../sql/sources/entity-source.js';
import type { Expression, Selected } from '../../sql/tree.js';
import { fail } from '../error.js';
import type { Output } from '../plan.js';
import type { Node, SelectItem } from '../syntax/tree.js';
import { presenceOf, selectedOperand } from './clauses.js';
import { variableArgument } from './functions.js';
import type { Holder, Operand } from './operands.js';
import { mapEntries, mapKey } from './paths.js';
import { rowOf } from './relations.js';
import { settled, single } from './scalars.js';
import type { QueryScope } from './scope.js';

/** A selected entity. Fetch joins and locks add to it once every item is known. */
export interface SelectedEntity {
  readonly holder: Holder;
  readonly output: { readonly load: string[]; locked: boolean };
}

/** The SELECT clause of the outermost query. */
export class Projection {
  readonly columns: Selected[] = [];
  /** The columns that tell one result from another. */
  readonly identifying: number[] = [];
  readonly entities: SelectedEntity[] = [];
  /** Where each selected item starts, in the SQL and in the query. */
  readonly firstColumns: { readonly column: Expression; readonly node: Node }[] = [];
  readonly resultVariables = new Map<string, Operand>();
  readonly #scope: QueryScope;

  constructor(scope: QueryScope) {
    this.#scope = scope;
  }

  items(items: readonly SelectItem[]): Output[] {
    const taken = new Set<string>();
    return items.map((item, index) => {
      const wanted = nameOf(item) ?? `value${index + 1}`;
      const name = taken.has(wanted) ? `${wanted}${index + 1}` : wanted;
      taken.add(name);
      return this.#item(item, name);
    });
  }

  output(value: Operand, name: string, node: Node): Output {
    const scope = this.#scope;
    if (value.kind === 'entity') {
      // As in OpenJPA, a null relation is selected as null, but a missing inverse one drops the row.
      const holder = rowOf(value, node, scope, value.via.kind === 'inverse');
      const selection = holder.source().select();
      const offset = this.#add(selection.columns, value.entity.identity.parts.length);
      const nullable = holder.optional || value.via.kind !== 'row';
      const load: string[] = [];
      const output = { kind: 'entity' as const, name, selection, offset, nullable, load, locked: false };
      this.entities.push({ holder, output });
      return output;
    }
    if (value.kind === 'composite') {
      const { holder } = value;
      const selection = selectValue(scope.translation.model, value.value, (ref) => holder.column(ref));
      const presence = holder.optional ? this.#add([sql.selected(presenceOf(holder), 'integer')]) : undefined;
      return { kind: 'composite', name, selection, presence, offset: this.#add(selection.columns) };
    }
    if (value.kind === 'collection') {
      fail(
        'jpql-type',
        node,
        `${value.label} is a collection, which cannot be selected.`,
        'Join it, and select the variable.',
      );
    }
    const { sql: expression, type: own, selectedAs: type = own, present } = settled(single(value, node));
    return {
      kind: 'scalar',
      name,
      type,
      nullable: !present,
      offset: this.#add([sql.selected(expression, type.sqlType)]),
    };
  }

  #item({ expression: node, resultVariable }: SelectItem, name: string): Output {
    const scope = this.#scope;
    if (node.kind === 'new')
      return { kind: 'object', name, className: node.className, parts: this.items(node.arguments) };
    if (node.kind === 'call' && node.name === 'entry') {
      const variable = variableArgument(node);
      const entries = mapEntries(variable, 'ENTRY', scope);
      const key = mapKey(entries, { kind: 'path', names: [variable], at: node.at }, scope);
      return {
        kind: 'object',
        name,
        parts: [this.output(key, 'key', node), this.output(entries.element, 'value', node)],
      };
    }
    const value = selectedOperand(node, scope);
    if (resultVariable) {
      const key = resultVariable.text.toLowerCase();
      if (this.resultVariables.has(key)) {
        fail('jpql-duplicate-variable', resultVariable, `"${resultVariable.text}" is declared twice.`);
      }
      this.resultVariables.set(key, value);
    }
    const output = this.output(value, name, node);
    const first = 'offset' in output && this.columns[output.offset];
    if (first) this.firstColumns.push({ column: first.expression, node });
    return output;
  }

  #add(columns: readonly Selected[], identifying = columns.length): number {
    const offset = this.columns.length;
    this.columns.push(...columns);
    for (let index = 0; index < identifying; index++) this.identifying.push(offset + index);
    return offset;
  }
}

function nameOf({ expression, resultVariable }: SelectItem): string | undefined {
  if (resultVariable) return resultVariable.text;
  if (expression.kind === 'path') return expression.names.at(-1)?.text ?? expression.root?.kind;
  if (expression.kind === 'new') return expression.className.split('.').at(-1);
  return expression.kind === 'aggregate' || expression.kind === 'call' ? expression.name : undefined;
}
