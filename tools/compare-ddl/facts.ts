import type { DialectName } from '../../src/model/index.js';

const swapCase = (name: string) =>
  name.replace(/\p{L}/gu, (letter) => (letter === letter.toUpperCase() ? letter.toLowerCase() : letter.toUpperCase()));

/** A quoted name in a form that equals an upper-cased plain one only if the database takes the two for the same. */
const QUOTED: Readonly<Record<DialectName, (name: string) => string>> = {
  postgres: swapCase,
  oracle: (name) => name,
  db2: (name) => name,
  sqlserver: (name) => name.toUpperCase(),
};

/**
 * One fact for each column, constraint or other statement. Order and spacing do not count. Quoting and letter case
 * count only where they make another name in the dialect, and not at all if none is given.
 */
export function ddlFacts(ddl: string, dialect: DialectName = 'sqlserver'): string[] {
  const text = ddl
    .replace(/--.*|[[\]]/g, '')
    .replace(/"([^"]*)"|[^"]+/g, (plain, quoted) =>
      quoted === undefined ? plain.toUpperCase() : QUOTED[dialect](quoted),
    )
    // OpenJPA 1.2 writes a type that PostgreSQL 12 dropped.
    .replace(/\bABSTIME\b/g, 'TIMESTAMP')
    .replace(/\s+/g, ' ')
    .replace(/ ?([(),]) ?/g, '$1');
  return text
    .split(';')
    .map((statement) => statement.trim())
    .filter((statement) => statement !== '' && !statement.includes('CREATE SCHEMA'))
    .flatMap((statement) => {
      const [, table, body] = /^CREATE TABLE (.+?)\((.*)\)$/.exec(statement) ?? [];
      return body === undefined ? statement : body.split(/,(?![^(]*\))/).map((part) => `${table}: ${part}`);
    });
}

/** The facts of `a` that `b` lacks, repeats counted. */
export function factsMissing(a: readonly string[], b: readonly string[]): string[] {
  const spare = new Map<string, number>();
  for (const fact of b) spare.set(fact, (spare.get(fact) ?? 0) + 1);
  return a.filter((fact) => {
    const count = spare.get(fact) ?? 0;
    spare.set(fact, count - 1);
    return count <= 0;
  });
}
