import type { InputFile } from '../input/file.js';
import { wholeFile } from '../support/diagnostics/diagnostic.js';
import type { Reporter } from '../support/diagnostics/reporter.js';
import { InputError } from '../support/errors.js';

/** One unreadable class does not end the run: it is reported along with everything else. A limit does end it. */
export function orReported<T>(file: InputFile, reporter: Reporter, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || error.code === 'input-limit') throw error;
    reporter.error('unreadable-class', wholeFile(file.path), error.message, 'Build or copy it again.');
    return undefined;
  }
}

export function addOnce<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (!group) groups.set(key, [value]);
  else if (group.at(-1) !== value) group.push(value);
}
