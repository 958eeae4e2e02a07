#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { wholeFile } from '../support/diagnostics/diagnostic.js';
import { maskSecrets } from '../support/diagnostics/secrets.js';
import { InputError, MappingError, OrmxmlError, UsageError } from '../support/errors.js';
import { packagePath } from '../support/package-path.js';
import { command as compile } from './commands/compile.js';
import { command as conform } from './commands/conform.js';
import { command as inspect } from './commands/inspect.js';
import { command as query } from './commands/query.js';
import { command as schema } from './commands/schema.js';
import { command as twins } from './commands/twins.js';
import { command as types } from './commands/types.js';
import { command as validate } from './commands/validate.js';
import { command as verify } from './commands/verify.js';
import { EXIT, printDiagnostics, printJson, summarize } from './output.js';

const COMMANDS = [validate, inspect, schema, conform, verify, query, types, twins, compile];

function createProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const program = new Command('ormxml')
    .description(description)
    .version(version)
    .addHelpText('after', '\nExit status: 0 fine, 1 findings, 2 a wrong call or unreadable input.');
  for (const command of COMMANDS) program.addCommand(command());
  for (const command of [program, ...program.commands]) {
    command.exitOverride().configureOutput({ outputError: (text, write) => write(maskSecrets(text)) });
  }
  return program;
}

/** Prints a failure, and gives the exit status for it. */
function report(error: unknown, json: boolean): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.wrongCall;
  if (error instanceof MappingError) {
    if (json) printJson({ diagnostics: error.diagnostics });
    else {
      printDiagnostics(error.diagnostics);
      process.stderr.write(`ormxml: the mappings cannot be used: ${summarize(error.diagnostics)}\n`);
    }
    return EXIT.findings;
  }
  if (!(error instanceof OrmxmlError)) {
    const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
    process.stderr.write(`ormxml: unexpected failure: ${maskSecrets(detail)}\n`);
    return EXIT.wrongCall;
  }
  const { code, message } = error;
  if (json) printJson({ diagnostics: [{ severity: 'error', code, message, ...wholeFile('') }] });
  process.stderr.write(`ormxml: ${message}\n`);
  const wrongCall = error instanceof UsageError || error instanceof InputError || code === 'connection-failed';
  return wrongCall ? EXIT.wrongCall : EXIT.findings;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// Not a top-level await: the chunks of the bundle that a command loads may import this module.
createProgram()
  .parseAsync()
  .catch((error) => {
    process.exitCode = report(error, process.argv.includes('--json'));
  });
