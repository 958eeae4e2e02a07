import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Keyed by `rule (dialect)`: a line for each table or other statement, or that OpenJPA refuses the unit. */
type Answers = Record<string, string[] | 'refused'>;

const BASE = '2.4';

export function recordedFile(release: string) {
  return fileURLToPath(new URL(`recorded/${release}.txt`, import.meta.url));
}

export function asRecorded(facts: string[]) {
  const lines = new Map<string, string>();
  for (const fact of facts.toSorted()) {
    const [subject, part] = fact.split(/: (.*)/s);
    lines.set(subject, lines.has(subject) ? `${lines.get(subject)} | ${part}` : fact);
  }
  return [...lines.values()];
}

let base: Answers | undefined;

/** The file of a release other than 2.4 holds only the answers in which it differs. */
export function recordingOf(release: string, answers: Answers) {
  if (release === BASE) base = answers;
  const known = release === BASE ? {} : (base ?? recorded(BASE));
  return Object.entries(answers)
    .filter(([key, answer]) => String(answer) !== String(known[key]))
    .map(([key, answer]) => `${[key, ...[answer].flat()].join('\n  ')}\n`)
    .join('');
}

/** What the release's own file holds. */
export function recorded(release: string): Answers {
  const entries = readFileSync(recordedFile(release), 'utf8')
    .trimEnd()
    .split(/\n(?! )/);
  return Object.fromEntries(
    entries
      .map((entry) => entry.split('\n  '))
      .map(([key, ...lines]) => [key, lines[0] === 'refused' ? 'refused' : lines]),
  );
}
