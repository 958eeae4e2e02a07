import type { Reporter } from '../diagnostics/reporter.js';
import { reportBareVersionColumns } from './openjpa/classes.js';
import type { Descriptor } from './read.js';
import { checkSchemas, type Verdict } from './schema/check.js';
import type { Unread } from './tag.js';
import { reportUnread } from './unread.js';

export interface ValidationOptions {
  /** Turns what the schema rejects into warnings, where the file's meaning is still clear. */
  readonly lenient?: boolean;
  /** Leaves out what is valid but not acted on. */
  readonly xsdOnly?: boolean;
  /** Has libxml2 confirm the verdict, on another thread. Its start alone takes longer than loading most units. */
  readonly libxml2?: boolean;
}

/** Validates descriptors against the bundled schemas, and reports what they hold that is not acted on. */
export async function validateDescriptors(
  descriptors: readonly Descriptor[],
  reporter: Reporter,
  options: ValidationOptions = {},
): Promise<void> {
  const verdicts = await checkSchemas(
    descriptors.map(({ root }) => root),
    options.libxml2 ?? false,
  );
  for (const [index, verdict] of verdicts.entries()) {
    report(verdict, descriptors[index]?.unread ?? [], reporter, options);
  }
  if (!options.xsdOnly) for (const { root } of descriptors) reportBareVersionColumns(root, reporter);
}

function report(verdict: Verdict, unread: readonly Unread[], reporter: Reporter, options: ValidationOptions): void {
  const unreadByNode = new Map(unread.map((each) => [each.attribute ?? each.element, each]));
  for (const { code, node, at, message, suggestion } of verdict.faults) {
    const lost = unreadByNode.get(node);
    // Guessing at a value that cannot be read would store data in the wrong form.
    if (!options.lenient || lost?.unusable) reporter.error(code, at, message, suggestion);
    else reporter.warning(code, at, lost ? `${message} It is ignored.` : message, suggestion);
  }
  for (const { at, message } of verdict.refusedByOpenjpa) {
    const cure = 'ormxml accepts it. If Java must load this file too, declare the same with an annotation.';
    reporter.warning('refused-by-openjpa', at, `OpenJPA would refuse this file. By its own schema, ${message}`, cure);
  }
  if (options.xsdOnly) return;
  for (const { node } of verdict.faults) unreadByNode.delete(node);
  reportUnread([...unreadByNode.values()], reporter);
}
