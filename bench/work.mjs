import { join } from 'node:path';
import { interleave, printRatioHead, printRow, ratioRow } from './figures.mjs';
import { buildForOpenjpa, filesIn } from './openjpa.mjs';
import { check, prepare, SCHEMA, writes } from './orders.mjs';
import { here, nodeWorker, startWorker } from './processes.mjs';

const WORKS = [
  ['insert', 2000, 'Insert 2,000 orders and 10,000 items', 1.5],
  ['find', 2000, '2,000 finds by id, each in a new entity manager', 1.15],
  ['flat', 10_000, 'Load 10,000 flat rows', 1.25],
  ['withItems', 2000, 'Load 2,000 orders with items', 1.5],
  ['update', 2000, 'Load, change and flush 2,000 orders with version checks', 2],
];

export async function measureWork({ database, folder, names, rounds }) {
  await database.run(SCHEMA);
  const workers = new Map();
  try {
    for (const name of names) workers.set(name, startWorker(await commandFor(name, database.url, folder)));
    printRatioHead('Work', names);
    for (const [work, count, title, target] of WORKS) {
      await prepare(database, work, count);
      const medians = await interleave(names, { warmUps: 8, rounds }, async (name) => {
        if (writes(work)) await prepare(database, work, count);
        const { time, digest } = await workers.get(name).ask(work, count);
        await check(database, work, count, digest, name);
        return time;
      });
      printRow(ratioRow(title, medians, target));
    }
  } finally {
    for (const worker of workers.values()) await worker.stop();
  }
}

async function commandFor(name, url, folder) {
  if (name !== 'openjpa') return nodeWorker(name, url);
  const sources = [...filesIn(here('model'), '.java'), here('java/Contender.java')];
  return (await buildForOpenjpa({ sources, resources: here('model'), out: join(folder, 'work'), url }))('Contender');
}
