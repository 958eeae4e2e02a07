import { unlessNull } from '../../java/code/basics.js';
import { ENUM, isJdkClass } from '../../java/code/classes.js';
import {
  BOXES,
  type FieldRef,
  isPrimitive,
  STRING,
  STRINGS,
  UNKNOWN_TYPE,
  Untranslatable,
} from '../../java/code/instructions.js';
import { Machine, type Outside } from '../../java/code/machine.js';
import { CONTENT, LENGTH, STORED_AS } from '../../java/code/paths.js';
import {
  constant,
  isNull,
  NULL,
  type ObjectTerm,
  obstacleIn,
  type PlainTerm,
  type SingleTerm,
  type StepTerm,
  type Term,
} from '../../java/code/terms.js';
import { text } from '../../java/code/texts.js';
import { erasedName } from '../../java/types.js';
import type { Code } from '../../model/code.js';
import type { Attribute, Value } from '../../model/index.js';
import { formOf } from '../../values/java/forms.js';
import { attributeLabel } from '../resolve/names.js';
import { accessorsOf, type CodeContext, type ManagedType } from './members.js';

/** The type of a value in the form that an entity holds. */
const LITERAL = 'literal';
const MAX_NESTING = 8;
const CONTAINERS = { list: 'java.util.List', set: 'java.util.Set', map: 'java.util.Map' };

/** A `List<String>` that a conversion keeps in one column. */
export function holdsStrings(attribute: Attribute): boolean {
  const isConverted =
    attribute.kind === 'inline' && attribute.value.kind === 'basic' && attribute.value.conversion !== undefined;
  return isConverted && attribute.javaType === `java.util.List<${STRING}>`;
}

/** One translation, and the crossing of values between it and the objects of the Node service. */
export class Crossing implements Outside {
  readonly machine: Machine;
  /** The entity that the code runs for, and whether all its attributes are sure to be loaded. */
  subject: { readonly index: number; readonly isWhole: boolean } | undefined;
  readonly #context: CodeContext;
  #depth = 0;

  constructor(context: CodeContext) {
    this.#context = context;
    this.machine = new Machine(context.linker, this);
  }

  argument(index: number, type: string, exact = false): PlainTerm {
    return this.machine.step('argument', [constant('int', index)], type, { live: true, exact });
  }

  /** The Java type of an attribute's value. */
  typeOf(attribute: Attribute): string {
    if (attribute.kind === 'inline') return this.#typeOf(attribute.value, attribute);
    if (attribute.shape === 'single') return this.#typeOf(attribute.element);
    return attribute.javaType.endsWith('[]') ? attribute.javaType : CONTAINERS[attribute.shape];
  }

  /** A value of an entity as Java code sees it. */
  enter(value: PlainTerm, type: string, label: string): Term {
    const { machine } = this;
    const { linker } = machine;
    const constants = linker.constantsOf(type);
    if (constants) return machine.step('oneOf', [value, text(label), ...constants.map(text)], type);
    if (type === STRINGS) {
      const copy = () => machine.step('strings', [value, text(label)], type, { live: true, acts: true });
      return machine.operand(unlessNull(machine, value, () => NULL, copy));
    }
    if (formOf(type)) return machine.step('enter', [value, text(type), text(label)], type);
    const isObject =
      this.#isPlainObject(type) || this.#context.types.has(type) || Object.values(CONTAINERS).includes(type);
    return isObject ? { ...value, type } : machine.unknown(type, `it uses a ${type}, which has no form in JavaScript`);
  }

