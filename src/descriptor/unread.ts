import type { Reporter } from '../support/diagnostics/reporter.js';
import { MOST_FAULTS } from './schema/fault.js';
import type { Unread } from './tag.js';

/** Reports the parts of one descriptor that reached no declaration. */
export function reportUnread(parts: readonly Unread[], reporter: Reporter): void {
  // Errors first, so that the cut cannot hide that there is one.
  const ordered = [...parts.filter(({ unusable }) => unusable), ...parts.filter(({ unusable }) => !unusable)];
  for (const part of ordered.slice(0, MOST_FAULTS)) reportPart(part, reporter);
  const next = ordered[MOST_FAULTS];
  if (!next) return;
  const message = `Neither this nor ${ordered.length - MOST_FAULTS - 1} more parts of the file are acted on.`;
  reporter.warning('ignored-element', (next.attribute ?? next.element).at, message);
}

function reportPart({ element, attribute, parent, unusable }: Unread, reporter: Reporter): void {
  const subject = attribute ? `The attribute "${attribute.written}" of <${element.written}>` : `<${element.written}>`;
  const { at } = attribute ?? element;
  if (unusable) {
    const lack = attribute
      ? 'is empty, or has a value that cannot be used'
      : 'lacks a name or value that it needs here';
    reporter.error('unusable-value', at, `${subject} ${lack}.`, 'Give it one.');
  } else if (parent?.name === 'persistence-unit') {
    const message = `${subject} is a setting for the Java container, and is not acted on.`;
    reporter.report('info', 'ignored-setting', at, message);
  } else if (attribute) {
    reporter.warning('ignored-attribute', at, `${subject} is not acted on.`);
  } else {
    reporter.warning('ignored-element', at, `${subject} is not acted on.`);
  }
}
