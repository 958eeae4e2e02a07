// Callbacks, converters, externalizers and factories, each of which is translated whole or not at all.

import { unlessNull } from '../../java/code/basics.js';
import { BOXES, isPrimitive, type MethodRef, STRING, STRINGS } from '../../java/code/instructions.js';
import { jdkMembers } from '../../java/code/jdk-calls.js';
import type { Machine } from '../../java/code/machine.js';
import { NULL, type Term } from '../../java/code/terms.js';
import { localName, OBJECT, packageOf } from '../../java/types.js';
import type { Code, ConversionCode } from '../../model/code.js';
import type { Attribute, BasicValue, Callback, Conversion, EntityMapping } from '../../model/index.js';
import { attributeLabel } from '../resolve/names.js';
import { construct } from './construct.js';
import { attempt, Crossing, holdsStrings, wholeCode } from './crossing.js';
import type { CodeContext } from './members.js';

type Method = MethodRef & { readonly static: boolean };
/** One direction of a conversion. It gives the reason if there is no such method. */
type Step = (machine: Machine, value: Term) => Term | string;
export type CodedConversion = Exclude<Conversion, { kind: 'external-values' }>;

function methodsNamed({ linker }: Machine, className: string, name: string): Method[] {
  const own = linker
    .lineage(className)
    .flatMap((each) => linker.methodsOf(each).filter((method) => method.name === name));
  const ofJdk = jdkMembers(linker, className, name).flatMap(({ parameters, ...rest }) =>
    parameters ? [{ ...rest, parameters }] : [],
  );
  const ofEnum =
    name === 'valueOf' && linker.constantsOf(className)
      ? [{ owner: className, name, parameters: [STRING], returns: className, static: true }]
      : [];
  return [...own, ...ofJdk, ...ofEnum];
}

const absent = (className: string) => `no path supplies ${className}`;

/** A listener or a converter lives long, so only the fields that never change are known. */
function sharedInstance(machine: Machine, className: string): Term {
  const { state, trace } = machine;
  trace.initializing = true;
  const object = construct(machine, className);
  trace.initializing = false;
  for (const [each, fields] of machine.state.heap) machine.frozen.set(each, fields);
  const isInjected = (key: string) => {
    const field = machine.linker.field({ owner: packageOf(key), name: localName(key) })?.field;
    return field !== undefined && !field.final && field.annotations.length > 0;
  };
  machine.forget(object, `it uses a field of ${className} that is injected`, isInjected);
  machine.frozen.set(object, machine.fieldsOf(object));
  machine.state = state;
  return object;
}

export function translateCallback(
  context: CodeContext,
  { className }: EntityMapping,
  callbacks: readonly [Callback, ...Callback[]],
): Code | string {
  const [{ className: owner, method: name, listener }] = callbacks;
  if (!context.linker.shape(owner)) return absent(owner);
  return attempt(() => {
    const crossing = new Crossing(context);
    const { machine } = crossing;
    const entity = crossing.argument(0, className, true);
    const isWhole = callbacks.every(({ event }) => event.endsWith('Persist'));
    crossing.subject = { index: entity.kind === 'step' ? entity.index : -1, isWhole };
    const takes = ({ parameters: [first, second] }: Method) =>
      listener
        ? first !== undefined && second === undefined && machine.linker.isAssignable(className, first)
        : first === undefined;
    const method = methodsNamed(machine, owner, name).find(takes);
    if (!method) return absent(`${owner}.${name}`);
    const args = listener && !method.static ? [sharedInstance(machine, owner), entity] : [entity];
    machine.invoke({ ...method, how: method.static ? 'static' : 'virtual' }, args);
    return wholeCode(machine, NULL);
  });
}

/** Boxes or unboxes, as reflection does for the provider. */
function passed(machine: Machine, value: Term, type: string): Term {
  if (isPrimitive(value.type) || !isPrimitive(type)) return value;
  return machine.invoke({ how: 'virtual', owner: value.type, name: `${type}Value`, parameters: [], returns: type }, [
    value,
  ]);
}

function direction(
  context: CodeContext,
  [from, to]: readonly [string, string],
  label: string,
  work: Step,
): Code | string {
  return attempt(() => {
    const crossing = new Crossing(context);
    const boxed = BOXES.get(from) ?? from;
    const result = work(crossing.machine, crossing.enter(crossing.argument(0, boxed), boxed, label));
    if (typeof result === 'string') return result;
    return wholeCode(crossing.machine, crossing.leave(result, to));
  });
}

