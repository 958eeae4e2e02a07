import { databaseNamed } from '../databases/registry.js';
import type { ClassDeclaration } from '../declarations/index.js';
import { validateDescriptors } from '../descriptor/validate.js';
import type { Inputs } from '../input/file.js';
import { gatherInputs } from '../input/gather.js';
import { openClassPath } from '../java/class-path.js';
import { openXmlBinder } from '../java/jaxb/binder.js';
import type { ClassPath } from '../java/shapes.js';
import type { Evidence, Repository } from '../model/index.js';
import { identifyProvider } from '../providers/identify.js';
import { providerFor } from '../providers/registry.js';
import { type Diagnostic, hasErrors, type Location } from '../support/diagnostics/diagnostic.js';
import { Reporter } from '../support/diagnostics/reporter.js';
import { MappingError } from '../support/errors.js';
import { checkTwins } from './check-twins.js';
import { checkUntranslated } from './check-untranslated.js';
import { checkMappingOptions, type LoadOptions } from './options.js';
import { buildRepository } from './relational/build.js';
import { checkQueries } from './resolve/checks/queries.js';
import type { Environment } from './resolve/context.js';
import { resolveUnit } from './resolve/index.js';
import type { ResolvedUnit } from './resolve/resolved.js';
import { typesFromDatabase } from './resolve/types/live.js';
import { readSuppliedTypes } from './resolve/types/supplied.js';
import { type UnitContents, unitContents } from './resolve/unit/contents.js';
import { excuseBystanders, selectUnit } from './resolve/unit/select.js';

/** Everything that one reading of the paths gave. */
export interface Analysis {
  /** Present with errors too, without what is at fault; absent only if no unit could be chosen. */
  readonly repository?: Repository;
  readonly diagnostics: readonly Diagnostic[];
  readonly inputs: Inputs;
  readonly classPath: ClassPath;
  readonly contents?: UnitContents;
  readonly unit?: ResolvedUnit;
}

/** The mapping repository of the paths. Throws a `MappingError` that holds every finding if any is an error. */
export async function loadMappings(options: LoadOptions): Promise<Repository> {
  const { repository, diagnostics } = await analyzeMappings(options);
  if (!repository || hasErrors(diagnostics)) throw new MappingError(diagnostics);
  return repository;
}

/** Like `loadMappings`, but errors in the mappings are returned. Only a wrong call or unreadable input throws. */
export async function analyzeMappings(options: LoadOptions): Promise<Analysis> {
  checkMappingOptions(options);
  const reporter = new Reporter();
  const named = identifyProvider(options);
  const supplied = readSuppliedTypes(options.types, reporter);
  const inputs = await gatherInputs(options.paths, reporter);
  const { descriptors, selection } = selectUnit(inputs, options, reporter);

  const map = async (): Promise<Omit<Analysis, 'diagnostics' | 'inputs'>> => {
    const classPath = await openClassPath(inputs, reporter);
    if (!selection) return { classPath };
    const provider = providerFor(named.version ? named : identifyProvider({ openjpa: inputs.openjpaVersion }));
    const environment: Environment = {
      contents: unitContents(selection, classPath, { provider, reporter, scan: options.scan }),
      classPath,
      supplied,
      learntTypes: new Map(),
      provider,
      handlers: options.handlers ?? {},
      reporter,
    };
    const unit = await resolveLearning(environment, inputs, options);
    const repository = await withCode(await repositoryOf(unit, environment, inputs, options), environment);
    checkTwins(repository, environment.handlers, reporter);
    checkUntranslated(repository, environment.handlers, reporter);
    if (options.checkQueries) await checkQueries(repository, reporter);
    return { classPath, contents: environment.contents, unit, repository };
  };
  // If libxml2 is asked for, it runs on another thread meanwhile.
  const [, mapped] = await Promise.all([validateDescriptors(descriptors, reporter, options), map()]);

  const diagnostics = excuseBystanders(reporter.diagnostics(), selection);
  const warnings = diagnostics.filter(({ severity }) => severity !== 'error').map((each) => Object.freeze(each));
  const repository = mapped.repository && Object.freeze({ ...mapped.repository, diagnostics: Object.freeze(warnings) });
  return { ...mapped, repository, diagnostics, inputs };
}

async function repositoryOf(
  unit: ResolvedUnit,
  environment: Environment,
  inputs: Inputs,
  options: LoadOptions,
): Promise<Repository> {
  const { classPath, provider, handlers, reporter } = environment;
  const bindXml = await openXmlBinder(classPath, inputs);
  const xmlBinding = (className: string, at: Location) => bindXml(className, at, reporter);
  return buildRepository(unit, { database: databaseNamed(options.dialect), provider, handlers, xmlBinding }, reporter);
}

async function withCode(repository: Repository, { classPath, provider, handlers }: Environment): Promise<Repository> {
  if (classPath.isEmpty) return repository;
  const javaCode = (await import('./code/translate.js')).translateCode(repository, classPath, {
    convertsNull: !provider.named,
    handlers,
  });
  return javaCode ? { ...repository, javaCode } : repository;
}

/** Resolves the unit. Where that takes guessing, a first attempt serves to learn more, and its findings are dropped. */
async function resolveLearning(environment: Environment, inputs: Inputs, options: LoadOptions): Promise<ResolvedUnit> {
  const { contents, classPath } = environment;
  const lacksClass = ({ className }: ClassDeclaration) => !classPath.find(className);
  if (!contents.files.some(({ classes }) => classes.some(lacksClass))) return resolveUnit(environment);

  const trial = { ...environment, reporter: new Reporter() };
  const unit = resolveUnit(trial);
  const learntTypes = new Map<string, { text: string; from: Evidence }>();
  if (unit.classes.some(({ attributes }) => attributes.some(({ typeFrom }) => typeFrom === 'inferred'))) {
    const { typesFromUsage } = await import('./resolve/types/usage.js');
    for (const [key, text] of typesFromUsage(unit)) learntTypes.set(key, { text, from: 'inferred' });
    if (options.liveColumns) {
      // Only a finished mapping says which column an attribute has.
      const repository = await repositoryOf(unit, trial, inputs, options);
      const found = typesFromDatabase(repository, await options.liveColumns(repository.tables));
      for (const [key, text] of found) learntTypes.set(key, { text, from: 'database' });
    }
  }
  return resolveUnit({ ...environment, learntTypes });
}
