import { type Command, InvalidArgumentError, Option } from 'commander';
import type { QueryFlags } from '../query/request.js';
import { dialectOption, mappingCommand, settingsFrom, urlOption, wholeNumber } from '../shared.js';

export function command(): Command {
  return mappingCommand('query', 'run a JPQL query, or print its SQL')
    .addOption(new Option('--jpql <text>', 'the query').conflicts('named'))
    .option('--named <name>', 'a named query of the mappings')
    .option('--param <name=value>', "a parameter's value; repeat it for the items of a collection", addParameter)
    .option('--null <name>', 'a parameter that is null; repeatable', (name, earlier: string[] = []) => [
      ...earlier,
      name,
    ])
    .option('--first <count>', 'skip this many results', wholeNumber)
    .option('--max <count>', 'give at most this many results', wholeNumber)
    .addOption(urlOption('the database (default: an empty embedded one)'))
    .option('--write', 'allow an UPDATE or a DELETE, and commit it')
    .addOption(new Option('--sql', 'print the SQL, and connect to nothing').conflicts(['url', 'write']))
    .addOption(dialectOption())
    .action(async (paths: string[], flags: QueryFlags) => {
      const settings = await settingsFrom(paths, flags);
      if (flags.sql) await (await import('../query/print-sql.js')).printSql(settings, flags);
      else await (await import('../query/run.js')).runQuery(settings, flags);
    });
}

function addParameter(text: string, earlier: [string, string][] = []): [string, string][] {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write it as NAME=VALUE, or 1=VALUE for ?1.');
  return [...earlier, [text.slice(0, split), text.slice(split + 1)]];
}
