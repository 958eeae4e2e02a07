import type { Attribute, Repository, Value } from '../model/index.js';
import { callbackTwin, javaNameOf } from '../runtime/plans/callbacks.js';
import type { Handlers } from '../values/handlers.js';
import { converterTwin, methodTwin, valueHandlerTwin } from '../values/twins.js';

/** Worked out from the repository, since a snapshot is booted with other handlers than it was compiled with. */
export function missingTwins({ entities, generators }: Repository, handlers: Handlers): string[] {
  const missing = new Set<string>();
  const needMethod = (name: string | undefined) => {
    if (name !== undefined && !methodTwin(handlers, name)) missing.add(name);
  };
  const visitValue = (value: Value) => {
    if (value.kind === 'embedded') value.attributes.forEach(visit);
    if (value.kind === 'handled' && !valueHandlerTwin(handlers, value.handler)) missing.add(value.handler);
    if (value.kind === 'unsupported' && value.missingTwin) missing.add(value.missingTwin);
    const conversion = value.kind === 'basic' ? value.conversion : undefined;
    if (conversion?.kind === 'externalizer') [conversion.externalizer, conversion.factory].forEach(needMethod);
    if (conversion?.kind === 'converter' && !converterTwin(handlers, conversion.className)) {
      missing.add(conversion.className);
    }
  };
  const visit = (attribute: Attribute) => {
    visitValue(attribute.kind === 'inline' ? attribute.value : attribute.element);
    if (attribute.kind === 'collection' && attribute.key?.kind === 'stored') visitValue(attribute.key.value);
  };
  for (const { attributes, callbacks } of entities) {
    attributes.forEach(visit);
    for (const callback of callbacks) if (!callbackTwin(handlers, callback)) missing.add(javaNameOf(callback));
  }
  for (const generator of generators) if (generator.kind === 'custom') needMethod(`${generator.className}.next`);
  return [...missing].sort();
}

export function missingTwinsWarning(names: readonly string[]): string {
  const more = names.length > 5 ? ` and ${names.length - 5} more (see factory.missingTwins)` : '';
  return (
    `The mappings name Java code that has no JavaScript twin: ${names.slice(0, 5).join(', ')}${more}. ` +
    "A write that needs it is refused. Give each a twin in `handlers`, or 'waived' for a callback that Node can do without."
  );
}
