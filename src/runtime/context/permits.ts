import type { Attribute } from '../../model/index.js';
import { valuesOf } from '../../model/walks.js';
import { RefusedError } from '../../support/errors.js';
import { memoize } from '../../support/memoize.js';
import type { EntityType } from '../plans/entity-type.js';
import { type Field, flatten } from '../plans/fields.js';

/** Refuses the writes that ormxml cannot be sure to make as Java would. */
export class Permits {
  readonly #allowInferred: boolean;

  constructor(allowInferred: boolean) {
    this.#allowInferred = allowInferred;
  }

  /** An answer that is yes stays yes. */
  readonly insert = memoize((type: EntityType) => {
    type.callbacks.require('Persist');
    for (const field of flatten(type.fields)) if (field.kind === 'refused' && field.blocksInsert) throw field.refusal();
    this.write(type, type.fields);
    return true;
  });

  readonly remove = memoize((type: EntityType) => {
    type.callbacks.require('Remove');
    this.write(type, []);
    return true;
  });

  /** Any write goes through the entity's parents, id and version. This one also goes through `fields`. */
  write(type: EntityType, fields: readonly Field[]): void {
    if (this.#allowInferred) return;
    const guesses = [...guessedIdentity(type), ...fields.flatMap(guessedTypes)];
    if (guesses.length === 0) return;
    throw new RefusedError(
      'inferred-write',
      `Writing ${type.name} to your database is refused, because only its descriptor suggests ${[...new Set(guesses)].join(', ')}. ` +
        'Add the classes or sources to `paths`, state the facts in `types`, or set `allowInferredWrites: true`.',
    );
  }
}

const guessedIdentity = memoize(({ plans, mapping, fields }: EntityType): string[] => [
  ...plans.model
    .lineage(mapping)
    .filter((each) => each.parentFrom === 'inferred')
    .map((each) => `the superclass of ${each.name}`),
  ...fields.filter((field) => field.guard === 'id' || field.guard === 'version').flatMap(guessedTypes),
]);

const guessedTypes = memoize((field: Field): string[] =>
  field.attribute ? guessesIn(field.label, field.attribute) : [],
);

function guessesIn(label: string, attribute: Attribute): string[] {
  if (attribute.typeFrom === 'inferred') return [`the type of ${label}`];
  return valuesOf(attribute).flatMap((value) =>
    value.kind === 'embedded' ? value.attributes.flatMap((each) => guessesIn(`${label}.${each.name}`, each)) : [],
  );
}
