import type { AttributeDeclaration } from '../../../declarations/index.js';
import type { JavaType, MethodShape } from '../../../java/shapes.js';
import { classType, erasedName, localName, packageOf } from '../../../java/types.js';
import { didYouMean } from '../../../support/diagnostics/suggest.js';
import { binaryName } from '../names.js';
import type { ResolvedType } from '../resolved.js';
import { basicType } from './basic.js';
import { containerOf, scalarOf, serialized } from './classify.js';
import { ownType } from './conversions.js';
import { classNameOf, erased, isSerializable, shapeLineage } from './java-type.js';
import { isPlatformClass, jdkName, STRING } from './jdk.js';
import { type AttributeSite, valueType } from './values.js';

/** The type of an attribute that has external values or an externalizer. */
export function externalType(declared: JavaType, site: AttributeSite): ResolvedType | undefined {
  const { externalValues, externalizer = '', factory, value } = site.declaration;
  if (externalValues) {
    const stored = basicType(value.type ? classType(value.type) : declared, value, site);
    return {
      kind: 'scalar',
      type: ownType(declared, site),
      conversion: { kind: 'external-values', stored, pairs: externalValues },
    };
  }
  const method = findMethod(externalizer, declared, site);
  if (!method) return undefined;
  if (staysSerialized(declared, site)) return { kind: 'scalar', type: serialized(declared) };
  const { returns = classType(STRING) } = method;
  // The JDK's own methods that serve as externalizers give text: toString, getName, getPath, toExternalForm.
  if (!method.returns && !isPlatformClass(method.name)) site.evidence = 'inferred';
  const external = externalForm(returns, site);
  if (external?.kind !== 'scalar') return external;
  const conversion = {
    kind: 'externalizer',
    stored: external.type,
    externalizer: method.name,
    factory: factory ? findMethod(factory, declared, site)?.name : undefined,
  } as const;
  return { kind: 'scalar', type: ownType(declared, site), conversion };
}

/** OpenJPA marks a basic attribute as serialized by its own type, before it learns of the externalizer. */
function staysSerialized(declared: JavaType, { kind, owner, declaration, label, context }: AttributeSite): boolean {
  if (kind !== 'basic' || owner.complete || !owner.shape) return false;
  if (scalarOf(declared, declaration.value, context) || !isSerializable(declared, context.classPath)) return false;
  return context.provider.departs('externalizedType', { label }, declaration.origin, context.reporter);
}

/** An externalizer may also give entities or a collection. JavaScript then sees that form, and needs no twin. */
function externalForm(type: JavaType, site: AttributeSite): ResolvedType | undefined {
  const { declaration, context } = site;
  const container = scalarOf(type, {}, context) ? undefined : containerOf(type, context.classPath);
  if (!container) return valueType(type, declaration.value, site);
  if (site.kind === 'basic' && isSerializable(type, context.classPath))
    return { kind: 'scalar', type: serialized(type) };
  const part = (declared = {} as NonNullable<AttributeDeclaration['key']>) =>
    valueType(classType(declared.type ?? 'java.lang.Object'), declared, site);
  const [key, element] = [part(declaration.key), part(declaration.element)];
  if (!key || !element) return undefined;
  return container.shape === 'map'
    ? { kind: 'map', key, element }
    : { kind: 'collection', shape: container.shape, element };
}

/** A method is written `name`, on the attribute's own type, or `Class.name`, relative to the declaring class. */
function findMethod(
  written: string,
  declared: JavaType,
  site: AttributeSite,
): { name: string; returns?: JavaType } | undefined {
  const { context, owner, declaration, label } = site;
  const { classPath } = context;
  const methodName = localName(written.trim());
  const holder = packageOf(written.trim());
  const exists = (name: string) => classPath.find(name) !== undefined;
  const sibling = `${packageOf(owner.className)}.${holder}`;
  const className = holder
    ? (binaryName(holder, exists) ??
      binaryName(sibling, exists) ??
      jdkName(holder) ??
      (holder.includes('.') ? holder : sibling))
    : erasedName(declared);
  const name = `${className}.${methodName}`;
  const lineage = shapeLineage(className, classPath);
  const methods = lineage.flatMap((shape) => shape.methods.map((method) => ({ method, shape })));
  const named = methods.filter(({ method }) => method.name === methodName);
  const found = named.find(({ method }) => takes(method, declared)) ?? named[0];
  if (found) return { name, returns: erased(found.method.type, found.shape) };
  const inherited = INHERITED_METHODS.get(methodName);
  if (inherited) return { name, returns: classType(inherited) };
  const top = lineage.at(-1);
  if (!top || classNameOf(top.superclass) !== undefined || top.kind !== 'class') return { name };
  context.reporter.error(
    'unknown-method',
    declaration.origin,
    `${label} names the method ${methodName}, which ${className} does not have.`,
    didYouMean(
      methodName,
      methods.map(({ method }) => method.name),
    ) ?? "Name a method of the attribute's type, or a static one as Class.method.",
  );
  return undefined;
}

const INHERITED_METHODS: ReadonlyMap<string, string> = new Map([
  ['toString', STRING],
  ['name', STRING],
  ['ordinal', 'int'],
  ['hashCode', 'int'],
  ['getTime', 'long'],
  ['toEpochMilli', 'long'],
  ['toMillis', 'long'],
  ['toEpochDay', 'long'],
  ['getEpochSecond', 'long'],
  ['longValue', 'long'],
  ['intValue', 'int'],
  ['doubleValue', 'double'],
]);

function takes(method: MethodShape, type: JavaType): boolean {
  const [first] = method.parameters;
  return method.static ? first !== undefined && erasedName(first) === erasedName(type) : first === undefined;
}
