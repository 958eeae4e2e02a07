// Which fields and properties of a class JAXB binds, and in what order.
import type { Location } from '../../support/diagnostics/diagnostic.js';
import { propertyReadBy } from '../beans.js';
import type { Annotation, ClassShape, FieldShape, JavaType } from '../shapes.js';
import { jaxb, jaxbAnnotations, strings } from './annotations.js';
import type { JaxbContext } from './context.js';

export interface BoundMember {
  readonly name: string;
  readonly type: JavaType;
  readonly annotations: readonly Annotation[];
  /** The class that it is bound as a part of, which gives it its default namespace. */
  readonly owner: ClassShape;
  readonly at: Location;
}

export function boundMembers(owner: ClassShape, context: JaxbContext): BoundMember[] {
  const access = context.setting(owner, 'XmlAccessorType') ?? 'PUBLIC_MEMBER';
  const isBound = (annotations: readonly Annotation[], byDefault: string, isPublic: boolean) =>
    !jaxb(annotations, 'XmlTransient') &&
    (jaxbAnnotations(annotations).length > 0 || access === byDefault || (access === 'PUBLIC_MEMBER' && isPublic));
  // A transient superclass hands its members down.
  const lineage = context.lineage(owner);
  const base = context.base(owner);
  const holders = lineage.slice(0, base ? lineage.indexOf(base) : undefined).reverse();

  const fields = holders
    .flatMap((holder) => holder.fields)
    .filter((field) => isInstanceState(field) && isBound(field.annotations, 'FIELD', field.visibility === 'public'));
  const inherited = new Set(
    base ? context.lineage(base).flatMap((each) => accessorPairs([each]).map(({ name }) => name)) : [],
  );
  const properties = accessorPairs(holders)
    .filter(({ name, annotations }) => !inherited.has(name) || jaxbAnnotations(annotations).length > 0)
    .filter(({ annotations, isComplete, isPublic }) =>
      isBound(annotations, isComplete ? 'PROPERTY' : '', isComplete && isPublic),
    );
  const members = [...fields, ...properties].map(({ name, type, annotations, at }) => ({
    name,
    type,
    annotations,
    owner,
    at,
  }));
  return ordered(members, owner, context);
}

function isInstanceState(field: FieldShape): boolean {
  return !field.static && !field.transient;
}

/** Getters with their setters, in the order of the names that follow `get`: complete pairs first. */
function accessorPairs(holders: readonly ClassShape[]) {
  const methods = holders.flatMap((holder) => holder.methods).filter((method) => !method.static);
  const pairs = methods.flatMap((getter) => {
    const name = propertyReadBy(getter);
    if (name === undefined) return [];
    const suffix = getter.name.replace(/^(get|is)/, '');
    const setter = methods.findLast((each) => each.name === `set${suffix}` && each.parameters.length === 1);
    const annotations = [...getter.annotations, ...(setter?.annotations ?? [])];
    const isPublic = getter.visibility === 'public' && setter?.visibility === 'public';
    return [
      [
        name,
        { name, suffix, type: getter.type, at: getter.at, annotations, isPublic, isComplete: setter !== undefined },
      ] as const,
    ];
  });
  return [...new Map(pairs).values()].sort(
    (a, b) => Number(b.isComplete) - Number(a.isComplete) || (a.suffix < b.suffix ? -1 : 1),
  );
}

function ordered(members: BoundMember[], owner: ClassShape, context: JaxbContext): BoundMember[] {
  const order = strings(jaxb(owner.annotations, 'XmlType'), 'propOrder').filter(Boolean);
  if (order.length === 0) {
    const accessOrder = context.setting(owner, 'XmlAccessorOrder');
    return accessOrder === 'ALPHABETICAL' ? members.sort((a, b) => (a.name < b.name ? -1 : 1)) : members;
  }
  const unlisted = members.filter(({ name }) => !order.includes(name));
  // JAXB ranks what the order leaves out as its sort first meets it, and that begins with the second member.
  if (members.slice(0, 2).every((member) => unlisted.includes(member))) unlisted.unshift(...unlisted.splice(1, 1));
  return [...order.flatMap((name) => members.filter((member) => member.name === name)), ...unlisted];
}
