import { randomUUID } from 'node:crypto';
import { beyond, fail, forEach, type MethodTable, same } from './table.js';

const char = (code: number) => String.fromCharCode(code);
const outOfBounds = () => fail('StringIndexOutOfBoundsException');

function trimmed(text: string, isSpace: (code: number) => boolean): string {
  let [start, end] = [0, text.length];
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

export const trim = (text: string): string => trimmed(text, (code) => code <= 0x20);

/** Unlike JavaScript, Java counts the four separators and no space that forbids a break. */
function isWhitespace(code: number): boolean {
  return (code >= 9 && code <= 13) || (code >= 0x1c && code <= 0x1f) || /(?![\xa0\u2007\u202f])\p{Z}/u.test(char(code));
}

/** `Character` maps one char to one. Where the full mapping is longer, few have a simple one of their own. */
function upperChar(code: number): number {
  const upper = char(code).toUpperCase();
  if (upper.length === 1) return upper.charCodeAt(0);
  if (code >= 0x1f80 && code <= 0x1faf) return code | 8;
  return [0x1fb3, 0x1fc3, 0x1ff3].includes(code) ? code + 9 : code;
}

const lowerChar = (code: number) => char(code).toLowerCase().charCodeAt(0);

function folded(text: string): string {
  return text.replace(/./gsu, (each) =>
    each.length > 1 ? each.toLowerCase() : char(lowerChar(upperChar(each.charCodeAt(0)))),
  );
}

function substring(text: string, start: number, end = text.length): string {
  return start < 0 || end > text.length || start > end ? outOfBounds() : text.slice(start, end);
}

function compareTexts(a: string, b: string): number {
  for (let index = 0; index < Math.min(a.length, b.length); index++)
    if (a[index] !== b[index]) return a.charCodeAt(index) - b.charCodeAt(index);
  return a.length - b.length;
}

function indexOfCode(text: string, code: number, find: (part: string) => number): number {
  return code < 0 || code > 0x10ffff || text === '' ? -1 : find(String.fromCodePoint(code));
}

const PLAIN = String.raw`[^\\[\]{}()$.&^]`;
const ESCAPE = String.raw`\\[dDwWtnr.\\+*?()[\]{}|^$/]`;
const SAFE_PATTERN = new RegExp(
  String.raw`^(?:${PLAIN}|${ESCAPE}|\\[sS]|[$.&^)]|\((?!\?)|\(\?:|\{\d+(?:,\d*)?\}|\[\^?(?:${PLAIN}|${ESCAPE}|\\[s-]|[$.(){}])+\])*$`,
);

/** The same regular expression for JavaScript, if it keeps to the part that means the same in both. */
export function patternOf(java: string, flags = ''): RegExp | undefined {
  // Groups that repeat and possessive repeats differ in what they match.
  if (java.length > 200 || !SAFE_PATTERN.test(java) || /[+*?}]\+|\)[*+{]/.test(java)) return undefined;
  const [space, lineEnd] = [String.raw` \t\n\v\f\r`, String.raw`\n\r\x85\u2028\u2029`];
  const outside: Record<string, string> = {
    '\\s': `[${space}]`,
    '\\S': `[^${space}]`,
    '.': `[^${lineEnd}]`,
    $: String.raw`(?=(?:\r\n|(?<!\r)\n|[\r\x85\u2028\u2029])?$)`,
  };
  const source = java.replace(/\[(?:\\.|[^\]\\])+\]|\\.|[.$]/g, (token) =>
    token.startsWith('[')
      ? token.replace(/\\./g, (each) => (each === '\\s' ? space : each))
      : (outside[token] ?? token),
  );
  try {
    return new RegExp(source, `u${flags}`);
  } catch {
    return undefined;
  }
}

const pattern = (java: string, flags?: string) => patternOf(java, flags) ?? beyond('this regular expression');

/** Java steps over an empty match by one char, and JavaScript by a whole surrogate pair. */
function matchesIn(text: string, java: string) {
  const found = [...text.matchAll(pattern(java, 'g'))];
  if (found.some(([match]) => match === '') && /[\ud800-\udfff]/.test(text)) beyond('an empty match in such a text');
  return found;
}

function replaced(text: string, java: string, replacement: string, most: number): string {
  let [result, end] = ['', 0];
  for (const match of matchesIn(text, java).slice(0, most)) {
    const filled = replacement.replace(/\\(.)|\$(\d)(?!\d)|[\\$]/gs, (_, escaped?: string, group?: string) => {
      if (escaped !== undefined) return escaped;
      return group !== undefined && Number(group) < match.length
        ? (match[Number(group)] ?? '')
        : beyond('this replacement');
    });
    result += text.slice(end, match.index) + filled;
    end = match.index + match[0].length;
  }
  return result + text.slice(end);
}

function split(text: string, java: string, limit = 0): string[] {
  const cuts = matchesIn(text, java).filter((match) => match.index > 0 || match[0] !== '');
  if (cuts.length === 0) return [text];
  const parts = [];
  let end = 0;
  for (const match of limit > 0 ? cuts.slice(0, limit - 1) : cuts) {
    parts.push(text.slice(end, match.index));
    end = match.index + match[0].length;
  }
  parts.push(text.slice(end));
  while (limit === 0 && parts.at(-1) === '') parts.pop();
  return parts;
}

function uuidFrom(text: string): string {
  if (/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)) return text.toLowerCase();
  return text.split('-').length < 5 ? fail('IllegalArgumentException') : beyond('a UUID in another form');
}

