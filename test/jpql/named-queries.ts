import { factoryFor } from '../../src/boot/factory.js';
import { databaseNamed, modelOf } from '../../src/databases/registry.js';
import { statementsOf } from '../../src/jpql/plan.js';
import { parseJpql } from '../../src/jpql/syntax/parse.js';
import { translate } from '../../src/jpql/translate/index.js';
import { compile } from '../../src/sql/compile.js';
import { openDatabase } from '../support/database.js';

const SAMPLES = { boolean: true, string: 'a', char: 'a', date: new Date(0), bytes: new Uint8Array(1), locale: 'nl' };

function sampleOf(type) {
  if (type.kind === 'enum') return type.constants?.[0] ?? (type.storage === 'string' ? 'A' : 0);
  return SAMPLES[type.kind] ?? 1;
}

function sampleFor(encoding) {
  if (!encoding) return 'a';
  if (encoding.kind === 'scalar') return sampleOf(encoding.type.java);
  if (encoding.kind === 'composite') return sampleOf(encoding.value.columns[0].type);
  const { parts } = encoding.entity.identity;
  if (parts[0].idPath.length === 0) return sampleOf(parts[0].value.type);
  return Object.fromEntries(parts.map(({ idPath, value }) => [idPath[0], sampleOf(value.type)]));
}

/** The SQL of a query, for the database of the repository. */
export function sqlOf(jpql: string, repository) {
  const plan = translate(parseJpql(jpql), modelOf(repository));
  return statementsOf(plan).map((statement) => compile(statement, databaseNamed(repository.dialect).dialect).sql);
}

/** Runs each JPQL named query on empty tables, with a value of the right type for each parameter. */
export async function runNamedQueries(repository, handlers = {}) {
  const { driver } = await openDatabase(repository);
  const factory = await factoryFor(repository, { driver, handlers, allowInferredWrites: true, onWarning() {} });
  const model = modelOf(repository);
  const outcome = { ran: 0, failed: {} };
  for (const { name, text } of repository.namedQueries.filter(({ language }) => language === 'jpql')) {
    const run = (em) => {
      const parsed = parseJpql(text);
      const plan = translate(parsed, model);
      const query = em.createNamedQuery(name);
      for (const { key } of parsed.parameters) {
        const { encoding, inList } = plan.uses.get(key) ?? {};
        query.setParameter(key, inList ? [sampleFor(encoding)] : sampleFor(encoding));
      }
      return plan.kind === 'select' ? query.getResultList() : query.executeUpdate();
    };
    await factory.transaction(run).then(
      () => outcome.ran++,
      (error) => Object.assign(outcome.failed, { [name]: error.message }),
    );
  }
  return outcome;
}
