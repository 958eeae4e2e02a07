/** A value in OpenJPA's plugin syntax: `alias`, `a=1, b=2`, or `alias(a=1, b='x, y')`. */
export interface Plugin {
  /** An alias or a class name. */
  readonly name?: string;
  /** Keyed as written, but for the first letter, which OpenJPA takes in either case and which is upper case here. */
  readonly properties: ReadonlyMap<string, string>;
}

/** Never fails, because OpenJPA gives every string some reading. */
export function parsePlugin(text: string): Plugin {
  const plugin = text.trim();
  const open = plugin.endsWith(')') ? plugin.indexOf('(') : -1;
  if (open >= 0) {
    return { name: plugin.slice(0, open).trim() || undefined, properties: parseProperties(plugin.slice(open + 1, -1)) };
  }
  if (plugin.includes('=')) return { properties: parseProperties(plugin) };
  return { name: plugin || undefined, properties: new Map() };
}

// A key, then a value that is quoted (so that it may hold commas) or runs to the next comma.
const PROPERTY = /([^,=]*)(?:=\s*(?:"([^"]*)"?|'([^']*)'?)?([^,]*))?(?:,|$)/g;

function parseProperties(text: string): Map<string, string> {
  const properties = new Map<string, string>();
  for (const [, written = '', doubleQuoted, singleQuoted, rest] of text.matchAll(PROPERTY)) {
    const key = written.trim();
    if (key === '') continue;
    const value = rest === undefined ? key : (doubleQuoted ?? singleQuoted ?? '') + rest.trimEnd();
    properties.set(key.charAt(0).toUpperCase() + key.slice(1), value);
  }
  return properties;
}
