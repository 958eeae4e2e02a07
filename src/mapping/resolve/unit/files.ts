import { baseName, type InputFile } from '../../../input/file.js';
import type { Reporter } from '../../../support/diagnostics/reporter.js';
import { groupByEach, rationedSuggestions } from '../lookup.js';
import type { FoundUnit } from './choose.js';
import { isExpanded, metaDataList, type UnitSettings } from './settings.js';

const IMPLICIT_FILE = 'META-INF/orm.xml';
const BUILD_FOLDER = /(?:^|(?<=\/))(?:src\/\w+|target|build)\/.*$/;

export function slashed(path: string): string {
  return path.replaceAll('\\', '/');
}

/** The folder or archive that holds a persistence.xml's META-INF, with its closing slash. */
function unitRoot({ path }: InputFile): string {
  return slashed(path).replace(/(?:META-INF\/)?[^/]*$/, '');
}

/** Whether a file is in the unit's root or one of its `jar-file`s. In a source tree, the root is the whole module. */
export function inUnit({ file, unit }: FoundUnit, where: 'root' | 'jar-files', path: string): boolean {
  if (where === 'jar-files') return unit.jarFiles.some(({ text }) => inArchive(text, path));
  const root = unitRoot(file);
  const module = root.includes('!/') ? root : root.replace(BUILD_FOLDER, '');
  return slashed(path).startsWith(module) && !path.slice(module.length).includes('!/');
}

export function inArchive(archive: string, path: string): boolean {
  const name = baseName(archive.replace(/[/\\]+$/, ''));
  return [`/${name}!/`, `/${name}/`].some((part) => `/${slashed(path)}`.includes(part));
}

/** Those of the candidates that a unit uses: listed, implicit, or named by the user. */
export function unitMappingFiles(
  found: FoundUnit,
  settings: UnitSettings,
  candidates: readonly InputFile[],
  { reporter, lenient }: { reporter: Reporter; lenient: boolean },
): InputFile[] {
  const listed = [
    ...found.unit.mappingFiles,
    ...metaDataList(settings, 'Resources'),
    ...metaDataList(settings, 'Files').filter(({ text }) => text.endsWith('.xml')),
  ];
  // A file is found under its own name, and a named one also under each name that it may stand in for.
  const byName = groupByEach(candidates, ({ path, named }) => {
    const parts = baseName(path).split('.');
    return named ? parts.map((_, last) => parts.slice(0, last + 1).join('.')) : [baseName(path)];
  });
  const suggest = rationedSuggestions();
  const files = listed.flatMap((entry) => {
    if (!isExpanded(entry, 'The name of this mapping file', reporter)) return [];
    const file = findResource(entry.text, found, byName.get(baseName(entry.text)) ?? []);
    // OpenJPA always looks for this file, and many units list it without having one.
    if (!file) {
      reporter.report(
        lenient || entry.text === IMPLICIT_FILE ? 'warning' : 'error',
        'missing-mapping-file',
        entry.at,
        `No path supplies the mapping file ${entry.text}.`,
        suggest(entry.text, () => resourceNames(candidates, entry.text.split('/').length)) ??
          'Add the folder or archive that holds it to the paths.',
      );
    }
    return file ?? [];
  });
  const implicit = candidates.filter(
    ({ path }) =>
      slashed(path) === unitRoot(found.file) + IMPLICIT_FILE ||
      slashed(path) === slashed(found.file.path).replace(/[^/]*$/, 'orm.xml') ||
      (hasName(path, IMPLICIT_FILE) && inUnit(found, 'jar-files', path)),
  );
  const named = candidates.filter((file) => file.named);
  const replaced = named.some((file) => standsInFor(file, 'orm.xml'));
  return [...new Set([...files, ...(replaced ? [] : implicit), ...named])];
}

function hasName(path: string, resource: string): boolean {
  return `/${slashed(path)}`.endsWith(`/${resource}`);
}

/** A named file stands in for a resource of its name, with or without a suffix as in orm.xml.oracle. */
function standsInFor(file: InputFile, name: string): boolean {
  return file.named && `${baseName(file.path)}.`.startsWith(`${name}.`);
}

function findResource(written: string, found: FoundUnit, candidates: readonly InputFile[]): InputFile | undefined {
  const resource = slashed(written).replace(/^(?:\.{0,2}\/)+/, '');
  const name = baseName(resource);
  const matches = candidates.filter(({ path }) => hasName(path, resource));
  return (
    matches.find((file) => file.named) ??
    candidates.find((file) => standsInFor(file, name)) ??
    matches.find(({ path }) => slashed(path) === unitRoot(found.file) + resource) ??
    matches.find(({ path }) => inUnit(found, 'root', path)) ??
    matches[0] ??
    candidates.find(({ path }) => slashed(path) === slashed(found.file.path).replace(/[^/]*$/, () => name))
  );
}

function resourceNames(files: readonly InputFile[], depth: number): string[] {
  return files.map(({ path }) => slashed(path).split('/').slice(-depth).join('/'));
}
