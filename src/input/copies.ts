// A project holds the same things several times over; these rules leave one of each.
import type { Found } from './collect.js';
import { baseName, type InputFile } from './file.js';
import { isBuildOutput, isInOutputFolder, isTestFile, moduleResource } from './layout.js';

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

/** Ant and the IDEs have no fixed layout, so a copy in their output counts as one only if it is exact. */
export function withoutExactOutput(found: readonly Found[]): readonly Found[] {
  if (!found.some(({ kind }) => kind === 'source')) return found;
  const descriptors = found.filter(isDescriptor);
  const output = descriptors.filter(({ file }) => isInOutputFolder(file));
  const kept = new Set(
    withoutRepeats(
      output,
      descriptors.filter(({ file }) => !isInOutputFolder(file)),
    ),
  );
  return found.filter((each) => kept.has(each) || !output.includes(each));
}

/** Leaves out a descriptor that was found earlier already, as when a jar is given along with its sources. */
export function withoutRepeats(found: readonly Found[], earlier: readonly Found[]): readonly Found[] {
  const known = earlier.filter(isDescriptor).map(({ file }) => file);
  const isSame = (a: InputFile, b: InputFile) =>
    baseName(a.path) === baseName(b.path) && Buffer.compare(a.read(), b.read()) === 0;
  const isNew = (each: Found) =>
    each.file.named || !isDescriptor(each) || !known.some((file) => isSame(file, each.file));
  // A unit takes the orm.xml beside it, even if another unit has one like it.
  const folderOf = ({ file }: Found) => file.path.slice(0, -baseName(file.path).length);
  const unitFolders = found.filter((each) => each.kind === 'persistence' && isNew(each)).map(folderOf);
  return found.filter((each) => isNew(each) || unitFolders.includes(folderOf(each)));
}
