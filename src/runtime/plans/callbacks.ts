import type { LifecycleEvent } from '../../declarations/index.js';
import type { EntityMapping } from '../../model/index.js';
import { javaNameOf } from '../../model/required-twins.js';
import { classCodeOf } from '../../model/translations.js';
import { RefusedError, UsageError } from '../../support/errors.js';
import { JavaExceptionError } from '../../support/java-exception.js';
import type { ValueContext } from '../../values/context.js';
import type { MethodTwin } from '../../values/handlers.js';
import { callbackTwin } from '../../values/twins.js';
import type { Entity } from '../api.js';
import type { Accessors } from './accessors.js';

/** An entity's lifecycle callbacks and listeners: their twins, or else their translations. */
export class Callbacks {
  readonly #entity: string;
  readonly #twins = new Map<LifecycleEvent, { readonly name: string; readonly twin: MethodTwin }[]>();
  readonly #missing = new Map<LifecycleEvent, string>();

  constructor(entity: EntityMapping, { handlers, translations }: ValueContext, accessors: Accessors) {
    this.#entity = entity.name;
    for (const callback of entity.callbacks) {
      const { event } = callback;
      const name = javaNameOf(callback);
      const code = classCodeOf(translations.code, entity.className)?.callbacks?.[name];
      // The field behind an accessor that has a twin is not kept.
      const canRun = code?.steps.every(
        ({ op, args }) => !op.endsWith('Field') || accessors.translated.has(String(args[1])),
      );
      const twin =
        callbackTwin(handlers, callback) ?? (code && canRun ? translations.functionOf(code, name) : undefined);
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

  /** As in Java, an exception of translated code dooms the transaction even if the caller catches it. A flush sees to that itself. */
  fire(event: LifecycleEvent, entity: Entity, transaction?: { fail(error: unknown): unknown }): void {
    if (this.#twins.size === 0) return;
    try {
      this.#call(event, entity);
    } catch (error) {
      if (error instanceof JavaExceptionError) transaction?.fail(error);
      throw error;
    }
  }

  #call(event: LifecycleEvent, entity: Entity): void {
    for (const { name, twin } of this.#twins.get(event) ?? []) {
      const result = twin(entity);
      if (!(result instanceof Promise)) continue;
      // The error below reports the twin; its own rejection must not end the process.
      result.catch(() => undefined);
      throw new UsageError('async-twin', `The twin of ${name} returned a promise. A callback must be synchronous.`);
    }
  }
}
