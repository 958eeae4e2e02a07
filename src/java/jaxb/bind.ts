import { nonEmpty, written } from '../../declarations/written.js';
import type { XmlBinding, XmlComplexType, XmlElementBinding } from '../../model/xml-binding.js';
import { isXmlName } from '../../xml-column/names.js';
import type { ClassShape } from '../shapes.js';
import { erasedName } from '../types.js';
import { nested, string } from './annotations.js';
import type { JaxbContext } from './context.js';
import { boundMembers } from './members.js';
import { PropertyBinder } from './properties.js';
import { entryTypesOf, itemTypeOf } from './value-types.js';

/** The binding that JAXB annotations, and JAXB's defaults, give a class. */
export function bindClass(shape: ClassShape, context: JaxbContext): XmlBinding {
  let types: XmlComplexType[];
  let known: number;
  // Binding a class makes more classes known, and those may be subtypes of one that was bound before.
  do {
    known = context.known.size;
    types = reachableTypes(shape, context);
  } while (context.known.size > known);

  const roots = [...new Set([shape, ...context.family(shape.name), ...context.lineage(shape)])].flatMap(
    (each): XmlElementBinding[] => {
      const name = types.some(({ id }) => id === each.name) && context.rootName(each);
      const isUsable = context.lineage(each).includes(shape) || !context.rootName(shape);
      return name && isUsable ? [{ name, type: { kind: 'complex', type: each.name } }] : [];
    },
  );
  const prefixes = [...context.known]
    .flatMap((each) => nested(context.schema(each), 'xmlns'))
    .map((each) => ({ prefix: string(each, 'prefix') ?? '', namespace: string(each, 'namespaceURI') ?? '' }))
    .filter(({ prefix }) => prefix === '' || (isXmlName(prefix) && !/^xml/i.test(prefix)));
  const distinct = new Map(prefixes.map((each) => [each.namespace, each]));
  return written({ className: shape.name, type: shape.name, roots, types, prefixes: nonEmpty([...distinct.values()]) });
}

function reachableTypes(root: ClassShape, context: JaxbContext): XmlComplexType[] {
  const types: XmlComplexType[] = [];
  const reached = new Set<ClassShape>();
  const sink = {
    define: (type: XmlComplexType) => void types.push(type),
    reach(shape: ClassShape) {
      context.add(shape);
      for (const each of [shape, ...context.family(shape.name)]) reached.add(each);
    },
  };
  sink.reach(root);
  for (const shape of reached) {
    const base = context.base(shape);
    if (base) reached.add(base);
    context.add(base);
    checkComplete(shape, context);
    const properties = boundMembers(shape, context).map((member) => new PropertyBinder(member, context, sink).bind());
    types.push(
      written({
        id: shape.name,
        typeName: context.typeName(shape),
        base: base?.name,
        abstract: shape.abstract || undefined,
        properties,
      }),
    );
  }
  return types;
}

function checkComplete(shape: ClassShape, context: JaxbContext): void {
  context.checkConstants([...shape.annotations, ...context.packageAnnotations(shape)]);
  const parent = shape.superclass && erasedName(shape.superclass);
  if (shape.superclass && (itemTypeOf(shape.superclass) || entryTypesOf(shape.superclass))) {
    context.refuse(shape.at, `${shape.name} is a collection class of its own, which is not supported`);
  } else if (parent && !parent.startsWith('java.') && !context.find(parent)) {
    context.refuse(shape.at, `no path supplies ${parent}, the superclass of ${shape.name}`);
  }
}
