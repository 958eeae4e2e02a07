import type { Location } from '../support/diagnostics/diagnostic.js';
import { InputError } from '../support/errors.js';

/** A file that cannot be read as XML. It has the parts of a diagnostic. */
export class XmlError extends InputError {
  constructor(
    code: string,
    readonly at: Location,
    message: string,
    readonly suggestion?: string,
    /** The best reading of a file that could not be decoded. */
    readonly text?: string,
  ) {
    super(code, message);
  }
}

/** Set well above real use: the largest descriptors hold a few hundred kilobytes and nest seven deep. */
export const XML_LIMITS = {
  bytes: 64 * 1024 * 1024,
  lines: 2_000_000,
  /** Elements, attributes, comments and references together. */
  nodes: 1_000_000,
  depth: 100,
  attributesPerElement: 200,
  /** A name some millions long would overflow the stack of the patterns that look at it. */
  attributeLength: 1_000_000,
  /** Characters that entity references may add to one file, at every level of nesting together. */
  entityExpansion: 8 * 1024 * 1024,
  entityDepth: 20,
} as const;

export function overLimit(at: Location, limit: number, what: string): XmlError {
  return new XmlError('xml-limit', at, `The file passes the limit of ${limit.toLocaleString('en')} ${what}.`);
}
