import { constant, isNull, type ObjectTerm, obstacleIn, type PlainTerm, type Term } from '../../java/code/terms.js';
import { text } from '../../java/code/texts.js';
import type { ClassCode, CodeLiteral } from '../../model/code.js';
import type { Attribute } from '../../model/index.js';
import { literalOf } from '../../model/translations.js';
import { initialValue } from '../../values/scalar-codec.js';
import { construct, constructorsOf } from './construct.js';
import { attempt, Crossing } from './crossing.js';
import type { CodeContext, ManagedType } from './members.js';

export interface Start extends Pick<ClassCode, 'constants' | 'start'> {
  readonly left: readonly { readonly attribute: Attribute; readonly reason: string }[];
}

/** A generator gives the value, whatever the field holds. A hidden field starts with its accessors. */
function attributesToStart({ attributes, fields }: ManagedType): Attribute[] {
  const hidden = [...fields.values()].filter((each) => each.hidden).map((each) => each.attribute);
  return attributes.filter((each) => !hidden.includes(each) && !(each.kind === 'inline' && each.generator));
}

/** Undefined for what a new entity holds anyway. */
function startOf(
  crossing: Crossing,
  object: ObjectTerm,
  type: ManagedType,
  attribute: Attribute,
): PlainTerm | undefined {
  const { machine } = crossing;
  const { state } = machine;
  const term: Term = crossing.attributeOf(object, type, attribute);
  const isEmpty = isNull(term) || (attribute.kind === 'collection' && machine.itemsOf(term)?.length === 0);
  const value = isEmpty || machine.isDead ? undefined : machine.operand(crossing.leaveAs(term, attribute));
  // A getter that throws for a new object has no value to give.
  if (machine.isDead) [machine.state, machine.trace.alive] = [state, true];
  const initial =
    attribute.kind === 'inline' && attribute.value.kind === 'basic' ? initialValue(attribute.value.type) : null;
  return value?.kind === 'constant' && Object.is(value.value, initial) ? undefined : value;
}

/** With only constructors that take arguments, there is no `new X()` to say which starting values count. */
function initializedByOthers(
  context: CodeContext,
  type: ManagedType,
  given: ReadonlyMap<Attribute, PlainTerm>,
): Start['left'] {
  const crossing = new Crossing(context);
  const { machine } = crossing;
  const [first, ...others] = constructorsOf(machine, type.className).toSorted(
    (a, b) => a.parameters.length - b.parameters.length,
  );
  if (!first || first.parameters.length === 0) return [];
  const isFixedBy = (method: typeof first) => {
    const object = machine.newObject(type.className);
    machine.run(method, [object, ...method.parameters.map((each) => machine.unknown(each, 'an argument'))]);
    return attributesToStart(type).filter((attribute) => {
      const value = !given.has(attribute) && !machine.isDead && startOf(crossing, object, type, attribute);
      return value && !obstacleIn([value]);
    });
  };
  const fixed = others
    .map(isFixedBy)
    .reduce((all, some) => all.filter((each) => some.includes(each)), isFixedBy(first));
  return fixed.map((attribute) => ({ attribute, reason: `${type.className} has no constructor without arguments` }));
}

function translate(context: CodeContext, type: ManagedType): Start | string {
  const crossing = new Crossing(context);
  const { machine } = crossing;
  const object = construct(machine, type.className);
  if (machine.isDead) return 'its constructor throws';
  const values = new Map(
    attributesToStart(type).flatMap((attribute) => {
      const value = startOf(crossing, object, type, attribute);
      return value ? [[attribute, value] as const] : [];
    }),
  );
  const constants: [string, CodeLiteral][] = [];
  const computed: [string, PlainTerm][] = [];
  const left = [];
  for (const [attribute, value] of values) {
    if (value.kind === 'constant') constants.push([attribute.name, literalOf(value.value)]);
    else if (value.obstacle) left.push({ attribute, reason: value.obstacle });
    else computed.push([attribute.name, value]);
  }
  const result =
    computed.length > 0
      ? machine.step(
          'object',
          computed.flatMap(([name, value]) => [text(name), value]),
          'literal',
          { live: true },
        )
      : constant('literal', null);
  const obstacle = obstacleIn([result]);
  if (obstacle) return obstacle;
  const others = attempt(() => initializedByOthers(context, type, values));
  return {
    ...(constants.length > 0 && { constants: Object.fromEntries(constants) }),
    ...(computed.length > 0 && {
      start: { attributes: computed.map(([name]) => name), code: machine.trace.code(result, false) },
    }),
    left: [...left, ...(typeof others === 'string' ? [] : others)],
  };
}

/** The values that `new` gives the attributes. Each is translated or left by itself. */
export function translateStart(context: CodeContext, type: ManagedType): Start {
  const start = attempt(() => translate(context, type));
  return typeof start === 'string'
    ? { left: attributesToStart(type).map((attribute) => ({ attribute, reason: start })) }
    : start;
}
