import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DATABASE_NAMES } from '../databases/registry.js';
import type { MappingOptions } from '../mapping/options.js';
import { didYouMean } from '../support/diagnostics/suggest.js';
import { InputError, UsageError } from '../support/errors.js';
import type { Handlers } from '../values/handlers.js';

/** A project's settings, in the form that `createEntityManagerFactory` takes. */
export interface Config extends Partial<MappingOptions> {
  readonly timeZone?: string;
  readonly url?: string;
}

const FILE_NAMES = ['ormxml.config.json', 'ormxml.config.mjs', 'ormxml.config.js'];

const isText = (value: unknown) => typeof value === 'string';
const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isTextMap = (value: unknown) => isObject(value) && Object.values(value).every(isText);

const KEYS = new Map<string, readonly [string, (value: unknown) => boolean]>([
  [
    'paths',
    [
      'an array of paths',
      (value) => Array.isArray(value) && value.every((each) => isText(each) || each instanceof URL),
    ],
  ],
  ['unit', ['a string', isText]],
  ['openjpa', ['a string such as "2.4"', isText]],
  [
    'dialect',
    [DATABASE_NAMES.join(', ').replace(/, (?=\w+$)/, ' or '), (value) => DATABASE_NAMES.some((name) => name === value)],
  ],
  ['types', ['a path or an object of strings', (value) => isText(value) || isTextMap(value)]],
  ['properties', ['an object of strings', isTextMap]],
  ['handlers', ['the path of a module, or an object', (value) => isText(value) || isObject(value)]],
  ['scan', ['true or false', (value) => typeof value === 'boolean']],
  ['lenient', ['true or false', (value) => typeof value === 'boolean']],
  ['timeZone', ['a string', isText]],
  ['url', ['a string', isText]],
]);

/**
 * Reads the given config file, or else the nearest one from the working folder up to its package's root. Paths in it
 * are relative to the file. With none, the result is empty.
 */
export async function loadConfig(file?: string): Promise<Config> {
  const path = file === undefined ? nearestConfig(process.cwd()) : resolve(file);
  if (path === undefined) return {};
  const content = path.endsWith('.json') ? readJson(path) : (await importModule(path)).default;
  if (!isObject(content)) throw new UsageError('invalid-config', `${path} must hold one object of settings.`);
  for (const [key, value] of Object.entries(content)) checkSetting(path, key, value);

  const { handlers, ...config } = content as Omit<Config, 'handlers'> & { handlers?: Handlers | string };
  const beside = (relative: string) => resolve(dirname(path), relative);
  return {
    ...config,
    ...(config.paths && { paths: config.paths.map((each) => (each instanceof URL ? each : beside(each))) }),
    ...(typeof config.types === 'string' && { types: beside(config.types) }),
    ...(handlers && { handlers: typeof handlers === 'string' ? await importHandlers(beside(handlers)) : handlers }),
  };
}

export async function importHandlers(path: string): Promise<Handlers> {
  const { handlers } = await importModule(resolve(path));
  if (!isObject(handlers)) throw new UsageError('invalid-handlers', `${path} must export an object named "handlers".`);
  return handlers as Handlers;
}

function nearestConfig(folder: string): string | undefined {
  const found = FILE_NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
  const isTop =
    existsSync(join(folder, 'package.json')) || existsSync(join(folder, '.git')) || dirname(folder) === folder;
  return found ?? (isTop ? undefined : nearestConfig(dirname(folder)));
}

function checkSetting(path: string, key: string, value: unknown): void {
  const rule = KEYS.get(key);
  if (!rule) {
    const hint = didYouMean(key, KEYS.keys()) ?? `The settings are ${[...KEYS.keys()].join(', ')}.`;
    throw new UsageError('invalid-config', `${path}: there is no setting "${key}". ${hint}`);
  }
  const [expected, fits] = rule;
  if (value !== undefined && !fits(value))
    throw new UsageError('invalid-config', `${path}: "${key}" must be ${expected}.`);
}

function readJson(path: string): unknown {
  if (!existsSync(path)) throw new InputError('missing-path', `${path} does not exist.`);
  try {
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    // The parser's message quotes the text, which may hold a password.
    const position = /position \d+/.exec(String(error));
    throw new InputError('invalid-config', `${path} is not valid JSON${position ? ` at ${position[0]}` : ''}.`);
  }
}

async function importModule(path: string): Promise<Record<string, unknown>> {
  if (!existsSync(path)) throw new InputError('missing-path', `${path} does not exist.`);
  try {
    return await import(pathToFileURL(path).href);
  } catch (cause) {
    throw new InputError('unloadable-module', `${path} cannot be loaded: ${String(cause)}`, { cause });
  }
}
