import { readFileSync } from 'node:fs';
import { type Location, wholeFile } from '../../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../../support/diagnostics/reporter.js';
import { InputError, UsageError } from '../../../support/errors.js';
import type { MappingOptions } from '../../options.js';

/** One entry of the `types` option. */
export interface SuppliedType {
  readonly text: string;
  readonly at: Location;
}

export type SuppliedTypes = ReadonlyMap<string, SuppliedType>;

const EXAMPLE = '{"shop.Order.total": "java.math.BigDecimal"}';

export function readSuppliedTypes(option: MappingOptions['types'], reporter: Reporter): SuppliedTypes {
  const file = typeof option === 'string' ? option : '';
  const text = typeof option === 'string' ? readText(option) : '';
  const entries: unknown = typeof option === 'string' ? parseJson(text, file) : (option ?? {});
  if (typeof entries !== 'object' || entries === null || Array.isArray(entries)) {
    throw new UsageError('invalid-types', `${file || 'The `types` option'} must hold an object such as ${EXAMPLE}.`);
  }
  if (file) reporter.source(file, text);
  const places = keyPlaces(file, text);
  return new Map(
    Object.entries(entries).map(([key, value]) => {
      if (typeof value !== 'string') {
        throw new UsageError('invalid-types', `The type of "${key}" must be a string, as in ${EXAMPLE}.`);
      }
      return [key, { text: value.trim(), at: places.get(key) ?? wholeFile(file) }];
    }),
  );
}

/** The constants of `"enum BRONZE, GOLD"`. */
export function suppliedEnum(supplied: SuppliedTypes, className: string): string[] | undefined {
  const constants = /^enum\b(.*)$/s.exec(supplied.get(className)?.text ?? '')?.[1];
  return constants?.match(/[\p{L}\p{N}_$]+/gu) ?? (constants === undefined ? undefined : []);
}

/** What `"extends shop.Product"`, `"abstract"` or `"abstract extends shop.Product"` says of a class. */
export function suppliedClass(
  supplied: SuppliedTypes,
  className: string,
): { readonly abstract: boolean; readonly superclass?: string; readonly at: Location } | undefined {
  const entry = supplied.get(className);
  const match = entry && /^(abstract\b)?\s*(?:extends\s+)?([\p{L}\p{N}_$.]+)?$/u.exec(entry.text);
  return entry && match ? { abstract: match[1] !== undefined, superclass: match[2], at: entry.at } : undefined;
}

function readText(file: string): string {
  try {
    return readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  } catch (cause) {
    throw new InputError('unreadable-types', `Cannot read the types file ${file}.`, { cause });
  }
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    // The parser's own message quotes the file, which may be the wrong one and hold a secret.
    const position = /at position (\d+)/.exec(String(cause))?.[1];
    const line = position === undefined ? '' : ` at line ${text.slice(0, Number(position)).split('\n').length}`;
    throw new InputError('unreadable-types', `${file} is not valid JSON${line}. It should look like ${EXAMPLE}.`);
  }
}

function keyPlaces(file: string, text: string): Map<string, Location> {
  const places = new Map<string, Location>();
  text.split('\n').forEach((content, index) => {
    for (const match of content.matchAll(/"([^"]*)"\s*:/g)) {
      places.set(match[1] ?? '', { file, line: index + 1, column: match.index + 1 });
    }
  });
  return places;
}
