import type { Attribute, EntityMapping, Repository } from '../../model/index.js';
import { attributesWithDefault, classCodeOf } from '../../model/translations.js';
import { allValues } from '../../model/walks.js';
import type { Handlers, Twin } from '../../values/handlers.js';
import * as interpreter from '../../values/java/interpreter.js';
import { timeZoneNamed } from '../../values/time-zone.js';
import { Translations } from '../../values/translated.js';
import { converterTwin, methodTwin } from '../../values/twins.js';

/** A stand-in has none of its class's code, so ormxml must run none of it either. */
export function withoutCodeOf(repository: Repository, standIns: readonly string[]): Repository {
  const { javaCode } = repository;
  if (!javaCode || standIns.length === 0) return repository;
  const isReal = (name: string) => !standIns.some((each) => name === each || name.startsWith(`${each}.`));
  const classes = javaCode.classes.filter(({ className }) => isReal(className));
  const conversions = javaCode.conversions.filter(({ name, java }) => isReal(name) && isReal(java));
  return { ...repository, javaCode: { ...javaCode, classes, conversions } };
}

/** The twins, and the translated conversions as twins, with which samples of the application's own classes are made. */
export function withConversions({ javaCode, entities }: Repository, handlers: Handlers, timeZone: string): Handlers {
  const translations = new Translations(javaCode, timeZoneNamed(timeZone), interpreter);
  const converters = allValues(entities.flatMap(({ attributes }) => attributes)).flatMap((value) =>
    value.kind === 'basic' && value.conversion?.kind === 'converter' ? [value.conversion.className] : [],
  );
  const twins = (javaCode?.conversions ?? []).flatMap((code): [string, Twin][] => {
    const { name, factory } = code;
    const { toStored, fromStored } = translations.conversion(code, converters.includes(name));
    if (converters.includes(name))
      return [
        [
          name,
          converterTwin(handlers, name) ?? { convertToDatabaseColumn: toStored, convertToEntityAttribute: fromStored },
        ],
      ];
    const externalizer: [string, Twin] = [name, methodTwin(handlers, name) ?? toStored];
    return factory === undefined
      ? [externalizer]
      : [externalizer, [factory, methodTwin(handlers, factory) ?? fromStored]];
  });
  return { ...handlers, ...Object.fromEntries(twins) };
}

/** Whether a new object can be stored with this attribute as the class leaves it. */
export function startsFilled({ javaCode }: Repository, { className }: EntityMapping, attribute: Attribute): boolean {
  const isPrimitive =
    attribute.kind === 'inline' &&
    attribute.value.kind === 'basic' &&
    'primitive' in attribute.value.type &&
    attribute.value.type.primitive;
  return Boolean(isPrimitive) || attributesWithDefault(classCodeOf(javaCode, className)).includes(attribute.name);
}
