import type { Reporter } from '../diagnostics/reporter.js';
import type { Unread } from './tag.js';

/** Reports a part of a descriptor that reached no declaration. */
export function reportUnread({ element, attribute, parent, unusable }: Unread, reporter: Reporter): void {
  const subject = attribute ? `The attribute "${attribute.written}" of <${element.written}>` : `<${element.written}>`;
  const { at } = attribute ?? element;
  if (unusable) {
    reporter.error('unusable-value', at, `${subject} lacks a name or value that can be used.`);
  } else if (parent?.name === 'persistence-unit') {
    const message = `${subject} is a setting for the Java container, and is not acted on.`;
    reporter.report('info', 'ignored-setting', at, message);
  } else if (attribute) {
    reporter.warning('ignored-attribute', at, `${subject} is not acted on.`);
  } else {
    reporter.warning('ignored-element', at, `${subject} is not acted on.`);
  }
}
