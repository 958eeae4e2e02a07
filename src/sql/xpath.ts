import { RefusedError } from '../support/errors.js';
import type { XmlStep } from './tree.js';

const NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_.\u00b7-]*$/u;
const NOT_NIL = '[not(@*[local-name()="nil"][.="true" or .="1"])]';

/**
 * The path from the root element, whatever its name, to a value. Namespaces are matched by predicate, which needs no
 * prefix and reads the same in XPath 1.0 and XQuery.
 */
export function xpathOf(path: readonly XmlStep[], language: 'xpath' | 'xquery'): string {
  const steps = path.map((step) => `/${step.attribute ? '@' : ''}${nodeTest(step, language)}`);
  return `/*${steps.join('')}${path.at(-1)?.attribute ? '' : NOT_NIL}`;
}

function nodeTest({ name, namespace }: XmlStep, language: 'xpath' | 'xquery'): string {
  if (!NAME.test(name)) throw new RefusedError('invalid-xml-name', `${JSON.stringify(name)} is not an XML name.`);
  if (!namespace) return name;
  if (/["\0]/.test(namespace)) {
    throw new RefusedError('invalid-xml-name', `${JSON.stringify(namespace)} is not the URI of a namespace.`);
  }
  const is = (ampersand: string) => `namespace-uri()="${namespace.replaceAll('&', () => ampersand)}"`;
  // libxml2, which PostgreSQL uses, may leave an ampersand in a namespace escaped.
  const test =
    language === 'xquery' ? is('&amp;') : namespace.includes('&') ? `(${is('&')} or ${is('&#38;')})` : is('&');
  return `*[local-name()="${name}" and ${test}]`;
}
