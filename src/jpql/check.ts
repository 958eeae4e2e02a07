import { modelOf } from '../databases/registry.js';
import type { NamedQueryDeclaration } from '../declarations/index.js';
import type { Repository } from '../model/index.js';
import type { SqlModel } from '../sql/model.js';
import type { Reporter } from '../support/diagnostics/reporter.js';
import { didYouMean } from '../support/diagnostics/suggest.js';
import { OrmxmlError } from '../support/errors.js';
import { JpqlError } from './error.js';
import { placeInDescriptor } from './place.js';
import { parseJpql } from './syntax/parse.js';
import { translate } from './translate/index.js';

type SourceOf = (file: string) => string | undefined;

/** Reports each named query that could not run. The SQL of a native query is left to the database. */
export function checkNamedQueries(repository: Repository, reporter: Reporter, sourceOf?: SourceOf): void {
  const model = modelOf(repository);
  for (const query of repository.namedQueries) {
    if (query.language === 'jpql') checkJpql(query, model, reporter, sourceOf);
    else checkResultSetMapping(query, repository, reporter);
  }
}

function checkJpql(query: NamedQueryDeclaration, model: SqlModel, reporter: Reporter, sourceOf?: SourceOf): void {
  try {
    translate(parseJpql(query.text), model);
  } catch (error) {
    if (!(error instanceof OrmxmlError)) throw error;
    // Where the mappings hold errors, the repository may lack what a query leads to.
    if (!(error instanceof JpqlError)) {
      reporter.warning(
        'jpql-unsupported',
        query.origin,
        `Named query "${query.name}" cannot be checked: ${error.message}`,
      );
      return;
    }
    const { text, textAt, origin } = query;
    const place = textAt ? placeInDescriptor(text, error.offset, textAt, sourceOf?.(textAt.file)) : origin;
    const near = textAt ? '' : ` (${nearby(text, error.offset)})`;
    const message = `Named query "${query.name}"${near}: ${error.reason}`;
    reporter.report(error.certain ? 'error' : 'warning', error.code, place, message, error.suggestion);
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

function checkResultSetMapping(query: NamedQueryDeclaration, repository: Repository, reporter: Reporter): void {
  const { name, resultSetMapping, origin } = query;
  const known = repository.resultSetMappings.map((each) => each.name);
  if (!resultSetMapping || known.includes(resultSetMapping)) return;
  const message = `Named query "${name}": no result set mapping is named "${resultSetMapping}".`;
  reporter.error('unknown-result-set-mapping', origin, message, didYouMean(resultSetMapping, known));
}
