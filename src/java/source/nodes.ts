import type { Node } from 'web-tree-sitter';
import { InputError } from '../../support/errors.js';

const MAX_NESTING = 256;

/** The named children, without comments. */
export function parts(node: Node | null | undefined): Node[] {
  return node ? node.namedChildren.filter((child) => !child.type.endsWith('_comment')) : [];
}

export function part(node: Node, type: string): Node | undefined {
  return node.namedChildren.find((child) => child.type === type);
}

export function dottedNames(text: string): string[] {
  return text.replace(/\/\*.*?\*\/|\/\/[^\n]*|\s+/gs, '').split('.');
}

export function deeper(depth: number): number {
  if (depth < MAX_NESTING) return depth + 1;
  throw new InputError('unreadable-class', `This source file nests declarations more than ${MAX_NESTING} deep.`);
}
