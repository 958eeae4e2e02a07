import { createEntityManagerFactory } from '../../dist/index.js';

const [url, ...paths] = process.argv.slice(2);
const factory = await createEntityManagerFactory(paths.length === 1 ? { url, snapshot: paths[0] } : { url, paths });
console.log((await factory.createEntityManager().find('Thing0', 1)).name);
await factory.close();
console.log(process.resourceUsage().maxRSS / 1024);