const LOCALES = {
  ROOT: '',
  ENGLISH: 'en',
  US: 'en_US',
  UK: 'en_GB',
  GERMAN: 'de',
  GERMANY: 'de_DE',
  FRENCH: 'fr',
  FRANCE: 'fr_FR',
};
const plainCase = (locale: string) => !/^(tr|az|lt)(_|$)/.test(locale) || beyond(`the letter case of ${locale}`);

function locale(language: string, country = ''): string {
  // Java has changed the codes of three languages between its releases.
  if (!/^(?!he|iw|yi|ji|id|in)[a-z]{2}_([a-z]{2})?$/i.test(`${language}_${country}`)) beyond('this locale');
  return language.toLowerCase() + (country && `_${country.toUpperCase()}`);
}

export const STRINGS: MethodTable = {
  'static String String.new()': () => '',
  'static String String.new(String)': same,
  'String String.toString()': same,
  'String String.intern()': same,
  'int String.length()': (text: string) => text.length,
  'boolean String.isEmpty()': (text: string) => text === '',
  'boolean String.isBlank()': (text: string) => trimmed(text, isWhitespace) === '',
  'char String.charAt(int)': (text: string, index: number) => substring(text, index, index + 1).charCodeAt(0),
  'String String.substring(int)': substring,
  'String String.substring(int,int)': substring,
  'String String.trim()': trim,
  'String String.strip()': (text: string) => trimmed(text, isWhitespace),
  'String String.toUpperCase()': (text: string) => text.toUpperCase(),
  'String String.toLowerCase()': (text: string) => text.toLowerCase(),
  'String String.toUpperCase(Locale)': (text: string, locale: string) => plainCase(locale) && text.toUpperCase(),
  'String String.toLowerCase(Locale)': (text: string, locale: string) => plainCase(locale) && text.toLowerCase(),
  'String String.concat(String)': (a: string, b: string) => a + b,
  'String String.repeat(int)': (text: string, count: number) =>
    count < 0 ? fail('IllegalArgumentException') : text.repeat(count),
  'boolean String.equalsIgnoreCase(String?)': (a: string, b: string | null) => b !== null && folded(a) === folded(b),
  'int String.compareTo(String)': compareTexts,
  'boolean String.contains(String)': (text: string, part: string) => text.includes(part),
  'boolean String.startsWith(String)': (text: string, part: string) => text.startsWith(part),
  'boolean String.endsWith(String)': (text: string, part: string) => text.endsWith(part),
  'int String.indexOf(String)': (text: string, part: string) => text.indexOf(part),
  'int String.indexOf(String,int)': (text: string, part: string, from: number) => text.indexOf(part, from),
  'int String.lastIndexOf(String)': (text: string, part: string) => text.lastIndexOf(part),
  'int String.indexOf(int)': (text: string, code: number) => indexOfCode(text, code, (part) => text.indexOf(part)),
  'int String.indexOf(int,int)': (text: string, code: number, from: number) =>
    indexOfCode(text, code, (part) => text.indexOf(part, from)),
  'int String.lastIndexOf(int)': (text: string, code: number) =>
    indexOfCode(text, code, (part) => text.lastIndexOf(part)),
  'String String.replace(char,char)': (text: string, a: number, b: number) => text.replaceAll(char(a), () => char(b)),
  'String String.replace(String,String)': (text: string, a: string, b: string) => text.replaceAll(a, () => b),
  'String String.replaceAll(String,String)': (text: string, java: string, by: string) =>
    replaced(text, java, by, Number.POSITIVE_INFINITY),
  'String String.replaceFirst(String,String)': (text: string, java: string, by: string) => replaced(text, java, by, 1),
  'boolean String.matches(String)': (text: string, java: string) =>
    new RegExp(`^(?:${pattern(java).source})$`, 'u').test(text),
  'String[] String.split(String)': split,
  'String[] String.split(String,int)': split,
  'int String.hashCode()': (text: string) =>
    text.split('').reduce((hash, each) => (Math.imul(hash, 31) + each.charCodeAt(0)) | 0, 0),
  'static int String[].length(String[])': (items: string[]) => items.length,
  'static String String[].at(String[],int)': (items: string[], index: number) =>
    items[index] ?? fail('ArrayIndexOutOfBoundsException'),

  'char Character.charValue()': same,
  'String Character.toString()': char,
  'static String Character.toString(char)': char,
  'static char Character.MIN_VALUE': () => 0,
  'static char Character.MAX_VALUE': () => 0xffff,
  'static char Character.toUpperCase(char)': upperChar,
  'static char Character.toLowerCase(char)': lowerChar,
  'static boolean Character.isWhitespace(char)': isWhitespace,
  ...forEach(
    Object.entries({
      isDigit: /\p{Nd}/u,
      isLetter: /\p{L}/u,
      isLetterOrDigit: /[\p{L}\p{Nd}]/u,
      isUpperCase: /\p{Uppercase}/u,
      isLowerCase: /\p{Lowercase}/u,
    }),
    ([name, kind]) => ({ [`static boolean Character.${name}(char)`]: (code: number) => kind.test(char(code)) }),
  ),

  'static live UUID UUID.randomUUID()': () => randomUUID(),
  'static UUID UUID.fromString(String)': uuidFrom,
  'String UUID.toString()': same,
  ...forEach(Object.entries(LOCALES), ([name, text]) => ({ [`static Locale Locale.${name}`]: () => text })),
  'static Locale Locale.new(String)': locale,
  'static Locale Locale.new(String,String)': locale,
  'String Locale.toString()': same,
};
