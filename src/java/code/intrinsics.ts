import { formOf } from '../../values/java/forms.js';
import { type JdkDeclaration, parseDeclaration } from '../../values/java/jdk.js';
import { OBJECT } from '../types.js';
import { compared, isNullTest, unlessNull } from './basics.js';
import { BOXES, isPrimitive, STRING, STRINGS } from './instructions.js';
import type { Machine } from './machine.js';
import { CONTENT, LENGTH } from './paths.js';
import { constant, isNull, NULL, retyped, type Term } from './terms.js';
import { formatted, joined, text, textOf } from './texts.js';

/** Gives undefined for arguments that it does not cover. */
type Lowering = (machine: Machine, ...args: Term[]) => Term | undefined;

/** A method of the JDK that is worked out in terms of other steps, because it depends on its arguments' types. */
export interface Intrinsic extends JdkDeclaration {
  readonly lower: Lowering;
}

const PRINTED = ['boolean', 'char', 'int', 'long', 'float', 'double', 'Object'];
const NPE = 'java.lang.NullPointerException';
const flag = (value: boolean) => constant('boolean', Number(value));
const table = <T>(items: Iterable<T>, make: (item: T) => Record<string, Lowering>): Record<string, Lowering> =>
  Object.assign({}, ...[...items].map(make));

function equals(machine: Machine, left: Term, right: Term): Term {
  const { linker } = machine;
  const isPlain = ({ type }: Term) =>
    linker.constantsOf(type) || (formOf(type) && !isPrimitive(type) && !/\.(util|sql)\.(?!UUID|Locale)/.test(type));
  return machine.each(left, (a) =>
    machine.each(right, (b) => {
      const throwing = () => machine.raise(NPE);
      if (isNull(a) || isNull(b)) return unlessNull(machine, a, throwing, () => flag(false));
      if (a.kind === 'object' && !a.type.startsWith('java.')) return compared(machine, '==', a, b);
      if (!isPlain(a) || !isPlain(b)) return machine.unknown('boolean', `it calls ${a.type}.equals`);
      const op = a.type === STRING || linker.constantsOf(a.type) ? '==' : 'equals';
      return unlessNull(machine, a, throwing, () =>
        a.type === b.type ? machine.step(op, [a, b], 'boolean') : flag(false),
      );
    }),
  );
}

const callEquals = (machine: Machine, a: Term, b: Term) =>
  machine.invoke({ how: 'virtual', owner: OBJECT, name: 'equals', parameters: [OBJECT], returns: 'boolean' }, [a, b]);

/** For a method of `Enum`, whose receiver is one constant by now. */
function ofEnum(work: (name: string, ordinal: number) => Term): Lowering {
  return (machine, value = NULL) => {
    const name = value.kind === 'constant' ? String(value.value) : '';
    const ordinal = machine.linker.constantsOf(value.type)?.indexOf(name) ?? -1;
    return ordinal < 0 ? undefined : work(name, ordinal);
  };
}

function append(type: string): Lowering {
  return (machine, builder = NULL, value = NULL) => {
    const content = builder.kind === 'object' && machine.fieldsOf(builder).get(CONTENT);
    if (!content || value.type === 'char[]') return undefined;
    machine.setField(builder, CONTENT, joined(machine, [content, textOf(machine, value, type)]));
    return builder;
  };
}

function push(machine: Machine, holder: Term, ...added: Term[]): boolean {
  const items = machine.itemsOf(holder);
  if (!items || holder.kind !== 'object' || !holder.type.startsWith('java.')) return false;
  for (const [index, item] of added.entries()) machine.setField(holder, String(items.length + index), item);
  machine.setField(holder, LENGTH, constant('int', items.length + added.length));
  return true;
}

function copied(type: string): Lowering {
  return (machine, source = NULL) => {
    if (source.kind === 'step' && [`${STRING}[]`, STRINGS].includes(source.type) && /List$/.test(type))
      return machine.step('strings', [source], STRINGS, { live: true, acts: true, exact: true });
    const items = machine.itemsOf(source);
    const losesOrder = type === 'java.util.List' && !/List$|\]$/.test(source.type);
    return items && !losesOrder ? machine.allocateItems(type, items) : undefined;
  };
}

