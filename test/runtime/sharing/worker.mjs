// The twin of Worker.java. Arguments: its name, how many transactions to commit, and the database's URL.
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { createEntityManagerFactory } from '../../../dist/index.js';

const [writer, rounds, url] = process.argv.slice(2);
const paths = [fileURLToPath(new URL('counters', import.meta.url))];
const factory = await createEntityManagerFactory({ paths, url, openjpa: '2.4', timeZone: 'Europe/Brussels' });
console.log('ready');
await once(process.stdin.resume(), 'end');

let attempts = 0;
for (let round = 0; round < Number(rounds); round++) {
  const tick = async (em) => {
    attempts++;
    (await em.find(round % 2 === 0 ? 'Counter' : 'StampedCounter', 0)).total++;
    for (const kind of ['Table', 'Sequence', 'Identity', 'Datastore']) em.persist(em.create(`${kind}Tick`, { writer }));
  };
  await factory.transaction(tick, { retries: 200 });
}
console.log(attempts - Number(rounds));
await factory.close();
