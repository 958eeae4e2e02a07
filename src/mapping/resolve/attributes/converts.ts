import type { ConvertDeclaration } from '../../../declarations/index.js';
import { localName } from '../../../java/types.js';
import { didYouMean } from '../../../support/diagnostics/suggest.js';
import { heldClass } from '../checks/references.js';
import { type Resolutions, resolvedLineage } from '../classes/resolve.js';
import type { ResolveContext } from '../context.js';
import type { ResolvedAttribute, ResolvedType } from '../resolved.js';
import { javaTypeOf } from './java-type.js';
import { kindOf } from './kind.js';
import { resolveAttribute } from './resolve.js';

/** Those of the converts that reach an attribute, with their paths made relative to it. */
export function convertsFor(name: string, converts: readonly ConvertDeclaration[]): ConvertDeclaration[] {
  return converts.flatMap((convert) => {
    const [first, ...rest] = convert.attributeName?.split('.') ?? [];
    return first === name ? { ...convert, attributeName: rest.join('.') || undefined } : [];
  });
}

/** Applies a class's converts to one of its attributes, and the attribute's converts to its embeddable. */
export function withConverts(
  attribute: ResolvedAttribute,
  ofClass: readonly ConvertDeclaration[],
  own: Resolutions,
  context: ResolveContext,
): ResolvedAttribute {
  const added = convertsFor(attribute.name, ofClass);
  const converts = [...added, ...(attribute.converts ?? [])];
  const base =
    added.length > 0
      ? (reconverted(attribute.declaredBy, attribute.name, converts, own, context) ?? attribute)
      : attribute;
  const within = (type: ResolvedType, prefix: string, list: readonly ConvertDeclaration[]): ResolvedType => {
    if (type.kind !== 'managed') return type;
    const entries = list.flatMap((convert) => {
      const path = convert.attributeName?.startsWith(prefix) ? convert.attributeName.slice(prefix.length) : undefined;
      const target = path && convertedPath(type.className, path, convert, own, context);
      return target ? [[path, target] as const] : [];
    });
    return entries.length > 0 ? { ...type, converted: new Map(entries.toReversed()) } : type;
  };
  const { type } = base;
  if (type.kind === 'collection') return { ...base, type: { ...type, element: within(type.element, '', converts) } };
  if (type.kind !== 'map') return { ...base, type: within(type, '', converts) };
  const keyed = (attribute.keyConverts ?? []).map((each) => ({
    ...each,
    attributeName: each.attributeName && `key.${each.attributeName}`,
  }));
  const valued = converts.map((each) =>
    /^(?:key|value)(?:\.|$)/.test(each.attributeName ?? 'value')
      ? each
      : { ...each, attributeName: `value.${each.attributeName}` },
  );
  return {
    ...base,
    type: {
      ...type,
      key: within(type.key, 'key.', [...converts, ...keyed]),
      element: within(type.element, 'value.', valued),
    },
  };
}

function convertedPath(
  className: string,
  path: string,
  convert: ConvertDeclaration,
  own: Resolutions,
  context: ResolveContext,
): ResolvedType | undefined {
  const [name, ...rest] = path.split('.');
  const attributes = resolvedLineage(className, own).flatMap(({ resolved }) => resolved.attributes);
  const attribute = attributes.find((each) => each.name === name);
  if (!attribute) {
    context.reporter.report(
      context.classes.known(className)?.shape ? 'error' : 'warning',
      'unknown-field',
      convert.origin,
      `The converter is for "${name}", but ${localName(className)} has no such persistent attribute.`,
      didYouMean(
        path,
        attributes.map((each) => each.name),
      ) ?? 'Correct the attribute name.',
    );
    return undefined;
  }
  if (rest.length > 0) return convertedPath(heldClass(attribute.type) ?? '', rest.join('.'), convert, own, context);
  return reconverted(attribute.declaredBy, attribute.name, [{ ...convert, attributeName: undefined }], own, context)
    ?.type;
}

function reconverted(
  className: string,
  name: string,
  converts: readonly ConvertDeclaration[],
  own: Resolutions,
  context: ResolveContext,
): ResolvedAttribute | undefined {
  const original = own.get(className)?.candidates.find(({ declaration }) => declaration.name === name);
  if (!original) return undefined;
  const candidate = { ...original, declaration: { ...original.declaration, converts } };
  const typed = javaTypeOf(candidate, context);
  const kind = kindOf(candidate, typed.type, context);
  return kind && resolveAttribute(candidate, kind, typed, context);
}
