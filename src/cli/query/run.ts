import { createEntityManagerFactory } from '../../boot/factory.js';
import { modelOf } from '../../databases/registry.js';
import type { EntityManager } from '../../runtime/api.js';
import { toJson } from '../../runtime/json.js';
import type { Untyped } from '../../runtime/typing.js';
import { counted } from '../../support/counted.js';
import { UsageError } from '../../support/errors.js';
import { createValueContext } from '../../values/context.js';
import { printDiagnostics, printJson } from '../output.js';
import type { CommandSettings } from '../shared.js';
import { type Asked, askedBy, checkFlags, type QueryFlags } from './request.js';
import { formatResults } from './table.js';

const NATIVE_WRITE = /^\s*(insert|update|delete|merge)\b/i;

/** Without `--write` the transaction is read-only, which also holds for a native query or a database function. */
export async function runQuery(settings: CommandSettings, flags: QueryFlags): Promise<void> {
  checkFlags(flags);
  const note = (message: string) => void process.stderr.write(`${message}\n`);
  if (settings.url === undefined) note('No --url is given, so the query runs on an empty embedded database.');
  const factory = await createEntityManagerFactory<Untyped>({ ...settings, onWarning: note, onProgress: note });
  try {
    const { repository } = factory;
    const { diagnostics } = repository;
    if (!flags.json) printDiagnostics(diagnostics);
    const model = modelOf(repository);
    const asked = askedBy(flags, model, await createValueContext(model, settings));
    const plan = asked.jpql?.plan;
    if (plan ? plan.kind !== 'select' : NATIVE_WRITE.test(asked.text)) {
      if (!flags.write)
        throw new UsageError('write-not-allowed', 'This query changes rows. Add --write to run and commit it.');
      const count = await factory.transaction((em) => queryOf(em, asked, flags).executeUpdate());
      if (flags.json) printJson({ count, diagnostics });
      else process.stdout.write(`${counted(count, 'row')} changed\n`);
      return;
    }
    const read = async (em: EntityManager<Untyped>) => (await queryOf(em, asked, flags).getResultList()).map(toJson);
    const results = await factory.transaction(read, { readOnly: !flags.write });
    if (flags.json) printJson({ results, diagnostics });
    else process.stdout.write(formatResults(results, plan?.kind === 'select' ? plan.outputs : []));
  } finally {
    await factory.close();
  }
}

function queryOf(
  em: EntityManager<Untyped>,
  { text, parameters }: Asked,
  { named, first = 0, max, write }: QueryFlags,
) {
  const query = named === undefined ? em.createQuery(text) : em.createNamedQuery(named);
  for (const [key, value] of parameters) query.setParameter(key, value);
  if (max !== undefined) query.setMaxResults(max);
  // A named query may ask for a lock, which a read-only transaction cannot take.
  if (!write) query.setLockMode('none');
  return query.setFirstResult(first);
}
