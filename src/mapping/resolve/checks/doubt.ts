import type { Location } from '../../../diagnostics/diagnostic.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import { localName, packageOf } from '../../../java/types.js';
import type { Context } from '../context.js';

export const SUPPLY_CLASSES = "Add the application's classes, jar or sources to the paths.";

/**
 * How to report a name that nothing declares. A class that no path supplies may declare it in an annotation, so it is
 * an error only if that cannot be (`certain`), or if it is a slip of the pen for one of the `known` names.
 */
export function judge(name: string, known: Iterable<string>, certain: boolean, advice: string) {
  const hint = didYouMean(name, known);
  const numbered = (text: string) => text.replace(/\d+/g, '');
  const slip = hint !== undefined && !numbered(hint).includes(`"${numbered(name)}"`);
  const severity = certain || slip ? 'error' : 'warning';
  return { severity, suggestion: hint ?? (certain ? advice : SUPPLY_CLASSES) } as const;
}

/** Reports a class that an attribute refers to and that is neither in the unit nor in the paths. */
export function reportUnknownClass(className: string, at: Location, subject: string, context: Context): void {
  const { classes, classPath, contents, reporter } = context;
  const listed = contents.listed.some(({ text }) => text === className);
  const siblings = listed ? [] : classes.names().filter((name) => packageOf(name) === packageOf(className));
  const certain =
    contents.defaults?.xmlMappingMetadataComplete === true ||
    (!listed && [...classPath.names()].some((name) => packageOf(name) === packageOf(className)));
  const namesake = classes.names().find((name) => localName(name) === localName(className));
  const advice = 'Correct the name, or add the class or its mapping file to the paths.';
  const { severity, suggestion } = judge(localName(className), siblings.map(localName), certain, advice);
  reporter.report(
    severity,
    'unknown-class',
    at,
    `${subject} refers to ${className}, which no path supplies or maps.`,
    namesake && !listed ? `Did you mean "${namesake}"?` : suggestion,
  );
}
