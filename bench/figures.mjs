export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Each round starts with another contender, so that drift in the machine's speed falls on all alike. */
export async function interleave(names, { warmUps, rounds }, measure) {
  const times = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < warmUps + rounds; round++) {
    for (const [index] of names.entries()) {
      const name = names[(index + round) % names.length];
      const time = await measure(name);
      if (round >= warmUps) times.get(name).push(time);
    }
  }
  return new Map([...times].map(([name, all]) => [name, median(all)]));
}

export const milliseconds = (time) => `${time.toFixed(time < 100 ? 1 : 0)} ms`;

export function againstTarget(figure, target) {
  return figure <= target ? `${target}: met` : `${target}: missed by ${Math.ceil((figure / target - 1) * 100)}%`;
}

/** Medians as a row: pg's time, then the others as multiples of it. */
export function ratioRow(title, medians, target) {
  const floor = medians.get('pg');
  const others = [...medians].filter(([name]) => name !== 'pg').map(([, time]) => (time / floor).toFixed(2));
  return [title, milliseconds(floor), ...others, againstTarget(medians.get('ormxml') / floor, target)];
}

export function printRow(cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHead(cells) {
  console.log();
  printRow(cells);
  console.log(`|${'---|'.repeat(cells.length)}`);
}

export function printRatioHead(first, names) {
  printHead([first, 'pg', ...names.filter((name) => name !== 'pg').map((name) => `${name}, × pg`), 'Target']);
}
