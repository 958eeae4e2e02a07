import { UsageError } from '../../support/errors.js';

/** Never quotes the URL: where it is malformed, there is no telling which part is the password. */
export function invalidUrl(problem: string): UsageError {
  return new UsageError('invalid-url', `The database URL ${problem}`);
}

/** Undoes what copying out of a persistence.xml leaves behind. */
export function pasted(url: string): string {
  if (/\$\{[^}]*\}/.test(url))
    throw invalidUrl('holds a placeholder of a build or an application server. Put its value in.');
  return url.trim().replaceAll('&amp;', '&');
}

export function parseUrl(url: string): URL {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // A password with a bare / or # ends the host early, and the rest of it would be taken for a database's name.
  if (parsed && !`${parsed.pathname}${parsed.hash}`.includes('@')) return parsed;
  throw invalidUrl('is malformed. A user name or password needs its @, /, ?, # and % percent-encoded.');
}

export function decoded(part: string): string | undefined {
  try {
    return decodeURIComponent(part) || undefined;
  } catch {
    throw invalidUrl('holds a % that starts no escape. Write it as %25.');
  }
}
