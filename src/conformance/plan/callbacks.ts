import type { Repository } from '../../model/index.js';
import { javaNameOf } from '../../model/required-twins.js';
import { classCodeOf } from '../../model/translations.js';
import type { Handlers } from '../../values/handlers.js';
import { callbackTwin } from '../../values/twins.js';

/** By entity, the callbacks that neither side runs, each as `package.Class.method`. */
export type Silenced = Readonly<Record<string, readonly string[]>>;

/** Those with neither twin nor translation, which ormxml cannot run, and those of stand-in classes, which OpenJPA cannot. */
export function silencedCallbacks(
  { entities, javaCode }: Repository,
  handlers: Handlers,
  standIns: readonly string[],
): Silenced {
  const entries = entities.map(({ name, className, callbacks }) => {
    const silent = callbacks.flatMap((callback) => {
      const twin =
        callbackTwin(handlers, callback) ?? classCodeOf(javaCode, className)?.callbacks?.[javaNameOf(callback)];
      return twin !== 'waived' && (!twin || standIns.includes(callback.className)) ? [javaNameOf(callback)] : [];
    });
    return [name, [...new Set(silent)]] as const;
  });
  return Object.fromEntries(entries.filter(([, { length }]) => length > 0));
}

export function withSilenced(handlers: Handlers, silenced: Silenced = {}): Handlers {
  const names = Object.values(silenced).flat();
  return { ...handlers, ...Object.fromEntries(names.map((name) => [name, () => {}])) };
}
