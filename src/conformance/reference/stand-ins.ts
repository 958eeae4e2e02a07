import type { ClassShape } from '../../java/shapes.js';
import { localName, packageOf } from '../../java/types.js';
import type { ResolvedAttribute, ResolvedClass, ResolvedType } from '../../mapping/resolve/resolved.js';
import type { Attribute, Repository, ScalarType } from '../../model/index.js';
import type { Mapped } from '../mapped.js';
import { MADE_UP_CONSTANTS } from '../plan/scalars.js';
import { accessorSuffix, annotationsText, checked, equalityText, type JavaField, propertyText } from './java-text.js';

const OF_THE_JDK = /^(javax?|jakarta|org\.w3c)\.|\[/;

/** For an enum of which not even the name is known. conformance/runner/Scalars.java knows it too. */
const ANY_ENUM = 'ormxml.AnyEnum';

function classOf({ java }: ScalarType): string {
  return java === 'java.lang.Enum' ? ANY_ENUM : java;
}

function serializable(name: string): string {
  return `public class ${name} implements java.io.Serializable`;
}

/** For a relation in an id, the id class holds the id of its target. */
function keyField(attribute: Attribute, repository: Repository): JavaField {
  const value = attribute.kind === 'inline' ? attribute.value : undefined;
  const target = value?.kind === 'entity' ? repository.entities.find(({ name }) => name === value.target) : undefined;
  const targetId = target?.attributes.find(({ name }) => name === target.identity.attributes[0]);
  if (!target || !targetId) return attribute;
  return { name: attribute.name, javaType: target.identity.idClass ?? keyField(targetId, repository).javaType };
}

function leaves(type: ResolvedType): ResolvedType[] {
  if (type.kind === 'map') return [...leaves(type.key), ...leaves(type.element)];
  return type.kind === 'collection' ? leaves(type.element) : [type];
}

/** A relation may be declared with an interface, which a stand-in does not implement. */
function javaTypeOf({ type, javaType }: ResolvedAttribute): string {
  const nameOf = (leaf: ResolvedType) => {
    if (leaf.kind === 'managed') return leaf.className;
    return leaf.kind === 'scalar' ? classOf(leaf.type) : leaf.kind === 'untyped-entity' ? leaf.java : '?';
  };
  if (type.kind === 'managed' || (type.kind === 'scalar' && type.type.kind === 'enum')) return nameOf(type);
  if (type.kind === 'collection' && type.shape === 'array') return `${nameOf(type.element)}[]`;
  const generic = (type.kind === 'collection' || type.kind === 'map') && javaType.includes('<');
  return generic ? `${javaType.replace(/<.*/, '')}<${leaves(type).map(nameOf).join(', ')}>` : javaType;
}

function fieldOf(attribute: ResolvedAttribute, real: ClassShape | undefined): JavaField {
  const { name, access } = attribute;
  const getters = ['get', 'is'].map((prefix) => prefix + accessorSuffix(name));
  const member =
    access === 'FIELD'
      ? { onField: real?.fields.find((field) => field.name === name)?.annotations }
      : {
          onGetter: real?.methods.find((each) => getters.includes(each.name) && each.parameters.length === 0)
            ?.annotations,
        };
  return { name, javaType: javaTypeOf(attribute), ...member };
}

/**
 * Java sources, by class name, for what the unit needs and no path supplies; with `replace`, for the rest too. They have
 * the resolved types and the mapping annotations, and no logic.
 */
export function standInsFor({ unit, repository, classPath, contents }: Mapped, replace = false): Map<string, string> {
  const sources = new Map<string, string>();
  const declare = (className: string, head: (name: string) => string, body: () => readonly string[] = () => []) => {
    if (sources.has(className) || OF_THE_JDK.test(className) || (!replace && classPath.find(className))) return;
    const packageName = packageOf(checked(className));
    const lines = [packageName && `package ${packageName};`, `${head(localName(className))} {`, ...body(), '}'];
    sources.set(className, lines.join('\n'));
  };
  const callbacks = unit.classes.flatMap(({ lifecycle }) => lifecycle);
  const methodsOf = (className: string) =>
    new Set(
      callbacks
        .filter((callback) => callback.className === className)
        .map(({ method, listener }) => `  public void ${checked(method)}(${listener ? 'Object entity' : ''}) {}`),
    );
  // OpenJPA looks for a member even where a descriptor only says that it is transient.
  const transientsOf = ({ className, attributes }: ResolvedClass) => {
    const declared = contents.files.flatMap(({ classes }) => classes.filter((each) => each.className === className));
    const names = declared.flatMap((each) =>
      each.attributes.flatMap(({ kind, name }) => (kind === 'transient' ? [name] : [])),
    );
    const taken = new Set(attributes.map(({ name }) => accessorSuffix(name)));
    const others = names.filter((name) => !taken.has(accessorSuffix(name)) && taken.add(accessorSuffix(name)));
    return others.map((name) => ({ name, javaType: 'java.lang.String' }));
  };
  const keyClasses = repository.entities.flatMap(({ identity, attributes }) => {
    const embedded = attributes.filter(
      ({ name }) => identity.kind === 'embedded' && identity.attributes.includes(name),
    );
    return [identity.idClass, ...embedded.map(({ javaType }) => javaType)];
  });

  for (const managed of unit.classes) {
    const { className, superclass, abstract, attributes } = managed;
    const real = classPath.find(className);
    const head = (name: string) =>
      `${annotationsText(real?.annotations)}${abstract ? 'abstract ' : ''}` +
      (superclass ? `public class ${name} extends ${checked(superclass)}` : serializable(name));
    declare(className, head, () => [
      ...[...attributes.map((each) => fieldOf(each, real)), ...transientsOf(managed)].map(propertyText),
      ...(keyClasses.includes(className) ? [equalityText(className, attributes)] : []),
      ...methodsOf(className),
    ]);
  }
  for (const { identity, attributes } of repository.entities) {
    const { idClass } = identity;
    if (identity.kind !== 'composite' || !idClass) continue;
    const fields = attributes
      .filter(({ name }) => identity.attributes.includes(name))
      .map((each) => keyField(each, repository));
    declare(idClass, serializable, () => [...fields.map(propertyText), equalityText(idClass, fields)]);
  }
  for (const { className } of callbacks) declare(className, serializable, () => [...methodsOf(className)]);
  for (const type of unit.classes.flatMap(({ attributes }) => attributes.flatMap((each) => leaves(each.type)))) {
    if (type.kind === 'untyped-entity') declare(type.java, serializable);
    if (type.kind !== 'scalar') continue;
    const scalar = type.type;
    if (scalar.kind === 'serialized' && !classPath.find(scalar.java)) declare(scalar.java, serializable);
    if (scalar.kind !== 'enum') continue;
    const constants = () => [(scalar.constants ?? MADE_UP_CONSTANTS).map((constant) => checked(constant)).join(', ')];
    declare(classOf(scalar), (name) => `public enum ${name}`, constants);
  }
  return sources;
}
