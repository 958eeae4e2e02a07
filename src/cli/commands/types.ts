import type { Command } from 'commander';
import { counted } from '../../support/counted.js';
import { UsageError } from '../../support/errors.js';
import { writeOrCheck } from '../generated-file.js';
import { printDiagnostics, printJson } from '../output.js';
import { mappingCommand, type SharedFlags, settingsFrom } from '../shared.js';

export function command(): Command {
  return mappingCommand('types', 'write TypeScript declarations for the entities and the named queries')
    .option('--out <file>', 'the file to write (default: print the declarations)')
    .option('--check', 'write nothing, and fail if the file is stale')
    .action(async (paths: string[], flags: SharedFlags & { out?: string; check?: boolean }) => {
      const { out, check, json } = flags;
      if (check && !out) throw new UsageError('invalid-option', '--check needs --out, the file to compare.');
      const { loadMappings } = await import('../../mapping/load.js');
      const { generateTypes } = await import('../../typegen/index.js');
      const repository = await loadMappings(await settingsFrom(paths, flags));
      const { entities, namedQueries, diagnostics } = repository;
      const text = generateTypes(repository);
      if (out) writeOrCheck(out, text, flags);
      const counts = { entities: entities.length, namedQueries: namedQueries.length };
      if (json) return printJson({ ...(out ? { file: out } : { declarations: text }), ...counts, diagnostics });
      printDiagnostics(diagnostics);
      const contents = `${counted(counts.entities, 'entity', 'entities')}, ${counted(counts.namedQueries, 'named query', 'named queries')}`;
      process.stdout.write(out ? `${out} ${check ? 'is up to date' : 'written'}: ${contents}\n` : text);
    });
}
