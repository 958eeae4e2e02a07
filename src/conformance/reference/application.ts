import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve, sep } from 'node:path';
import { zipSync } from 'fflate';
import { baseName, type InputFile } from '../../input/file.js';
import { parseHeader } from '../../java/class-file/parse.js';
import { decodeSource } from '../../java/source/text.js';
import { localName, packageOf } from '../../java/types.js';
import { nearestRelease } from '../../providers/openjpa/releases.js';
import { InputError } from '../../support/errors.js';
import { findJdk } from '../jvm/index.js';
import type { Mapped } from '../mapped.js';
import { persistenceXml } from './persistence-xml.js';
import type { JavaRunner } from './runner.js';
import { standInsFor } from './stand-ins.js';

/** A unit laid out for a JVM, in a folder of ours. The user's own files are never written to. */
export interface Application {
  readonly classPath: readonly string[];
  /** The resource that holds the unit. */
  readonly descriptor: string;
  /** Where the enhancer may write. */
  readonly enhanced: string;
  /** The classes that had to be generated. */
  readonly standIns: readonly string[];
}

export const LIBRARY_ADVICE =
  'Give the libraries that the classes need with --jars, or add --stand-ins to check the mappings without their code.';

const DESCRIPTOR = 'ormxml/persistence.xml';
/** The newest Java whose class files each release can read. */
const NEWEST_JAVA = { '1.2': 8, '2.4': 8, '3.2': 17, '4.1': 21 } as const;
const PACKAGE = /^\s*package\s+([\p{L}\d_$.]+)\s*;/mu;
const [SHOWN_LINES, SHOWN_COLUMNS] = [24, 200];

