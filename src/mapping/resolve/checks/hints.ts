import type { Declared } from '../../../declarations/index.js';
import type { ResolveContext } from '../context.js';
import { attributeLabel, someOf } from '../names.js';
import type { ResolvedAttribute, ResolvedClass, ResolvedUnit } from '../resolved.js';

type Subject = Declared & { readonly name: string };

/** One note for each kind of declaration that only tunes how OpenJPA loads. */
export function noteHints(
  classes: readonly ResolvedClass[],
  namedQueries: ResolvedUnit['namedQueries'],
  { reporter }: ResolveContext,
): void {
  const attributes = (has: (attribute: ResolvedAttribute) => unknown) =>
    classes
      .flatMap((each) => each.attributes.filter(has))
      .map(({ declaredBy, name, origin }) => ({ name: attributeLabel(declaredBy, name), origin }));
  const hints: Record<string, readonly Subject[]> = {
    'A large result set': attributes(({ largeResultSet }) => largeResultSet),
    'An eager fetch mode': attributes(({ eagerFetchMode }) => eagerFetchMode),
    'A nonpolymorphic relation': attributes(({ value, element, key }) =>
      [value, element, key].some((each) => each?.nonpolymorphic),
    ),
    'A subclass fetch mode': classes.filter(({ subclassFetchMode }) => subclassFetchMode),
    "A fetch group's post-load": classes.flatMap(({ fetchGroups = [] }) => fetchGroups.filter((each) => each.postLoad)),
    'A query hint': namedQueries.filter((query) => query.hints.length > 0),
  };
  for (const [what, subjects] of Object.entries(hints)) {
    const sorted = subjects.toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
    const [first] = sorted;
    if (!first) continue;
    const names = someOf(sorted.map(({ name }) => name));
    reporter.report('info', 'ignored-hint', first.origin, `${what} tunes OpenJPA, and is not acted on: ${names}.`);
  }
}
