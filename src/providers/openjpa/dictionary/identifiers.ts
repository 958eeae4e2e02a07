import { delimited, isDelimited, nameKey, undelimited } from '../../../model/identifiers.js';
import type { Identifier } from '../../../model/index.js';

const PLAIN = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** OpenJPA delimits any name that holds more than letters, digits and underscores, which fixes its letter case. */
export function normalized(name: string): Identifier {
  return PLAIN.test(name) ? name : delimited(name);
}

/** Joins names with underscores. The result is delimited if any of them is. */
export function combine(...names: Identifier[]): Identifier {
  const joined = names.map(undelimited).join('_');
  return names.some(isDelimited) ? delimited(joined) : normalized(joined);
}

/** Changes a name's text. It stays delimited only if the new text needs that, as it does in OpenJPA. */
export function rewritten(name: Identifier, change: (text: string) => string): Identifier {
  return normalized(change(undelimited(name)));
}

export interface NameLimits {
  readonly maxLength: number;
  readonly reserved: ReadonlySet<string>;
  readonly delimitAll: boolean;
  readonly cutsShort: boolean;
  readonly isTaken?: (name: Identifier) => boolean;
}

/** A name as OpenJPA makes it fit: cut to length, `0` after a reserved word, a number after a taken name, upper case. */
export function fitted(
  wanted: Identifier,
  { maxLength, reserved, isTaken, delimitAll, cutsShort }: NameLimits,
): Identifier {
  // OpenJPA counts the quotes of a delimited name, and then makes room for them twice more.
  const room = delimitAll || isDelimited(wanted) ? maxLength - 4 : maxLength;
  const ending = (name: Identifier, cut: number, suffix: string) =>
    rewritten(name, (text) => text.slice(0, Math.max(1, text.length - cut)) + suffix);

  let name = wanted.replace(/^_+(?=.)/, '');
  if (name.length > room) name = ending(name, name.length - room, '');
  if (reserved.has(name.toUpperCase())) name = ending(name, name.length === room ? 1 : 0, '0');
  for (let number = 1, last = ''; isTaken?.(name); last = String(number++)) {
    // The last number still counts against the length, so a full name loses one more character than it must.
    const excess = Math.max(0, name.length - (cutsShort ? 0 : last.length) + String(number).length - room);
    name = ending(name, last.length + excess, String(number));
  }
  return nameKey(name);
}

/** The seven characters that stand for a table in a generated name: vowels go first, then the middle. */
export function abbreviated(table: Identifier): Identifier {
  let name = table;
  for (const vowel of [/a/i, /e/i, /i/i, /o/i, /u/i]) {
    while (name.length > 7 && vowel.test(name)) name = name.replace(vowel, '');
  }
  return name.length > 7 ? name.slice(0, 4) + name.slice(-3) : name;
}

/** `mFoo` and `strFoo` become `Foo`. */
export function withoutHungarianPrefix(name: Identifier): Identifier {
  return rewritten(name, (text) => text.slice(Math.max(0, text.search(/\p{Lu}/u))));
}

export function snakeCase(name: Identifier): Identifier {
  return rewritten(name, (text) => text.replace(/(?!^)\p{Lu}/gu, '_$&').toLowerCase());
}
