import { isPrimitive, type MethodBody, UNKNOWN_TYPE } from '../../java/code/instructions.js';
import { STORED_AS } from '../../java/code/paths.js';
import { NULL, type ObjectTerm, obstacleIn, type Term } from '../../java/code/terms.js';
import { erasedName } from '../../java/types.js';
import type { AccessorCode } from '../../model/code.js';
import type { Attribute } from '../../model/index.js';
import { setterName } from '../../model/translations.js';
import { formOf } from '../../values/java/forms.js';
import { attributeLabel } from '../resolve/names.js';
import { construct } from './construct.js';
import { attempt, Crossing, wholeCode } from './crossing.js';
import { accessorsOf, type CodeContext, type ManagedType } from './members.js';

interface Property {
  readonly context: CodeContext;
  readonly type: ManagedType;
  readonly attribute: Attribute;
  readonly getter: MethodBody;
  readonly setter: MethodBody;
}

/** An object whose fields cannot be used, except the one that is given. */
function objectWith({ machine }: Crossing, className: string, key?: string, value?: Term): ObjectTerm {
  const object = machine.newObject(className);
  const fields = [...machine.fieldsOf(object)].filter(([name]) => name !== STORED_AS);
  const lost = (name: string, { type }: Term) =>
    machine.trace.unknown(isPrimitive(type) ? type : UNKNOWN_TYPE, `it uses another field, ${name}`, false);
  return machine.allocate(
    className,
    fields.map(([name, zero]) => [name, name === key && value ? value : lost(name, zero)]),
  );
}

/** The field of a getter that only returns it, and a setter that only assigns it. Most are like that. */
function plainField({ context, getter, setter }: Property): string | undefined {
  const fieldIn = (method: MethodBody, form: RegExp) => {
    const code = method.instructions();
    const access = code.find((each) => each.op === 'get' || each.op === 'put');
    if (
      (access?.op !== 'get' && access?.op !== 'put') ||
      access.static ||
      !form.test(code.map(({ op }) => op).join(' '))
    )
      return undefined;
    return `${context.linker.field(access)?.owner}.${access.name}`;
  };
  const key = fieldIn(getter, /^load get return$/);
  return key === fieldIn(setter, /^load load put return$/) &&
    setter.instructions().some((each) => each.op === 'load' && each.slot === 1)
    ? key
    : undefined;
}

/** The fields that the setter changes, and whether the getter then gives just what the setter was given. */
function probe({ context, type, getter, setter }: Property, valueType: string) {
  const crossing = new Crossing(context);
  const { machine } = crossing;
  const object = objectWith(crossing, type.className);
  const before = machine.fieldsOf(object);
  const given = crossing.argument(0, valueType);
  machine.run(setter, [object, given]);
  const changed = [...machine.fieldsOf(object)].filter(([key, value]) => before.get(key) !== value);
  const isSame = machine.run(getter, [object]) === given && !machine.isDead && machine.trace.alive === true;
  const holder = isSame ? changed.find(([, value]) => value === given)?.[0] : undefined;
  return { changed: changed.map(([key]) => key), holder, obstacle: machine.trace.obstacle(NULL) };
}

function translate({ context, type, attribute, getter, setter }: Property, key: string): AccessorCode | string {
  const dot = key.lastIndexOf('.');
  const field = context.linker.field({ owner: key.slice(0, dot), name: key.slice(dot + 1) })?.field;
  const fieldType = field ? erasedName(field.type) : '';
  if (!formOf(fieldType) && !context.linker.constantsOf(fieldType)) return `it keeps the value as a ${fieldType}`;
  const [starting, getting, setting] = [new Crossing(context), new Crossing(context), new Crossing(context)];
  const valueType = getting.typeOf(attribute);

  const first = starting.machine.operand(
    starting.machine.fieldsOf(construct(starting.machine, type.className)).get(key) ?? NULL,
  );
  const start = obstacleIn([first]) ?? starting.machine.trace.code(first, false);

  const read = getting.machine.run(getter, [objectWith(getting, type.className, key, getting.argument(0, fieldType))]);
  const get = wholeCode(getting.machine, getting.leaveAs(read, attribute));

  const object = objectWith(setting, type.className, key, setting.argument(1, fieldType));
  const label = attributeLabel(attribute.declaredBy, attribute.name);
  setting.machine.run(setter, [object, setting.enter(setting.argument(0, valueType), valueType, label)]);
  const set = wholeCode(setting.machine, setting.machine.fieldsOf(object).get(key) ?? NULL);

  if (typeof set === 'string') return set;
  if (typeof get === 'string') return get;
  return typeof start === 'string'
    ? start
    : { attribute: attribute.name, name: setterName(attribute), start, get, set };
}

/** Notes the field behind the property. Gives its code if that changes the value, or why it cannot be translated. */
function examine(property: Property): AccessorCode | string | undefined {
  const { context, type, attribute } = property;
  const back = (key: string, hidden = false) => void type.fields.set(key, { attribute, hidden });
  const plain = plainField(property);
  if (plain) return back(plain);
  const { changed, holder, obstacle } = probe(property, new Crossing(context).typeOf(attribute));
  const [key] = changed;
  const isValue = attribute.kind === 'inline' && attribute.value.kind === 'basic';
  // The accessors of a relation or a collection guard or copy it, or keep the other side in step.
  if (!isValue) return holder || changed.length === 1 ? back(holder ?? key ?? '') : undefined;
  if (holder) back(holder);
  if (obstacle) return obstacle;
  if (key === undefined) return 'its setter keeps nothing';
  if (changed.length > 1)
    return `its setter changes several fields: ${changed.map((each) => each.replace(/.*\./, '')).join(', ')}`;
  if (holder) return undefined;
  if (!type.isEntity || attribute.lazy)
    return `it changes a value ${type.isEntity ? 'that is lazy' : 'in an embeddable'}`;
  const code = type.fields.has(key) ? `it shares ${key} with another attribute` : translate(property, key);
  if (typeof code !== 'string') back(key, true);
  return code;
}

export function translateAccessors(context: CodeContext, type: ManagedType) {
  const accessors: AccessorCode[] = [];
  const left: { attribute: Attribute; reason: string }[] = [];
  for (const attribute of type.attributes.filter(({ access }) => access === 'PROPERTY')) {
    const outcome = attempt(() => {
      const methods = accessorsOf(context.linker, type.className, attribute);
      return methods && examine({ context, type, attribute, ...methods });
    });
    if (typeof outcome === 'string') left.push({ attribute, reason: outcome });
    else if (outcome) accessors.push(outcome);
  }
  return { accessors, left };
}
