import { classCodeOf, initializerName, valueOfLiteral } from '../../model/translations.js';
import type { ValueContext } from '../../values/context.js';
import { methodTwin, twinNamed } from '../../values/twins.js';
import type { Entity } from '../api.js';
import type { Field } from './fields.js';

/** Gives the values with which Java's `new` starts an object. One that is undefined is null, zero, false or empty. */
export type StartingValues = () => (field: Field) => unknown;

/** Undefined for a class that starts with nothing. A twin wins over a translation, and is called only if it is needed. */
export function startingValues(
  className: string,
  fields: readonly Field[],
  { handlers, translations }: ValueContext,
): StartingValues | undefined {
  const { constants = {}, start } = classCodeOf(translations.code, className) ?? {};
  const sources = new Map<Field, (computed: Entity) => unknown>();
  for (const field of fields) {
    const { name, attribute } = field;
    const key = attribute ? initializerName(attribute) : '';
    const twin = methodTwin(handlers, key);
    const constant = Object.hasOwn(constants, name) ? constants[name] : undefined;
    if (field.kind === 'refused' || twinNamed(handlers, key) === 'waived') continue;
    if (twin) sources.set(field, () => twin(undefined));
    else if (constant !== undefined) sources.set(field, () => valueOfLiteral(constant));
    else if (start?.attributes.includes(name)) sources.set(field, (computed) => computed[name]);
  }
  if (sources.size === 0) return undefined;
  const compute = start && translations.functionOf(start.code, `new ${className}()`);
  return () => {
    const computed = (compute?.() ?? {}) as Entity;
    return (field) => sources.get(field)?.(computed);
  };
}
