import { OrmxmlError } from './errors.js';

/** A value that does not fit its attribute, or a stored one that the attribute cannot hold. It is never quoted. */
export class ValueError extends OrmxmlError {}

function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const kind = typeof value === 'object' ? (value.constructor?.name ?? 'object') : typeof value;
  return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`;
}

export function wrongType(label: string, expected: string, value: unknown): ValueError {
  return new ValueError('invalid-value', `${label} takes ${expected}, but was given ${describe(value)}.`);
}

export function badValue(label: string, problem: string): ValueError {
  return new ValueError('invalid-value', `${label} cannot be stored: ${problem}.`);
}

export function unreadable(label: string, problem: string): ValueError {
  return new ValueError('unreadable-value', `${label} cannot be read: ${problem}.`);
}
