import type { Diagnostic } from './diagnostics/diagnostic.js';
import { formatDiagnostic } from './diagnostics/format.js';
import { maskSecrets } from './diagnostics/secrets.js';

/** The base of every error that ormxml throws on purpose. `code` is stable and kebab-case. */
export class OrmxmlError extends Error {
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(maskSecrets(message), options);
    this.name = new.target.name;
    this.code = code;
  }
}

/** A wrong call: a bad option or argument, an unknown entity name, a closed entity manager. */
export class UsageError extends OrmxmlError {}

/** Input that cannot be read at all: a missing path, a damaged archive or snapshot. */
export class InputError extends OrmxmlError {}

/** Something that ormxml cannot do right, and so does not do. The message names the cause. */
export class RefusedError extends OrmxmlError {}

/** The mappings hold errors. `diagnostics` has every finding of the run, warnings included. */
export class MappingError extends OrmxmlError {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const errors = diagnostics.filter((diagnostic) => diagnostic.severity === 'error');
    const count = errors.length === 1 ? '1 error' : `${errors.length} errors`;
    super('invalid-mappings', [`The mappings hold ${count}.`, ...errors.map(formatDiagnostic)].join('\n'));
    this.diagnostics = diagnostics;
  }
}
