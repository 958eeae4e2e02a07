import type { Repository } from '../../../model/index.js';
import { hasErrors } from '../../../support/diagnostics/diagnostic.js';
import { Reporter } from '../../../support/diagnostics/reporter.js';

/** The findings after which entities or attributes that a query may rightly use are absent from the repository. */
const GAPS = new Set([
  'inferred-types',
  'missing-class',
  'missing-jar-file',
  'missing-mapping-file',
  'missing-superclass',
  'no-entities',
  'unknown-class',
  'unknown-superclass',
  'unlisted-classes',
  'unmanaged-class',
]);

/**
 * Checks the named queries. Against a repository with gaps, only a query's syntax can be called an error, and in the
 * unit of another provider, which has a language of its own, nothing can.
 */
export async function checkQueries(repository: Repository, reporter: Reporter): Promise<void> {
  const { checkNamedQueries } = await import('../../../jpql/check.js');
  const earlier = reporter.diagnostics();
  const incomplete = hasErrors(earlier) || earlier.some(({ code }) => GAPS.has(code));
  const foreign = earlier.some(({ code }) => code === 'other-provider');
  const findings = new Reporter();
  checkNamedQueries(repository, findings, (file) => reporter.sourceOf(file));
  for (const finding of findings.diagnostics()) {
    const { severity, code, message, suggestion } = finding;
    const doubtful = severity === 'error' && (foreign || (incomplete && !code.includes('syntax')));
    reporter.report(doubtful ? 'warning' : severity, code, finding, message, suggestion);
  }
}
