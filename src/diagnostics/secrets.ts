const MASK = '***';
const PROPERTY = /<(?:\w+:)?property\s[^<]*/g;
const SECRET_NAME = /\bname\s*=\s*["'][^"']*(?:password|passwd|pwd|secret)/i;
const VALUE = /(\bvalue\s*=\s*)("[^"]*"?|'[^']*'?)/g;
/** A value that is a query's placeholder, or an XML attribute's own quotes, is left alone. */
const SECRET_SETTING =
  /((?:password|passwd|pwd)\s{0,9}=\s{0,9})(?![\s"]|(?:\?\d*|[:$@]\w+)(?:[\s,)<"]|$))(?:\{[^}\n]*\}|'[^'\n]*'|&quot;.*?&quot;|(?:&amp;(?!\w+=)|[^,;&"'<\s])+)/gi;
const URL_USER = /(:\/\/[^\s:/@"']*:)[^\s"'<]{1,256}(?=@)/g;
const ORACLE_USER = /(jdbc:oracle:\w+:[^\s/@"':]+\/)[^\s"'<]{1,256}(?=@)/gi;

/** Hides passwords in persistence.xml properties, plugin strings and URLs. Line breaks stay where they are. */
export function maskSecrets(text: string): string {
  return text
    .replace(PROPERTY, (tag) => (SECRET_NAME.test(tag) ? tag.replace(VALUE, maskValue) : tag))
    .replace(SECRET_SETTING, `$1${MASK}`)
    .replace(URL_USER, `$1${MASK}`)
    .replace(ORACLE_USER, `$1${MASK}`);
}

function maskValue(_: string, attribute: string, quoted: string): string {
  return `${attribute}"${MASK}${quoted.replace(/[^\r\n]/g, '')}"`;
}
