// node examples/shop-service/server.mjs: serves descriptors/shop on PORT (3000), from DATABASE_URL or an embedded database.
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { ConstraintViolationError, createEntityManagerFactory, OptimisticLockError, ValueError } from 'ormxml';
import { createShop, RequestError } from './shop.mjs';

const factory = await createEntityManagerFactory({
  paths: [fileURLToPath(new URL('../../descriptors/shop', import.meta.url))],
  url: process.env.DATABASE_URL,
  openjpa: '2.4',
});
const shop = createShop(factory);

const ROUTES = [
  [/^GET \/products$/, 200, () => shop.listProducts()],
  [/^POST \/products$/, 201, (body) => shop.addProduct(body)],
  [/^POST \/customers$/, 201, (body) => shop.addCustomer(body)],
  [/^POST \/orders$/, 201, (body) => shop.placeOrder(body)],
  [/^GET \/orders\/(\d+)$/, 200, (_, id) => shop.getOrder(id)],
  [/^POST \/orders\/(\d+)\/advance$/, 200, (_, id) => shop.advanceOrder(id)],
];

async function readBody(request) {
  let text = '';
  for await (const chunk of request.setEncoding('utf8')) {
    text += chunk;
    if (text.length > 100_000) throw new RequestError(413, 'The body is too large.');
  }
  try {
    return { ...JSON.parse(text || '{}') };
  } catch {
    throw new RequestError(400, 'The body is not JSON.');
  }
}

async function answer(request) {
  for (const [pattern, status, work] of ROUTES) {
    const match = pattern.exec(`${request.method} ${request.url}`);
    if (!match) continue;
    const body = await readBody(request);
    // If Java, or another request, changed a row first, the work runs again on fresh data.
    return [status, await factory.transaction(() => work(body, match[1]), { retries: 3 })];
  }
  throw new RequestError(404, 'There is no such route.');
}

function failure(error) {
  if (error instanceof RequestError) return [error.status, { error: error.message }];
  if (error instanceof ValueError) return [400, { error: error.message }];
  if (error instanceof OptimisticLockError || error instanceof ConstraintViolationError)
    return [409, { error: error.code }];
  console.error(error);
  return [500, { error: 'internal' }];
}

const server = createServer(async (request, response) => {
  const [status, body] = await answer(request).catch(failure);
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
});
server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});

// Requests under way finish first; then the connections close and the process ends by itself.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close(() => factory.close()));
