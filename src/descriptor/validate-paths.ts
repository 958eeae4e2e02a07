import { gatherInputs } from '../input/gather.js';
import type { Diagnostic } from '../support/diagnostics/diagnostic.js';
import { Reporter } from '../support/diagnostics/reporter.js';
import { InputError } from '../support/errors.js';
import { readDescriptor } from './read.js';
import { validateDescriptors } from './validate.js';

/** Holds every descriptor under some paths to its schema, whichever unit it belongs to. */
export async function validatePaths(
  paths: readonly (string | URL)[],
  { lenient }: { readonly lenient?: boolean } = {},
): Promise<{ count: number; diagnostics: Diagnostic[] }> {
  const reporter = new Reporter();
  const files = (await gatherInputs(paths, reporter)).descriptors;
  if (files.length === 0) {
    throw new InputError('no-descriptors', `There is no persistence.xml or mapping file in ${paths.join(', ')}.`);
  }
  const descriptors = files.flatMap((file) => readDescriptor(file, reporter) ?? []);
  await validateDescriptors(descriptors, reporter, { lenient, xsdOnly: true, libxml2: true });
  return { count: files.length, diagnostics: reporter.diagnostics() };
}
