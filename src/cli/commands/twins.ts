import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { counted } from '../../support/counted.js';
import { UsageError } from '../../support/errors.js';
import { writeOrCheck } from '../generated-file.js';
import { printJson } from '../output.js';
import { mappingCommand, type SharedFlags, settingsFrom } from '../shared.js';

export function command(): Command {
  return mappingCommand('twins', 'write a TypeScript module with a stub for each piece of Java code that needs a twin')
    .option('--out <file>', 'the file to write, which must not exist yet (default: print the module)')
    .action(async (paths: string[], flags: SharedFlags & { out?: string }) => {
      const { out, json } = flags;
      if (out && existsSync(out)) {
        const advice = 'Give another name, and pass your twins with --handlers to get stubs for only the rest.';
        throw new UsageError('invalid-option', `${out} exists, and may hold your work. ${advice}`);
      }
      const { loadMappings } = await import('../../mapping/load.js');
      const { generateTwins } = await import('../../typegen/twins.js');
      const settings = await settingsFrom(paths, flags);
      const { text, names } = generateTwins(await loadMappings(settings), settings.handlers ?? {});
      if (out) writeOrCheck(out, text, {});
      if (json) return printJson({ ...(out ? { file: out } : { module: text }), stubs: names });
      process.stdout.write(out ? `${out} written: ${counted(names.length, 'stub')}\n` : text);
    });
}
