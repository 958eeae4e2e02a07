import type { Command } from 'commander';
import { counted } from '../../support/counted.js';
import { EXIT, reportFindings } from '../output.js';
import { mappingCommand, type SharedFlags, settingsFrom, urlOption, wholeNumber } from '../shared.js';

interface Flags extends SharedFlags {
  readonly sample?: number;
  readonly timeout?: number;
  readonly allowWarnings?: boolean;
}

export function command(): Command {
  return mappingCommand('verify', 'check the mappings against a live database and a sample of its rows; writes nothing')
    .addOption(urlOption('the database'))
    .option('--sample <rows>', 'the most rows to read from each table (default: 10000)', wholeNumber)
    .option('--timeout <ms>', 'the longest that one statement may take (default: 10000)', wholeNumber)
    .option('--allow-warnings', 'end with status 0 if no finding is an error')
    .action(async (paths: string[], flags: Flags) => {
      const { verifyDatabase } = await import('../../verify/index.js');
      const settings = await settingsFrom(paths, flags);
      const { repository, diagnostics } = await verifyDatabase({
        ...settings,
        sample: flags.sample,
        statementTimeout: flags.timeout,
      });
      reportFindings(diagnostics, flags, counted(repository.tables.length, 'table'));
      if (diagnostics.length > 0 && !flags.allowWarnings) process.exitCode = EXIT.findings;
    });
}
