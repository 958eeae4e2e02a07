import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';

import { schemaStatements } from '../../../../src/databases/ddl/index.js';
import { ddlFacts } from '../../../../tools/compare-ddl/facts.js';
import { analyze } from '../analyze.js';
import { RULES, ruleFiles } from './cases.js';

function recorded(release: string) {
  return JSON.parse(readFileSync(new URL(`recorded/${release}.json`, import.meta.url), 'utf8'));
}

async function mapped(name: string, openjpa?: string) {
  const files = ruleFiles(RULES[name], 'app', openjpa === '4.1' ? 'jakarta' : 'javax');
  const { repository, diagnostics } = await analyze({ files, openjpa });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const ddl = ddlFacts(schemaStatements(repository).join(';\n')).sort().join('; ');
  return { ddl, codes: diagnostics.map(({ code }) => code) };
}

const oldest = recorded('2.4');

describe.each(['2.4', '3.2', '4.1'])('as OpenJPA %s was recorded', (release) => {
  const answers = recorded(release);
  // A later release is tried on the rules where it differs, and on those that name a release's own behaviour.
  const names = Object.keys(RULES).filter(
    (name) => release === '2.4' || answers[name] !== oldest[name] || /Convert|refused/.test(name),
  );

  it.each(names)('%s', async (name) => {
    const { ddl, codes } = await mapped(name, release);
    if (answers[name] === 'refused') expect(codes.join()).toMatch(/(?:refused|skipped)-by-openjpa/);
    else expect(ddl).toBe(answers[name]);
    if (RULES[name].skipped) expect(codes).toContain('skipped-by-openjpa');
  });
});

describe('with no release named, what OpenJPA skips is applied and reported', () => {
  it.each(Object.keys(RULES).filter((name) => RULES[name].skipped))('%s', async (name) => {
    const { ddl, codes } = await mapped(name);
    expect(ddl).not.toBe(oldest[name]);
    expect(codes).toContain('skipped-by-openjpa');
  });
});
