import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import { loadMappings } from '../../src/mapping/load.js';
import { packagePath } from '../../src/support/package-path.js';
import { openDatabase } from '../support/database.js';
import { postgresUrl } from '../support/environment.js';

async function startService(url?: string) {
  const child = spawn(process.execPath, [packagePath('examples/shop-service/server.mjs')], {
    env: { ...process.env, PORT: '0', DATABASE_URL: url },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const exit = once(child, 'exit');
  const [output] = await Promise.race([once(child.stdout, 'data'), exit]);
  const address = /http:\S+/.exec(String(output))[0];
  async function call(method, path, body?) {
    const response = await fetch(address + path, { method, body: body && JSON.stringify(body) });
    return [response.status, await response.json()];
  }
  await call('POST', '/products', { sku: 'rope', title: 'Rope', price: '0.10' });
  await call('POST', '/customers', { name: 'Kim', email: 'kim@example.com' });
  const order = (...lines) => call('POST', '/orders', { email: 'kim@example.com', lines });
  return { call, order, stop: () => child.kill('SIGTERM') && exit };
}

it('takes an order on the embedded database, answers bad requests, and ends by itself on SIGTERM', async () => {
  const { call, order, stop } = await startService();
  const [status, { id }] = await order({ sku: 'rope', quantity: 3 });
  expect(status).toBe(201);
  expect(await call('GET', `/orders/${id}`)).toMatchObject([
    200,
    { id, total: '0.30', status: 'NEW', customer: { name: 'Kim' }, lines: [{ quantity: 3, product: { sku: 'rope' } }] },
  ]);
  expect((await order({ sku: 'nail', quantity: 1 }))[0]).toBe(404);
  expect((await call('POST', '/customers', { name: 'Lee', email: 'kim@example.com' }))[0]).toBe(409);
  expect((await call('POST', '/customers', { name: 7 }))[0]).toBe(400);
  expect(await call('GET', '/products')).toMatchObject([200, [{ sku: 'rope', price: '0.10' }]]);
  expect(await stop()).toEqual([0, null]);
});

describe.skipIf(!postgresUrl)('on PostgreSQL', () => {
  it('lets each of several racing requests see what the others did', async () => {
    const database = await openDatabase(await loadMappings({ paths: [packagePath('descriptors/shop')] }));
    const { call, order } = await startService(database.url);
    const [, { id }] = await order({ sku: 'rope', quantity: 1 });
    const answers = await Promise.all([1, 2, 3, 4].map(() => call('POST', `/orders/${id}/advance`)));
    const outcomes = answers.map(([, body]) => body.status ?? body.error).sort();
    expect(outcomes).toEqual(['PAID', 'SHIPPED', 'The order is SHIPPED.', 'The order is SHIPPED.']);
    expect(await database.query('SELECT status, version FROM ORDERS')).toEqual([['SHIPPED', 3]]);
  });
});
