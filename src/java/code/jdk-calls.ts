import { CALENDAR_FIELDS } from '../../values/java/dates.js';
import { JDK, type JdkDeclaration } from '../../values/java/jdk.js';
import { patternOf } from '../../values/java/strings.js';
import { addOnce } from '../catalog-support.js';
import { OBJECT } from '../types.js';
import type { Linker } from './classes.js';
import { isPrimitive, type MethodRef, UNKNOWN_TYPE } from './instructions.js';
import { INTRINSICS, type Intrinsic } from './intrinsics.js';
import type { Machine } from './machine.js';
import { CONTENT } from './paths.js';
import { casesOf, NULL, type Term } from './terms.js';

const MUTABLE = /^java\.(util\.(Date|(Gregorian)?Calendar)|sql\.\w+)$/;

const DECLARED = new Map<string, (JdkDeclaration | Intrinsic)[]>();
for (const each of [...JDK.values(), ...INTRINSICS]) addOnce(DECLARED, `${each.owner}.${each.name}`, each);

/** The methods or constants of that name which are translated, the type's own first. */
export function jdkMembers(linker: Linker, type: string, name: string): (JdkDeclaration | Intrinsic)[] {
  const owners = name === 'new' ? [type] : [...new Set([...linker.lineage(type), OBJECT])];
  return owners.flatMap((owner) => DECLARED.get(`${owner}.${name}`) ?? []);
}

/** Some arguments decide what a method does, and so must be known to be of the kind that is covered. */
function isCovered({ op, owner, name }: JdkDeclaration, [receiver = NULL, first = NULL]: readonly Term[]): boolean {
  const fixed = first.kind === 'constant' ? first.value : undefined;
  if (/^String\.(replaceAll|replaceFirst|matches|split)\(/.test(op))
    return typeof fixed === 'string' && patternOf(fixed) !== undefined;
  // These two throw for it.
  if (op === 'Date.toInstant()') return !/^java\.sql\.(Date|Time)$/.test(receiver.type);
  const fields = owner === 'java.util.Calendar' && Object.hasOwn(CALENDAR_FIELDS, name) && CALENDAR_FIELDS[name];
  return !fields || fields.includes(Number(fixed));
}

function asStep(machine: Machine, method: JdkDeclaration, args: readonly Term[]): Term | undefined {
  const { op, returns, live } = method;
  if (!isCovered(method, args) || (live && machine.trace.initializing)) return undefined;
  const [receiver] = args;
  if (returns === 'void' && receiver?.kind !== 'object') return undefined;
  const mayThrow = args.length > 0 && !/^(float|double)\.|^(int|long|byte|short|char)\.[^/%]/.test(op);
  const type = returns === 'void' ? (receiver?.type ?? OBJECT) : returns;
  const value = machine.step(op, args, type, { live, acts: mayThrow, exact: true });
  if (returns === 'void' && receiver?.kind === 'object') machine.setField(receiver, CONTENT, value);
  return MUTABLE.test(returns) ? machine.allocate(returns, [[CONTENT, value]]) : value;
}

/**
 * Calls a method of the JDK, or gives undefined if it is not translated. A class file names the declared types, which
 * may be interfaces, so an object is matched by its own.
 */
export function callJdk(
  machine: Machine,
  called: MethodRef,
  isStatic: boolean,
  args: readonly Term[],
): Term | undefined {
  const { linker } = machine;
  const given = args.slice(isStatic ? 0 : 1);
  const fits = (type: string, index: number) => {
    const declared = called.parameters[index] ?? '';
    if (isPrimitive(type) || isPrimitive(declared)) return type === declared;
    const isOne = (each: string) => each === UNKNOWN_TYPE || linker.isAssignable(each, type);
    return type === declared || casesOf(given[index] ?? NULL).every(({ value }) => isOne(value.type));
  };
  const method = jdkMembers(linker, isStatic ? called.owner : (args[0]?.type ?? ''), called.name).find(
    (each) => each.static === isStatic && each.parameters?.length === given.length && each.parameters.every(fits),
  );
  return method && ('lower' in method ? method.lower(machine, ...args) : asStep(machine, method, args));
}

export function jdkConstant(machine: Machine, owner: string, name: string): Term | undefined {
  const found = jdkMembers(machine.linker, owner, name).find(({ parameters }) => !parameters);
  return found && asStep(machine, found, []);
}
