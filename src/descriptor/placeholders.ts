import type { Location } from '../support/diagnostics/diagnostic.js';
import type { Reporter } from '../support/diagnostics/reporter.js';
import type { XmlAttribute, XmlElement } from '../xml/tree.js';
import { isSchemaLocation } from './namespaces.js';

const PLACEHOLDER = /\$\{[^${}]{1,200}\}/;
/** What these hold changes nothing that is stored. */
const HARMLESS = new Set(['description', 'hint']);

/** Reports each `${…}` in a mapping file that would be taken for a name, but for the parts in `passedOver`. */
export function reportPlaceholders(
  element: XmlElement,
  passedOver: ReadonlySet<XmlElement | XmlAttribute>,
  reporter: Reporter,
): void {
  if (HARMLESS.has(element.name) || passedOver.has(element)) return;
  const check = (text: string, at: Location, subject: string) => {
    const placeholder = PLACEHOLDER.exec(text)?.[0];
    if (placeholder === undefined) return;
    // A query may mean it, inside a string.
    const severity = element.name === 'query' ? 'warning' : 'error';
    const message = `${subject} holds ${placeholder}, which the application's build fills in.`;
    reporter.report(severity, 'unexpanded-placeholder', at, message, 'Use the built copy of the file, or the jar.');
  };
  for (const attribute of element.attributes) {
    if (isSchemaLocation(attribute) || passedOver.has(attribute)) continue;
    check(attribute.value, attribute.at, `The attribute "${attribute.written}" of <${element.written}>`);
  }
  check(element.text, element.textAt ?? element.at, `<${element.written}>`);
  for (const child of element.children) reportPlaceholders(child, passedOver, reporter);
}
