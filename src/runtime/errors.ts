import { didYouMean } from '../support/diagnostics/suggest.js';
import { OrmxmlError, UsageError } from '../support/errors.js';
import type { Entity } from './api.js';

/** Another transaction changed or deleted an entity after this one read it. Running the transaction again is safe. */
export class OptimisticLockError extends OrmxmlError {
  readonly entityName: string;
  readonly #entity: Entity;

  constructor(entityName: string, entity: Entity, problem = 'was changed or deleted by another transaction') {
    super('optimistic-lock', `An instance of ${entityName} ${problem} since it was read. Read it again, then retry.`);
    this.entityName = entityName;
    this.#entity = entity;
  }

  /** A getter, so that logging the error does not log the entity's values. */
  get entity(): Entity {
    return this.#entity;
  }
}

/** A lazy attribute was read before it was loaded. */
export class NotLoadedError extends UsageError {
  constructor(label: string, path: string) {
    super(
      'not-loaded',
      `${label} is not loaded. While the entity is managed, call \`await em.load(entity, '${path}')\`, ` +
        `or name it up front: \`em.find(name, id, { load: ['${path}'] })\`, \`query.load('${path}')\`.`,
    );
  }
}

/** An entity is not in a state that allows the operation: unsaved, detached, removed, or its id changed. */
export class EntityStateError extends UsageError {}

export function unknownAttribute(owner: string, name: string, known: Iterable<string>): UsageError {
  const hint = didYouMean(name, known) ?? '';
  return new UsageError('unknown-attribute', `${owner} has no attribute "${name}". ${hint}`.trim());
}
