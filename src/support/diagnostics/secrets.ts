const MASK = '***';
/** A start tag or a DOCTYPE's entity, with the text that follows it. */
const TAG = /<[^<]*/g;
/** A misspelt property is just the line that a diagnostic shows, so one of its two marks is enough. */
const PROPERTY = /^<(?:\w+:)?property\s|\svalue\s*=\s*["']/;
const QUOTED_OR_TEXT = /"[^"]*"?|'[^']*'?|>.*/gs;
const SECRET_NAME = /(?:\bname\s*=\s*|\s(?!value\b)[\w-]+=)["'](?=[\w. -]*["'])[^"']*(?:password|passwd|pwd|secret)/i;
const SECRET_ENTITY = /^<!ENTITY\s+\S{0,99}(?:pass|pwd|secret)/i;
/** A value that is a query's placeholder, or an XML attribute's own quotes, is left alone. */
const SECRET_SETTING =
  /((?:password|passwd|pwd)\s{0,9}=\s{0,9})(?![\s"]|(?:\?\d*|[:$@]\w+)(?:[\s,)<"]|$))(?:\{[^}\n]{0,256}\}|'[^'\n]*'|&quot;.{0,256}?&quot;|(?:&amp;(?!\w+=)|[^,;&"'<\s])+)/gi;
const URL_USER = /(:\/\/[^\s:/@"']*:)[^\s"'<]{1,256}(?=@)/g;
const ORACLE_USER = /(jdbc:oracle:\w+:[^\s/@"':]+\/)[^\s"'<]{1,256}(?=@)/gi;

/** Hides passwords in persistence.xml properties, plugin strings and URLs. Line breaks stay where they are. */
export function maskSecrets(text: string): string {
  return text
    .replace(TAG, maskTag)
    .replace(SECRET_SETTING, `$1${MASK}`)
    .replace(URL_USER, `$1${MASK}`)
    .replace(ORACLE_USER, `$1${MASK}`);
}

function maskTag(tag: string): string {
  if (SECRET_ENTITY.test(tag)) return tag.replace(/"[^"]*"?|'[^']*'?/, (value) => `"${hidden(value)}"`);
  const name = PROPERTY.test(tag) ? SECRET_NAME.exec(tag) : null;
  if (!name) return tag;
  const nameAt = name.index + name[0].search(/["']/);
  return tag.replace(QUOTED_OR_TEXT, (part, at) => {
    if (!part.startsWith('>')) return at === nameAt ? part : `"${hidden(part)}"`;
    return tag[at - 1] === '/' || part.trim() === '>' ? part : `>${hidden(part)}`;
  });
}

function hidden(secret: string): string {
  return MASK + secret.replace(/[^\r\n]/g, '');
}
