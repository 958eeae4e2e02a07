import { describe, expect, it } from 'vitest';
import { schemaStatements } from '../../../../src/databases/ddl/index.js';
import { ddlFacts } from '../../../../tools/compare-ddl/facts.js';
import { analyze } from '../../resolve/analyze.js';
import { RULES } from './cases/index.js';
import { asRecorded, recorded } from './recording.js';
import { appliesTo, filesOf, RELEASES } from './rule.js';

describe.each(RELEASES)('as OpenJPA %s was recorded', (openjpa) => {
  const answers = { ...recorded('2.4'), ...recorded(openjpa) };
  const trials = Object.entries(RULES)
    .filter(([, rule]) => appliesTo(openjpa, rule))
    .flatMap(([name, rule]) =>
      (rule.dialects ?? ['postgres']).map((dialect) => ({ key: `${name} (${dialect})`, name, rule, dialect })),
    )
    .filter(({ key }) => answers[key] !== 'refused');

  it.each(trials.map((trial) => [trial.key, trial]))('%s', async (_, { key, name, rule, dialect }) => {
    const { repository, errors } = await analyze({ files: filesOf(name, rule, openjpa), openjpa, dialect });
    expect(errors).toEqual([]);
    expect(asRecorded(ddlFacts(schemaStatements(repository).join(';\n'), dialect))).toEqual(answers[key]);
  });
});
