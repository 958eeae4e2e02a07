import { Linker } from '../../java/code/classes.js';
import type { ClassPath } from '../../java/shapes.js';
import type { ClassCode, Code, ConversionCode, JavaCode, UntranslatedCode } from '../../model/code.js';
import type { Attribute, BasicValue, Callback, EntityMapping, Repository } from '../../model/index.js';
import { javaNameOf } from '../../model/required-twins.js';
import { conversionCodeOf, initializerName, setterName } from '../../model/translations.js';
import { allAttributes, valuesOf } from '../../model/walks.js';
import { locationOf } from '../../support/diagnostics/diagnostic.js';
import type { Handlers } from '../../values/handlers.js';
import { converterTwin, methodTwin } from '../../values/twins.js';
import { translateAccessors } from './accessors.js';
import { type CodeContext, managedTypes } from './members.js';
import { translateCallback, translateConversion } from './methods.js';
import { translateStart } from './start.js';

function ofAttribute(
  kind: UntranslatedCode['kind'],
  name: string,
  className: string,
  attribute: Attribute,
  reason: string,
): UntranslatedCode {
  return { kind, name, className, attribute: attribute.name, reason, origin: locationOf(attribute.origin) };
}

function callbacksOf(context: CodeContext, entity: EntityMapping, left: UntranslatedCode[]): Record<string, Code> {
  const byName = new Map<string, [Callback, ...Callback[]]>();
  for (const each of entity.callbacks) byName.set(javaNameOf(each), [each, ...(byName.get(javaNameOf(each)) ?? [])]);
  const { className } = entity;
  const translated = [...byName].flatMap(([name, callbacks]) => {
    const code = translateCallback(context, entity, callbacks);
    if (typeof code !== 'string') return [[name, code] as const];
    left.push({ kind: 'callback', name, className, reason: code, origin: callbacks[0].origin });
    return [];
  });
  return Object.fromEntries(translated);
}

function conversionsOf(context: CodeContext, left: UntranslatedCode[]): ConversionCode[] {
  const seen = new Set<string>();
  return context.repository.entities.flatMap(({ attributes, className }) =>
    allAttributes(attributes).flatMap((attribute) =>
      valuesOf(attribute).flatMap((value) => {
        if (value.kind !== 'basic' || !value.conversion || value.conversion.kind === 'external-values') return [];
        const key = JSON.stringify([{ ...value.conversion, stored: undefined }, value.type.java]);
        if (seen.has(key)) return [];
        seen.add(key);
        const code = translateConversion(context, value, value.conversion, attribute);
        if (!(code instanceof Map)) return [code];
        for (const [name, reason] of code) left.push(ofAttribute('conversion', name, className, attribute, reason));
        return [];
      }),
    ),
  );
}

/** Translates the Java code that a unit's entities run, as far as it is simple. Undefined if there is none. */
export function translateCode(
  repository: Repository,
  classPath: ClassPath,
  { convertsNull = true, handlers = {} }: { convertsNull?: boolean; handlers?: Handlers } = {},
): JavaCode | undefined {
  const linker = new Linker(classPath);
  const conversions: ConversionCode[] = [];
  const isTranslated = (value: BasicValue) => {
    const code = conversionCodeOf({ conversions }, value);
    return (
      code !== undefined &&
      !converterTwin(handlers, code.name) &&
      ![code.name, code.factory].some((name) => name && methodTwin(handlers, name))
    );
  };
  const context = { linker, repository, convertsNull, isTranslated, types: managedTypes(repository, linker) };
  const entities = new Map(repository.entities.map((each) => [each.className, each]));
  const untranslated: UntranslatedCode[] = [];
  // All other code is read in terms of the fields behind the properties.
  const properties = new Map([...context.types.values()].map((type) => [type, translateAccessors(context, type)]));
  conversions.push(...conversionsOf(context, untranslated));
  const classes = [...properties].flatMap(([type, { accessors, left: leftAccessors }]): ClassCode[] => {
    const { className } = type;
    const entity = entities.get(className);
    if (entity?.abstract) return [];
    const { left, ...start } = translateStart(context, type);
    for (const { attribute, reason } of leftAccessors)
      untranslated.push(ofAttribute('accessor', setterName(attribute), className, attribute, reason));
    for (const { attribute, reason } of left.filter(
      (each) => !leftAccessors.some(({ attribute }) => attribute === each.attribute),
    ))
      untranslated.push(ofAttribute('initializer', initializerName(attribute), className, attribute, reason));
    const callbacks = entity ? callbacksOf(context, entity, untranslated) : {};
    const code = {
      ...start,
      ...(Object.keys(callbacks).length > 0 && { callbacks }),
      ...(accessors.length > 0 && { accessors }),
    };
    return Object.keys(code).length > 0 ? [{ className, ...code }] : [];
  });
  if (classes.length + conversions.length + untranslated.length === 0) return undefined;
  return { classes, conversions, untranslated, read: [...linker.found].sort().map((className) => ({ className })) };
}
