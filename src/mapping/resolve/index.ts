import { noteHints } from './checks/hints.js';
import { checkSuppliedTypes, reportInferred } from './checks/inferred.js';
import { checkJavaOnly } from './checks/java-only.js';
import { checkReferences } from './checks/references.js';
import { checkUnit } from './checks/unit.js';
import { collectClasses, reportUnlisted } from './classes/collect.js';
import { Hierarchy } from './classes/hierarchy.js';
import { inferSuperclasses } from './classes/infer-superclass.js';
import { withInherited } from './classes/inherit.js';
import { type OwnResolution, resolveClass } from './classes/resolve.js';
import type { Environment } from './context.js';
import { defaultSchema } from './default-schema.js';
import { resolveGlobals } from './globals.js';
import { inHashSetOrder } from './names.js';
import type { ResolvedUnit } from './resolved.js';

/** Merges a unit's declarations, finds their types and checks what they refer to. What is at fault is left out. */
export function resolveUnit(environment: Environment): ResolvedUnit {
  const context = collectClasses(environment);
  const { contents } = context;
  const named = inHashSetOrder(context.classes.names());
  const hierarchy = new Hierarchy(context);
  inferSuperclasses(hierarchy, context);

  const own = new Map<string, OwnResolution>();
  for (const managed of context.classes.all()) own.set(managed.className, resolveClass(managed, hierarchy, context));
  const inOrder = [...new Set([...named, ...own.keys()])].flatMap((className) => own.get(className) ?? []);
  const schema = defaultSchema(context);
  const complete = inOrder.map((each) => ({
    ...withInherited(each, own, context),
    schema: each.resolved.schema ?? schema,
  }));
  const resolution = {
    classes: new Map(complete.map((resolved) => [resolved.className, resolved])),
    faulty: new Set(inOrder.flatMap(({ resolved, faulty }) => faulty.map((name) => `${resolved.className}.${name}`))),
  };

  const globals = resolveGlobals(schema, context);
  const classes = checkReferences(resolution, globals.generators, context);
  checkSuppliedTypes(resolution, context);
  reportInferred(classes, context);
  reportUnlisted(context);

  checkJavaOnly(classes, context);
  noteHints(classes, globals.namedQueries, context);
  checkUnit(classes, context);
  return {
    name: contents.found?.unit.name,
    version: contents.found?.unit.version,
    delimitedIdentifiers: contents.defaults?.delimitedIdentifiers ?? false,
    schema,
    catalog: contents.defaults?.catalog,
    classes,
    ...globals,
    settings: contents.settings,
  };
}
