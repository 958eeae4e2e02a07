import type { Location } from '../support/diagnostics/diagnostic.js';
import type { Attribute, Callback, Repository, Value } from './index.js';
import { classCodeOf, conversionCodeOf } from './translations.js';
import { allAttributes, valuesOf } from './walks.js';

/** A piece of Java code that the mappings rely on. `name` is its key in `handlers`. */
export type RequiredTwin = { readonly name: string; readonly origin: Location } & (
  | {
      /** `unmapped`: a value that was left unsupported for want of this twin. No later one makes up for that. */
      readonly kind: 'method' | 'converter' | 'handler' | 'unmapped';
      readonly attribute: Attribute;
    }
  | { readonly kind: 'callback'; readonly callback: Callback }
  | { readonly kind: 'generator' }
);

export function javaNameOf({ className, method }: Pick<Callback, 'className' | 'method'>): string {
  return `${className}.${method}`;
}

/** Once for each use that has no translation, so a name may come several times. */
export function requiredTwins({ entities, generators, javaCode }: Repository): RequiredTwin[] {
  const required: RequiredTwin[] = [];
  for (const { className, attributes, callbacks } of entities) {
    const isLeft = (callback: Callback) => !classCodeOf(javaCode, className)?.callbacks?.[javaNameOf(callback)];
    for (const callback of callbacks.filter(isLeft))
      required.push({ kind: 'callback', name: javaNameOf(callback), callback, origin: callback.origin });
    for (const attribute of allAttributes(attributes.filter(mayNeedCode))) {
      const left = valuesOf(attribute).filter((value) => value.kind !== 'basic' || !conversionCodeOf(javaCode, value));
      for (const [kind, name] of left.flatMap(codeOf))
        required.push({ kind, name, attribute, origin: attribute.origin });
    }
  }
  for (const generator of generators) {
    if (generator.kind === 'custom')
      required.push({ kind: 'generator', name: `${generator.className}.next`, origin: generator.origin });
  }
  return required;
}

/** Most attributes are plain, and every boot walks them all. */
function mayNeedCode(attribute: Attribute): boolean {
  if (attribute.kind === 'collection') return attribute.element.kind !== 'entity' || attribute.key !== undefined;
  const { value } = attribute;
  return value.kind === 'basic' ? value.conversion !== undefined : value.kind !== 'entity';
}

function codeOf(value: Value): (readonly ['method' | 'converter' | 'handler' | 'unmapped', string])[] {
  if (value.kind === 'handled') return [['handler', value.handler]];
  if (value.kind === 'unsupported') return value.missingTwin ? [['unmapped', value.missingTwin]] : [];
  const conversion = value.kind === 'basic' ? value.conversion : undefined;
  if (conversion?.kind === 'converter') return [['converter', conversion.className]];
  if (conversion?.kind !== 'externalizer') return [];
  return [conversion.externalizer, conversion.factory ?? []].flat().map((name) => ['method', name]);
}
