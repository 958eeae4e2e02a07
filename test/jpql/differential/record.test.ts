import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openDatabase } from '../../support/database.js';
import { hasJava, postgresUrl } from '../../support/environment.js';
import { comparable } from './play.js';
import { record } from './record.js';

// `vitest run --update` with Java and PostgreSQL switched on records anew.
test.skipIf(!hasJava || !postgresUrl)(
  'the recorded answers are those that OpenJPA 2.4 gives',
  async () => {
    const folder = await record('2.4', (await openDatabase()).url);
    const lines = (name) => readFileSync(join(folder, name), 'utf8').trim().split(/\r?\n/);
    const answers = lines('answers.jsonl').map((line) => JSON.parse(line));
    const files = {
      'schema.sql': lines('schema.sql'),
      'rows.txt': lines('rows.txt'),
      'answers.jsonl': answers.map((each) => JSON.stringify({ ...each, answer: comparable(each.query, each.answer) })),
    };
    for (const [name, content] of Object.entries(files)) {
      await expect(`${content.join('\n')}\n`).toMatchFileSnapshot(`recorded/${name}`);
    }
  },
  300_000,
);