const isList = (machine: Machine, holder: Term) => machine.linker.isAssignable(holder.type, 'java.util.List');

function size(machine: Machine, holder: Term = NULL): Term | undefined {
  if (holder.kind === 'step') return machine.step('size', [holder], 'int', { live: true, acts: true });
  // Any code may have filled one that a static field holds.
  const items = holder.kind === 'object' && machine.frozen.has(holder) ? undefined : machine.itemsOf(holder);
  // A set or a map may have been given the same key twice.
  return items && (items.length === 0 || isList(machine, holder)) ? constant('int', items.length) : undefined;
}

const COLLECTIONS = {
  List: ['ArrayList', 'LinkedList', 'Vector', 'concurrent.CopyOnWriteArrayList'],
  Set: ['HashSet', 'LinkedHashSet', 'TreeSet'],
  Map: ['HashMap', 'LinkedHashMap', 'TreeMap', 'Hashtable', 'concurrent.ConcurrentHashMap'],
};

const LOWERINGS: Record<string, Lowering> = {
  ...table(BOXES, ([type, box]) => {
    const boxed: Lowering = (_, value = NULL) => retyped(value, box);
    const short = box.slice('java.lang.'.length);
    return { [`static ${short} ${short}.valueOf(${type})`]: boxed, [`static ${short} ${short}.new(${type})`]: boxed };
  }),
  ...table(PRINTED, (type) => ({
    [`static String String.valueOf(${type})`]: (machine, value = NULL) =>
      value.type === 'char[]' ? undefined : textOf(machine, value, type),
  })),
  'static String String.format(String,Object[])': (machine, format = NULL, values = NULL) =>
    formatted(machine, format, machine.itemsOf(values)),
  ...table(['StringBuilder', 'StringBuffer'], (builder) => {
    const make = (machine: Machine, content: Term) => machine.allocate(`java.lang.${builder}`, [[CONTENT, content]]);
    const content = (machine: Machine, value: Term) => retyped(machine.operand(value), STRING);
    return {
      [`static ${builder} ${builder}.new()`]: (machine) => make(machine, text('')),
      [`static ${builder} ${builder}.new(int)`]: (machine) => make(machine, text('')),
      [`static ${builder} ${builder}.new(String)`]: (machine, value = NULL) =>
        unlessNull(
          machine,
          value,
          () => machine.raise(NPE),
          () => make(machine, value),
        ),
      [`String ${builder}.toString()`]: (machine, value = NULL) => content(machine, value),
      [`int ${builder}.length()`]: (machine, value = NULL) =>
        machine.step('String.length()', [content(machine, value)], 'int'),
      ...table(PRINTED, (type) => ({ [`${builder} ${builder}.append(${type})`]: append(type) })),
    };
  }),

  'boolean Object.equals(Object)': (machine, a = NULL, b = NULL) => equals(machine, a, b),
  'Object Object.clone()': (machine, value = NULL) => {
    if (value.type.endsWith('[]')) return copied(value.type)(machine, value);
    if (!/Date$|Calendar$|\.sql\./.test(value.type)) return undefined;
    const copy = () => machine.allocate(value.type, [[CONTENT, machine.operand(value)]]);
    return unlessNull(machine, value, () => machine.raise(NPE), copy);
  },
  'static boolean Objects.equals(Object,Object)': (machine, a = NULL, b = NULL) =>
    unlessNull(
      machine,
      a,
      () => isNullTest(machine, b),
      () => callEquals(machine, a, b),
    ),
  'static boolean Objects.isNull(Object)': (machine, a = NULL) => isNullTest(machine, a),
  'static boolean Objects.nonNull(Object)': (machine, a = NULL) =>
    unlessNull(
      machine,
      a,
      () => flag(false),
      () => flag(true),
    ),
  'static String Objects.toString(Object)': (machine, a = NULL) => textOf(machine, a, OBJECT),
  'static String Objects.toString(Object,String)': (machine, a = NULL, other = NULL) =>
    unlessNull(
      machine,
      a,
      () => other,
      () => textOf(machine, a, OBJECT),
    ),
  ...table(['', ',String'], (more) => ({
    [`static T Objects.requireNonNull(Object${more})`]: (machine, a = NULL, message = NULL) =>
      unlessNull(
        machine,
        a,
        () => machine.raise(NPE, message),
        () => a,
      ),
  })),
  'static T Objects.requireNonNullElse(Object,Object)': (machine, a = NULL, b = NULL) =>
    unlessNull(
      machine,
      a,
      () =>
        unlessNull(
          machine,
          b,
          () => machine.raise(NPE),
          () => b,
        ),
      () => a,
    ),

  'String Enum.name()': ofEnum(text),
  'String Enum.toString()': (machine, value = NULL) =>
    value.type.startsWith('java.time') ? undefined : ofEnum(text)(machine, value),
  'int Enum.ordinal()': ofEnum((_, ordinal) => constant('int', ordinal)),
  'int Enum.compareTo(Enum)': (machine, a = NULL, b = NULL) => {
    const ordinal = (value: Term) =>
      machine.invoke({ how: 'virtual', owner: a.type, name: 'ordinal', parameters: [], returns: 'int' }, [value]);
    return machine.step('int.-(int,int)', [ordinal(a), ordinal(b)], 'int');
  },

  ...table(Object.entries(COLLECTIONS), ([kind, classes]) => ({
    ...table(classes, (name) => {
      const type = `java.util.${name}`;
      const empty: Lowering = (machine) => machine.allocateItems(type, []);
      return {
        [`static ${type} ${type}.new()`]: empty,
        [`static ${type} ${type}.new(int)`]: empty,
        [`static ${type} ${type}.new(${kind === 'Map' ? 'Map' : 'Collection'})`]: copied(`java.util.${kind}`),
      };
    }),
    [`static ${kind} Collections.empty${kind}()`]: (machine) => machine.allocateItems(`java.util.${kind}`, []),
    ...table(kind === 'Map' ? [0, 2, 4, 6] : [0, 1, 2, 3, 4, 5], (count) => ({
      [`static ${kind} ${kind}.of(${new Array(count).fill('Object')})`]: (machine, ...items) =>
        machine.allocateItems(`java.util.${kind}`, items),
    })),
  })),
  'static String String.join(String,Collection)': (machine, separator = NULL, items = NULL) =>
    items.kind === 'step' && items.type === STRINGS
      ? machine.step('join', [separator, items], STRING, { acts: true, exact: true })
      : undefined,
  // Guava's way of making an empty one is too common to be named each time.
  ...table(['List', 'Set', 'Map'] as const, (kind) =>
    table(COLLECTIONS[kind].slice(0, 3), (name) => ({
      [`static java.util.${name} com.google.common.collect.${kind}s.new${name}()`]: (machine) =>
        machine.allocateItems(`java.util.${name}`, []),
    })),
  ),
  'static List Arrays.asList(Object[])': copied('java.util.List'),
  // What these two give is not known for a set or a map, so it must go unused.
  'boolean Collection.add(Object)': (machine, holder = NULL, item = NULL) => {
    if (!push(machine, holder, item)) return undefined;
    return isList(machine, holder) ? flag(true) : machine.trace.unknown('boolean', 'it uses what Set.add gives', false);
  },
  'Object Map.put(Object,Object)': (machine, holder = NULL, key = NULL, item = NULL) =>
    push(machine, holder, key, item) ? machine.trace.unknown(OBJECT, 'it uses what Map.put gives', false) : undefined,
  ...table(['Collection', 'Map'], (owner) => ({
    [`int ${owner}.size()`]: size,
    [`boolean ${owner}.isEmpty()`]: (machine, holder) => {
      const count = size(machine, holder);
      return count && compared(machine, '==', count, constant('int', 0));
    },
  })),
};

/** The type `T` stands for that of the first argument. */
export const INTRINSICS: readonly Intrinsic[] = Object.entries(LOWERINGS).map(([declared, lower]) => ({
  ...parseDeclaration(declared),
  lower,
}));
