import { buildApplication, FIRST_ROW } from './application.mjs';
import { firstQuery } from './boot.mjs';
import { againstTarget, median, milliseconds, printHead, printRow } from './figures.mjs';
import { check, prepare, SCHEMA, writes } from './orders.mjs';
import { nodeWorker, startWorker } from './processes.mjs';

const RUNS = 7;
const shown = ({ time, megabytes }) => `${milliseconds(time)}, ${megabytes.toFixed(0)} MB`;
const typical = (runs) => ({
  time: median(runs.map((run) => run.time)),
  megabytes: median(runs.map((run) => run.megabytes)),
});

function printGrowth(title, small, large) {
  const growth = [large.time / small.time, large.megabytes / small.megabytes];
  printRow([
    title,
    shown(small),
    shown(large),
    ...growth.map((factor) => factor.toFixed(1)),
    againstTarget(Math.max(...growth), 12),
  ]);
}

/** A new process for each size, so that its peak memory is that size's alone. */
async function inNewProcess(database, work, count, { warmUps, runs }) {
  const worker = startWorker(nodeWorker('ormxml', database.url));
  const results = [];
  try {
    for (let run = 0; run < warmUps + runs; run++) {
      if (run === 0 || writes(work)) await prepare(database, work, count);
      results.push(await worker.ask(work, count));
      await check(database, work, count, results[run].digest, 'ormxml');
    }
  } finally {
    await worker.stop();
  }
  return typical(results.slice(warmUps));
}

export async function measureScale({ database, folder }) {
  await database.run(`${SCHEMA}; ${FIRST_ROW}`);
  printHead(['ormxml at ten times the size', 'Time and peak memory', 'At ten times', 'Time ×', 'Memory ×', 'Target']);
  const applications = [
    await buildApplication(folder, 200, database.url),
    await buildApplication(folder, 2000, database.url),
  ];
  for (const [name, title] of [
    ['ormxml', 'a snapshot'],
    ['ormxml from XML', 'XML and a jar'],
  ]) {
    const boots = applications.map((commands) =>
      typical(Array.from({ length: RUNS }, () => firstQuery(commands[name]))),
    );
    printGrowth(`Boot 200 entities from ${title}`, ...boots);
  }
  for (const [work, count, title] of [
    ['insert', 2000, 'Insert 2,000 orders with items'],
    ['flat', 10_000, 'Load 10,000 flat rows'],
    ['withItems', 2000, 'Load 2,000 orders with items'],
    ['update', 2000, 'Load, change and flush 2,000 orders'],
  ]) {
    const plan = { warmUps: 3, runs: RUNS };
    printGrowth(
      title,
      await inNewProcess(database, work, count, plan),
      await inNewProcess(database, work, count * 10, plan),
    );
  }
  const stream = await inNewProcess(database, 'stream', 1_000_000, { warmUps: 0, runs: 1 });
  printHead(['Streaming', 'Time and peak memory', 'Target, MB']);
  printRow(['1,000,000 managed entities', shown(stream), againstTarget(stream.megabytes, 200)]);
}
