import { didYouMean } from '../../../diagnostics/suggest.js';
import type { JavaType, MethodShape } from '../../../java/shapes.js';
import { classType, erasedName, localName, packageOf } from '../../../java/types.js';
import type { AttributeDeclaration, ConvertDeclaration } from '../../declarations/index.js';
import type { ScalarType } from '../../model/index.js';
import type { Context } from '../context.js';
import { binaryName } from '../names.js';
import type { ResolvedType } from '../resolved.js';
import { reportSkip } from '../skips/skip.js';
import { containerOf, scalarOf, serialized } from './classify.js';
import { classNameOf, erased, isSerializable, shapeLineage, supertypes } from './java-type.js';
import { isPlatformClass, jdkName, PRIMITIVES, SCALARS, STRING } from './jdk.js';
import { basicType, type Site, valueType } from './values.js';

/** The two type arguments of an `AttributeConverter`, if the paths supply it. */
export function converterTypes(className: string, context: Context): { attribute?: JavaType; stored?: JavaType } {
  const base = supertypes(classType(className), context.classPath).find(({ name }) =>
    name.endsWith('.AttributeConverter'),
  );
  const [attribute, stored] = base?.arguments ?? [];
  return { attribute, stored };
}

/** Whether an attribute that would not be persistent by its type is made so by a converter. */
export function conversionApplies(declaration: AttributeDeclaration, type: JavaType, context: Context): boolean {
  return context.release === undefined && converterFor(declaration, type, 'value', context) !== undefined;
}

function convertFor(
  { converts = [], keyConverts = [] }: AttributeDeclaration,
  part: 'value' | 'key',
): ConvertDeclaration | undefined {
  const whole = ({ attributeName }: ConvertDeclaration) => !attributeName;
  const own = converts.find(({ attributeName }) => attributeName === part);
  return own ?? (part === 'key' ? keyConverts : converts).find(whole);
}

function converterFor(declaration: AttributeDeclaration, type: JavaType, part: 'value' | 'key', context: Context) {
  const convert = convertFor(declaration, part);
  if (convert?.disableConversion) return undefined;
  if (convert?.converter && convert.converter !== 'void') return convert.converter;
  const declared = (part === 'key' ? declaration.key : declaration.value) ?? {};
  const exempt = declaration.id || declaration.kind === 'version' || declared.enumerated || declared.temporal;
  return exempt || declared.strategy ? undefined : context.autoConverters.get(converterKey(type));
}

/** What an automatic converter is filed under: it applies to a primitive and to its wrapper alike. */
export function converterKey(type: JavaType): string {
  const name = erasedName(type);
  return [...SCALARS].find(([, kind]) => kind === PRIMITIVES.get(name))?.[0] ?? name;
}

function ownType(type: JavaType, { declaration, context }: Site): ScalarType {
  return scalarOf(type, declaration.value, context) ?? serialized(type);
}

/** The type with its converter, or nothing if none applies. */
export function convertedType(type: JavaType, part: 'value' | 'key', site: Site): ResolvedType | undefined {
  const { declaration, context } = site;
  const className = converterFor(declaration, type, part, context);
  if (className === undefined) return undefined;
  const known = converterTypes(className, context).stored;
  if (context.release && !openjpaConverts(type, known, site)) return undefined;
  if (!known) site.evidence = 'inferred';
  const { lob } = (part === 'key' ? declaration.key : declaration.value) ?? {};
  const stored = basicType(known ?? classType(STRING), { lob }, site);
  return { kind: 'scalar', type: ownType(type, site), conversion: { kind: 'converter', className, stored } };
}

/** The releases that read `@Convert` keep the column of the attribute's own type, and call the converter for few types. */
function openjpaConverts(type: JavaType, stored: JavaType | undefined, site: Site): boolean {
  const own = ownType(type, site);
  const passedOver = own.kind === 'string' || ('primitive' in own && own.primitive);
  if (!passedOver && own.kind !== 'serialized' && (!stored || erasedName(stored) === erasedName(type))) return true;
  const converted =
    own.kind === 'serialized' ? 'serializes the converted value into it' : 'fails to write the converted value';
  const instead = passedOver
    ? 'it stores a String or a primitive unconverted'
    : `the column keeps the type of ${own.java}, and it ${converted}`;
  return !reportSkip({ what: `the converter of ${site.label}`, instead }, site.declaration.origin, site.context);
}

/** The type of an attribute that has external values or an externalizer. */
export function externalType(declared: JavaType, site: Site): ResolvedType | undefined {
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

/** An externalizer may also give entities or a collection. JavaScript then sees that form, and needs no twin. */
function externalForm(type: JavaType, site: Site): ResolvedType | undefined {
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
function findMethod(written: string, declared: JavaType, site: Site): { name: string; returns?: JavaType } | undefined {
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
