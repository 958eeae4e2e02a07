import { databaseNamed } from '../../../databases/registry.js';
import type { PersistenceUnit } from '../../../declarations/index.js';
import { baseName, type InputFile } from '../../../input/file.js';
import type { Reporter } from '../../../support/diagnostics/reporter.js';
import { didYouMean } from '../../../support/diagnostics/suggest.js';
import { UsageError } from '../../../support/errors.js';
import type { MappingOptions } from '../../options.js';
import { shortPaths, someOf } from '../names.js';
import { saySame } from '../overlay.js';

export interface FoundUnit {
  readonly unit: PersistenceUnit;
  readonly file: InputFile;
}

const MOST_UNITS_NAMED = 40;

/** The one unit that is meant, or nothing after an error that names the rivals. `units` is not empty. */
export function chooseUnit(
  units: readonly FoundUnit[],
  { unit: name, dialect }: MappingOptions,
  reporter: Reporter,
): FoundUnit | undefined {
  const wanted = name === undefined ? units : units.filter(({ unit }) => unit.name === name);
  const [first, ...rivals] = withoutCopies(likeliest(wanted));
  if (!first) throw unknownUnit(name ?? '', units);
  const [rival] = rivals;
  if (!rival) return first;

  const all = [first, ...rivals];
  const database = databaseNamed(dialect);
  const names = unitNames(all);
  if (names.length > 1) {
    const example = names.find((each) => database.mentionedAs.test(each)) ?? first.unit.name;
    reporter.error(
      'several-units',
      first.unit.origin,
      `The paths hold ${names.length} persistence units: ${someOf(names, MOST_UNITS_NAMED)}.`,
      `Choose one with --unit (the \`unit\` option), as in --unit ${example}.`,
    );
    return undefined;
  }
  const files = [...new Set(all.map(({ file }) => file))];
  const declared = `The unit "${first.unit.name}" is declared ${all.length} times, in ${someOf(shortPaths(files), 8)}.`;
  const advice = 'Give the file that the application runs with as a path of its own.';
  const [variant, another] = all.filter(({ file }) => database.mentionedAs.test(file.relativePath));
  if (variant && !another) {
    reporter.warning(
      'duplicate-unit',
      variant.unit.origin,
      `${declared} This one is used, for ${database.name}.`,
      advice,
    );
    return variant;
  }
  reporter.error('duplicate-unit', rival.unit.origin, declared, files.length > 1 ? advice : 'Rename one of them.');
  return undefined;
}

/** The modules of one application often repeat its unit word for word. */
function withoutCopies(units: readonly FoundUnit[]): FoundUnit[] {
  return units.filter((each) => {
    const original = units.find(({ unit }) => unit.name === each.unit.name && saySame(unit, each.unit));
    const namesClasses = each.unit.classes.length + each.unit.mappingFiles.length > 0;
    return original === each || original?.file === each.file || !namesClasses;
  });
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
