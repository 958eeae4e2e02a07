// Run with --expose-gc. Arguments: the database's URL, the workers, and the transactions of each in a phase.
import { fileURLToPath } from 'node:url';
import { createEntityManagerFactory } from '../../../dist/index.js';

const [url, workers, rounds] = process.argv.slice(2);
const paths = [fileURLToPath(new URL('counters', import.meta.url))];
const factory = await createEntityManagerFactory({ paths, url, poolTimeout: 0 });

async function work(worker) {
  for (let round = 0; round < Number(rounds); round++) {
    const tick = async (em) => {
      const query = em
        .createQuery('select c from Counter c where c.id = :id')
        .setParameter('id', (worker + round) % 25);
      (await query.getSingleResult()).total++;
      em.persist(em.create('TableTick', { writer: 'soak'.padEnd(250, String(round)) }));
    };
    await factory.transaction(tick, { retries: 200 });
  }
}

const heap = [];
for (let phase = 0; phase < 4; phase++) {
  await Promise.all(Array.from({ length: Number(workers) }, (_, worker) => work(worker)));
  globalThis.gc();
  heap.push(process.memoryUsage().heapUsed);
}
console.log(JSON.stringify(heap));
await factory.close();
