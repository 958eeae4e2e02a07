import type { Command } from 'commander';
import { counted } from '../../support/counted.js';
import { reportFindings } from '../output.js';
import { dialectOption, mappingCommand, type SharedFlags, settingsFrom } from '../shared.js';

interface Flags extends SharedFlags {
  readonly xsdOnly?: boolean;
}

export function command(): Command {
  return mappingCommand('validate', 'check descriptors against their schemas, and the mappings as a whole')
    .option('--xsd-only', 'check each descriptor against its schema, and nothing else')
    .addOption(dialectOption())
    .action(async (paths: string[], flags: Flags) => {
      const settings = await settingsFrom(paths, flags);
      if (flags.xsdOnly) {
        const { validatePaths } = await import('../../descriptor/validate-paths.js');
        const { count, diagnostics } = await validatePaths(settings.paths, settings);
        reportFindings(diagnostics, flags, counted(count, 'descriptor'));
        return;
      }
      const { analyzeMappings } = await import('../../mapping/load.js');
      const options = { ...settings, checkQueries: true, libxml2: true };
      const { repository, diagnostics } = await analyzeMappings(options);
      reportFindings(diagnostics, flags, counted(repository?.entities.length ?? 0, 'entity', 'entities'));
    });
}
