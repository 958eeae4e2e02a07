import type { LifecycleEvent } from '../../declarations/index.js';
import type { EntityMapping } from '../../model/index.js';
import { javaNameOf } from '../../model/required-twins.js';
import { RefusedError, UsageError } from '../../support/errors.js';
import type { Handlers, MethodTwin } from '../../values/handlers.js';
import { callbackTwin } from '../../values/twins.js';
import type { Entity } from '../api.js';

/** The twins of an entity's lifecycle callbacks and listeners. */
export class Callbacks {
  readonly #entity: string;
  readonly #twins = new Map<LifecycleEvent, { readonly name: string; readonly twin: MethodTwin }[]>();
  readonly #missing = new Map<LifecycleEvent, string>();

  constructor(entity: EntityMapping, handlers: Handlers) {
    this.#entity = entity.name;
    for (const callback of entity.callbacks) {
      const { event } = callback;
      const name = javaNameOf(callback);
      const twin = callbackTwin(handlers, callback);
      if (twin === undefined) this.#missing.set(event, this.#missing.get(event) ?? name);
      else if (twin !== 'waived') this.#twins.set(event, [...(this.#twins.get(event) ?? []), { name, twin }]);
    }
  }

  has(event: LifecycleEvent): boolean {
    return this.#twins.size > 0 && this.#twins.has(event);
  }

  /** Refuses a write around which Java would run code that has no twin. */
  require(write: 'Persist' | 'Update' | 'Remove'): void {
    if (this.#missing.size === 0) return;
    const name = this.#missing.get(`pre${write}`) ?? this.#missing.get(`post${write}`);
    if (name === undefined) return;
    throw new RefusedError(
      'missing-twin',
      `To ${write.toLowerCase()} ${this.#entity}, Java calls ${name}, which cannot run here. Give its JavaScript twin in ` +
        `\`handlers\` under "${name}", or set that key to 'waived' to write without it.`,
    );
  }

  fire(event: LifecycleEvent, entity: Entity): void {
    if (this.#twins.size === 0) return;
    for (const { name, twin } of this.#twins.get(event) ?? []) {
      const result = twin(entity);
      if (!(result instanceof Promise)) continue;
      // The error below reports the twin; its own rejection must not end the process.
      result.catch(() => undefined);
      throw new UsageError('async-twin', `The twin of ${name} returned a promise. A callback must be synchronous.`);
    }
  }
}
