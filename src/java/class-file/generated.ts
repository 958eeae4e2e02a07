// What the compiler and the enhancers add to a class as its author wrote it.
import type { Annotation, ClassShape, MethodShape } from '../shapes.js';
import { erasedName } from '../types.js';

/** A field or method whose types have not been read yet. Most of an enhanced class's never need to be. */
interface Member {
  readonly name: string;
  readonly static: boolean;
  readonly annotations: readonly Annotation[];
}

const ENHANCER_FIELD =
  /^pc(InheritedFieldCount|FieldNames|FieldTypes|FieldFlags|PCSuperclass|StateManager|DetachedState|VersionInit)$/;
const ENHANCER_METHOD = /^pc/;
/** What EclipseLink, Hibernate, AspectJ and compilers before Java 5 add without marking it synthetic. */
const WOVEN_MEMBER = /^(_persistence_|\$\$_hibernate_|ajc\$|class\$)/;
const WOVEN_INTERFACE =
  /^(org\.apache\.openjpa\.enhance\.PersistenceCapable$|org\.eclipse\.persistence\.|org\.hibernate\.engine\.spi\.)/;

/**
 * OpenJPA's enhancer moves a property accessor's code to `pcgetName`, and leaves `getName` its place, signature and
 * annotations, so hiding the former restores the class.
 */
export function asWritten<T extends Member>(fields: readonly T[], methods: readonly T[]) {
  const isEnhanced = fields.some((field) => field.static && field.name === 'pcInheritedFieldCount');
  const isOwn = ({ name, annotations }: T, enhancerName: RegExp) =>
    !(isEnhanced && enhancerName.test(name) && annotations.length === 0) && !WOVEN_MEMBER.test(name);
  return {
    fields: fields.filter((field) => isOwn(field, ENHANCER_FIELD)),
    methods: methods.filter((method) => isOwn(method, ENHANCER_METHOD)),
    enhancedAttributes: isEnhanced ? methods.filter(isEnhancerSetter).map(attributeSetBy) : undefined,
  };
}

/** The enhancer adds a static `pcSetname` for a field, and `pcsetName` for a property. */
function isEnhancerSetter(method: Member): boolean {
  return method.name.startsWith(method.static ? 'pcSet' : 'pcset');
}

function attributeSetBy(setter: Member): string {
  const name = setter.name.slice('pcSet'.length);
  return setter.static ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

export function isWovenInterface(name: string): boolean {
  return WOVEN_INTERFACE.test(name);
}

export function isImplicit(kind: ClassShape['kind'], method: MethodShape): boolean {
  if (kind !== 'enum' && kind !== 'record') return false;
  const signature = `${method.name}(${method.parameters.map(erasedName)})`;
  if (kind === 'enum') return signature === 'values()' || signature === 'valueOf(java.lang.String)';
  return method.final && ['toString()', 'hashCode()', 'equals(java.lang.Object)'].includes(signature);
}