  /** A value of Java code as an entity holds it. */
  leave(term: Term, type: string): Term {
    const { machine } = this;
    if (this.#depth >= MAX_NESTING) return machine.unknown(LITERAL, 'its objects refer to each other');
    this.#depth++;
    const value = machine.each(term, (each) => this.#leaveOne(machine.named(each), type));
    this.#depth--;
    return value;
  }

  leaveAs(term: Term, attribute: Attribute): Term {
    const { machine } = this;
    if (attribute.kind === 'inline' || attribute.shape === 'single') {
      return this.leave(term, this.typeOf(attribute));
    }
    const { shape, element, key } = attribute;
    return machine.each(term, (each) => {
      // A collection of an entity is never null in Node.
      const items = isNull(each) ? [] : machine.itemsOf(each);
      if (!items)
        return machine.unknown(
          LITERAL,
          this.#whyLost(each, `it gives ${attribute.name} a collection that it did not make`),
        );
      const values = items.map((item, index) => {
        const mapped = shape === 'map' && index % 2 === 0 ? key?.kind === 'stored' && key.value : element;
        return mapped ? this.#leaveValue(item, mapped) : machine.unknown(LITERAL, 'it fills a map of entities');
      });
      return this.#handedOver(each, machine.step(shape, values, LITERAL, { live: true }));
    });
  }

  /** What the provider would read of an attribute of an object that the code made. */
  attributeOf(object: ObjectTerm, type: ManagedType, attribute: Attribute): Term {
    const { machine } = this;
    const [key] = [...type.fields].find(([, each]) => each.attribute === attribute && !each.hidden) ?? [];
    const getter = key === undefined && accessorsOf(machine.linker, type.className, attribute)?.getter;
    return getter ? machine.run(getter, [object]) : (machine.fieldsOf(object).get(key ?? '') ?? NULL);
  }

  read(holder: StepTerm, field: FieldRef): Term {
    const { machine } = this;
    const found = this.#member(holder, field);
    if (typeof found === 'string') return machine.unknown(field.type, found);
    const { attribute, name, hidden } = found;
    const label = attributeLabel(field.owner, name);
    if (hidden) return machine.step('readField', [holder, text(name)], field.type, { live: true });
    if (attribute?.lazy && !(this.subject?.index === holder.index && this.subject.isWhole))
      return machine.unknown(field.type, `it reads ${label}, which may not be loaded`);
    const value = machine.step('read', [holder, text(name)], LITERAL, { live: true, acts: !holder.exact });
    return this.enter(value, attribute ? this.typeOf(attribute) : field.type, label);
  }

  write(holder: StepTerm, field: FieldRef, value: Term): void {
    const { machine } = this;
    const found = this.#member(holder, field);
    const traits = { live: true, acts: true };
    if (typeof found !== 'string') {
      const { attribute, name, hidden } = found;
      const given = hidden ? value : attribute ? this.leaveAs(value, attribute) : this.leave(value, field.type);
      machine.step(hidden ? 'writeField' : 'write', [holder, text(name), given], 'void', traits);
    } else if (!this.#isScratch(holder.type)) machine.unknown('void', found);
  }

  classesOf(type: string): readonly string[] {
    const { repository, linker } = this.#context;
    const entities = repository.entities.filter(
      ({ className, abstract }) => !abstract && linker.isAssignable(className, type),
    );
    return entities.length > 0 ? entities.map(({ className }) => className) : [type];
  }

  /** No translated code reads a field that is not persistent, so it need not be written, unless a getter may read it. */
  #isScratch(className: string): boolean {
    const type = this.#context.types.get(className);
    const backed = new Set([...(type?.fields.values() ?? [])].map(({ attribute }) => attribute));
    return type?.attributes.every((each) => backed.has(each)) ?? false;
  }

  #member(
    holder: StepTerm,
    { owner, name }: FieldRef,
  ): string | { name: string; attribute?: Attribute; hidden?: boolean } {
    const type = this.#context.types.get(holder.type);
    if (!type) return this.#isPlainObject(holder.type) ? { name } : `it uses ${owner}.${name}`;
    const backing = type.fields.get(`${owner}.${name}`);
    return backing ? { ...backing, name: backing.attribute.name } : `it uses ${owner}.${name}, which is not persistent`;
  }

  /** A class of the application's own is, in JavaScript, an object with its fields. */
  #isPlainObject(type: string): boolean {
    const { linker } = this.machine;
    const shape = linker.shape(type);
    const superclasses = linker.lineage(type).flatMap((each) => linker.shape(each)?.superclass ?? []);
    const isWhole = superclasses.every((each) => linker.shape(erasedName(each)));
    return shape !== undefined && (shape.kind === 'class' || shape.kind === 'record') && !shape.abstract && isWhole;
  }

