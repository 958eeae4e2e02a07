import type { Listed, MappingFile, UnitDefaultsDeclaration } from '../../../declarations/index.js';
import { baseName } from '../../../input/file.js';
import type { ClassPath, ClassShape } from '../../../java/shapes.js';
import type { Provider } from '../../../providers/provider.js';
import { type Location, wholeFile } from '../../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../../support/diagnostics/reporter.js';
import { someOf } from '../names.js';
import { overlay } from '../overlay.js';
import type { FoundUnit } from './choose.js';
import { inArchive, inUnit } from './files.js';
import { qualifyFiles } from './qualify.js';
import { isExpanded, metaDataList, type UnitSettings } from './settings.js';

/** What belongs to the unit. Without a persistence.xml, that is everything that the paths hold. */
export interface UnitContents {
  readonly found?: FoundUnit;
  /** Where a finding about the unit as a whole is shown. */
  readonly at: Location;
  readonly settings: UnitSettings;
  /** With their class names qualified. */
  readonly files: readonly MappingFile[];
  readonly defaults?: UnitDefaultsDeclaration;
  /** By class name. */
  readonly listed: ReadonlyMap<string, Listed>;
  /** Annotated classes that belong to it without being listed. */
  readonly scanned: readonly ClassShape[];
  /** Annotated classes in its root that a container would add to it, and OpenJPA by itself does not. */
  readonly unlisted: readonly ClassShape[];
}

export function unitContents(
  { found, settings, files: written }: Pick<UnitContents, 'found' | 'settings' | 'files'>,
  classPath: ClassPath,
  context: { readonly provider: Provider; readonly reporter: Reporter; readonly scan?: boolean },
): UnitContents {
  const { reporter } = context;
  const files = qualifyFiles(written, classPath, reporter).map((file) => context.provider.keptFile(file, reporter));
  const defaults = unitDefaults(files, reporter);
  const entries = [...(found?.unit.classes ?? []), ...metaDataList(settings, 'Types')].filter(
    (entry) => entry.text !== '' && isExpanded(entry, 'The name of this class', reporter),
  );
  const listed = new Map(entries.map((entry) => [entry.text, entry]));
  const at = found?.unit.origin ?? files[0]?.origin ?? wholeFile('');
  const common = { found, at, settings, defaults, listed, files };
  if (defaults?.xmlMappingMetadataComplete) return { ...common, scanned: [], unlisted: [] };
  if (context.scan) return { ...common, scanned: classPath.managedClasses(), unlisted: [] };
  if (!found) return { ...common, scanned: listed.size ? [] : classPath.managedClasses(), unlisted: [] };

  const inJars = archivedClasses(found, settings, classPath, reporter);
  const namesClasses = listed.size > 0 || files.some((file) => file.classes.some(({ kind }) => kind === 'entity'));
  const { excludeUnlistedClasses, inContainer } = found.unit;
  // A unit that names no class at all lets OpenJPA map any annotated class that it meets.
  if (excludeUnlistedClasses && (namesClasses || inJars.length > 0))
    return { ...common, scanned: inJars, unlisted: [] };
  const inRoot = classPath.managedClasses(({ file }) => inUnit(found, 'root', file));
  if (!namesClasses) {
    const scanned = [...inRoot, ...inJars];
    return { ...common, scanned: scanned.length ? scanned : classPath.managedClasses(), unlisted: [] };
  }
  // OpenJPA by itself finds a unit only in a persistence.xml. A framework loads any other, and has its root scanned.
  const inFramework = listed.size === 0 && !baseName(found.file.path).startsWith('persistence.');
  return excludeUnlistedClasses === false || inContainer || inFramework
    ? { ...common, scanned: [...inRoot, ...inJars], unlisted: [] }
    : { ...common, scanned: inJars, unlisted: inRoot };
}

function archivedClasses(
  found: FoundUnit,
  settings: UnitSettings,
  classPath: ClassPath,
  reporter: Reporter,
): ClassShape[] {
  const scanned = (['Files', 'URLs', 'ClasspathScan'] as const).flatMap((list) => metaDataList(settings, list));
  return [...found.unit.jarFiles, ...scanned.filter(({ text }) => !text.endsWith('.xml'))].flatMap((entry) => {
    if (!isExpanded(entry, 'The name of this archive', reporter)) return [];
    const classes = classPath.managedClasses(({ file }) => inArchive(entry.text, file));
    if (classes.length === 0) {
      reporter.warning(
        'missing-jar-file',
        entry.at,
        `No path supplies an annotated class from ${entry.text}, so any that it holds are left out.`,
        'Add the archive to the paths.',
      );
    }
    return classes;
  });
}

const SINGLE_DEFAULTS = ['schema', 'catalog', 'access'] as const;

/** JPA allows them in one file only, but applications repeat them in each, so only a contradiction is reported. */
function unitDefaults(files: readonly MappingFile[], reporter: Reporter): UnitDefaultsDeclaration | undefined {
  let merged: UnitDefaultsDeclaration | undefined;
  for (const { unitDefaults: next } of files) {
    if (!next) continue;
    const earlier = merged;
    const contested = SINGLE_DEFAULTS.filter((key) => earlier?.[key] && next[key] && earlier[key] !== next[key]);
    if (earlier && contested.length > 0) {
      reporter.warning(
        'conflicting-unit-defaults',
        next.origin,
        `The unit's default ${someOf(contested)} differs from that in ${earlier.origin.file}. Each file keeps its own.`,
        'Declare <persistence-unit-metadata> in one file only.',
      );
    }
    merged = { ...overlay(earlier, next), listeners: [...(earlier?.listeners ?? []), ...(next.listeners ?? [])] };
  }
  return merged;
}
