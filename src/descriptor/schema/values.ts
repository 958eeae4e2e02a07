import { didYouMean } from '../../support/diagnostics/suggest.js';
import type { Type } from '../grammar/grammar.js';
import { either } from './fault.js';

const INTEGER = /^[+-]?\d+$/;
const BOOLEAN = /^(?:true|false|1|0)$/;
const LONGEST_QUOTE = 60;

/** XML's white space is narrower than JavaScript's. */
export function trimmed(text: string): string {
  const start = text.search(/[^ \t\r\n]/);
  let end = text.length;
  while (start >= 0 && ' \t\r\n'.includes(text.charAt(end - 1))) end--;
  return start < 0 ? '' : text.slice(start, end);
}

export function accepts(type: Type, text: string): boolean {
  switch (type.kind) {
    case 'string':
    case 'complex':
      return true;
    case 'boolean':
      return BOOLEAN.test(trimmed(text));
    case 'boolean-or-empty':
      return text === '' || BOOLEAN.test(trimmed(text));
    case 'integer':
      return INTEGER.test(trimmed(text));
    case 'int':
      return INTEGER.test(trimmed(text)) && Number(text) >= -(2 ** 31) && Number(text) < 2 ** 31;
    case 'version-number':
      return trimmed(text) === type.value;
    case 'enumeration':
      return type.values.includes(trimmed(text));
  }
}

/** What to write in place of a value that its type does not accept. */
export function cureFor(type: Type, text: string): string {
  if (text.includes('${'))
    return 'It holds a placeholder that the build has not expanded: use the built copy of the file.';
  if (type.kind === 'int') return 'Write a whole number, at most 2147483647.';
  if (type.kind === 'integer') return 'Write a whole number.';
  const values =
    type.kind === 'enumeration' ? type.values : type.kind === 'version-number' ? [type.value] : ['true', 'false'];
  return didYouMean(trimmed(text), values) ?? `Write ${either(values)}.`;
}

export function quoted(text: string): string {
  const value = trimmed(text);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}
