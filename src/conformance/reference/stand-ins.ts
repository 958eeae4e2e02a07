import { RefusedError } from '../../errors.js';
import { localName, packageOf } from '../../java/types.js';
import type { Attribute, Repository } from '../../mapping/model/index.js';
import type { ResolvedType } from '../../mapping/resolve/resolved.js';
import type { Mapped } from '../mapped.js';
import { MADE_UP_CONSTANTS } from '../plan/scalars.js';

interface Field {
  readonly name: string;
  readonly javaType: string;
}

const NAME = /^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)*$/u;
const TYPE = /^[\p{L}\d_$.<>,[\] ?]+$/u;

/** A name from a descriptor must not become Java code. */
function checked(text: string, form = NAME): string {
  if (form.test(text)) return text;
  throw new RefusedError('no-stand-in', `No stand-in class can be made with ${JSON.stringify(text)} as a Java name.`);
}

function property({ name, javaType }: Field): string {
  const [field, type] = [checked(name), checked(javaType, TYPE)];
  const suffix = field.charAt(0).toUpperCase() + field.slice(1);
  return `  private ${type} ${field};
  public ${type} get${suffix}() { return ${field}; }
  public void set${suffix}(${type} value) { this.${field} = value; }`;
}

/** What JPA asks of an id class. */
function equality(className: string, fields: readonly Field[]): string[] {
  const parts = (holder: string) =>
    `java.util.Arrays.asList(new Object[] {${fields.map(({ name }) => `${holder}.${name}`)}})`;
  const type = localName(className);
  return [
    `  public boolean equals(Object other) { return other instanceof ${type} && ${parts('this')}.equals(${parts(`((${type}) other)`)}); }`,
    `  public int hashCode() { return ${parts('this')}.hashCode(); }`,
  ];
}

/** For a relation in an id, the id class holds the id of its target. */
function keyField(attribute: Attribute, repository: Repository): Field {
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

/** Java sources, by class name, for what the unit needs and no path supplies. They have the resolved types and no logic. */
export function standInsFor({ unit, repository, classPath, contents }: Mapped): Map<string, string> {
  const sources = new Map<string, string>();
  const declare = (className: string, head: (name: string) => string, body: () => readonly string[] = () => []) => {
    if (sources.has(className) || /^(javax?|jakarta|org\.w3c)\.|\[/.test(className) || classPath.find(className))
      return;
    const packageName = packageOf(checked(className));
    const lines = [packageName && `package ${packageName};`, `public ${head(localName(className))} {`, ...body(), '}'];
    sources.set(className, lines.join('\n'));
  };
  const serializable = (name: string) => `class ${name} implements java.io.Serializable`;
  const callbacks = unit.classes.flatMap(({ lifecycle }) => lifecycle);
  const methodsOf = (className: string) => [
    ...new Set(
      callbacks
        .filter((callback) => callback.className === className)
        .map(({ method, listener }) => `  public void ${checked(method)}(${listener ? 'Object entity' : ''}) {}`),
    ),
  ];

  // OpenJPA looks for a member even where a descriptor only says that it is transient.
  const transients = (className: string, taken: readonly Field[]) =>
    contents.files
      .flatMap(({ classes }) => classes.filter((each) => each.className === className))
      .flatMap(({ attributes }) => attributes.filter(({ kind }) => kind === 'transient').map(({ name }) => name))
      .filter((name, index, names) => names.indexOf(name) === index && !taken.some((field) => field.name === name))
      .map((name) => ({ name, javaType: 'java.lang.String' }));

  const keyClasses = repository.entities.map(({ identity }) => identity.idClass);
  const embeddedIds = repository.entities.flatMap(({ identity, attributes }) =>
    attributes.filter(({ name }) => identity.kind === 'embedded' && identity.attributes.includes(name)),
  );
  for (const { className, superclass, abstract, attributes } of unit.classes) {
    const isKey = keyClasses.includes(className) || embeddedIds.some(({ javaType }) => javaType === className);
    const head = (name: string) =>
      `${abstract ? 'abstract ' : ''}${superclass ? `class ${name} extends ${checked(superclass)}` : serializable(name)}`;
    declare(className, head, () => [
      ...attributes.map(property),
      ...transients(className, attributes).map(property),
      ...(isKey ? equality(className, attributes) : []),
      ...methodsOf(className),
    ]);
  }
  for (const { identity, attributes } of repository.entities) {
    if (identity.kind !== 'composite' || !identity.idClass) continue;
    const { idClass } = identity;
    const fields = attributes
      .filter(({ name }) => identity.attributes.includes(name))
      .map((each) => keyField(each, repository));
    declare(idClass, serializable, () => [...fields.map(property), ...equality(idClass, fields)]);
  }
  for (const { className } of callbacks) declare(className, serializable, () => methodsOf(className));
  for (const type of unit.classes.flatMap(({ attributes }) => attributes.flatMap((each) => leaves(each.type)))) {
    if (type.kind === 'untyped-entity') declare(type.java, serializable);
    if (type.kind !== 'scalar') continue;
    const scalar = type.type;
    if (scalar.kind === 'serialized') declare(scalar.java, serializable);
    if (scalar.kind !== 'enum') continue;
    const constants = () => [(scalar.constants ?? MADE_UP_CONSTANTS).map((constant) => checked(constant)).join(', ')];
    declare(scalar.java, (name) => `enum ${name}`, constants);
  }
  return sources;
}
