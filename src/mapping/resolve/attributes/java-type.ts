import { classType, OBJECT, packageOf } from '../../../java/types.js';
import type { Context } from '../context.js';
import { binaryName } from '../names.js';
import { inferType, type Typed } from '../types/infer.js';
import { erased, parseType, substitute } from '../types/java-type.js';
import { jdkName } from '../types/jdk.js';
import type { Candidate } from './collect.js';

/** An attribute's Java type, from the best evidence that there is. */
export function javaTypeOf(candidate: Candidate, context: Context): Typed {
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
    // OpenJPA erases a member's own type variable to its bound, but takes one among the type arguments for Object.
    const blind = context.release !== undefined && member.type.kind === 'class';
    const type = blind ? substitute(member.type, () => classType(OBJECT)) : erased(member.type, member.owner);
    return { type, from: member.owner.from };
  }
  const learnt = context.learntTypes.get(key);
  const type = learnt && parseType(learnt.text, qualify);
  return type ? { type, from: learnt.from } : inferType(candidate, context);
}

/** The `types` option may leave out the package of a JDK class, of a sibling, or of any class of the unit. */
function qualified(name: string, ownerName: string, { classes, classPath, supplied }: Context): string {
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
