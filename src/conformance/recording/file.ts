import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '../../databases/driver/messages.js';
import { InputError, UsageError } from '../../support/errors.js';
import { FORMAT } from './format.js';

/** These hold one item a line, so that a diff shows what has changed. */
const SPREAD = new Set(['entities', 'schema', 'queries', 'omissions', 'scenarios', 'steps', 'programs']);

function textOf(value: unknown, key = '', indent = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  const spread = indent === '' || SPREAD.has(key) || 'scenarios' in value || 'steps' in value;
  if (!spread || entries.length === 0) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const lines = entries.map(
    ([name, each]) => `${indent} ${isList ? '' : `${JSON.stringify(name)}: `}${textOf(each, name, `${indent} `)}`,
  );
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

/** An earlier file stays whole until the new one is. */
export function writeWhole(file: string, text: string): void {
  const partial = `${file}.${process.pid}.partial`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(partial, text);
    try {
      renameSync(partial, file);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch (error) {
    throw new InputError('unwritable-path', `Cannot write ${file}: ${messageOf(error)}`);
  }
}

/** A slip of the hand must not put a recording in the place of some other file. */
export function checkReplaceable(file: string): void {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats || (stats.isFile() && (stats.size === 0 || readFileSync(file, 'latin1').includes(FORMAT)))) return;
  throw new UsageError('unwritable-path', `${file} exists and is not a recording, so --record does not replace it.`);
}

export function writeRecordingFile(file: string, content: object): void {
  writeWhole(file, `${textOf(content)}\n`);
}

export function readRecordingFile(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
  } catch (error) {
    const problem = error instanceof SyntaxError ? 'it is not JSON, or is cut short' : messageOf(error);
    throw new InputError('invalid-recording', `Cannot read the recording ${file}: ${problem}`);
  }
}
