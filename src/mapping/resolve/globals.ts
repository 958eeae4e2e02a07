import type { Declarations, Declared, GeneratorDeclaration } from '../../declarations/index.js';
import { formatLocation } from '../../support/diagnostics/format.js';
import type { Environment, ResolveContext } from './context.js';
import { saySame } from './overlay.js';
import type { ResolvedUnit } from './resolved.js';

type Globals = Pick<ResolvedUnit, 'generators' | 'namedQueries' | 'resultSetMappings'>;

/** What is known by name throughout the unit. A descriptor's overrides an annotation's of the same name. */
export function resolveGlobals(schema: string | undefined, context: ResolveContext): Globals {
  const sources: Declarations[] = [...context.contents.files, ...context.classes.annotations()];
  const located = (generator: GeneratorDeclaration) => ({ ...generator, schema: generator.schema ?? schema });
  return {
    generators: distinct(
      'generator',
      sources.flatMap(({ generators }) => generators),
      context,
    ).map(located),
    namedQueries: distinct(
      'named query',
      sources.flatMap(({ namedQueries }) => namedQueries),
      context,
    ),
    resultSetMappings: distinct(
      'result set mapping',
      sources.flatMap(({ resultSetMappings }) => resultSetMappings),
      context,
    ),
  };
}

function distinct<T extends Declared & { name: string }>(
  what: string,
  all: readonly T[],
  { reporter }: Environment,
): T[] {
  const byName = new Map<string, T>();
  for (const item of all) {
    const earlier = byName.get(item.name);
    if (!earlier) byName.set(item.name, item);
    if (earlier?.origin.form !== item.origin.form) continue;
    const same = saySame(earlier, item);
    // Classes commonly repeat a generator word for word, which leaves no doubt about what is meant.
    if (same && item.origin.form === 'annotation') continue;
    reporter.report(
      item.origin.form === 'xml' && (!same || earlier.origin.file === item.origin.file) ? 'error' : 'warning',
      'duplicate-name',
      item.origin,
      `There is already a ${what} named "${item.name}", at ${formatLocation(earlier.origin)}.` +
        (same ? '' : ' Which of them OpenJPA uses depends on the order in which it loads them.'),
      'Rename or remove one of the two: the name is shared by the whole unit.',
    );
  }
  return [...byName.values()];
}
