// worker.mjs CONTENDER URL: for each line "WORK COUNT" on stdin, prints "MILLISECONDS DIGEST PEAK_MEGABYTES".
import { createInterface } from 'node:readline';
import { digest } from './data.mjs';

const [name, url] = process.argv.slice(2);
const contender = await (await import(`./contenders/${name}.mjs`)).open(url);

const WORKS = {
  insert: (count) => contender.insert(count).then(() => () => 0),
  update: () => contender.update().then(() => () => 0),
  flat: () => contender.flat().then((orders) => () => digest(orders)),
  withItems: () => contender.withItems().then((orders) => () => digest(orders, (order) => order.items)),
  async find(count) {
    const orders = [];
    for (let id = 1; id <= count; id++) orders.push(await contender.find(id));
    return () => digest(orders);
  },
  async stream() {
    let sum = 0;
    await contender.stream((order) => {
      sum += digest([order]);
    });
    return () => sum;
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const [work, count] = line.split(' ');
  const start = performance.now();
  const check = await WORKS[work](Number(count));
  const time = performance.now() - start;
  console.log(`${time} ${check()} ${process.resourceUsage().maxRSS / 1024}`);
}
await contender.close();
