import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Reporter } from '../support/diagnostics/reporter.js';
import { InputError, UsageError } from '../support/errors.js';
import { Collector, type Found } from './collect.js';
import { isDescriptor, withoutBuildCopies, withoutExactOutput, withoutRepeats, withoutTests } from './copies.js';
import { diskFile, folderFiles, onDisk } from './disk.js';
import type { InputCandidate, InputFile, Inputs } from './file.js';
import { companionFolders, isTestFile, rootAboveMetaInf } from './layout.js';
import { ARCHIVE_NAME } from './limits.js';

/** Finds what the paths hold. A path that cannot be read, or that is over a limit, throws an `InputError`. */
export async function gatherInputs(places: readonly (string | URL)[], reporter: Reporter): Promise<Inputs> {
  const paths = Array.isArray(places) ? places.map(pathOf) : [];
  if (paths.length === 0 || paths.includes('')) {
    throw new UsageError('no-paths', 'Give at least one path: a descriptor, a folder, or a jar, war or ear.');
  }
  const collector = new Collector(reporter);
  const seenFiles = new Set<string>();
  const list = (folder: string, maxDepth?: number) =>
    collector.counted(folder, folderFiles(folder, { seenFiles, maxDepth, skipped: collector.skipped.bind(collector) }));

  // Named files are claimed first, so that one which also lies in a given folder stays named.
  const given = paths.map((path) => ({ path, named: namedFile(path, seenFiles) }));
  let found: readonly Found[] = [];
  for (const { path, named } of given) {
    const held = named
      ? named.flatMap((file) => collector.named(file))
      : withoutExactOutput(withoutBuildCopies(withoutTests(collector.all(list(path)))));
    found = found.concat(withoutRepeats(held, found));
  }
  const nearby = found
    .filter(({ kind, file }) => kind === 'persistence' && file.named)
    .flatMap(({ file }) => collector.all(unitFiles(file, list)));

  const all = (kind: Found['kind']) => found.concat(nearby).flatMap((each) => (each.kind === kind ? [each.file] : []));
  return {
    descriptors: found.filter(isDescriptor).map(({ file }) => file),
    nearbyDescriptors: firstOfEachName(nearby.filter(({ kind }) => kind === 'entity-mappings').map(({ file }) => file)),
    classFiles: all('class'),
    javaSources: all('source'),
    resources: all('resource'),
    openjpaVersion: collector.openjpaVersion,
  };
}

/** Empty for what is neither a path nor a file URL. */
function pathOf(place: unknown): string {
  if (place instanceof URL && place.protocol === 'file:') return fileURLToPath(place);
  return typeof place === 'string' ? place : '';
}

/** Nothing for a folder; an empty list for a file that was named before. */
function namedFile(path: string, seenFiles: Set<string>): InputCandidate[] | undefined {
  const stats = onDisk(path, () => statSync(path));
  if (stats.isDirectory()) return undefined;
  if (!stats.isFile()) throw new InputError('unreadable-path', `Cannot read ${path}: it is not a file or a folder.`);
  const real = onDisk(path, () => realpathSync(path));
  if (seenFiles.has(real)) return [];
  seenFiles.add(real);
  const root = rootAboveMetaInf(path);
  const relativePath = root === undefined ? basename(path) : relative(root, path).split(sep).join('/');
  return [diskFile(path, relativePath, root ?? dirname(path), true)];
}

/** What Java would have on the class path of a persistence.xml that was given by itself. */
function unitFiles(unit: InputFile, list: (folder: string, maxDepth?: number) => InputCandidate[]): InputCandidate[] {
  const root = unit.container;
  const companions = companionFolders(root);
  // Outside any known layout the folder may be anything, such as a home folder: only its own XML files are looked at.
  if (companions.length === 0 && !unit.relativePath.startsWith('META-INF/') && basename(root) !== 'resources') {
    return list(root, 1).filter(({ relativePath }) => /^(META-INF\/)?[^/]*\.xml[^/]*$/.test(relativePath));
  }
  const own = list(root).filter((file) => !ARCHIVE_NAME.test(file.path) && !isTestFile(file));
  return own.concat(companions.flatMap((folder) => list(folder)));
}

/** As on a class path, the first resource of a name hides the others. */
function firstOfEachName(files: readonly InputFile[]): InputFile[] {
  const names = new Set<string>();
  return files.filter(({ relativePath }) => !names.has(relativePath) && names.add(relativePath));
}
