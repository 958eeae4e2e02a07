import { beforeAll, expect, test } from 'vitest';
import type { EntityManagerFactory } from '../../../src/runtime/api.js';
import { describeDatabases } from '../../support/database.js';
import { cases, openFirm, recordedAnswers, rolledBack } from './application.js';
import { answer, comparable, TWINS } from './play.js';

const recorded = recordedAnswers();

describeDatabases("OpenJPA's recorded answers", (open) => {
  let factory: EntityManagerFactory;
  beforeAll(async () => {
    ({ factory } = await openFirm(open, { handlers: TWINS }));
  });

  for (const { query, equivalent } of cases) {
    test(query, async () => {
      const ours = await rolledBack(factory, (em) => answer(query, em));
      expect(comparable(query, ours)).toEqual(comparable(query, recorded.get(equivalent ?? query)));
    });
  }
});

test('an equivalent query stands in only where OpenJPA refuses the query or answers otherwise', () => {
  for (const { query, equivalent } of cases.filter((each) => each.equivalent)) {
    expect(comparable(query, recorded.get(query)), query).not.toEqual(comparable(query, recorded.get(equivalent)));
  }
});
