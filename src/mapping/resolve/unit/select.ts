import type { MappingFile } from '../../../declarations/index.js';
import { type Descriptor, readDescriptor } from '../../../descriptor/read.js';
import { baseName, type InputFile, type Inputs } from '../../../input/file.js';
import type { Diagnostic } from '../../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../../support/diagnostics/reporter.js';
import type { MappingOptions } from '../../options.js';
import { shortPaths, someOf } from '../names.js';
import { chooseUnit, type FoundUnit, unknownUnit } from './choose.js';
import { unitMappingFiles } from './files.js';
import { mergeSettings, type UnitSettings } from './settings.js';

/** The descriptors that make up the unit which is meant. */
export interface Selection {
  readonly found?: FoundUnit;
  readonly settings: UnitSettings;
  readonly files: readonly MappingFile[];
  /** The paths of descriptors that lie among the inputs and have no part in the unit. */
  readonly bystanders: ReadonlySet<string>;
  /** Where the next unit of its file begins. */
  readonly nextUnitLine?: number;
}

/** Reads the descriptors, and selects among them. There is no selection if the unit is in doubt or cannot be read. */
export function selectUnit(
  inputs: Inputs,
  options: MappingOptions,
  reporter: Reporter,
): { descriptors: Descriptor[]; selection?: Selection } {
  const { unit: name, properties, lenient = false } = options;
  const read = new Map<InputFile, Descriptor | undefined>();
  const descriptorOf = (file: InputFile) => {
    if (!read.has(file)) read.set(file, readDescriptor(file, reporter));
    return read.get(file);
  };
  const result = (selection?: Selection) => ({
    descriptors: [...read.values()].flatMap((each) => each ?? []),
    selection,
  });

  const units = inputs.descriptors.flatMap((file) => {
    const descriptor = descriptorOf(file);
    return descriptor?.kind === 'units' ? descriptor.units.map((unit) => ({ unit, file })) : [];
  });
  const unitUnreadable = inputs.descriptors.some(
    (file) => !read.get(file) && baseName(file.path).includes('persistence'),
  );
  if (unitUnreadable && !units.some(({ unit }) => name === undefined || unit.name === name)) return result();
  if (units.length === 0 && name !== undefined) throw unknownUnit(name, units);
  const found = units.length > 0 ? chooseUnit(units, options, reporter) : undefined;
  if (units.length > 0 && !found) return result();

  const settings = mergeSettings(found?.unit, properties, reporter);
  const given = inputs.descriptors.filter((file) => read.get(file)?.kind !== 'units');
  const used = found
    ? unitMappingFiles(found, settings, [...given, ...inputs.nearbyDescriptors], { reporter, lenient })
    : given;
  const files = used
    .map(descriptorOf)
    .flatMap((descriptor) => (descriptor?.kind === 'mappings' ? descriptor.mappings : []));
  const members = new Set([found?.file, ...used]);
  const standsBy = (file: InputFile) => !file.named && !members.has(file);
  if (found && units.length === 1) reportUnused(found, given.filter(standsBy), reporter);
  const bystanders = new Set(inputs.descriptors.filter(standsBy).map(({ path }) => path));
  const next = found && units[units.indexOf(found) + 1];
  const nextUnitLine = next?.file === found?.file ? next?.unit.origin.line : undefined;
  return result({ found, settings, files, bystanders, nextUnitLine });
}

function reportUnused({ unit }: FoundUnit, files: readonly InputFile[], reporter: Reporter): void {
  if (files.length === 0) return;
  reporter.warning(
    'unused-mapping-file',
    unit.origin,
    `The unit "${unit.name}" does not list ${someOf(shortPaths(files))}, so nothing in ${files.length === 1 ? 'it' : 'them'} counts.`,
    'If the application adds a mapping file at run time, as Spring can, give that file as a path of its own.',
  );
}

/**
 * A fault in a file that the unit does not use is worth knowing, and no reason to refuse the unit. Anything less in
 * such a file is dropped, as is a note on another unit.
 */
export function excuseBystanders(diagnostics: readonly Diagnostic[], selection: Selection | undefined): Diagnostic[] {
  const { found, bystanders, nextUnitLine = Number.POSITIVE_INFINITY } = selection ?? {};
  return diagnostics.flatMap((diagnostic) => {
    const { severity, message, file, line } = diagnostic;
    if (bystanders?.has(file)) {
      const excused = { severity: 'warning', message: `${message} The unit does not use this file.` } as const;
      return severity === 'error' ? { ...diagnostic, ...excused } : [];
    }
    const ofOtherUnit = file === found?.file.path && (line < found.unit.origin.line || line >= nextUnitLine);
    return severity === 'info' && (!selection || ofOtherUnit) ? [] : diagnostic;
  });
}
