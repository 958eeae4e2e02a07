import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { packagePath } from '../../src/support/package-path.js';
import { canInstall } from '../support/environment.js';
import { folderWith } from '../support/files.js';

// npm tells its scripts where their own project is, which would mislead the npm that these tests start.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package|lifecycle)/.test(name)),
);
const run = async (cwd, program, ...args) => (await promisify(execFile)(program, args, { cwd, env })).stdout.trim();

const USE = `
  const factory = await ormxml.createEntityManagerFactory({ paths: ['node_modules/ormxml/descriptors/shop'] });
  await factory.transaction((em) => em.persist(em.create('Product', { sku: 'a', price: '1.50' })));
  console.log((await factory.createEntityManager().find('Product', 'a')).price);
  await factory.close();`;

describe.skipIf(!canInstall)('the package, installed outside the checkout', () => {
  let repository: string;

  // A copy, because packing builds dist/ anew while other tests use it.
  beforeAll(async () => {
    repository = folderWith();
    const files = await run(packagePath(''), 'git', 'ls-files', '--cached', '--others', '--exclude-standard', '-z');
    for (const file of files.split('\0').filter((name) => name && existsSync(packagePath(name)))) {
      cpSync(packagePath(file), join(repository, file));
    }
    await run(repository, 'git', 'init', '-q');
    await run(repository, 'git', 'add', '.');
    await run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Copy');
  });

  const sources = {
    'npm pack': async () => {
      await run(repository, 'npm', 'ci', '--ignore-scripts', '--prefer-offline');
      await run(repository, 'npm', 'pack');
      return join(
        repository,
        readdirSync(repository).find((name) => name.endsWith('.tgz')),
      );
    },
    'a git URL': async () => `git+${pathToFileURL(repository)}`,
  };

  it.for(Object.keys(sources))('works from %s', { timeout: 900_000 }, async (source) => {
    const app = folderWith({
      'package.json': '{ "private": true }',
      'import.mjs': `import * as ormxml from 'ormxml'; ${USE}`,
      'require.cjs': `const ormxml = require('ormxml'); (async () => { ${USE} })();`,
      'typed.mts': `import * as ormxml from 'ormxml'; ${USE.replace(/console.*/, '')}`,
    });
    await run(app, 'npm', 'install', '--prefer-offline', await sources[source]());
    expect(readdirSync(join(app, 'node_modules')).filter((name) => /^(mssql|oracledb|typescript)$/.test(name))).toEqual(
      [],
    );

    expect(readdirSync(join(app, 'node_modules/ormxml/dist'))).toEqual(
      expect.arrayContaining(['index.js.map', 'THIRD-PARTY-NOTICES.txt']),
    );

    expect(await run(app, process.execPath, 'import.mjs')).toBe('1.50');
    if (process.features.require_module) expect(await run(app, process.execPath, 'require.cjs')).toBe('1.50');
    const command = (...args) =>
      run(app, join(app, 'node_modules/.bin/ormxml'), ...args, 'node_modules/ormxml/descriptors/depot');
    expect(await command('validate')).toMatch(/0 errors/);
    expect(await command('inspect', '--format', 'html')).toContain('<script');
    // Its declarations must need no types but Node's own.
    const types = ['--typeRoots', packagePath('node_modules/@types'), '--types', 'node'];
    await run(
      app,
      packagePath('node_modules/.bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      ...types,
      'typed.mts',
    );
  });
});
