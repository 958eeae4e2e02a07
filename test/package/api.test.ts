import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/support/package-path.js';
import { ormxml } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { compilerErrors } from '../typegen/project.js';

const PINNED = packagePath('test/package/api.pinned');
const released = createRequire(import.meta.url)('./released-exports.json');
const declarations = readFileSync(packagePath('dist/index.d.ts'), 'utf8');

it('ships one file of declarations, which imports nothing', () => {
  const files = readdirSync(packagePath('dist'), { recursive: true });
  expect(files.filter((name) => /\.d\.[cm]?ts$/.test(name))).toEqual(['index.d.ts']);
  expect(declarations).not.toMatch(/^import |\bimport\(|^\/\/\/ <reference/m);
});

it('declares what is pinned (`npm run pin-api` accepts a change)', async () => {
  // A missing snapshot would be written, and pass.
  expect(existsSync(PINNED)).toBe(true);
  await expect(declarations.replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, '')).toMatchFileSnapshot(PINNED);
});

it('exports the values that it declares, and every one that was released', async () => {
  const exported = Object.keys(await import('../../dist/index.js')).sort();
  const declared = [...declarations.matchAll(/^export declare (?:abstract )?(?:class|function|const) (\w+)/gm)];
  expect(exported).toEqual([...new Set(declared.map(([, name]) => name))].sort());
  expect(exported).toEqual(expect.arrayContaining(released.values));
});

it('compiles in a strict program that checks libraries, with every released name and generated types', async () => {
  const cwd = folderWith();
  const generated = await ormxml(['types', packagePath('descriptors/shop'), '--out', 'shop.d.ts'], { cwd });
  expect(generated.status, generated.stderr).toBe(0);
  const files = {
    'shop.d.ts': readFileSync(`${cwd}/shop.d.ts`, 'utf8'),
    'released.ts': `export { ${released.values} } from 'ormxml'; export type { ${released.types} } from 'ormxml';`,
    'use.ts': `import { createEntityManagerFactory } from 'ormxml';
      import { is } from './is.js';
      import type { Purchase } from './shop.js';
      // @ts-expect-error: it is reachable, and not exported
      export type { AllOf } from 'ormxml';
      const em = (await createEntityManagerFactory({ paths: [] })).createEntityManager();
      is<Purchase | null>()(await em.find('Purchase', 1n));
      // @ts-expect-error: no such entity
      await em.find('Order', 1n);`,
  };
  expect(await compilerErrors(files, { skipLibCheck: false })).toBe('');
});
