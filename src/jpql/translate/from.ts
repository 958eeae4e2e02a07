import * as sql from '../../sql/build.js';
import { doubt, fail } from '../error.js';
import { dotted } from '../syntax/scalars.js';
import type { Declaration, JoinDeclaration, Path, RangeDeclaration } from '../syntax/tree.js';
import { describe, type EntityOperand, type EntriesOperand, type Operand } from './operands.js';
import { pathOperand, treated } from './paths.js';
import { condition } from './predicates.js';
import { entityRow, joinEntity, joinEntries } from './relations.js';
import { type FromItem, fromItem, type QueryScope } from './scope.js';
import { SUPPLY_CLASSES } from './translation.js';

export interface Fetch {
  readonly declaration: JoinDeclaration;
  /** Whether it is also in the FROM clause, as one with a variable or a condition is. */
  readonly joined: boolean;
}

interface Target {
  readonly operand: Operand;
  readonly item?: FromItem;
  readonly entries?: EntriesOperand;
}

/** Declares the variables of a FROM clause, and returns its fetch joins. */
export function declareAll(declarations: readonly Declaration[], scope: QueryScope): Fetch[] {
  const fetches: Fetch[] = [];
  for (const declaration of declarations) {
    if (declaration.kind === 'range' && !startsAtVariable(declaration.source, scope)) {
      declareRange(declaration, scope);
    } else if (declaration.kind === 'range') {
      declareJoin({ ...declaration, kind: 'join', type: 'inner', fetch: false }, scope);
    } else {
      const joined = !declaration.fetch || Boolean(declaration.variable ?? declaration.on);
      if (joined) declareJoin(declaration, scope);
      if (declaration.fetch) fetches.push({ declaration, joined });
    }
  }
  return fetches;
}

function startsAtVariable({ root, names }: Path, scope: QueryScope): boolean {
  if (root) return true;
  return (
    names.length > 1 && !scope.translation.model.findEntity(dotted(names)) && Boolean(scope.find(names[0]?.text ?? ''))
  );
}

export function rangeEntity(source: Path, scope: QueryScope) {
  if (source.root) fail('jpql-syntax', source, 'Expected an entity name.');
  return scope.translation.entity({ text: dotted(source.names), at: source.at });
}

export function declareRange({ source, variable }: RangeDeclaration, scope: QueryScope): EntityOperand {
  const rows = scope.translation.source(rangeEntity(source, scope), source);
  const item = fromItem('range', () => rows.from(), rows.restriction());
  const operand = entityRow(rows, item, false);
  scope.add(item);
  if (variable) scope.declare({ name: variable, operand, range: item });
  else scope.implied ??= operand;
  return operand;
}

function declareJoin({ type, source, variable, on }: JoinDeclaration, scope: QueryScope): void {
  const { result: target, guards } = scope.guarding(() => joinTarget(source, type, scope));
  const { operand, item, entries } = target;
  if (variable) scope.declare({ name: variable, operand, entries });
  if (!item) {
    if (on) fail('jpql-misplaced', on, 'ON cannot restrict an embeddable, which has no table to join.');
    scope.guards.push(...guards);
    return;
  }
  item.on.push(...guards);
  scope.clause = 'ON';
  if (on) scope.addWithCondition(item, () => condition(on, scope));
  else scope.add(item);
  scope.clause = 'FROM';
}

function joinTarget(source: Path, type: 'inner' | 'left', scope: QueryScope): Target {
  const { root, names } = source;
  if (root?.kind === 'treat' && names.length === 0) {
    const target = joinTarget(root.path, type, scope);
    const { operand, guard } = treated(target.operand, root, scope);
    scope.guards.push(guard);
    return { ...target, operand };
  }
  if (!root && !startsAtVariable(source, scope) && scope.translation.model.findEntity(dotted(names))) {
    const rows = scope.translation.source(rangeEntity(source, scope), source);
    const item = fromItem(type, () => rows.from(), rows.restriction() ?? sql.and());
    return { operand: entityRow(rows, item, type === 'left'), item };
  }
  // The steps before the last of a left join must not drop rows either.
  const resolve = () => pathOperand(source, scope);
  const operand = type === 'left' ? scope.optionally(resolve) : resolve();
  switch (operand.kind) {
    case 'collection': {
      const entries = joinEntries(operand, type, source, scope);
      return { operand: entries.element, item: entries.item, entries };
    }
    case 'entity':
      return joinEntity(operand, type, source, scope);
    case 'composite':
      return { operand };
    default: {
      const message = `Only a relation, a collection or an embeddable can be joined, and this is ${describe(operand)}.`;
      return operand.kind === 'typed' && operand.type.guessed
        ? doubt('jpql-invalid-path', source, message, SUPPLY_CLASSES)
        : fail('jpql-invalid-path', source, message);
    }
  }
}
