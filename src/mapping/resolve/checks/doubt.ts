import { localName, packageOf } from '../../../java/types.js';
import type { Location } from '../../../support/diagnostics/diagnostic.js';
import type { ResolveContext } from '../context.js';

export const SUPPLY_CLASSES = "Add the application's classes, jar or sources to the paths.";

/**
 * How to report a name that nothing declares. A class that no path supplies may declare it in an annotation, so it is
 * an error only if that cannot be (`certain`), or if the `hint` shows it to be a slip of the pen.
 */
export function judge(name: string, hint: string | undefined, certain: boolean, advice: string) {
  const slip = isSlip(name, /"(.*)"/.exec(hint ?? '')?.[1]);
  const severity = certain || slip ? 'error' : 'warning';
  return { severity, suggestion: hint ?? (certain ? advice : SUPPLY_CLASSES) } as const;
}

const SHORTEST_SLIP = 5;

/** Names that differ by a capital, a digit or a word (`EntityB`, `EntryTag`), or short ones (`Role`, `Rule`), are two. */
function isSlip(written: string, meant: string | undefined): boolean {
  if (meant === undefined) return false;
  if (written.toLowerCase() === meant.toLowerCase()) return true;
  let start = 0;
  while (start < written.length && written[start] === meant[start]) start++;
  let end = 0;
  const shortest = Math.min(written.length, meant.length);
  while (end < shortest - start && written.at(-1 - end) === meant.at(-1 - end)) end++;
  const differing = [written, meant].map((name) => name.slice(start, name.length - end));
  return (
    Math.max(written.length, meant.length) >= SHORTEST_SLIP && differing.every((part) => /^\p{Ll}{0,2}$/u.test(part))
  );
}

/** Reports a class that an attribute refers to and that is neither in the unit nor in the paths. */
export function reportUnknownClass(className: string, at: Location, subject: string, context: ResolveContext): void {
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
