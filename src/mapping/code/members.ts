import type { Linker } from '../../java/code/classes.js';
import type { MethodBody } from '../../java/code/instructions.js';
import type { Attribute, BasicValue, Repository } from '../../model/index.js';
import { allValues } from '../../model/walks.js';

/** The field behind an attribute. A `hidden` one holds another value than the attribute, which accessors make of it. */
export interface Backing {
  readonly attribute: Attribute;
  readonly hidden: boolean;
}

/** An entity or an embeddable. */
export interface ManagedType {
  readonly className: string;
  readonly attributes: readonly Attribute[];
  readonly isEntity: boolean;
  /** By `package.Class.field`. */
  readonly fields: Map<string, Backing>;
}

/** What the translations of one unit share. */
export interface CodeContext {
  readonly linker: Linker;
  readonly repository: Repository;
  /** JPA hands null to a converter, and OpenJPA does not. */
  readonly convertsNull: boolean;
  /** Whether a converted value of the application's own class has the form that translations give it, and no twin's. */
  readonly isTranslated: (value: BasicValue) => boolean;
  readonly types: ReadonlyMap<string, ManagedType>;
}

/** The fields behind properties are added once their accessors have been read. */
export function managedTypes({ entities }: Repository, linker: Linker): Map<string, ManagedType> {
  const embedded = entities
    .flatMap(({ attributes }) => allValues(attributes))
    .filter((value) => value.kind === 'embedded');
  const types = new Map<string, ManagedType>();
  for (const each of [...entities, ...embedded]) {
    const { className, attributes } = each;
    if (types.has(className) || !linker.shape(className)) continue;
    const fields = attributes.flatMap((attribute) => {
      const name = attribute.name.replace(`${attribute.declaredBy.replace(/.*\./, '')}$`, '');
      const found = attribute.access === 'FIELD' ? linker.field({ owner: attribute.declaredBy, name }) : undefined;
      return found ? [[`${found.owner}.${name}`, { attribute, hidden: false }] as const] : [];
    });
    types.set(className, { className, attributes, isEntity: 'identity' in each, fields: new Map(fields) });
  }
  return types;
}

export function accessorsOf(linker: Linker, className: string, { name }: Attribute) {
  const suffix = name.charAt(0).toUpperCase() + name.slice(1);
  const methods = linker
    .lineage(className)
    .flatMap((each) => linker.methodsOf(each))
    .filter((each) => !each.static && !each.abstract);
  const getter = methods.find(
    (each) => (each.name === `get${suffix}` || each.name === `is${suffix}`) && each.parameters.length === 0,
  );
  const setters = methods.filter((each) => each.name === `set${suffix}` && each.parameters.length === 1);
  const setter: MethodBody | undefined = setters.find((each) => each.parameters[0] === getter?.returns) ?? setters[0];
  return getter && setter && { getter, setter };
}
