import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const here = fileURLToPath(new URL('.', import.meta.url));
export const application = join(here, 'app');

export function linesOf(file: string) {
  return readFileSync(file, 'utf8')
    .split(/\r?\n/)
    .filter((line) => line && !line.startsWith('#'));
}

/** Each is a query, then its parameters and paging after ` ;; `. */
export const queries = linesOf(join(here, 'queries.txt'));
