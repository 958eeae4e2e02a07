import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { factoryFor } from '../../../src/boot/factory.js';
import { loadMappings } from '../../../src/mapping/load.js';

export const here = fileURLToPath(new URL('.', import.meta.url));
export const application = join(here, 'app');

function linesOf(file: string) {
  return readFileSync(join(here, file), 'utf8')
    .split(/\r?\n/)
    .filter((line) => line && !/^\s*#/.test(line));
}

/**
 * A query has its parameters and paging after ` ;; `. Where OpenJPA refuses it or answers wrongly, the next line is
 * `  = ` and a query of the same meaning, whose answer from OpenJPA is then the one expected.
 */
export const cases = linesOf('queries.txt').flatMap((query, index, lines) => {
  const next = lines[index + 1];
  return query.startsWith('  = ') ? [] : [{ query, equivalent: next?.startsWith('  = ') ? next.slice(4) : undefined }];
});

export const queries = [
  ...new Set(cases.flatMap(({ query, equivalent }) => (equivalent ? [query, equivalent] : [query]))),
];

export function recordedAnswers() {
  return new Map(
    linesOf('recorded/answers.jsonl')
      .map((line) => JSON.parse(line))
      .map(({ query, answer }) => [query, answer]),
  );
}

/** The statements that make the tables and the rows that OpenJPA made. */
export function recordedDatabase() {
  const inserts = linesOf('recorded/rows.txt').map((line) => {
    const [, table, row] = /^(\S+) (.*)$/.exec(line);
    return `INSERT INTO ${table} SELECT ($row$${row}$row$::${table}).*`;
  });
  return [...linesOf('recorded/schema.sql'), ...inserts];
}

const repositories = new Map();

export function firmMappings(dialect = 'postgres') {
  if (!repositories.has(dialect))
    repositories.set(dialect, loadMappings({ paths: [application], openjpa: '2.4', dialect }));
  return repositories.get(dialect);
}

/** A factory on a database that holds the recorded rows. */
export async function openFirm(open, options = {}) {
  const database = await open(recordedDatabase());
  const factory = await factoryFor(await firmMappings(), { driver: database.driver, timeZone: 'UTC', ...options });
  return { database, factory };
}

/** Runs work in a transaction that is then rolled back. */
export async function rolledBack(factory, work) {
  const done = new Error('rolled back');
  let result: unknown;
  await factory
    .transaction(async (em) => {
      result = await work(em);
      throw done;
    })
    .catch((error) => {
      if (error !== done) throw error;
    });
  return result;
}
