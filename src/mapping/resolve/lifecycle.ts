import type { CallbackDeclaration, LifecycleEvent, ListenerDeclaration } from '../../declarations/index.js';
import { readClassAnnotations } from '../../java/annotations/read.js';
import type { Callback } from '../../model/index.js';
import { locationOf } from '../../support/diagnostics/diagnostic.js';
import { Reporter } from '../../support/diagnostics/reporter.js';
import { didYouMean } from '../../support/diagnostics/suggest.js';
import { twinNamed } from '../../values/twins.js';
import type { ManagedClass } from './classes/managed.js';
import type { ResolveContext } from './context.js';
import { overlayBy } from './overlay.js';
import { shapeLineage } from './types/java-type.js';

const WRITE_EVENTS: readonly LifecycleEvent[] = [
  'prePersist',
  'postPersist',
  'preUpdate',
  'postUpdate',
  'preRemove',
  'postRemove',
];

/** Default listeners, then listeners, then the class's own methods; among the last two, a superclass's first. */
export function lifecycleOf(lineage: readonly ManagedClass[], context: ResolveContext): Callback[] {
  const declarations = lineage.map(({ declaration }) => declaration);
  const excluding = declarations.findIndex(({ excludeSuperclassListeners }) => excludeSuperclassListeners);
  const listening = excluding < 0 ? declarations : declarations.slice(0, excluding + 1);
  const withDefaults = !declarations.some(({ excludeDefaultListeners }) => excludeDefaultListeners);
  const listeners = [
    ...((withDefaults && context.contents.defaults?.listeners) || []),
    ...listening.toReversed().flatMap((declaration) => declaration.listeners ?? []),
  ];
  const distinct = new Map(listeners.map((listener) => [listener.className, listener]));
  return [
    ...[...distinct.values()].flatMap((listener) => listenerCallbacks(listener, context)),
    ...ownCallbacks(lineage, context),
  ];
}

function ownCallbacks(lineage: readonly ManagedClass[], context: ResolveContext): Callback[] {
  const found = new Map<string, Callback>();
  for (const { className, declaration } of lineage.toReversed()) {
    for (const callback of declaration.callbacks ?? []) {
      if (!methodExists(className, callback, context)) continue;
      // A method that overrides an inherited callback runs in its place.
      const key = `${callback.event} ${callback.method}`;
      found.delete(key);
      found.set(key, toCallback(className, callback, false));
    }
  }
  return [...found.values()];
}

function listenerCallbacks(listener: ListenerDeclaration, context: ResolveContext): Callback[] {
  const { className, origin } = listener;
  const shapes = shapeLineage(className, context.classPath);
  const annotated = shapes
    .map((shape) => readClassAnnotations(shape, 'entity', new Reporter()).callbacks)
    .reduce((below, above) => overlayBy(({ method }) => method, above, below), undefined);
  const named = listener.callbacks.filter((callback) => methodExists(className, callback, context));
  const callbacks = overlayBy(({ event }) => event, annotated, named) ?? [];
  if (shapes.length > 0 || callbacks.length > 0)
    return callbacks.map((callback) => toCallback(className, callback, true));

  // Nothing tells which events it handles: those that its twin does, or else any write.
  const twin = twinNamed(context.handlers, className);
  const twinned = [...WRITE_EVENTS, 'postLoad' as const].filter((event) => typeof twin === 'object' && event in twin);
  return (twinned.length ? twinned : WRITE_EVENTS).map((event) =>
    toCallback(className, { event, method: event, origin }, true),
  );
}

function toCallback(className: string, { event, method, origin }: CallbackDeclaration, listener: boolean): Callback {
  return {
    event,
    className,
    method,
    listener,
    origin: locationOf(origin),
  };
}

function methodExists(className: string, { method, origin }: CallbackDeclaration, context: ResolveContext): boolean {
  const shapes = shapeLineage(className, context.classPath);
  const names = shapes.flatMap(({ methods }) => methods.map(({ name }) => name));
  const top = shapes.at(-1);
  if (!top || top.superclass || names.includes(method)) return true;
  context.reporter.error(
    'unknown-method',
    origin,
    `${className} has no method "${method}".`,
    didYouMean(method, names) ?? 'Correct the method-name.',
  );
  return false;
}
