import { UNIT_NANOS } from '../../values/java/clock.js';
import { TIME_UNITS } from '../../values/java/dates.js';
import { ROUNDING_MODES } from '../../values/java/decimals.js';
import type { ClassShape, FieldShape } from '../shapes.js';
import { erasedName, OBJECT } from '../types.js';
import {
  type CodePath,
  type FieldRef,
  isPrimitive,
  type MethodBody,
  type MethodRef,
  NULL_TYPE,
  unboxedType,
} from './instructions.js';

export const ENUM = 'java.lang.Enum';

const JDK_ENUMS = new Map([
  ['java.math.RoundingMode', ROUNDING_MODES],
  ['java.util.concurrent.TimeUnit', TIME_UNITS],
  [
    'java.time.temporal.ChronoUnit',
    [...Object.keys(UNIT_NANOS), ...'MONTHS YEARS DECADES CENTURIES MILLENNIA ERAS FOREVER'.split(' ')],
  ],
]);

const JDK_PARENTS: readonly [children: RegExp, parent: string][] = [
  [/^java\.sql\.(Date|Time|Timestamp)$/, 'java.util.Date'],
  [/^java\.util\.GregorianCalendar$/, 'java.util.Calendar'],
  [/^java\.time\.ZoneOffset$/, 'java.time.ZoneId'],
  [/^java\.(lang\.(Byte|Short|Integer|Long|Float|Double)|math\.Big\w+)$/, 'java.lang.Number'],
  [/^java\.lang\.String(Builder|Buffer)?$/, 'java.lang.CharSequence'],
  [/^java\.util\.(concurrent\.CopyOnWrite)?(ArrayList|LinkedList|Vector|List<String>)$/, 'java.util.List'],
  [/^java\.util\.(Linked)?HashSet$|^java\.util\.(Tree|Sorted)Set$/, 'java.util.Set'],
  [
    /^java\.util\.(concurrent\.Concurrent|Linked)?HashMap$|^java\.util\.(TreeMap|SortedMap|Hashtable)$/,
    'java.util.Map',
  ],
  [/^java\.util\.(List|Set)$/, 'java.util.Collection'],
];

export const isJdkClass = (name: string): boolean => name.startsWith('java.');

/** What the JVM's linker would tell of the classes that the paths supply. */
export class Linker {
  readonly path: CodePath;
  /** The classes that were asked for and found. */
  readonly found = new Set<string>();
  readonly #lineages = new Map<string, readonly string[]>();

  constructor(path: CodePath) {
    this.path = path;
  }

  shape(name: string): ClassShape | undefined {
    const shape = isJdkClass(name) || isPrimitive(name) ? undefined : this.path.find(name);
    if (shape) this.found.add(name);
    return shape;
  }

  /** The type, its superclasses, and then their interfaces. */
  lineage(type: string): readonly string[] {
    const known = this.#lineages.get(type);
    if (known) return known;
    const found = new Set([type]);
    for (const name of found) for (const parent of this.#parents(name)) found.add(parent);
    for (const name of found) for (const each of this.shape(name)?.interfaces ?? []) found.add(erasedName(each));
    this.#lineages.set(type, [...found]);
    return [...found];
  }

  isAssignable(type: string, to: string): boolean {
    if (isPrimitive(type) || isPrimitive(to)) return type === to;
    if (type.endsWith('[]') && to.endsWith('[]')) return this.isAssignable(type.slice(0, -2), to.slice(0, -2));
    return type === NULL_TYPE || to === OBJECT || this.lineage(type).includes(to);
  }

  /** Whether a class that `lineage` does not list may still be among the type's supertypes. */
  mayInherit(type: string, from: string): boolean {
    const isFinal = from === 'java.lang.String' || unboxedType(from) !== from || this.lineage(from).includes(ENUM);
    return !isFinal && this.lineage(type).some((name) => !this.shape(name) && (!isJdkClass(name) || isJdkClass(from)));
  }

  /** Undefined unless it is an enum. */
  constantsOf(type: string): readonly string[] | undefined {
    const shape = this.shape(type);
    return shape?.kind === 'enum' ? shape.enumConstants : JDK_ENUMS.get(type);
  }

  field({ owner, name }: Pick<FieldRef, 'owner' | 'name'>): { owner: string; field: FieldShape } | undefined {
    for (const each of this.lineage(owner)) {
      const field = this.shape(each)?.fields.find((one) => one.name === name);
      if (field) return { owner: each, field };
    }
    return undefined;
  }

  methodsOf(type: string): readonly MethodBody[] {
    return this.shape(type) ? this.path.methodsOf(type) : [];
  }

  /** The method that runs for an object of this class. Undefined if it may be in a class that no path supplies. */
  method(type: string, called: MethodRef): MethodBody | undefined {
    const lineage = called.name.startsWith('<') ? [type] : this.lineage(type);
    const matches = this.#matcher(called);
    for (const [index, name] of lineage.entries()) {
      const found = this.methodsOf(name).find((each) => !each.abstract && matches(each));
      if (found) return found;
      const isSuperclass = index === 0 || this.#parents(lineage[index - 1] ?? '').includes(name);
      if (isSuperclass && !this.shape(name) && !isJdkClass(name)) return undefined;
    }
    return undefined;
  }

  /** Whether the field is set by nothing but the constructors and the static initializer of its class. */
  isSettled(owner: string, field: FieldShape): boolean {
    if (field.final) return true;
    if (field.static && field.visibility !== 'private') return false;
    const writes = (method: MethodBody) =>
      method.instructions().some((each) => each.op === 'put' && each.name === field.name);
    return !this.methodsOf(owner).some((each) => each.name !== (field.static ? '<clinit>' : '<init>') && writes(each));
  }

  /** A source has no bridge methods, so a parameter that was a type variable may be narrower in an override. */
  #matcher({ owner, name, parameters }: MethodRef): (method: MethodBody) => boolean {
    const declared = this.lineage(owner)
      .flatMap((each) => this.shape(each)?.methods ?? [])
      .filter((each) => each.name === name && each.parameters.length === parameters.length);
    const isFree = (index: number) => declared.some((each) => each.parameters[index]?.kind === 'variable');
    const fits = (type: string, index: number, method: MethodBody) =>
      type === parameters[index] ||
      (method.owner !== owner &&
        this.shape(method.owner)?.from === 'source' &&
        isFree(index) &&
        this.isAssignable(type, parameters[index] ?? ''));
    return (method) =>
      method.name === name &&
      method.parameters.length === parameters.length &&
      method.parameters.every((type, index) => fits(type, index, method));
  }

  #parents(name: string): string[] {
    const shape = this.shape(name);
    if (shape?.superclass) return [erasedName(shape.superclass)];
    if (shape?.kind === 'enum' || JDK_ENUMS.has(name)) return [ENUM];
    return JDK_PARENTS.filter(([children]) => children.test(name)).map(([, parent]) => parent);
  }
}
