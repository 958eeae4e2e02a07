import { type Command, Option } from 'commander';
import type { Overview } from '../../inspect/overview.js';
import { hasErrors } from '../../support/diagnostics/diagnostic.js';
import { MappingError } from '../../support/errors.js';
import { EXIT, printDiagnostics, printJson } from '../output.js';
import { dialectOption, mappingCommand, type SharedFlags, settingsFrom } from '../shared.js';

const RENDERERS = {
  text: async (overview: Overview) => (await import('../../inspect/text.js')).renderText(overview),
  mermaid: async (overview: Overview) => (await import('../../inspect/mermaid.js')).renderMermaid(overview),
  html: async (overview: Overview) => (await import('../../inspect/html/page.js')).renderHtml(overview),
};

interface Flags extends SharedFlags {
  readonly format: 'json' | keyof typeof RENDERERS;
}

export function command(): Command {
  const formats = new Option('--format <format>', 'what to print').choices(['json', ...Object.keys(RENDERERS)]);
  return mappingCommand('inspect', 'show entities, tables and columns, and where each came from')
    .addOption(formats.default('text'))
    .addOption(dialectOption())
    .action(async (paths: string[], flags: Flags) => {
      const { analyzeMappings } = await import('../../mapping/load.js');
      const { overviewOf } = await import('../../inspect/overview.js');
      const { repository, diagnostics } = await analyzeMappings(await settingsFrom(paths, flags));
      if (!repository) throw new MappingError(diagnostics);
      // What could be mapped is shown in spite of errors, since looking is how they get mended.
      const overview = overviewOf(repository, diagnostics);
      if (flags.json || flags.format === 'json') printJson(overview);
      else {
        process.stdout.write(await RENDERERS[flags.format](overview));
        printDiagnostics(diagnostics);
      }
      if (hasErrors(diagnostics)) process.exitCode = EXIT.findings;
    });
}
