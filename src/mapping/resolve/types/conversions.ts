import type { AttributeDeclaration, ConvertDeclaration } from '../../../declarations/index.js';
import type { JavaType } from '../../../java/shapes.js';
import { classType, erasedName } from '../../../java/types.js';
import type { ScalarType } from '../../../model/index.js';
import type { ResolveContext } from '../context.js';
import type { ResolvedType } from '../resolved.js';
import { basicType } from './basic.js';
import { scalarOf, serialized } from './classify.js';
import { supertypes } from './java-type.js';
import { PRIMITIVES, SCALARS, STRING } from './jdk.js';
import type { AttributeSite } from './values.js';

/** The two type arguments of an `AttributeConverter`, if the paths supply it. */
export function converterTypes(
  className: string,
  context: ResolveContext,
): { attribute?: JavaType; stored?: JavaType } {
  const base = supertypes(classType(className), context.classPath).find(({ name }) =>
    name.endsWith('.AttributeConverter'),
  );
  const [attribute, stored] = base?.arguments ?? [];
  return { attribute, stored };
}

/** Whether an attribute that would not be persistent by its type is made so by a converter. */
export function conversionApplies(declaration: AttributeDeclaration, type: JavaType, context: ResolveContext): boolean {
  return !context.provider.named && converterFor(declaration, type, 'value', context) !== undefined;
}

function convertFor(
  { converts = [], keyConverts = [] }: AttributeDeclaration,
  part: 'value' | 'key',
): ConvertDeclaration | undefined {
  const whole = ({ attributeName }: ConvertDeclaration) => !attributeName;
  const own = converts.find(({ attributeName }) => attributeName === part);
  return own ?? (part === 'key' ? keyConverts : converts).find(whole);
}

function converterFor(
  declaration: AttributeDeclaration,
  type: JavaType,
  part: 'value' | 'key',
  context: ResolveContext,
) {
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

export function ownType(type: JavaType, { declaration, context }: AttributeSite): ScalarType {
  return scalarOf(type, declaration.value, context) ?? serialized(type);
}

/** The type with its converter, or nothing if none applies. */
export function convertedType(type: JavaType, part: 'value' | 'key', site: AttributeSite): ResolvedType | undefined {
  const { declaration, context } = site;
  const className = converterFor(declaration, type, part, context);
  if (className === undefined) return undefined;
  const known = converterTypes(className, context).stored;
  if (context.provider.named && !providerConverts(type, known, site)) return undefined;
  if (!known) site.evidence = 'inferred';
  const { lob } = (part === 'key' ? declaration.key : declaration.value) ?? {};
  const stored = basicType(known ?? classType(STRING), { lob }, site);
  return { kind: 'scalar', type: ownType(type, site), conversion: { kind: 'converter', className, stored } };
}

/** The releases that read `@Convert` keep the column of the attribute's own type, and call the converter for few types. */
function providerConverts(type: JavaType, stored: JavaType | undefined, site: AttributeSite): boolean {
  const own = ownType(type, site);
  const passedOver = own.kind === 'string' || ('primitive' in own && own.primitive);
  if (!passedOver && own.kind !== 'serialized' && (!stored || erasedName(stored) === erasedName(type))) return true;
  const { label, declaration, context } = site;
  const because = passedOver ? 'plain' : own.kind === 'serialized' ? 'serialized' : 'retyped';
  const details = { label, type: own.java, because } as const;
  return !context.provider.departs('converterOfUnchangedColumn', details, declaration.origin, context.reporter);
}
