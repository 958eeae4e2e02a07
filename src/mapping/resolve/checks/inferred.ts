import { localName } from '../../../java/types.js';
import { counted } from '../../../support/counted.js';
import { isDescribed } from '../classes/collect.js';
import type { ResolveContext } from '../context.js';
import { attributeLabel, someOf } from '../names.js';
import type { ResolvedClass } from '../resolved.js';
import { suppliedClass, suppliedEnum } from '../types/supplied.js';
import type { Resolution } from './references.js';

/** The one warning for everything that had to be guessed for lack of Java classes. */
export function reportInferred(classes: readonly ResolvedClass[], context: ResolveContext): void {
  const { classes: managed, contents, reporter } = context;
  const absent = classes
    .filter(({ className }) => !managed.known(className)?.shape)
    .toSorted((a, b) => a.className.localeCompare(b.className, 'en'));
  const guessed = absent.flatMap(({ attributes }) => attributes).filter(({ typeFrom }) => typeFrom === 'inferred');
  const parents = absent.flatMap(({ className, superclass, superclassFrom }) =>
    superclass && superclassFrom === 'inferred' ? `${localName(className)} extends ${localName(superclass)}` : [],
  );
  if (guessed.length + parents.length === 0 && absent.every(({ className }) => isDescribed(className, context))) return;
  const labels = guessed.map(({ declaredBy, name }) => attributeLabel(declaredBy, name));
  const [example] = guessed;
  const sentences = [
    `No path supplies ${counted(absent.length, 'class', 'classes')} of the unit, so any field that the descriptors leave out is missing.`,
    guessed.length
      ? `${counted(guessed.length, 'type is', 'types are')} inferred from the descriptors: ${someOf(labels, 3)}.`
      : '',
    parents.length ? `It is inferred that ${someOf(parents)}.` : '',
  ];
  reporter.warning(
    'inferred-types',
    contents.at,
    sentences.filter(Boolean).join(' '),
    "Add the application's classes, jar or sources to the paths, or give the types in a JSON file with --types, as in " +
      `{"${example ? `${example.declaredBy}.${example.name}` : 'shop.Order.total'}": "${example?.javaType ?? 'java.math.BigDecimal'}"}.`,
  );
}

/** An entry that names nothing is most likely a slip, and leaves a type inferred that the user believes to be given. */
export function checkSuppliedTypes({ classes, faulty }: Resolution, context: ResolveContext): void {
  const { supplied, classPath, suggest, reporter } = context;
  const keys = [...classes.values()].flatMap(({ className, attributes, boundAttributes }) =>
    [...attributes, ...boundAttributes].map(({ name }) => `${className}.${name}`),
  );
  const used = new Set([...keys, ...faulty]);
  for (const [key, { text, at }] of supplied) {
    const describesClass = classes.has(key) || classPath.find(key) || /^(?:extends|abstract)\b/.test(text);
    if (used.has(key) || suppliedEnum(supplied, key) || (describesClass && suppliedClass(supplied, key))) continue;
    reporter.warning(
      'unused-type',
      at,
      `The types entry "${key}" has no effect: ` +
        (describesClass
          ? `"${text}" does not name a superclass.`
          : 'no class of the unit declares such a persistent attribute.'),
      suggest(key, () => keys) ??
        'Key an attribute by the qualified class that declares it, and give a class "extends its.Parent".',
    );
  }
}