function exceptForNull(step: Step): Step {
  return (machine, value) => {
    const run = () => {
      const result = step(machine, value);
      return typeof result === 'string' ? machine.unknown(OBJECT, result) : result;
    };
    return unlessNull(machine, value, () => NULL, run);
  };
}

function converterMethod(className: string, name: string): Step {
  return (machine, value) => {
    const fitting = methodsNamed(machine, className, name).filter(
      ({ parameters: [first, second] }) => first && !second && machine.linker.isAssignable(value.type, first),
    );
    const method = fitting.find(({ parameters }) => parameters[0] !== OBJECT) ?? fitting[0];
    return method
      ? machine.invoke({ ...method, how: 'virtual' }, [sharedInstance(machine, className), value])
      : absent(className);
  };
}

/** OpenJPA calls a static method for null too, but no constructor and no method of the value's own. */
function externalMethod(javaName: string): Step {
  const [className, name] = [packageOf(javaName), localName(javaName)];
  return (machine, value) => {
    const fits = (type = '') => machine.linker.isAssignable(value.type, BOXES.get(type) ?? type);
    const all = methodsNamed(machine, className, name).filter(({ owner }) => name !== '<init>' || owner === className);
    const candidates =
      name === '<init>'
        ? [...all, ...methodsNamed(machine, className, 'new').map((each) => ({ ...each, name, static: false }))]
        : all;
    const isFunction = (each: Method) => each.static || name === '<init>';
    const method =
      candidates.find((each) => isFunction(each) && each.parameters.length === 1 && fits(each.parameters[0])) ??
      candidates.find((each) => !isFunction(each) && each.parameters.length === 0);
    if (!method)
      return machine.linker.shape(className) || className.startsWith('java.')
        ? `it calls ${javaName}`
        : absent(className);
    const args = () => [passed(machine, value, method.parameters[0] ?? '')];
    if (method.static) return machine.invoke({ ...method, how: 'static' }, args());
    return exceptForNull(() => {
      if (!isFunction(method)) return machine.invoke({ ...method, how: 'virtual' }, [value]);
      if (!machine.linker.shape(className))
        return machine.invoke({ ...method, name: 'new', returns: className, how: 'static' }, args());
      const object = machine.newObject(className);
      machine.invoke({ ...method, how: 'special' }, [object, ...args()]);
      return object;
    })(machine, value);
  };
}

/** Gives the reasons by the name of the twin, if either direction is not simple. */
export function translateConversion(
  context: CodeContext,
  { type }: BasicValue,
  conversion: CodedConversion,
  attribute: Attribute,
): ConversionCode | Map<string, string> {
  const [java, stored] = [type.java, conversion.stored.java];
  const own = holdsStrings(attribute) ? STRINGS : java;
  const label = attributeLabel(attribute.declaredBy, attribute.name);
  const isConverter = conversion.kind === 'converter';
  const [name, factory] = isConverter ? [conversion.className] : [conversion.externalizer, conversion.factory];
  const converting = (method: string) => {
    const step = converterMethod(name, method);
    return context.convertsNull ? step : exceptForNull(step);
  };
  const isUnchanged = factory === undefined && java === stored;
  const restoring: Step = isUnchanged ? (_, value) => value : externalMethod(factory ?? `${java}.<init>`);
  const toStored = direction(
    context,
    [own, stored],
    label,
    isConverter ? converting('convertToDatabaseColumn') : externalMethod(name),
  );
  const fromStored = direction(
    context,
    [stored, own],
    label,
    isConverter ? converting('convertToEntityAttribute') : restoring,
  );
  if (typeof toStored !== 'string' && typeof fromStored !== 'string')
    return { name, ...(factory && { factory }), java, toStored, fromStored };
  const other = (key: string) => `it goes together with ${key}, which is not translated`;
  const [to, from] = [toStored, fromStored].map((each) => (typeof each === 'string' ? each : undefined));
  if (!factory) return new Map([[name, to ?? from ?? '']]);
  return new Map([
    [name, to ?? other(factory)],
    [factory, from ?? other(name)],
  ]);
}
