import type { JavaType } from '../../../java/shapes.js';
import { classType, OBJECT, packageOf } from '../../../java/types.js';
import type { ResolveContext } from '../context.js';
import { attributeLabel, binaryName } from '../names.js';
import { type InferredType, inferType } from '../types/infer.js';
import { erased, parseType } from '../types/java-type.js';
import { jdkName } from '../types/jdk.js';
import type { AttributeCandidate } from './collect.js';

/** An attribute's Java type, from the best evidence that there is. */
export function javaTypeOf(candidate: AttributeCandidate, context: ResolveContext): InferredType {
  const { owner, member, declaration } = candidate;
  const key = `${owner.className}.${declaration.name}`;
  const supplied = context.supplied.get(key);
  const qualify = (name: string) => qualified(name, owner.className, context);
  const stated = supplied && parseType(supplied.text, qualify);
  if (stated) return { type: stated, from: 'option' };
  if (supplied) {
    context.reporter.error(
      'invalid-type',
      supplied.at,
      `"${supplied.text}", given for ${key}, is not a Java type.`,
      'Write it as in Java: long, java.math.BigDecimal, java.util.List<shop.OrderLine>.',
    );
  }
  if (member) {
    return { type: erased(visibleType(member.type, candidate, context), member.owner), from: member.owner.from };
  }
  const learnt = context.learntTypes.get(key);
  const type = learnt && parseType(learnt.text, qualify);
  return type ? { type, from: learnt.from } : inferType(candidate, context);
}

/** OpenJPA takes a type argument that is a variable or a wildcard for `Object`, whatever its bound. */
function visibleType(type: JavaType, { declaration, owner }: AttributeCandidate, context: ResolveContext): JavaType {
  const { kind, value, element, mappedBy, origin, name } = declaration;
  const isOpen = (argument: JavaType) =>
    argument.kind === 'variable' || (argument.kind === 'class' && argument.wildcard);
  // With a target the argument does not count, and with a mapped-by OpenJPA does not start.
  const decides = /-to-many$|^persistent-/.test(kind ?? '') && !(value.type ?? element?.type ?? mappedBy);
  if (type.kind !== 'class' || !decides || !type.arguments.some(isOpen)) return type;
  const label = attributeLabel(owner.className, name);
  if (!context.provider.departs('boundOfTypeArgument', { label }, origin, context.reporter)) return type;
  return classType(
    type.name,
    type.arguments.map((argument) => (isOpen(argument) ? classType(OBJECT) : argument)),
  );
}

/** The `types` option may leave out the package of a JDK class, of a sibling, or of any class of the unit. */
function qualified(name: string, ownerName: string, { classes, classPath, supplied }: ResolveContext): string {
  const exists = (className: string) =>
    supplied.has(className) || Boolean(classes.known(className) ?? classPath.find(className));
  return (
    binaryName(name, exists) ??
    binaryName(`${packageOf(ownerName)}.${name}`, exists) ??
    jdkName(name) ??
    classes.qualified(name) ??
    name
  );
}
