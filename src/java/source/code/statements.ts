import type { Node } from 'web-tree-sitter';
import { type Instruction, intConstant, operator, wordsOf } from '../../code/instructions.js';
import { part, parts } from '../nodes.js';
import { converted, type TypedCode } from './conversions.js';
import { expression } from './expressions.js';
import { either } from './operations.js';
import { branch, type Exit, jump, label, load, type MethodScope, store } from './scope.js';
import { switchStatement, yielded } from './switches.js';

const GUARDED = /^(try|synchronized)/;
const ACTS = /^(assignment_expression|update_expression|method_invocation|identifier|field_access)$/;

function discarded({ type, code }: TypedCode): Instruction[] {
  return type === 'void' ? [...code] : [...code, { op: 'pop', words: wordsOf(type) }];
}

/** Instructions that never run, and tell which fields and methods the code inside a node names. */
export function unfollowed(scope: MethodScope, node: Node): Instruction[] {
  if (node.type === 'method_reference') {
    const name = node.lastChild?.text;
    const methods = scope.linker.lineage(scope.owner).flatMap((each) => scope.linker.methodsOf(each));
    return methods.filter((each) => each.name === name).map((each) => ({ ...each, op: 'invoke', how: 'virtual' }));
  }
  return scope.nested(() =>
    parts(node).flatMap((each) => {
      if (each.type === 'block') return statement(scope, each);
      return ACTS.test(each.type) ? expression(scope, each).code : unfollowed(scope, each);
    }),
  );
}

export function statement(scope: MethodScope, node: Node | null | undefined, name?: string): Instruction[] {
  if (!node) return [];
  const [first] = parts(node);
  const field = (key: string) => node.childForFieldName(key);
  switch (node.type) {
    case ';':
    // A JVM runs without assertions unless it is told otherwise.
    case 'assert_statement':
      return [];
    case 'block':
      return scope.nested(() => parts(node).flatMap((each) => statement(scope, each)));
    case 'expression_statement':
      return first?.type === 'switch_expression' ? switchStatement(scope, first) : discarded(expression(scope, first));
    case 'local_variable_declaration':
      return node.childrenForFieldName('declarator').flatMap((each) => declaration(scope, field('type'), each));
    case 'if_statement':
      return either(
        scope,
        expression(scope, field('condition')),
        statement(scope, field('consequence')),
        statement(scope, field('alternative')),
      );
    case 'return_statement':
      return [
        ...(first ? converted(expression(scope, first), scope.returns) : []),
        { op: 'return', value: Boolean(first) },
      ];
    case 'throw_statement':
      return [...expression(scope, first).code, { op: 'throw' }];
    case 'switch_expression':
      return switchStatement(scope, node);
    case 'break_statement':
    case 'continue_statement':
    case 'yield_statement':
      return leave(scope, node);
    case 'labeled_statement': {
      const exit = { name: first?.text, end: scope.label() };
      return scope.nested(() => [...statement(scope, parts(node)[1], exit.name), label(exit.end)], exit);
    }
    case 'for_statement':
    case 'enhanced_for_statement':
    case 'while_statement':
    case 'do_statement': {
      const exit = { end: scope.label(), next: scope.label() };
      const named = { ...exit, name };
      return scope.nested(() => scope.nested(() => loop(scope, node, exit), exit), named);
    }
    default: {
      const reason = GUARDED.test(node.type)
        ? 'has a try or synchronized block'
        : `has a ${node.type.replaceAll('_', ' ')}`;
      return [{ op: 'stop', reason }, ...unfollowed(scope, node)];
    }
  }
}

function declaration(scope: MethodScope, type: Node | null, declarator: Node): Instruction[] {
  const brackets = part(declarator, 'dimensions')?.text.replace(/[^[\]]/g, '') ?? '';
  const declared = type?.text === 'var' ? undefined : scope.type(type) + brackets;
  const initializer = declarator.childForFieldName('value');
  const name = declarator.childForFieldName('name')?.text;
  const value = initializer && expression(scope, initializer, declared);
  const local = scope.declare(declared ?? value?.type ?? '', name);
  return value ? [...converted(value, local.type), store(local)] : [];
}

function leave(scope: MethodScope, node: Node): Instruction[] {
  const [first] = parts(node);
  const continues = node.type === 'continue_statement';
  const fits = (exit: Exit) => {
    if (node.type === 'yield_statement') return exit.results;
    return exit.name === first?.text && (!continues || exit.next !== undefined);
  };
  const exit = scope.exits.findLast(fits);
  if (!exit) return [{ op: 'stop', reason: 'is not valid Java' }];
  return node.type === 'yield_statement'
    ? yielded(exit, expression(scope, first))
    : [jump((continues ? exit.next : undefined) ?? exit.end)];
}

/** Only one over an enum's constants is followed to its end. */
function loop(scope: MethodScope, node: Node, { end, next }: { end: number; next: number }): Instruction[] {
  const field = (key: string) => node.childForFieldName(key);
  const start = scope.label();
  const body = () => [...statement(scope, field('body')), label(next)];
  const again = [jump(start), label(end)];
  if (node.type === 'enhanced_for_statement') {
    const items = expression(scope, field('value'));
    if (!items.type.endsWith('[]')) return [{ op: 'stop', reason: 'has a loop' }, ...items.code, ...body()];
    const [array, index, type] = [scope.declare(items.type), scope.declare('int'), items.type.slice(0, -2)];
    const item = scope.declare(field('type')?.text === 'var' ? type : scope.type(field('type')), field('name')?.text);
    const [whole, place] = [load(array).code, load(index).code];
    return [
      ...[...items.code, store(array), intConstant(0), store(index), label(start)],
      ...[...place, ...whole, { op: 'length' } as const, { op: 'compare', test: '<' } as const, branch(false, end)],
      ...[
        ...converted({ type, code: [...whole, ...place, { op: 'element', type }] }, item.type),
        store(item),
        ...body(),
      ],
      ...[...place, intConstant(1), operator('int', '+', 'int', 'int'), store(index), ...again],
    ];
  }
  const each = (key: string) =>
    node
      .childrenForFieldName(key)
      .filter(({ isNamed }) => isNamed)
      .flatMap((one) => (one.type.endsWith('declaration') ? statement(scope, one) : discarded(expression(scope, one))));
  const before = [...each('init'), label(start)];
  const condition = field('condition');
  const test = condition ? [...converted(expression(scope, condition), 'boolean'), branch(false, end)] : [];
  return node.type === 'do_statement'
    ? [...before, ...body(), ...test, ...again]
    : [...before, ...test, ...body(), ...each('update'), ...again];
}
