import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { runProgram } from '../../src/conformance/jvm/index.js';
import { packagePath } from '../../src/support/package-path.js';
import { folderWith } from '../support/files.js';

const STRICTEST = {
  module: 'nodenext',
  target: 'es2022',
  types: ['node'],
  noEmit: true,
  strict: true,
  noUnusedLocals: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  skipLibCheck: true,
};

/** Compiles only if the two types are the same. */
const SAME = `export type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export declare function is<Expected>(): <Actual>(value: Actual, ...same: Same<Actual, Expected> extends true ? [] : [never]) => void;`;

/** What tsc says of these files, in a project that depends on the built package. */
export async function compilerErrors(files: Record<string, string>, options = {}) {
  const folder = folderWith({
    ...files,
    'is.ts': SAME,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...STRICTEST, ...options } }),
  });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(packagePath('.'), join(folder, 'node_modules/ormxml'), 'junction');
  symlinkSync(packagePath('node_modules/@types'), join(folder, 'node_modules/@types'), 'junction');
  const tsc = packagePath('node_modules/typescript/bin/tsc');
  const { status, stdout, stderr } = await runProgram(process.execPath, [tsc, '-p', '.'], { cwd: folder });
  return status === 0 ? '' : `tsc failed\n${stdout}${stderr}`;
}
