import { Command, InvalidArgumentError, Option } from 'commander';
import { type Config, importHandlers, loadConfig } from '../boot/config.js';
import { DATABASE_NAMES } from '../databases/registry.js';
import type { MappingOptions } from '../mapping/options.js';
import type { DialectName } from '../model/index.js';
import { UsageError } from '../support/errors.js';
import { showAllWarnings } from './output.js';

export interface SharedFlags {
  readonly unit?: string;
  readonly openjpa?: string;
  readonly types?: string;
  readonly handlers?: string;
  readonly timeZone?: string;
  readonly property?: Readonly<Record<string, string>>;
  readonly scan?: boolean;
  readonly lenient?: boolean;
  readonly config?: string | false;
  readonly json?: boolean;
  /** These two only where the command adds `dialectOption` or `urlOption`. */
  readonly dialect?: DialectName;
  readonly url?: string;
}

/** The flags over the config file, in the form that `loadMappings` and `createEntityManagerFactory` take. */
export type CommandSettings = Config & MappingOptions;

/** A command that takes paths and the shared flags. Its action gets `(paths, flags)`. */
export function mappingCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .argument('[paths...]', 'descriptors, persistence.xml files, folders, jars, wars or ears')
    .option('--unit <name>', 'the persistence unit, if there are several')
    .option('--openjpa <release>', 'the OpenJPA release that shares the database: 1.2, 2.4, 3.2 or 4.1')
    .option('--types <file>', 'JSON with the Java types that no path supplies')
    .option('--handlers <module>', 'a module whose "handlers" export has the JavaScript twins of Java code')
    .option('--time-zone <zone>', "the JVM's time zone (default: this process's)")
    .option('--property <key=value>', 'a setting that wins over persistence.xml; repeatable', addProperty)
    .option('--scan', 'also map the annotated classes that the unit does not list, as Spring does')
    .option('--lenient', 'load a descriptor that its schema rejects, with warnings')
    .option('--config <file>', 'the config file (default: the nearest ormxml.config.json or .mjs)')
    .option('--no-config', 'ignore any config file')
    .option('--all-warnings', 'print every warning, however often it repeats')
    .option('--json', 'print JSON')
    .on('option:all-warnings', showAllWarnings);
}

export function dialectOption(): Option {
  return new Option('--dialect <name>', 'the database (default: postgres)').choices(DATABASE_NAMES);
}

export function urlOption(description: string): Option {
  return new Option('--url <url>', description);
}

/** A parser for a flag that takes a whole number. */
export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function addProperty(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write it as KEY=VALUE.');
  return { ...earlier, [text.slice(0, split).trim()]: text.slice(split + 1) };
}

export async function settingsFrom(
  paths: readonly string[],
  flags: SharedFlags,
  { pathsOptional = false } = {},
): Promise<CommandSettings> {
  const config = flags.config === false ? {} : await loadConfig(flags.config);
  const chosen = paths.length > 0 ? paths : (config.paths ?? []);
  if (chosen.length === 0 && !pathsOptional) {
    throw new UsageError(
      'no-paths',
      'Give at least one path: a descriptor, a persistence.xml, a folder or an archive.',
    );
  }
  return {
    paths: chosen,
    unit: flags.unit ?? config.unit,
    openjpa: flags.openjpa ?? config.openjpa,
    dialect: flags.dialect ?? config.dialect,
    types: flags.types ?? config.types,
    properties: { ...config.properties, ...flags.property },
    handlers: flags.handlers === undefined ? config.handlers : await importHandlers(flags.handlers),
    scan: flags.scan ?? config.scan,
    lenient: flags.lenient ?? config.lenient,
    timeZone: flags.timeZone ?? config.timeZone,
    url: flags.url ?? config.url,
  };
}
