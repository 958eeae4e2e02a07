import type { Command } from 'commander';
import { counted } from '../../support/counted.js';
import { writeOrCheck } from '../generated-file.js';
import { printDiagnostics, printJson } from '../output.js';
import { dialectOption, mappingCommand, type SharedFlags, settingsFrom } from '../shared.js';

export function command(): Command {
  return mappingCommand(
    'compile',
    'write a snapshot, from which an application boots with no descriptors or Java files',
  )
    .requiredOption('--out <file>', 'the snapshot to write')
    .option('--check', 'write nothing, and fail if the snapshot is stale')
    .addOption(dialectOption())
    .action(async (paths: string[], flags: SharedFlags & { out: string; check?: boolean }) => {
      const { isOlderFormOf } = await import('../../boot/snapshot/read.js');
      const { compileSnapshot } = await import('../../boot/snapshot/write.js');
      const { text, repository } = await compileSnapshot(await settingsFrom(paths, flags), flags.out);
      const { entities, dialect, diagnostics } = repository;
      writeOrCheck(flags.out, text, { check: flags.check, isEquivalent: (path) => isOlderFormOf(text, path) });
      if (flags.json) return printJson({ file: flags.out, entities: entities.length, dialect, diagnostics });
      printDiagnostics(diagnostics);
      const state = flags.check ? 'is up to date' : 'written';
      process.stdout.write(`${flags.out} ${state}: ${counted(entities.length, 'entity', 'entities')} for ${dialect}\n`);
    });
}
