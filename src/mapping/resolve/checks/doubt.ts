import type { Location } from '../../../diagnostics/diagnostic.js';
import { localName, packageOf } from '../../../java/types.js';
import type { Context } from '../context.js';

export const SUPPLY_CLASSES = "Add the application's classes, jar or sources to the paths.";

/**
 * How to report a name that nothing declares. A class that no path supplies may declare it in an annotation, so it is
 * an error only if that cannot be (`certain`), or if the `hint` shows it to be a slip of the pen.
 */
export function judge(name: string, hint: string | undefined, certain: boolean, advice: string) {
  const numbered = (text: string) => text.replace(/\d+/g, '');
  const slip = hint !== undefined && !numbered(hint).includes(`"${numbered(name)}"`);
  const severity = certain || slip ? 'error' : 'warning';
  return { severity, suggestion: hint ?? (certain ? advice : SUPPLY_CLASSES) } as const;
}

/** Reports a class that an attribute refers to and that is neither in the unit nor in the paths. */
export function reportUnknownClass(className: string, at: Location, subject: string, context: Context): void {
  const { classes, contents, reporter } = context;
  const [name, folder] = [localName(className), packageOf(className)];
  const listed = contents.listed.has(className);
  const siblings = () => classes.names().flatMap((each) => (packageOf(each) === folder ? localName(each) : []));
  const certain =
    contents.defaults?.xmlMappingMetadataComplete === true || (!listed && context.suppliesPackage(folder));
  const namesake = classes.qualified(name);
  const advice = 'Correct the name, or add the class or its mapping file to the paths.';
  const { severity, suggestion } = judge(name, listed ? undefined : context.suggest(name, siblings), certain, advice);
  reporter.report(
    severity,
    'unknown-class',
    at,
    `${subject} refers to ${className}, which no path supplies or maps.`,
    namesake && !listed ? `Did you mean "${namesake}"?` : suggestion,
  );
}
