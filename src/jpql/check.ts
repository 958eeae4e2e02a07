import type { Location } from '../diagnostics/diagnostic.js';
import type { Reporter } from '../diagnostics/reporter.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { NamedQueryDeclaration } from '../mapping/declarations/index.js';
import type { Repository } from '../mapping/model/index.js';
import { Metamodel } from '../runtime/model/metamodel.js';
import { JpqlError } from './error.js';
import { parseJpql } from './syntax/parse.js';
import { translate } from './translate/index.js';

/** Reports each named query that could not run. The SQL of a native query is left to the database. */
export function checkNamedQueries(repository: Repository, reporter: Reporter): void {
  const model = new Metamodel(repository);
  for (const query of repository.namedQueries) {
    if (query.language === 'jpql') checkJpql(query, model, reporter);
    else checkResultSetMapping(query, repository, reporter);
  }
}

function checkJpql(query: NamedQueryDeclaration, model: Metamodel, reporter: Reporter): void {
  try {
    translate(parseJpql(query.text), model);
  } catch (error) {
    if (!(error instanceof JpqlError)) throw error;
    const near = query.textAt ? '' : ` (${nearby(query.text, error.offset)})`;
    const message = `Named query "${query.name}"${near}: ${error.reason}`;
    reporter.report(error.certain ? 'error' : 'warning', error.code, placeOf(error, query), message, error.suggestion);
  }
}

/** The text of an annotation may be put together from constants, so its place is told by quoting. */
function nearby(text: string, offset: number): string {
  const rest = text
    .slice(offset, offset + 40)
    .replace(/\s+/g, ' ')
    .trim();
  return rest ? `at "${rest}${text.length > offset + 40 ? '…' : ''}"` : 'at its end';
}

function placeOf({ line, column }: JpqlError, { textAt, origin }: NamedQueryDeclaration): Location {
  if (!textAt) return origin;
  return { file: textAt.file, line: textAt.line + line - 1, column: line === 1 ? textAt.column + column - 1 : column };
}

function checkResultSetMapping(query: NamedQueryDeclaration, repository: Repository, reporter: Reporter): void {
  const { name, resultSetMapping, origin } = query;
  const known = repository.resultSetMappings.map((each) => each.name);
  if (!resultSetMapping || known.includes(resultSetMapping)) return;
  const message = `Named query "${name}": no result set mapping is named "${resultSetMapping}".`;
  reporter.error('unknown-result-set-mapping', origin, message, didYouMean(resultSetMapping, known));
}
