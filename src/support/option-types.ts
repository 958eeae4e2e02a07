import { didYouMean } from './diagnostics/suggest.js';
import { UsageError } from './errors.js';

/** A misspelt `url` would send writes to an embedded database, and a misspelt `lock` would take none. */
export function checkOptionTypes(options: unknown, types: Readonly<Record<string, string | undefined>>): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new UsageError('invalid-option', 'The options must be an object.');
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(types, name)) {
      const hint = didYouMean(name, Object.keys(types)) ?? '';
      throw new UsageError('invalid-option', `There is no option "${name}". ${hint}`.trim());
    }
    const type = types[name];
    if (type && value !== undefined && (typeof value !== type || value === null)) {
      throw new UsageError('invalid-option', `The option ${name} must be ${type === 'object' ? 'an' : 'a'} ${type}.`);
    }
  }
}
