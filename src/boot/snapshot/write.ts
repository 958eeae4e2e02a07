import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { ClassPath } from '../../java/shapes.js';
import { analyzeMappings } from '../../mapping/load.js';
import type { MappingOptions } from '../../mapping/options.js';
import type { Repository } from '../../model/index.js';
import { hasErrors } from '../../support/diagnostics/diagnostic.js';
import { MappingError } from '../../support/errors.js';
import { type Content, digestOf, FORMAT, FORMAT_VERSION, sourceDigest } from './format.js';

/** The keys under which the repository names a Java class. */
const CLASS_KEYS = new Set(['className', 'declaredBy', 'idClass', 'java']);

export interface CompiledSnapshot {
  /** The same for the same input, on any machine. */
  readonly text: string;
  readonly repository: Repository;
}

/** The snapshot of the paths' mappings, for the file `out`: the paths in it are relative to that. */
export async function compileSnapshot(options: MappingOptions, out: string): Promise<CompiledSnapshot> {
  const { repository, diagnostics, classPath, inputs } = await analyzeMappings(options);
  if (!repository || hasErrors(diagnostics)) throw new MappingError(diagnostics);

  const portable = (file: string) => {
    const path = relative(dirname(resolve(out)), file);
    // On Windows there is no relative path to another drive.
    return (isAbsolute(path) ? basename(path) : path).split(sep).join('/');
  };
  // The warnings quote paths and source lines, and were shown when it was compiled.
  const kept = { ...repository, diagnostics: [] };
  const { places, classFiles } = filesBehind(kept, classPath);
  const descriptors = [...inputs.descriptors, ...inputs.resources].map(({ path }) => path);
  const named = typeof options.types === 'string' ? [options.types] : [];
  const onDisk = new Set(
    [...descriptors, ...named, ...places, ...classFiles].map((file) => file.split('!/', 1).join()),
  );
  const sources = [...onDisk]
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile())
    .map((file) => ({ path: portable(file), digest: sourceDigest(file, readFileSync(file)) }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));

  const content = JSON.stringify({ sources, repository: kept } satisfies Content, (key, value) =>
    key === 'file' && places.has(value) && value !== '' ? portable(value) : value,
  );
  const head = JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, checksum: digestOf(content) });
  return { text: `${head.slice(0, -1)},"content":\n${content}\n}\n`, repository };
}

/** The files that the repository's locations name, and those of the classes that it names. */
function filesBehind(repository: Repository, classPath: ClassPath) {
  const places = new Set<string>();
  const classFiles = new Set<string>();
  JSON.stringify(repository, (key, value) => {
    if (typeof value?.file === 'string' && typeof value.line === 'number') places.add(value.file);
    const shape = CLASS_KEYS.has(key) && typeof value === 'string' ? classPath.find(value) : undefined;
    if (shape) classFiles.add(shape.at.file);
    return value;
  });
  return { places, classFiles };
}
