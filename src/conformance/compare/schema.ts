import type { SchemaFacts } from '../observe/schema.js';
import type { Findings } from '../report/report.js';
import type { Origins } from './origins.js';

const ABSENT = 'nothing';

export function compareSchemas(theirs: SchemaFacts, ours: SchemaFacts, origins: Origins, findings: Findings): void {
  findings.steps++;
  const [left, right] = [new Map(Object.entries(theirs)), new Map(Object.entries(ours))];
  for (const name of new Set([...left.keys(), ...right.keys()])) {
    const [expected, actual] = [left.get(name), right.get(name)];
    if (!expected || !actual) {
      const whole = (parts?: object) => (parts ? Object.keys(parts).join(', ') : ABSENT);
      findings.differ({
        kind: 'schema',
        ...origins.ofStorage(name),
        subject: name,
        expected: whole(expected),
        actual: whole(actual),
      });
      continue;
    }
    for (const part of Object.keys({ ...expected, ...actual }).filter((each) => expected[each] !== actual[each])) {
      const column = /^column (.*)/s.exec(part)?.[1];
      if (origins.isUnsupported(name, column)) {
        findings.skip(`${name}, ${part}`, `ormxml does not read or write it; OpenJPA has ${expected[part] ?? ABSENT}`);
        continue;
      }
      const blame = origins.ofStorage(name, column);
      const values = { expected: expected[part] ?? ABSENT, actual: actual[part] ?? ABSENT };
      findings.differ({ kind: 'schema', ...blame, subject: `${name}, ${part}`, ...values });
    }
  }
}
