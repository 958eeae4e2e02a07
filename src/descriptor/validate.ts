import type { Reporter } from '../support/diagnostics/reporter.js';
import { reportBareVersionColumns } from './openjpa/classes.js';
import { reportPlaceholders } from './placeholders.js';
import type { Descriptor } from './read.js';
import { checkSchemas, type Verdict } from './schema/check.js';
import type { Unread } from './tag.js';
import { reportUnread } from './unread.js';

export interface ValidationOptions {
  /** Turns what the schema rejects into warnings, where the file's meaning is still clear. */
  readonly lenient?: boolean;
  /** Leaves out every finding that is not a schema's. */
  readonly xsdOnly?: boolean;
  /** Has libxml2 confirm the verdict, on another thread. Its start alone takes longer than loading most units. */
  readonly libxml2?: boolean;
}

/** Validates descriptors against the bundled schemas, and reports what they hold that is not acted on. */
export async function validateDescriptors(
  descriptors: readonly Descriptor[],
  reporter: Reporter,
  { lenient = false, xsdOnly = false, libxml2 = false }: ValidationOptions = {},
): Promise<void> {
  const verdicts = await checkSchemas(
    descriptors.map(({ root }) => root),
    libxml2,
  );
  for (const [index, descriptor] of descriptors.entries()) {
    const verdict = verdicts[index] as Verdict;
    reportVerdict(verdict, descriptor.unread, reporter, lenient);
    if (!xsdOnly) reportBeyondSchema(descriptor, verdict, reporter);
  }
}

function reportVerdict(verdict: Verdict, unread: readonly Unread[], reporter: Reporter, lenient: boolean): void {
  const unreadByNode = new Map(unread.map((each) => [nodeOf(each), each]));
  const loadable = !lenient && !unread.some(({ unusable }) => unusable);
  for (const [index, { code, node, at, message, suggestion }] of verdict.faults.entries()) {
    const lost = unreadByNode.get(node);
    const offer = loadable && index === 0 ? 'To load the file as it is, pass --lenient.' : undefined;
    const cure = [suggestion, offer].filter(Boolean).join(' ') || undefined;
    // Guessing at a value that cannot be read would store data in the wrong form.
    if (!lenient || lost?.unusable) reporter.error(code, at, message, cure);
    else reporter.warning(code, at, lost ? `${message} It is ignored.` : message, suggestion);
  }
  for (const { at, message } of verdict.refusedByOpenjpa) {
    const cure = 'ormxml accepts it. If Java must load this file too, declare the same with an annotation.';
    reporter.warning('refused-by-openjpa', at, `OpenJPA would refuse this file. By its own schema, ${message}`, cure);
  }
}

function reportBeyondSchema({ kind, root, text, unread }: Descriptor, { faults }: Verdict, reporter: Reporter): void {
  const faulty = new Set(faults.map(({ node }) => node));
  reportUnread(
    unread.filter((each) => !faulty.has(nodeOf(each))),
    reporter,
  );
  if (kind !== 'mappings') return;
  reportBareVersionColumns(root, reporter);
  if (text.includes('${')) reportPlaceholders(root, new Set(unread.map(nodeOf)), reporter);
}

function nodeOf({ attribute, element }: Unread) {
  return attribute ?? element;
}
