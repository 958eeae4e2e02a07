import { SUPPLY_CLASSES } from '../checks/doubt.js';
import type { ResolveContext } from '../context.js';
import { converterKey, converterTypes } from './conversions.js';

/** The converters that apply to every attribute of their type, by that type. */
export function findAutoConverters(context: ResolveContext): Map<string, string> {
  const { contents, classes, reporter } = context;
  const declared = [...classes.annotations(), ...contents.files].flatMap(({ converters }) => converters);
  const found = new Map<string, string>();
  // A descriptor comes last, and so overrides the annotation on the same class.
  for (const { className, autoApply, origin } of new Map(declared.map((each) => [each.className, each])).values()) {
    if (!autoApply || context.provider.departs('autoAppliedConverter', {}, origin, reporter)) continue;
    const { attribute } = converterTypes(className, context);
    if (!attribute) {
      const message = `Nothing tells which type ${className} converts, so it is applied only where it is named.`;
      reporter.warning('unknown-type', origin, message, SUPPLY_CLASSES);
      continue;
    }
    const key = converterKey(attribute);
    const rival = found.get(key);
    if (rival === undefined) found.set(key, className);
    else {
      const message = `Both ${rival} and ${className} apply themselves to ${key}.`;
      reporter.error('conflicting-converters', origin, message, 'Turn auto-apply off for one of them.');
    }
  }
  return found;
}
