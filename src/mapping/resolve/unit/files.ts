import type { Reporter } from '../../../diagnostics/reporter.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import { baseName, type InputFile } from '../../../input/file.js';
import type { Listed } from '../../declarations/index.js';
import type { FoundUnit } from './choose.js';
import { isExpanded, metaDataList, type Settings } from './settings.js';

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
  settings: Settings,
  candidates: readonly InputFile[],
  { reporter, lenient }: { reporter: Reporter; lenient: boolean },
): InputFile[] {
  const listed = [
    ...found.unit.mappingFiles,
    ...metaDataList(settings, 'Resources'),
    ...metaDataList(settings, 'Files').filter(({ text }) => text.endsWith('.xml')),
  ];
  const files = listed.flatMap((entry) => {
    if (!isExpanded(entry, 'The name of this mapping file', reporter)) return [];
    const file = findResource(entry.text, found, candidates);
    // OpenJPA always looks for this file, and many units list it without having one.
    if (!file) reportMissing(entry, candidates, lenient || entry.text === IMPLICIT_FILE, reporter);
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

function reportMissing({ text, at }: Listed, candidates: readonly InputFile[], harmless: boolean, reporter: Reporter) {
  const depth = text.split('/').length;
  const known = candidates.map(({ path }) => slashed(path).split('/').slice(-depth).join('/'));
  reporter.report(
    harmless ? 'warning' : 'error',
    'missing-mapping-file',
    at,
    `No path supplies the mapping file ${text}.`,
    didYouMean(text, known) ?? 'Add the folder or archive that holds it to the paths.',
  );
}
