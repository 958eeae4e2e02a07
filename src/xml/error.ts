import type { Location } from '../support/diagnostics/diagnostic.js';
import { InputError } from '../support/errors.js';

/** A file that cannot be read as XML. It has the parts of a diagnostic. */
export class XmlError extends InputError {
  constructor(
    code: string,
    readonly at: Location,
    message: string,
    readonly suggestion?: string,
    /** The best reading of a file that could not be decoded. */
    readonly text?: string,
  ) {
    super(code, message);
  }
}
