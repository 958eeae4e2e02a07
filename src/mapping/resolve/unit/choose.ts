import type { Reporter } from '../../../diagnostics/reporter.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import { UsageError } from '../../../errors.js';
import { baseName, type InputFile } from '../../../input/file.js';
import type { PersistenceUnit } from '../../declarations/index.js';
import { someOf } from '../names.js';

export interface FoundUnit {
  readonly unit: PersistenceUnit;
  readonly file: InputFile;
}

const MOST_UNITS_NAMED = 40;

/** The one unit that is meant, or nothing after an error that names the rivals. `units` is not empty. */
export function chooseUnit(
  units: readonly FoundUnit[],
  name: string | undefined,
  reporter: Reporter,
): FoundUnit | undefined {
  const [first, ...rivals] = likeliest(name === undefined ? units : units.filter(({ unit }) => unit.name === name));
  if (!first) throw unknownUnit(name ?? '', units);
  const [rival] = rivals;
  if (!rival) return first;

  const names = unitNames([first, ...rivals]);
  if (names.length > 1) {
    reporter.error(
      'several-units',
      first.unit.origin,
      `The paths hold ${names.length} persistence units: ${someOf(names, MOST_UNITS_NAMED)}.`,
      `Choose one with --unit (the \`unit\` option), as in --unit ${first.unit.name}.`,
    );
  } else {
    const files = [...new Set([first, ...rivals].map(({ file }) => file.path))];
    reporter.error(
      'duplicate-unit',
      rival.unit.origin,
      `The unit "${first.unit.name}" is declared ${rivals.length + 1} times, in ${someOf(files)}.`,
      files.length > 1 ? 'Add the persistence.xml that the application runs with to the paths.' : 'Rename one of them.',
    );
  }
  return undefined;
}

export function unknownUnit(name: string, units: readonly FoundUnit[]): UsageError {
  const names = unitNames(units);
  const known = names.length
    ? `The paths hold ${someOf(names, MOST_UNITS_NAMED)}.`
    : 'The paths hold no persistence.xml.';
  const hint = didYouMean(name, names);
  return new UsageError('unknown-unit', `There is no persistence unit "${name}". ${known}${hint ? ` ${hint}` : ''}`);
}

function unitNames(units: readonly FoundUnit[]): string[] {
  return [...new Set(units.map(({ unit }) => unit.name))];
}

/** A file that the user named comes first, then one that Java would find, then variants such as persistence.derby.xml. */
function likeliest(units: readonly FoundUnit[]): readonly FoundUnit[] {
  const tiers = [
    units.filter(({ file }) => file.named),
    units.filter(({ file }) => baseName(file.path) === 'persistence.xml'),
  ];
  return tiers.find((tier) => tier.length > 0) ?? units;
}
