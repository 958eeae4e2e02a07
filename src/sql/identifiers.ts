import type { Identifier, QualifiedName } from '../model/index.js';
import { RefusedError } from '../support/errors.js';

/** How one database reads names. */
export interface NameRules {
  /** In upper case, with white space between. */
  readonly reserved: string;
  /** What may stand without quotes. */
  readonly regular: RegExp;
  /** The case in which the database stores a name that came without quotes. */
  fold(name: string): string;
  delimit(name: string): string;
  /** A delimited name in the database's own notation, with the name as its first group. */
  readonly ownDelimiters?: RegExp;
}

export interface Names {
  /** A name as SQL: bare where the database allows it, and never more than one name. */
  quote(name: Identifier): string;
  qualify(name: QualifiedName): string;
  /** A name as the database's catalog spells it. */
  stored(name: Identifier): string;
}

export function doubleQuoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function namesFor(rules: NameRules): Names {
  const reserved = new Set(rules.reserved.trim().split(/\s+/));
  const delimited = (name: Identifier) =>
    /^"(.*)"$/s.exec(name)?.[1]?.replaceAll('""', '"') ?? rules.ownDelimiters?.exec(name)?.[1];
  const stored = (name: Identifier) => delimited(name) ?? rules.fold(name);

  function quote(name: Identifier): string {
    if (rules.regular.test(name) && !reserved.has(name.toUpperCase())) return name;
    const text = stored(name);
    if (text === '' || text.includes('\0')) {
      throw new RefusedError('invalid-identifier', `No database accepts the name ${JSON.stringify(name)}.`);
    }
    return rules.delimit(text);
  }

  function qualify({ catalog, schema, name }: QualifiedName): string {
    // OpenJPA writes a catalog only in front of a schema.
    const parts = schema ? [...(catalog ? [catalog] : []), schema, name] : [name];
    return parts.map(quote).join('.');
  }

  return { quote, qualify, stored };
}
