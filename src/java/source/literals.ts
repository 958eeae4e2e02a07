import type { Constant } from '../shapes.js';

const ESCAPES = new Map(Object.entries({ b: '\b', s: ' ', t: '\t', n: '\n', f: '\f', r: '\r', '\n': '' }));

/** The value of a literal, by its kind in the grammar. */
export function literalValue(kind: string, text: string): Constant | undefined {
  if (kind === 'true' || kind === 'false') return kind === 'true';
  if (kind === 'string_literal') return unescaped(text.startsWith('"""') ? textBlock(text) : text.slice(1, -1));
  if (kind === 'character_literal')
    return { kind: 'char', value: BigInt(unescaped(text.slice(1, -1)).charCodeAt(0) || 0) };
  if (kind.endsWith('_integer_literal')) return integer(text.replaceAll('_', '').toLowerCase());
  if (kind !== 'decimal_floating_point_literal') return undefined;
  const value = Number.parseFloat(text.replaceAll('_', ''));
  return /f$/i.test(text) ? { kind: 'float', value: Math.fround(value) } : { kind: 'double', value };
}

function integer(text: string): Constant | undefined {
  const isLong = text.endsWith('l');
  const digits = (isLong ? text.slice(0, -1) : text).replace(/^0(?=\d)/, '0o');
  if (!/^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(digits)) return undefined;
  return { kind: isLong ? 'long' : 'int', value: BigInt.asIntN(isLong ? 64 : 32, BigInt(digits)) };
}

function unescaped(text: string): string {
  return text.replace(/\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(.))/gs, (_, octal: string | undefined, char: string) =>
    octal === undefined ? (ESCAPES.get(char) ?? char) : String.fromCharCode(Number.parseInt(octal, 8)),
  );
}

/** Removes the incidental indentation (JLS 3.10.6). The line of the closing quotes counts even if it is blank. */
function textBlock(text: string): string {
  const lines = text.slice(text.indexOf('\n') + 1, -3).split('\n');
  const indent = lines
    .filter((line, index) => line.trim() !== '' || index === lines.length - 1)
    .reduce((least, line) => Math.min(least, line.length - line.trimStart().length), text.length);
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}
