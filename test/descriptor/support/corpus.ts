import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sharedFolder } from '../../support/environment.js';

/** What xmllint said of each file of the corpus against the official schemas. */
export function corpusVerdicts() {
  const [, ...lines] = readFileSync(join(sharedFolder, 'corpus/VERDICTS.tsv'), 'utf8').trim().split('\n');
  return lines.map((line) => {
    const [file, , , , verdict, firstErrorLine] = line.split('\t');
    return { path: join(sharedFolder, 'corpus', file), verdict, firstErrorLine: Number(firstErrorLine) || undefined };
  });
}
