import type { Node } from 'web-tree-sitter';
import type { Location } from '../../support/diagnostics/diagnostic.js';
import { deeper, dottedNames, part, parts } from './nodes.js';
import { parseExpression, parseType, parseTypeParameters, withDimensions } from './parse-expressions.js';
import type {
  AnnotationSyntax,
  DeclarationSyntax,
  FieldSyntax,
  InitializerSyntax,
  MethodSyntax,
  TypeSyntax,
  ValueSyntax,
} from './syntax.js';

export function locate(node: Node, file: string): Location {
  const { row, column } = node.startPosition;
  return { file, line: row + 1, column: column + 1 };
}

export function isAnnotation(node: Node): boolean {
  return node.type === 'annotation' || node.type === 'marker_annotation';
}

export function parseAnnotation(node: Node, file: string, depth = 0): AnnotationSyntax {
  const values = parts(node.childForFieldName('arguments')).map((argument) => {
    const isPair = argument.type === 'element_value_pair';
    const value = parseValue((isPair && argument.childForFieldName('value')) || argument, file, deeper(depth));
    return [(isPair && argument.childForFieldName('key')?.text) || 'value', value] as const;
  });
  return { names: dottedNames(node.childForFieldName('name')?.text ?? ''), values, at: locate(node, file) };
}

function parseValue(node: Node, file: string, depth: number): ValueSyntax {
  if (isAnnotation(node)) return { kind: 'annotation', annotation: parseAnnotation(node, file, depth) };
  if (node.type === 'class_literal') return { kind: 'class', type: parseType(parts(node)[0], depth) };
  if (node.type === 'element_value_array_initializer') {
    return { kind: 'list', items: parts(node).map((item) => parseValue(item, file, deeper(depth))) };
  }
  return { kind: 'expression', expression: parseExpression(node, depth), text: node.text };
}

/** `implied` are the modifiers that the place of the declaration gives it. */
export function parseDeclaration(node: Node, file: string, implied: readonly string[] = []): DeclarationSyntax {
  const written = part(node, 'modifiers')?.children ?? [];
  return {
    ...nameOf(node, file),
    modifiers: new Set([...implied, ...written.map((modifier) => modifier.type)]),
    annotations: written.filter(isAnnotation).map((annotation) => parseAnnotation(annotation, file)),
  };
}

function nameOf(node: Node, file: string): { name: string; at: Location } {
  const name = (part(node, 'variable_declarator') ?? node).childForFieldName('name');
  return { name: name?.text ?? '', at: locate(name ?? node, file) };
}

export function parseFields(node: Node, file: string, implied: readonly string[]): FieldSyntax[] {
  const declaration = parseDeclaration(node, file, implied);
  const type = parseType(node.childForFieldName('type'), 0);
  const mayBeConstant = declaration.modifiers.has('final');
  return node.childrenForFieldName('declarator').map((declarator) => ({
    ...declaration,
    ...nameOf(declarator, file),
    type: withDimensions(type, declarator),
    initializer: mayBeConstant ? parseExpression(declarator.childForFieldName('value'), 0) : undefined,
  }));
}

export function parseMethod(node: Node, file: string, implied: readonly string[]): MethodSyntax {
  const parameters = parametersOf(node);
  return {
    ...parseDeclaration(node, file, implied),
    type: withDimensions(parseType(node.childForFieldName('type'), 0), node),
    typeParameters: parseTypeParameters(node),
    parameters: parameters.map(parameterType),
    code: { names: parameters.map((each) => nameOf(each, file).name), body: node.childForFieldName('body')?.text },
  };
}

/** What a member of a class runs when the class is loaded or an object is made. */
export function parseInitializers(member: Node, inInterface: boolean): InitializerSyntax[] {
  if (member.type === 'block') return [{ static: false, text: member.text }];
  if (member.type === 'static_initializer') return [{ static: true, text: part(member, 'block')?.text ?? '{}' }];
  if (member.type !== 'field_declaration' && member.type !== 'constant_declaration') return [];
  return member.childrenForFieldName('declarator').flatMap((declarator) => {
    const text = declarator.childForFieldName('value')?.text;
    if (text === undefined) return [];
    const isStatic = inInterface || Boolean(part(member, 'modifiers')?.children.some(({ type }) => type === 'static'));
    return [{ static: isStatic, text, name: declarator.childForFieldName('name')?.text }];
  });
}

export function parametersOf(node: Node): Node[] {
  return parts(node.childForFieldName('parameters')).filter((parameter) => parameter.type !== 'receiver_parameter');
}

export function parameterType(parameter: Node): TypeSyntax {
  if (parameter.type !== 'spread_parameter') {
    return withDimensions(parseType(parameter.childForFieldName('type'), 0), parameter);
  }
  const element = parts(parameter).find((child) => child.type !== 'modifiers');
  return { kind: 'array', element: parseType(element, 0) };
}
