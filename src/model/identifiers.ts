import type { Identifier } from './tables.js';

export function isDelimited(name: Identifier): boolean {
  return name.length > 1 && name.startsWith('"') && name.endsWith('"');
}

export function undelimited(name: Identifier): string {
  return isDelimited(name) ? name.slice(1, -1) : name;
}

export function delimited(name: string): Identifier {
  return isDelimited(name) ? name : `"${name}"`;
}

/** Equal for two spellings of one name. */
export function nameKey(name: Identifier): string {
  return isDelimited(name) ? name : name.toUpperCase();
}

/** The parts of a dotted name. A dot between double quotes is part of a name. */
export function splitName(name: string): string[] {
  const parts = [''];
  for (const [piece] of name.matchAll(/"[^"]*"|[^.]|\./g)) {
    if (piece === '.') parts.push('');
    else parts.push(`${parts.pop()}${piece}`);
  }
  return parts;
}
