import type { ClassShape, MemberShape, MethodShape } from '../shapes.js';
import { erasedName } from '../types.js';

const ENHANCER_FIELD =
  /^pc(InheritedFieldCount|FieldNames|FieldTypes|FieldFlags|PCSuperclass|StateManager|DetachedState|VersionInit)$/;
/** What EclipseLink, Hibernate, AspectJ and compilers before Java 5 add without marking it synthetic. */
const WOVEN_MEMBER = /^(_persistence_|\$\$_hibernate_|ajc\$|class\$)/;
const WOVEN_INTERFACE =
  /^(org\.apache\.openjpa\.enhance\.PersistenceCapable$|org\.eclipse\.persistence\.|org\.hibernate\.engine\.spi\.)/;

/**
 * Takes away what the compiler and OpenJPA's enhancer added. The enhancer moves a property accessor's code to
 * `pcgetName`, and leaves `getName` its place, signature and annotations, so hiding the former restores the class.
 */
export function asWritten(shape: ClassShape): ClassShape {
  const isEnhanced = shape.fields.some((field) => field.static && field.name === 'pcInheritedFieldCount');
  const isOwn = (member: MemberShape, enhancerName: RegExp) =>
    !WOVEN_MEMBER.test(member.name) &&
    !(isEnhanced && enhancerName.test(member.name) && member.annotations.length === 0);
  return {
    ...shape,
    interfaces: shape.interfaces.filter((type) => !WOVEN_INTERFACE.test(erasedName(type))),
    fields: shape.fields.filter((field) => isOwn(field, ENHANCER_FIELD)),
    methods: shape.methods.filter((method) => isOwn(method, /^pc/) && !isImplicit(shape, method)),
    enhancedAttributes: isEnhanced ? shape.methods.flatMap(attributeSetBy) : undefined,
  };
}

/** The enhancer adds `static pcSetname(owner, value)` for a field, and `pcsetName(value)` for a property. */
function attributeSetBy({ name, parameters, ...method }: MethodShape): string[] {
  const rest = name.slice('pcSet'.length);
  if (method.static) return name.startsWith('pcSet') && parameters.length === 2 ? [rest] : [];
  return name.startsWith('pcset') ? [rest.charAt(0).toLowerCase() + rest.slice(1)] : [];
}

function isImplicit({ kind }: ClassShape, { name, parameters, ...method }: MethodShape): boolean {
  const signature = `${name}(${parameters.map(erasedName)})`;
  if (kind === 'enum') return signature === 'values()' || signature === 'valueOf(java.lang.String)';
  return (
    kind === 'record' && method.final && ['toString()', 'hashCode()', 'equals(java.lang.Object)'].includes(signature)
  );
}
