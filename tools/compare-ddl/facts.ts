/** One fact for each column, constraint or other statement. Order, letter case, quoting and spacing do not count. */
export function ddlFacts(ddl: string): string[] {
  const text = ddl
    .replace(/--.*|["[\]]/g, '')
    .toUpperCase()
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
