import { hasErrors } from '../diagnostics/diagnostic.js';
import { MappingError } from '../errors.js';
import { type Analysis, analyzeMappings } from '../mapping/load.js';
import type { MappingOptions } from '../mapping/options.js';

/** A unit that holds no errors, with the files that it came from. */
export type Mapped = Required<Analysis>;

export async function mapUnit(options: MappingOptions): Promise<Mapped> {
  const { repository, unit, contents, ...rest } = await analyzeMappings(options);
  if (!repository || !unit || !contents || hasErrors(rest.diagnostics)) throw new MappingError(rest.diagnostics);
  return { repository, unit, contents, ...rest };
}
