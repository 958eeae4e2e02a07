import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-path.js';
import { orm } from '../descriptor/support/read.js';
import { ormxml } from '../support/cli.js';
import { folderWith } from '../support/files.js';

const SHOP = packagePath('descriptors/shop');

describe('inspect', () => {
  test.each([
    ['text', /^Unit shop: 4 entities/],
    ['mermaid', /^erDiagram\n/],
    ['html', /^<!DOCTYPE html>.*<\/html>\n$/s],
  ])('prints nothing but its %s on stdout', async (format, expected) => {
    expect(await ormxml(['inspect', SHOP, '--format', format])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(expected),
    });
  });

  test("gives a column's type in the chosen dialect, and its origin, as JSON", async () => {
    const { tables } = JSON.parse((await ormxml(['inspect', SHOP, '--json', '--dialect', 'oracle'])).stdout);
    expect(tables.find(({ id }) => id === 'CUSTOMERS').columns.find(({ name }) => name === 'EMAIL')).toMatchObject({
      sqlType: 'VARCHAR2(120)',
      purpose: 'Customer.email',
      origin: { file: expect.stringMatching(/orm\.xml$/), line: expect.any(Number) },
    });
  });

  test('shows what could be mapped in spite of an error, and exits with 1', async () => {
    const folder = folderWith({
      'orm.xml': orm('<entity class="A"><attributes><id name="id"/><odd/></attributes></entity>'),
    });
    expect(await ormxml(['inspect', folder])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Entity A'),
      stderr: expect.stringContaining('error unknown-element'),
    });
  });
});
