// Where Maven, Gradle and the archive formats put things.
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import type { InputFile } from './file.js';

const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts', 'src/main'];
const BUILD_FOLDERS = new Set(['target', 'build']);
const KEPT_OUTPUT = new Set(['classes', 'resources', 'generated-sources', 'generated']);
const MAIN_SOURCES = /(^|\/)src\/main\/(?:java|resources)\//;
const MAIN_OUTPUT = /(^|\/)(?:target\/classes|build\/resources\/main|build\/classes(?:\/[a-z]+)?\/main)\//;
const OUTPUT_FOLDER = /(?:^|\/)(?:bin|build|classes|dist|out|target)(?:\/|$)/;
const TESTS = /(?:^|\/)(?:src\/(?:test|it|testFixtures)|build\/(?:resources|classes(?:\/[a-z]+)?)\/test)\//;
const MODULE_ROOTS = ['src/main/resources', 'src/main/java', 'target/classes', 'build/classes', 'build/resources'];
const TEST_ROOTS = ['src/test/resources', 'src/test/java', 'target/test-classes'];

/** Hidden files, npm packages, and a build's packaged copies and reports, which would repeat its classes. */
export function isLeftOut(folder: string, name: string, depth: number): boolean {
  if (name.startsWith('.') || name === 'node_modules') return true;
  if (!BUILD_FOLDERS.has(basename(folder)) || KEPT_OUTPUT.has(name)) return false;
  const isBuildFolder = depth === 0 || BUILD_FILES.some((file) => existsSync(join(folder, '..', file)));
  return isBuildFolder && existsSync(join(folder, 'classes'));
}

export function isTestFile(file: InputFile): boolean {
  // The given folder may be `src` itself.
  return TESTS.test(
    file.relativePath.startsWith('test/') ? `${basename(resolve(file.container))}/test/` : file.relativePath,
  );
}

export function isInOutputFolder(file: InputFile): boolean {
  return OUTPUT_FOLDER.test(
    file.path.includes('!/') ? basename(dirname(file.path.replace(/!\/.*/s, ''))) : file.relativePath,
  );
}

/** The same for a resource in `src/main` and for the copy that a build made of it. */
export function moduleResource(file: InputFile): string {
  return file.relativePath.replace(MAIN_SOURCES, '$1/').replace(MAIN_OUTPUT, '$1/');
}

export function isBuildOutput(file: InputFile): boolean {
  return MAIN_OUTPUT.test(file.relativePath);
}

/** The folder above the META-INF that holds a file, if one does. */
export function rootAboveMetaInf(path: string): string | undefined {
  const parts = resolve(path).split(sep);
  const steps = parts.length - 1 - parts.lastIndexOf('META-INF');
  return steps > 2 || steps >= parts.length ? undefined : join(dirname(path), '../'.repeat(steps), '.');
}

/** The folders that share a class path with a unit root: the rest of its Maven or Gradle module, or of its web application. */
export function companionFolders(root: string): string[] {
  const absolute = resolve(root).split(sep).join('/');
  if (absolute.endsWith('/WEB-INF/classes')) return [join(root, '../lib')].filter(existsSync);
  const own = [...MODULE_ROOTS, ...TEST_ROOTS, 'build/resources/main'].find((name) => absolute.endsWith(`/${name}`));
  if (!own) return [];
  const module = join(root, '../'.repeat(own.split('/').length));
  const names = TEST_ROOTS.includes(own) ? [...TEST_ROOTS, ...MODULE_ROOTS] : MODULE_ROOTS;
  return names
    .filter((name) => !own.startsWith(name))
    .map((name) => join(module, name))
    .filter(existsSync);
}
