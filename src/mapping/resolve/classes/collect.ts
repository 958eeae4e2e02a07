import type { Listed } from '../../../declarations/index.js';
import type { ClassShape } from '../../../java/shapes.js';
import { localName, packageOf } from '../../../java/types.js';
import type { Environment, ResolveContext } from '../context.js';
import { groupByEach, lazily, rationedSuggestions } from '../lookup.js';
import { binaryName, someOf } from '../names.js';
import { findAutoConverters } from '../types/auto-converters.js';
import { RelationTargets } from '../types/targets.js';
import { ManagedClasses } from './managed.js';

/** Gathers the classes that the unit maps, lists or holds. */
export function collectClasses(environment: Environment): ResolveContext {
  const { contents, classPath, supplied } = environment;
  const classes = new ManagedClasses(environment);
  const packages = lazily(() => new Set([...classPath.names()].map(packageOf)));
  const context: ResolveContext = {
    ...environment,
    classes,
    targets: lazily(() => new RelationTargets(classes)),
    suggest: rationedSuggestions(),
    suppliesPackage: (name) => packages().has(name),
    suppliedByClass: groupByEach(supplied, ([key]) => [packageOf(key)]),
    autoConverters: new Map(),
  };
  for (const file of contents.files) for (const declaration of file.classes) classes.declare(declaration, file);
  for (const entry of contents.listed.values()) addListed(entry, context);
  for (const shape of contents.scanned) classes.find(shape.name);
  checkMappedClassesExist(context);
  return { ...context, autoConverters: findAutoConverters(context) };
}

function addListed({ text, at }: Listed, { classPath, classes, contents, suggest, reporter }: ResolveContext): void {
  const className = binaryName(text, (name) => classPath.find(name) !== undefined) ?? text;
  if (classes.find(className)) return;
  const shape = classPath.find(className);
  if (!shape) {
    reporter.warning(
      'missing-class',
      at,
      `The unit lists ${text}, but no path supplies or maps it. It is left out.`,
      suggest(text, () => classPath.names()) ?? "Add the application's classes, jar or sources to the paths.",
    );
  } else if (!contents.defaults?.xmlMappingMetadataComplete && mayBeMeantAsManaged(shape)) {
    reporter.warning(
      'unmanaged-class',
      at,
      `The unit lists ${text}, but neither an annotation nor a mapping file makes it persistent. It is left out.`,
      'If a mapping file maps it, add that file to the paths.',
    );
  }
}

/** Units also list their enums, interfaces, converters and metamodel classes, to no harm. */
function mayBeMeantAsManaged({ kind, annotations }: ClassShape): boolean {
  return kind === 'class' && !annotations.some(({ type }) => /\.(?:Converter|StaticMetamodel)$/.test(type));
}

/** A class that a descriptor maps is unknown only if the paths supply its package, or a class that it may mean. */
function checkMappedClassesExist(context: ResolveContext): void {
  const { classes, classPath, reporter } = context;
  const absent = [...classes.all()].filter(({ shape, className }) => !shape && !isDescribed(className, context));
  if (absent.length === 0 || classPath.isEmpty) return;
  const unmapped = [...classPath.names()].filter((name) => !classes.known(name));
  const namesakes = groupByEach(unmapped, (name) => [localName(name)]);
  for (const { className, declaration } of absent) {
    const namesake = namesakes.get(localName(className))?.[0];
    const packageSupplied = context.suppliesPackage(packageOf(className));
    const hint = packageSupplied || namesake ? context.suggest(className, () => unmapped) : undefined;
    if (!(packageSupplied || (namesake && (hint || !className.includes('.'))))) continue;
    reporter.error(
      'unknown-class',
      declaration.origin,
      `No path supplies the class ${className}.`,
      (namesake ? `Did you mean "${namesake}"?` : hint) ?? 'Correct the name, or add the class to the paths.',
    );
  }
}

/** Whether the `types` option says anything of the class. */
export function isDescribed(className: string, { supplied, suppliedByClass }: ResolveContext): boolean {
  return supplied.has(className) || suppliedByClass.has(className);
}

/** To be called once every class that is referred to has joined. */
export function reportUnlisted({ contents, classes, reporter }: ResolveContext): void {
  const left = contents.unlisted.filter(
    ({ name, annotations }) => !classes.known(name) && annotations.some(({ type }) => type.endsWith('.Entity')),
  );
  if (left.length === 0) return;
  const names = left.map(({ name }) => localName(name));
  reporter.warning(
    'unlisted-classes',
    contents.at,
    `The unit does not list ${someOf(names, 8)}. Outside a container OpenJPA maps only the classes that a unit ` +
      'names, and so does ormxml.',
    'If a container or Spring finds them for the application, add --scan (the `scan` option).',
  );
}
