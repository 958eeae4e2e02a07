import type { Node } from 'web-tree-sitter';
import { type Instruction, STRING } from '../../code/instructions.js';
import { OBJECT } from '../../types.js';
import { parts } from '../nodes.js';
import { converted, isNumeric, opaque, type TypedCode, unified } from './conversions.js';
import { expression } from './expressions.js';
import { branch, type Exit, jump, label, load, type MethodScope, store } from './scope.js';
import { statement, unfollowed } from './statements.js';

const isLabel = ({ type }: Node) => type === 'switch_label';

/** Gives a switch expression one of its results. */
export function yielded(exit: Exit, value: TypedCode): Instruction[] {
  const standIn = jump(exit.end);
  exit.results?.set(standIn, value);
  return [standIn];
}

function cases(scope: MethodScope, node: Node, exit: Exit): Instruction[] {
  const selector = expression(scope, node.childForFieldName('condition'));
  const groups = parts(node.childForFieldName('body')).map((group) => ({ group, start: scope.label() }));
  const labels = groups.flatMap(({ group, start }) =>
    parts(group)
      .filter(isLabel)
      .map((each) => ({ each, start })),
  );
  const isEnum = scope.linker.constantsOf(selector.type) !== undefined;
  const isWhole = isNumeric(selector.type);
  const hasPatterns = labels.some(({ each }) => parts(each).some(({ type }) => /pattern|guard|null/.test(type)));
  if (hasPatterns || !(isEnum || isWhole || selector.type === STRING)) {
    const reason = hasPatterns ? 'has a pattern' : 'has a switch on a type that no path supplies';
    return [{ op: 'stop', reason }, ...unfollowed(scope, node)];
  }
  const kept = scope.declare(isWhole ? 'int' : selector.type);
  const present: Instruction = {
    op: 'invoke',
    how: 'static',
    owner: 'java.util.Objects',
    name: 'requireNonNull',
    parameters: [OBJECT],
    returns: OBJECT,
  };
  const equal: Instruction =
    selector.type === STRING
      ? { op: 'invoke', how: 'virtual', owner: STRING, name: 'equals', parameters: [OBJECT], returns: 'boolean' }
      : { op: 'compare', test: '==' };
  const valueIn = (value: Node): readonly Instruction[] =>
    isEnum
      ? [{ op: 'constant', type: selector.type, value: value.text.replace(/.*\.\s*/s, '') }]
      : converted(expression(scope, value), kept.type);
  const tests = labels.flatMap(({ each, start }) =>
    parts(each).flatMap((value) => [...load(kept).code, ...valueIn(value), equal, branch(true, start)]),
  );
  // A switch expression that has no default covers every constant, so its last case serves as one.
  const otherwise = (labels.find(({ each }) => parts(each).length === 0) ?? (exit.results && labels.at(-1)))?.start;
  const bodies = groups.flatMap(({ group, start }) => {
    const isRule = group.type === 'switch_rule';
    const lower = (each: Node) =>
      isRule && exit.results && each.type === 'expression_statement'
        ? yielded(exit, expression(scope, parts(each)[0]))
        : statement(scope, each);
    return [
      label(start),
      ...parts(group)
        .filter((each) => !isLabel(each))
        .flatMap(lower),
      ...(isRule ? [jump(exit.end)] : []),
    ];
  });
  const chosen = [...converted(selector, kept.type), ...(isWhole ? [] : [present]), store(kept)];
  return [...chosen, ...tests, jump(otherwise ?? exit.end), ...bodies, label(exit.end)];
}

export function switchStatement(scope: MethodScope, node: Node): Instruction[] {
  const exit = { end: scope.label() };
  return scope.nested(() => cases(scope, node, exit), exit);
}

export function switchExpression(scope: MethodScope, node: Node): TypedCode {
  const exit = { end: scope.label(), results: new Map<Instruction, TypedCode>() };
  const code = scope.nested(() => cases(scope, node, exit), exit);
  if (code[0]?.op === 'stop') return { ...opaque(''), code };
  const type = unified([...exit.results.values()], scope.linker);
  const filled = code.flatMap((each) => {
    const value = exit.results.get(each);
    return value ? [...converted(value, type), each] : [each];
  });
  return { type, code: filled };
}
