import type { Node } from 'web-tree-sitter';
import { literalValue } from './literals.js';
import { deeper, dottedNames, part, parts } from './nodes.js';
import type { JavaExpression, TypeParameterSyntax, TypeSyntax } from './syntax.js';

const PRIMITIVE_KINDS = new Set(['integral_type', 'floating_point_type', 'boolean_type', 'void_type']);
const ANY_OBJECT: TypeSyntax = { kind: 'named', names: ['java', 'lang', 'Object'], arguments: [] };

export function parseType(node: Node | null | undefined, depth: number): TypeSyntax {
  if (!node) return ANY_OBJECT;
  const inner = (child: Node | null | undefined) => parseType(child, deeper(depth));
  if (PRIMITIVE_KINDS.has(node.type)) return { kind: 'primitive', name: node.text };
  switch (node.type) {
    case 'array_type':
      return withDimensions(inner(node.childForFieldName('element')), node);
    case 'annotated_type':
      return inner(parts(node).at(-1));
    case 'wildcard': {
      const hasUpperBound = node.children.some((child) => child.type === 'extends');
      return { kind: 'wildcard', bound: hasUpperBound ? inner(parts(node).at(-1)) : ANY_OBJECT };
    }
    case 'generic_type':
      return {
        kind: 'named',
        names: typeNames(node, depth),
        arguments: parts(part(node, 'type_arguments')).map(inner),
      };
    default:
      return { kind: 'named', names: typeNames(node, depth), arguments: [] };
  }
}

function typeNames(node: Node, depth: number): string[] {
  if (node.type.endsWith('identifier') && node.childCount === 0) return [node.text];
  const isName = node.type === 'generic_type' || node.type === 'scoped_type_identifier';
  return isName ? parts(node).flatMap((child) => typeNames(child, deeper(depth))) : [];
}

/** Adds the brackets that a node carries, as in `int[] a` and `int a[]`. */
export function withDimensions(type: TypeSyntax, holder: Node): TypeSyntax {
  const brackets = holder.childForFieldName('dimensions')?.children.filter((child) => child.type === '[') ?? [];
  let depth = 0;
  return brackets.reduce<TypeSyntax>((element) => {
    depth = deeper(depth);
    return { kind: 'array', element };
  }, type);
}

export function parseTypeParameters(declaration: Node): TypeParameterSyntax[] {
  return parts(declaration.childForFieldName('type_parameters')).map((parameter) => {
    const [bound] = parts(part(parameter, 'type_bound'));
    return { name: part(parameter, 'type_identifier')?.text ?? '', bound: bound && parseType(bound, 0) };
  });
}

/** Only what a constant expression may hold (JLS 15.29); anything else is `other`. */
export function parseExpression(node: Node | null | undefined, depth: number): JavaExpression {
  if (!node) return { kind: 'other' };
  const field = (name: string) => parseExpression(node.childForFieldName(name), deeper(depth));
  switch (node.type) {
    case 'identifier':
    case 'field_access':
      return { kind: 'name', names: dottedNames(node.text) };
    case 'parenthesized_expression':
      return parseExpression(parts(node)[0], deeper(depth));
    case 'unary_expression':
      return { kind: 'unary', operator: operatorOf(node), operand: field('operand') };
    case 'binary_expression':
      return parseChain(node, deeper(depth));
    case 'ternary_expression':
      return { kind: 'conditional', test: field('condition'), yes: field('consequence'), no: field('alternative') };
    case 'cast_expression':
      return { kind: 'cast', type: node.childForFieldName('type')?.text ?? '', operand: field('value') };
    default: {
      const value = /_literal$|^true$|^false$/.test(node.type) ? literalValue(node.type, node.text) : undefined;
      return value === undefined ? { kind: 'other' } : { kind: 'literal', value };
    }
  }
}

/** A query may be hundreds of strings joined by `+`, so the left spine is walked and not recursed into. */
function parseChain(node: Node, depth: number): JavaExpression {
  const rest: [string, JavaExpression][] = [];
  let left: Node | null = node;
  for (; left?.type === 'binary_expression'; left = left.childForFieldName('left')) {
    rest.push([operatorOf(left), parseExpression(left.childForFieldName('right'), depth)]);
  }
  return { kind: 'binary', first: parseExpression(left, depth), rest: rest.reverse() };
}

function operatorOf(node: Node): string {
  return node.childForFieldName('operator')?.type ?? '';
}
