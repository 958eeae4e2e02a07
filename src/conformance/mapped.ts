import { type Analysis, analyzeMappings } from '../mapping/load.js';
import type { MappingOptions } from '../mapping/options.js';
import { hasErrors } from '../support/diagnostics/diagnostic.js';
import { InputError, MappingError } from '../support/errors.js';

/** A unit that holds no errors, with the files that it came from. */
export type Mapped = Required<Analysis>;

export async function mapUnit(options: MappingOptions): Promise<Mapped> {
  const { repository, unit, contents, ...rest } = await analyzeMappings(options);
  if (!repository || !unit || !contents || hasErrors(rest.diagnostics)) throw new MappingError(rest.diagnostics);
  if (repository.entities.length === 0) {
    throw new InputError(
      'no-entities',
      'The unit has no entity to check. If its classes are mapped by annotations, add them or their sources to the paths.',
    );
  }
  return { repository, unit, contents, ...rest };
}
