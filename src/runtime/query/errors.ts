import { OrmxmlError } from '../../support/errors.js';

/** `getSingleResult` found nothing. */
export class NoResultError extends OrmxmlError {
  constructor() {
    super('no-result', 'The query has no result. Use getSingleResultOrNull if that may happen.');
  }
}

/** A query for a single result found several. */
export class NonUniqueResultError extends OrmxmlError {
  constructor(count: number) {
    super('non-unique-result', `The query has ${count} results, where one was expected.`);
  }
}