  #typeOf(value: Value, attribute?: Attribute): string {
    if (value.kind === 'embedded') return value.className;
    if (value.kind === 'entity')
      return this.#context.repository.entities.find(({ name }) => name === value.target)?.className ?? UNKNOWN_TYPE;
    if (value.kind !== 'basic') return UNKNOWN_TYPE;
    const { kind, java } = value.type;
    if (kind === 'xml' || (kind === 'serialized' && !this.#context.isTranslated(value))) return UNKNOWN_TYPE;
    return attribute && holdsStrings(attribute) ? STRINGS : java;
  }

  #leaveValue(term: Term, value: Value): Term {
    return this.leave(term, this.#typeOf(value));
  }

  #whyLost(term: SingleTerm, otherwise: string): string {
    const fields = term.kind === 'object' ? this.machine.fieldsOf(term) : undefined;
    return obstacleIn([term, fields?.get(CONTENT), fields?.get(LENGTH)]) ?? otherwise;
  }

  #handedOver(term: SingleTerm, value: PlainTerm): PlainTerm {
    if (term.kind === 'object' && this.subject && this.machine.state.heap.has(term))
      this.machine.setField(term, STORED_AS, { ...value, type: term.type });
    return value;
  }

  #leaveOne(term: SingleTerm, type: string): Term {
    const { machine } = this;
    const { linker } = machine;
    if (isNull(term) || obstacleIn([term])) return term;
    if (type === STRINGS && term.type === STRINGS && term.kind === 'step') return { ...term, type: LITERAL };
    const texts = type === STRINGS && term.type.endsWith('List') ? machine.itemsOf(term) : undefined;
    if (texts)
      return this.#handedOver(
        term,
        machine.step(
          'list',
          texts.map((each) => this.leave(each, STRING)),
          LITERAL,
          { live: true },
        ),
      );
    const own = isPrimitive(term.type) ? (BOXES.get(type) ?? type) : term.type;
    const lost = () =>
      machine.unknown(LITERAL, this.#whyLost(term, `it gives a ${term.type} that has no form in JavaScript here`));
    if (type === UNKNOWN_TYPE || !linker.isAssignable(own, BOXES.get(type) ?? type)) return lost();
    if (linker.constantsOf(type) || (type === STRING && term.kind !== 'object'))
      return { ...machine.operand(term), type: LITERAL };
    if (formOf(type) && type !== ENUM) {
      // A value that is only passed on keeps what the interpreter's form of it lacks, such as a Date's microseconds.
      const source = term.kind === 'step' ? machine.trace.stepOf(term) : undefined;
      const [given] = source?.op === 'enter' && /Date$|Timestamp$|Instant$/.test(type) ? source.args : [];
      return this.#handedOver(term, given ?? machine.step('leave', [term, text(type)], LITERAL));
    }
    if (term.kind !== 'object') return term.kind === 'step' && !isJdkClass(type) ? { ...term, type: LITERAL } : lost();
    const stored = machine.fieldsOf(term).get(STORED_AS) ?? NULL;
    return machine.each(stored, (each) => (isNull(each) ? (this.#leaveObject(term, type) ?? lost()) : each));
  }

  #leaveObject(object: ObjectTerm, type: string): Term | undefined {
    const { machine } = this;
    const made = (op: string, args: Term[]) =>
      this.#handedOver(object, machine.step(op, args, LITERAL, { live: true }));
    const items = machine.itemsOf(object);
    if (type === 'byte[]') return items && made('bytes', items);
    const managed = this.#context.types.get(type);
    if (managed?.isEntity) return machine.unknown(LITERAL, `it makes the entity ${type}`);
    if (object.type !== type) return undefined;
    if (managed) {
      const values = managed.attributes.map((each) => [
        text(each.name),
        this.leaveAs(this.attributeOf(object, managed, each), each),
      ]);
      return made('object', values.flat());
    }
    if (!this.#isPlainObject(type)) return undefined;
    const values = [...machine.fieldsOf(object)].flatMap(([key, value]) => {
      const name = key.slice(key.lastIndexOf('.') + 1);
      const field = machine.linker.field({ owner: type, name })?.field;
      return field ? [text(name), this.leave(value, erasedName(field.type))] : [];
    });
    return made('object', values);
  }
}

/** Runs a translation. It gives the reason if the code is past a limit or damaged. */
export function attempt<T>(work: () => T | string): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof Untranslatable) return error.message;
    throw error;
  }
}

/** The code as a whole, or what keeps it from being translated. */
export function wholeCode(machine: Machine, result: Term): Code | string {
  const operand = machine.operand(result);
  return machine.trace.obstacle(operand) ?? machine.trace.code(operand, true);
}
