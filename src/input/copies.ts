// A project holds the same things several times over; these rules leave one of each.
import type { Found } from './collect.js';
import { baseName, type InputFile } from './file.js';
import { isBuildOutput, isTestFile, moduleResource } from './layout.js';

export function isDescriptor({ kind }: Found): boolean {
  return kind === 'persistence' || kind === 'entity-mappings';
}

/** Tests bring units and entities of their own, so they count only where there is nothing else. */
export function withoutTests(found: readonly Found[]): readonly Found[] {
  const main = found.filter(({ file }) => !isTestFile(file));
  return main.some(({ kind }) => kind !== 'resource') ? main : found;
}

/** The source is the file to mend, so it wins over the build's copy, unless the build filled in its placeholders. */
export function withoutBuildCopies(found: readonly Found[]): readonly Found[] {
  const isCopied = (each: Found) => isDescriptor(each) || each.kind === 'resource';
  const key = (file: InputFile) => `${file.container}\n${moduleResource(file)}`;
  const sources = new Map<string, InputFile>();
  for (const { file } of found.filter(isCopied)) if (!isBuildOutput(file)) sources.set(key(file), file);
  const dropped = new Set<InputFile>();
  for (const { file } of found.filter(isCopied)) {
    const source = isBuildOutput(file) ? sources.get(key(file)) : undefined;
    if (source) dropped.add(placeholders(file) < placeholders(source) ? source : file);
  }
  return found.filter(({ file }) => !dropped.has(file));
}

function placeholders(file: InputFile): number {
  return Buffer.from(file.read()).toString('latin1').split('${').length - 1;
}

/** Leaves out a descriptor that an earlier path gave already, as when a jar is given along with its sources. */
export function withoutRepeats(found: readonly Found[], earlier: readonly Found[]): readonly Found[] {
  const known = earlier.filter(isDescriptor).map(({ file }) => file);
  const isSame = (a: InputFile, b: InputFile) =>
    baseName(a.path) === baseName(b.path) && Buffer.compare(a.read(), b.read()) === 0;
  return found.filter(
    (each) => each.file.named || !isDescriptor(each) || !known.some((file) => isSame(file, each.file)),
  );
}