function put(root: string, path: string, content: string | Uint8Array): string {
  const file = resolve(root, path);
  if (!file.startsWith(root + sep)) throw new InputError('invalid-name', `${path} is no name for a class or resource.`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

function pathOf(className: string): string {
  return className.replaceAll('.', '/');
}

export interface Staging {
  /** Win over the unit's. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Generates stand-ins even for the classes that the paths supply. */
  readonly standIns?: boolean;
}

export async function stageApplication(
  mapped: Mapped,
  runner: JavaRunner,
  folder: string,
  { properties, standIns: replace }: Staging,
): Promise<Application> {
  const { inputs, contents, unit, classPath: classes } = mapped;
  const [own, enhanced] = [join(folder, 'classes'), join(folder, 'enhanced')];
  mkdirSync(enhanced, { recursive: true });
  const descriptors = [...inputs.descriptors, ...inputs.nearbyDescriptors];
  const mappingFiles = contents.files.flatMap(({ origin }, index) => {
    const [file, name] = [
      descriptors.find(({ path }) => path === origin.file),
      `ormxml/${index}/${baseName(origin.file)}`,
    ];
    return file && put(own, name, file.read()) ? [name] : [];
  });
  const version = nearestRelease(runner.version) === '1.2' ? '1.0' : unit.version;
  put(own, DESCRIPTOR, persistenceXml({ ...unit, version }, mappingFiles, properties));
  for (const file of inputs.resources.filter(({ path }) => baseName(path) === 'jaxb.index')) {
    const beside = (name: string) => file.path.replaceAll(sep, '/').endsWith(`/${pathOf(packageOf(name))}/jaxb.index`);
    const ids = mapped.repository.xmlBindings.flatMap(({ types }) => types.map(({ id }) => id));
    for (const id of ids.filter(beside)) put(own, `${pathOf(packageOf(id))}/jaxb.index`, file.read());
  }

  const classPath = [own, ...compiledClasses(inputs.classFiles, folder), ...runner.jars.libraries];
  const standIns = standInsFor(mapped, replace);
  const wanted = [...unit.classes.map(({ className }) => className), ...codeOf(mapped)]
    .filter((name) => !standIns.has(name))
    .map((name) => classes.find(name));
  const needed = new Set(wanted.flatMap((shape) => (shape?.from === 'source' ? [shape.at.file] : [])));
  if (needed.size + standIns.size > 0) {
    // A compiled class wins over its source, as it does for ormxml.
    const compiled = new Set(inputs.classFiles.map(({ path }) => baseName(path).replace(/class$/, 'java')));
    const sources = inputs.javaSources.filter(({ path }) => needed.has(path) || !compiled.has(baseName(path)));
    await compile({ sources, needed, standIns, classPath }, runner, join(folder, 'sources'));
  }
  return { classPath, descriptor: DESCRIPTOR, enhanced, standIns: [...standIns.keys()] };
}

/** The classes that the mappings name as text, which javac would not know to compile. */
function codeOf({ unit, repository }: Mapped): string[] {
  const text = JSON.stringify([
    repository.entities,
    repository.generators,
    repository.xmlBindings,
    [...unit.settings.values()],
  ]);
  const names = text.match(/[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)+/gu) ?? [];
  const ofMethods = [...new Set(names)].flatMap((name) => [name, packageOf(name)]);
  const ofPackages = repository.xmlBindings.flatMap(({ className }) =>
    ['ObjectFactory', 'package-info'].map((name) => `${packageOf(className)}.${name}`),
  );
  return [...ofMethods, ...ofPackages];
}

/** A jar on disk is used where it is. Classes from folders and from inside wars and ears are packed into one. */
function compiledClasses(files: readonly InputFile[], folder: string): string[] {
  const inJar = ({ container, relativePath }: InputFile) =>
    /\.jar$/i.test(container) && !relativePath.startsWith('BOOT-INF/') && existsSync(container);
  const jars = new Set(files.filter(inJar).map(({ container }) => resolve(container)));
  const loose = files.filter((file) => !inJar(file));
  if (loose.length === 0) return [...jars];
  const entries = loose.toReversed().flatMap((file) => {
    try {
      const bytes = file.read();
      return [[`${pathOf(parseHeader(bytes).name)}.class`, bytes] as const];
    } catch (error) {
      // Loading the mappings has reported it, if the unit needs it.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return [put(folder, 'classes.jar', zipSync(Object.fromEntries(entries), { level: 0 })), ...jars];
}

interface Compilation {
  readonly sources: readonly InputFile[];
  /** The paths of those to start from. javac finds the others if it needs them. */
  readonly needed: ReadonlySet<string>;
  readonly standIns: ReadonlyMap<string, string>;
  /** The first receives the classes. */
  readonly classPath: readonly string[];
}

async function compile({ sources, needed, standIns, classPath }: Compilation, runner: JavaRunner, folder: string) {
  const release = nearestRelease(runner.version);
  const api = release === '4.1' ? 'jakarta' : 'javax';
  const roots = new Set<string>();
  const copy = (name: string, text: string) =>
    put(
      folder,
      join(pathOf(PACKAGE.exec(text)?.[1] ?? ''), name),
      text.replace(/\b(javax|jakarta)(?=\.persistence\b)/g, api),
    );
  // Those that are needed go last, so that they win over another copy of the same class.
  for (const file of sources.toSorted(
    (left, right) => Number(needed.has(left.path)) - Number(needed.has(right.path)),
  )) {
    const written = copy(baseName(file.path), decodeSource(file.read()));
    if (needed.has(file.path)) roots.add(written);
  }
  for (const [name, text] of standIns) roots.add(copy(`${localName(name)}.java`, text));
  const java = Math.min(NEWEST_JAVA[release], (await findJdk()).major);
  const flags = [
    '-nowarn',
    '-Xlint:none',
    '-proc:none',
    '-Xprefer:source',
    '-encoding',
    'UTF-8',
    '--release',
    String(java),
  ];
  const paths = [
    '-cp',
    [...classPath, ...runner.jars.engine].join(delimiter),
    '-sourcepath',
    folder,
    '-d',
    classPath[0],
  ];
  const messages = await runner.ask<string | null>('compile', { arguments: [...flags, ...paths, ...roots] });
  if (messages === null) return;
  const missing = new Set(Array.from(messages.matchAll(/error: package (\S+) does not exist/g), ([, name]) => name));
  const detail =
    missing.size > 0
      ? `They use packages that no path supplies: ${[...missing].slice(0, SHOWN_LINES).join(', ')}.`
      : messages
          .replaceAll(folder + sep, '')
          .trim()
          .split('\n', SHOWN_LINES)
          .map((line) => line.slice(0, SHOWN_COLUMNS))
          .join('\n');
  throw new InputError(
    'javac-failed',
    `javac cannot compile the unit's sources as Java ${java}, for OpenJPA ${runner.version}.\n${detail}\n${LIBRARY_ADVICE}`,
  );
}
