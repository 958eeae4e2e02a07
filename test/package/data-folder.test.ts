// CONTRIBUTING.md says how the samples were made.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { createEntityManagerFactory } from '../../dist/index.js';
import { packagePath } from '../../src/support/package-path.js';
import { folderWith } from '../support/files.js';

const SAMPLES = packagePath('test/package/data-folders');

function unpacked(sample: string) {
  const folder = folderWith();
  for (const [name, bytes] of Object.entries(unzipSync(brotliDecompressSync(readFileSync(join(SAMPLES, sample)))))) {
    if (name.endsWith('/')) mkdirSync(join(folder, name), { recursive: true });
    else writeFileSync(join(folder, name), bytes);
  }
  return folder;
}

/** Opens the folder for one transaction. */
async function using(dataFolder: string, work) {
  const paths = [packagePath('descriptors/shop')];
  const factory = await createEntityManagerFactory({ paths, dataFolder, timeZone: 'Europe/Brussels' });
  return factory.transaction(work).finally(() => factory.close());
}

const purchases = (em) =>
  em.createQuery('select p from Purchase p order by p.id').load('customer', 'lines.product.tags').getResultList();

it.for(readdirSync(SAMPLES))('the data folder %s is read, written to and opened again', async (sample) => {
  const folder = unpacked(sample);
  const rope = { sku: 'rope', title: 'Rope, 10 m', price: '4.50', available: true, tags: new Set(['outdoor', 'sale']) };
  const address = { street: 'Quay 1', city: 'Ghent', postcode: '9000' };
  const stored = {
    id: 51n,
    version: 1,
    status: 'PAID',
    placed: new Date('2024-07-01T10:30:00.123Z'),
    total: '13.50',
    customer: { id: 1n, version: 1, name: 'Zoë', email: 'zoe@example.com', address },
    lines: [
      { id: 101n, quantity: 2, unitPrice: '4.50', product: rope },
      { id: 102n, quantity: 1, unitPrice: '4.50', product: rope },
    ],
  };

  await using(folder, async (em) => {
    const found = await purchases(em);
    expect(found).toMatchObject([stored]);
    const [{ customer, lines }] = found;
    found[0].status = 'SHIPPED';
    const line = em.create('OrderLine', { product: lines[0].product, quantity: 7, unitPrice: '4.00' });
    em.persist(em.create('Purchase', { customer, status: 'NEW', total: '28.00', lines: [line] }));
  });

  await using(folder, async (em) => {
    const found = await purchases(em);
    expect(found).toMatchObject([
      { ...stored, status: 'SHIPPED', version: 2 },
      { status: 'NEW', total: '28.00', customer: stored.customer, lines: [{ quantity: 7, product: rope }] },
    ]);
    // The sample took three blocks of 50 ids.
    expect(found[1].id).toBeGreaterThan(150n);
  });
});
