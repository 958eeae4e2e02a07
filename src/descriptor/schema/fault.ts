import type { Location } from '../../support/diagnostics/diagnostic.js';
import type { XmlAttribute, XmlElement } from '../../xml/tree.js';

/** Past this many, a file is of the wrong kind, and more would not help. */
export const MOST_FAULTS = 1000;

/** A breach of a schema, in words for people. */
export interface Fault {
  readonly code: string;
  readonly node: XmlElement | XmlAttribute;
  readonly at: Location;
  readonly message: string;
  readonly suggestion?: string;
}

export function fault(code: string, node: Fault['node'], message: string, suggestion?: string, at = node.at): Fault {
  return { code, node, at, message, suggestion };
}

/** `a, b or c` */
export function either(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items.join('');
}
