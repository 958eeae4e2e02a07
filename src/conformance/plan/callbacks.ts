import type { EntityMapping } from '../../model/index.js';
import type { Handlers } from '../../values/handlers.js';
import { methodTwin, twinNamed } from '../../values/twins.js';

/** By entity, the callbacks that neither side runs, each as `package.Class.method`. */
export type Silenced = Readonly<Record<string, readonly string[]>>;

/** Those with no twin, which ormxml cannot run, and those of stand-in classes, which OpenJPA cannot. */
export function silencedCallbacks(
  entities: readonly EntityMapping[],
  handlers: Handlers,
  standIns: readonly string[],
): Silenced {
  const entries = entities.map(({ name, callbacks }) => {
    const silent = callbacks.flatMap(({ className, method }) => {
      const key = `${className}.${method}`;
      if ([key, className].some((each) => twinNamed(handlers, each) === 'waived')) return [];
      return standIns.includes(className) || !methodTwin(handlers, key) ? [key] : [];
    });
    return [name, [...new Set(silent)]] as const;
  });
  return Object.fromEntries(entries.filter(([, { length }]) => length > 0));
}

export function withSilenced(handlers: Handlers, silenced: Silenced = {}): Handlers {
  const names = Object.values(silenced).flat();
  return { ...handlers, ...Object.fromEntries(names.map((name) => [name, () => {}])) };
}
