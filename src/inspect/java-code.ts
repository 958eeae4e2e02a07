import type { JavaCode } from '../model/code.js';
import type { EntityMapping } from '../model/index.js';
import { classCodeOf, conversionCodeOf } from '../model/translations.js';
import { allValues } from '../model/walks.js';
import { codeText } from './code-text.js';

/** A method of the application's that an entity runs: what it was translated to, or why it was not. */
export interface CodeOverview {
  readonly name: string;
  readonly translation?: string;
  readonly reason?: string;
}

export function codeOverviews(
  javaCode: JavaCode | undefined,
  { className, attributes }: EntityMapping,
): CodeOverview[] {
  const { callbacks = {}, accessors = [] } = classCodeOf(javaCode, className) ?? {};
  const values = allValues(attributes);
  const conversions = new Set(
    values.flatMap((value) => (value.kind === 'basic' && conversionCodeOf(javaCode, value)) || []),
  );
  const classes = new Set([
    className,
    ...values.flatMap((value) => (value.kind === 'embedded' ? [value.className] : [])),
  ]);
  return [
    ...Object.entries(callbacks).map(([name, code]) => ({ name, translation: codeText(code, ['this'], false) })),
    ...accessors.map(({ name, get, set }) => ({
      name,
      translation: `keeps ${codeText(set, ['value', 'field'], true)}, and gives ${codeText(get, ['field'], true)}`,
    })),
    ...[...conversions].map(({ name, toStored, fromStored }) => ({
      name,
      translation: `stores ${codeText(toStored, ['value'], true)}, and reads ${codeText(fromStored, ['stored'], true)}`,
    })),
    ...(javaCode?.untranslated ?? [])
      .filter((each) => classes.has(each.className))
      .map(({ name, reason }) => ({ name, reason })),
  ];
}
