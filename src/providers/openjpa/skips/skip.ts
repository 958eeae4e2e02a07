import type { Origin } from '../../../declarations/index.js';
import type { Release } from '../../../model/index.js';
import type { Location } from '../../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../../support/diagnostics/reporter.js';

export interface SkipContext {
  /** Left out if none was named or found. */
  readonly release?: Release;
  readonly reporter: Reporter;
  /** The attribute that holds the declaration, where its place has no line to tell it by. */
  readonly subject?: string;
}

/** A property of a declaration that OpenJPA does not act on. */
export interface Skip<T> {
  readonly key: keyof T;
  /** `origin` is that of the property's value, or else of what holds it. */
  readonly when?: (origin: Origin, holder: T, context: SkipContext) => unknown;
  /** The declaration as its author wrote it. */
  readonly what: string;
  /** What Java does instead, as a clause. */
  readonly instead: string;
  readonly advice?: string;
}

export const inXml = ({ form }: Origin) => form === 'xml';

/** Warns of a declaration that OpenJPA skips, and tells whether ormxml skips it too. */
export function reportSkip(
  { what, instead, advice }: Pick<Skip<unknown>, 'what' | 'instead' | 'advice'>,
  at: Location,
  { release, reporter, subject }: SkipContext,
): boolean {
  const ours = release ? 'So does ormxml.' : 'ormxml applies it, since no release is named.';
  const option = release ? undefined : 'If OpenJPA shares the database, name its release with --openjpa.';
  reporter.warning(
    'skipped-by-openjpa',
    at,
    `OpenJPA${release ? ` ${release}` : ''} skips ${what}${subject ? ` (on ${subject})` : ''}: ${instead}. ${ours}`,
    [option, advice].filter(Boolean).join(' ') || 'Remove it, since it has no effect.',
  );
  return release !== undefined;
}

/** Warns of a declaration with which OpenJPA does not start. No data can depend on that, so ormxml applies it. */
export function reportRefusal(what: string, advice: string, at: Location, { release, reporter }: SkipContext): void {
  const message = `OpenJPA${release ? ` ${release}` : ''} fails on ${what}. ormxml applies it.`;
  reporter.warning('refused-by-openjpa', at, message, advice);
}

/** The holder, without the properties that the named release skips. */
export function applySkips<T extends object>(
  holder: T,
  skips: readonly Skip<T>[],
  at: Origin,
  context: SkipContext,
): T {
  let kept = holder;
  for (const skip of skips) {
    const value = holder[skip.key];
    if (value === undefined || value === false) continue;
    const origin = originOf(value) ?? at;
    if (skip.when && !skip.when(origin, holder, context)) continue;
    if (reportSkip(skip, origin, context)) kept = { ...kept, [skip.key]: undefined };
  }
  return kept;
}

function originOf(value: unknown): Origin | undefined {
  const first: unknown = Array.isArray(value) ? value[0] : value;
  return typeof first === 'object' && first !== null && 'origin' in first ? (first.origin as Origin) : undefined;
}
