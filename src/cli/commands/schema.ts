import type { Command } from 'commander';
import { printDiagnostics, printJson } from '../output.js';
import { dialectOption, mappingCommand, type SharedFlags, settingsFrom } from '../shared.js';

export function command(): Command {
  return mappingCommand('schema', 'print the DDL of the tables that OpenJPA would create')
    .addOption(dialectOption())
    .action(async (paths: string[], flags: SharedFlags) => {
      const { loadMappings } = await import('../../mapping/load.js');
      const { schemaScript, schemaStatements } = await import('../../databases/ddl/index.js');
      const repository = await loadMappings(await settingsFrom(paths, flags));
      const { dialect, diagnostics } = repository;
      if (flags.json) return printJson({ dialect, statements: schemaStatements(repository), diagnostics });
      printDiagnostics(diagnostics);
      process.stdout.write(schemaScript(repository));
    });
}
