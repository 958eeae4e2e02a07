import type { Conversion } from '../../../model/index.js';
import type { Location } from '../../../support/diagnostics/diagnostic.js';
import { converterTwin, methodTwin, twinNamed } from '../../../values/twins.js';
import type { Context } from '../context.js';
import { attributeLabel, someOf } from '../names.js';
import type { ResolvedClass, ResolvedType } from '../resolved.js';

/** Reports the Java code that the mappings rely on and that has no JavaScript twin. */
export function checkTwins(classes: readonly ResolvedClass[], context: Context): void {
  checkCallbacks(classes, context);
  for (const attribute of classes.flatMap(({ attributes, boundAttributes }) => [...attributes, ...boundAttributes])) {
    const label = attributeLabel(attribute.declaredBy, attribute.name);
    for (const conversion of conversionsIn(attribute.type)) {
      for (const javaName of missingTwins(conversion, context)) {
        const parts =
          conversion.kind === 'converter' ? ', with convertToDatabaseColumn and convertToEntityAttribute' : '';
        context.reporter.warning(
          'missing-twin',
          attribute.origin,
          `${label} is converted by ${javaName}, which is Java code and does not run here. What needs it is refused.`,
          `Give its JavaScript twin in \`handlers\` (--handlers) under "${javaName}"${parts}.`,
        );
      }
    }
  }
}

function conversionsIn(type: ResolvedType): Conversion[] {
  switch (type.kind) {
    case 'scalar':
      return type.conversion ? [type.conversion] : [];
    case 'managed':
      return [...(type.converted?.values() ?? [])].flatMap(conversionsIn);
    case 'collection':
      return conversionsIn(type.element);
    case 'map':
      return [type.key, type.element].flatMap(conversionsIn);
    case 'untyped-entity':
      return [];
  }
}

function missingTwins(conversion: Conversion, { handlers }: Context): string[] {
  switch (conversion.kind) {
    case 'converter':
      return converterTwin(handlers, conversion.className) ? [] : [conversion.className];
    case 'externalizer':
      return [conversion.externalizer, conversion.factory ?? []].flat().filter((name) => !methodTwin(handlers, name));
    case 'external-values':
      return [];
  }
}

/** One warning for each class with callbacks, however many entities it serves. */
function checkCallbacks(classes: readonly ResolvedClass[], { handlers, reporter }: Context): void {
  const missing = new Map<string, { at: Location; listener: boolean; methods: Set<string> }>();
  for (const { className, method, listener, origin } of classes.flatMap(({ lifecycle }) => lifecycle)) {
    const javaName = `${className}.${method}`;
    const waived = [className, javaName].some((name) => twinNamed(handlers, name) === 'waived');
    if (waived || methodTwin(handlers, javaName)) continue;
    const entry = missing.get(className) ?? { at: origin, listener, methods: new Set() };
    missing.set(className, entry);
    entry.methods.add(method);
  }
  for (const [className, { at, listener, methods }] of missing) {
    reporter.warning(
      'missing-twin',
      at,
      `The ${listener ? 'listener' : 'lifecycle callbacks of'} ${className} (${someOf([...methods], 7)}) ` +
        `${listener ? 'is' : 'are'} Java code, which does not run here. A write that needs it is refused.`,
      `Give JavaScript twins in \`handlers\` (--handlers) under "${className}", or put 'waived' there.`,
    );
  }
}
