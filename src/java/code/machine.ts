import { formOf } from '../../values/java/forms.js';
import { erasedName, OBJECT } from '../types.js';
import { isInstance, isNullTest, unlessNull } from './basics.js';
import { ENUM, isJdkClass, type Linker } from './classes.js';
import type { PathCondition } from './conditions.js';
import { forgetArguments } from './effects.js';
import { Frame } from './frame.js';
import {
  type FieldRef,
  type Instruction,
  type MethodBody,
  STRING,
  UNKNOWN_TYPE,
  Untranslatable,
} from './instructions.js';
import { callJdk, jdkConstant } from './jdk-calls.js';
import { Paths, STORED_AS } from './paths.js';
import { Statics } from './statics.js';
import {
  constant,
  isNull,
  NULL,
  type ObjectTerm,
  obstacleIn,
  type SingleTerm,
  type StepTerm,
  type Term,
  zeroOf,
} from './terms.js';

const MAX_INLINING = 24;
const MAX_INSTRUCTIONS = 100_000;
const NPE = 'java.lang.NullPointerException';
const MESSAGE = 'message';

export type MethodCall = Omit<Extract<Instruction, { op: 'invoke' }>, 'op'>;

/** The objects that exist when the code runs: entities, embeddables and the values of converters. */
export interface Outside {
  read(holder: StepTerm, field: FieldRef): Term;
  write(holder: StepTerm, field: FieldRef, value: Term): void;
  /** The classes that an object of this declared type may have. */
  classesOf(type: string): readonly string[];
}

const isThrowable = (type: string) => /(Exception|Error|Throwable)$/.test(type);

/** Runs Java code on values that are not all known yet. It inlines every call, and leaves a trace of steps. */
export class Machine extends Paths {
  readonly linker: Linker;
  readonly #outside: Outside;
  readonly #statics = new Statics(this);
  readonly #calls: MethodBody[] = [];
  #instructions = 0;

  constructor(linker: Linker, outside: Outside) {
    super();
    this.linker = linker;
    this.#outside = outside;
  }

  spend(): void {
    if (++this.#instructions > MAX_INSTRUCTIONS) throw new Untranslatable('it is too long');
  }

  /** An object before any constructor has run. */
  newObject(type: string): ObjectTerm {
    const fields = this.linker
      .lineage(type)
      .flatMap((owner) =>
        (this.linker.shape(owner)?.fields ?? [])
          .filter((field) => !field.static)
          .map((field) => [`${owner}.${field.name}`, zeroOf(erasedName(field.type))] as const),
      );
    return this.allocate(type, fields);
  }

  /** Inside an enum's static initializer, a constant is still an object. */
  named(term: SingleTerm): SingleTerm {
    if (term.kind !== 'object' || term.enumName === undefined) return term;
    return constant(
      this.linker.lineage(term.type).findLast((type) => this.linker.constantsOf(type)) ?? '',
      term.enumName,
    );
  }

  /** The value as a choice among constants, and `otherwise` if it is none of them. */
  among(term: Term, candidates: readonly SingleTerm[], otherwise: SingleTerm): Term {
    const { conditions } = this;
    const operand = this.operand(term);
    let rest: PathCondition = true;
    const cases = candidates.map((value) => {
      const holds = this.truth(this.step('==', [operand, value], 'boolean'));
      const when = conditions.and(rest, holds);
      rest = conditions.and(rest, conditions.not(holds));
      return { when, value };
    });
    return this.choice([...cases, { when: rest, value: otherwise }]);
  }

  staticField(field: FieldRef): Term {
    const { owner, name, type } = field;
    if (this.linker.constantsOf(owner)?.includes(name)) return constant(owner, name);
    if (!isJdkClass(owner)) return this.#statics.read(field);
    return jdkConstant(this, owner, name) ?? this.unknown(type, `it uses ${owner}.${name}`);
  }

  setStaticField(field: FieldRef, value: Term): void {
    this.#statics.write(field, value);
  }

  field(holder: Term, field: FieldRef): Term {
    const { owner = field.owner, field: shape } = this.linker.field(field) ?? {};
    return this.#onObject(holder, field.type, (object) => {
      if (object.kind === 'step') return this.#outside.read(object, { ...field, owner });
      const value = this.fieldsOf(object).get(`${owner}.${field.name}`);
      if (!value) return this.unknown(field.type, `it uses ${owner}.${field.name}, which no path supplies`);
      if (this.frozen.has(object) && shape && !this.linker.isSettled(owner, shape))
        return this.unknown(field.type, `it uses ${owner}.${field.name}, which can change`);
      return value;
    });
  }

  assign(holder: Term, field: FieldRef, value: Term): void {
    const owner = this.linker.field(field)?.owner ?? field.owner;
    this.#onObject(holder, 'void', (object) => {
      if (object.kind === 'step') this.#outside.write(object, { ...field, owner }, value);
      else this.setField(object, `${owner}.${field.name}`, value);
      return NULL;
    });
  }

  cast(term: Term, type: string): Term {
    return this.each(term, (value) => {
      const fits = isNull(value) || isInstance(this, value, type);
      if (fits || (value.kind === 'step' && value.obstacle)) return value;
      if (fits === false)
        return unlessNull(
          this,
          value,
          () => NULL,
          () => this.raise('java.lang.ClassCastException'),
        );
      const isValue = value.kind === 'object' || formOf(value.type);
      const isInterface = !formOf(type) && !this.linker.shape(type);
      return isValue && isInterface ? value : this.unknown(type, `it casts a ${value.type} to ${type}`);
    });
  }

  throwObject(term: Term): void {
    this.each(term, (value) => {
      if (isNull(value)) return this.raise(NPE);
      const message = value.kind === 'object' && this.fieldsOf(value).get(MESSAGE);
      if (message) return this.raise(value.type, message);
      this.unknown(
        'void',
        (value.kind === 'step' && value.obstacle) || `it throws a ${value.type} that it did not make`,
      );
      return this.raise(value.type);
    });
  }

  invoke(call: MethodCall, args: readonly Term[], frame?: Frame): Term {
    const [receiver = NULL, ...rest] = args;
    const { linker } = this;
    if (call.how === 'static') return this.#invokeStatic(call, args, frame);
    if (call.name === '<init>') return this.#construct(call, receiver, rest, frame);
    const isPlain =
      receiver.kind === 'choice' &&
      formOf(receiver.type) &&
      !this.possible(receiver).some(({ value }) => value.kind === 'object');
    return this.each(this.#asConstants(isPlain ? this.operand(receiver) : receiver), (each) => {
      if (isNull(each)) return this.raise(NPE);
      const value = this.named(each);
      const declared = linker.method(call.owner, call);
      const isDirect = call.how === 'special' || declared?.private;
      const [method, another] = new Set(
        isDirect ? [declared] : this.#classesOf(each).map((type) => linker.method(type, call)),
      );
      if (another) return this.#unknownCall(call, args, ', which a subclass overrides');
      if (method)
        return unlessNull(
          this,
          value,
          () => this.raise(NPE),
          () => this.run(method, [value, ...rest]),
        );
      const inherits = this.linker.lineage(value.type).every((type) => isJdkClass(type) || linker.shape(type));
      const obstacle = value.kind === 'step' && value.type === UNKNOWN_TYPE && isJdkClass(call.owner) && value.obstacle;
      if (obstacle) return this.unknown(call.returns, obstacle);
      const isKnown = inherits || value.kind === 'constant';
      return (isKnown && callJdk(this, call, false, [value, ...rest])) || this.#unknownCall(call, [value, ...rest]);
    });
  }

  /** Inlines one method. */
  run(method: MethodBody, args: readonly Term[]): Term {
    const isRecursive = this.#calls.includes(method);
    if (isRecursive || this.#calls.length >= MAX_INLINING) {
      const reason = isRecursive ? 'calls itself' : 'is called too deeply';
      const instructions = (): Instruction[] => [{ op: 'stop', reason }, ...method.instructions()];
      return new Frame(this, { ...method, instructions }, args).run();
    }
    this.#calls.push(method);
    const result = new Frame(this, method, args).run();
    this.#calls.pop();
    return result;
  }

  /** What is known of an enum's value is which of its constants it may be. */
  #asConstants(term: Term): Term {
    if (term.kind === 'choice') return this.each(term, (value) => this.#asConstants(value));
    const names = term.kind === 'step' && !term.obstacle ? this.linker.constantsOf(term.type) : undefined;
    if (!names) return term;
    const { conditions } = this;
    const constants = names.map((name) => constant(term.type, name));
    const absent = this.truth(isNullTest(this, term));
    return this.choice([
      { when: absent, value: NULL },
      { when: conditions.not(absent), value: this.among(term, constants.slice(0, -1), constants.at(-1) ?? NULL) },
    ]);
  }

  #classesOf(term: SingleTerm): readonly string[] {
    if (term.kind === 'constant') return [this.#statics.enumObject(term, true)?.type ?? term.type];
    return term.kind === 'step' && !term.exact ? this.#outside.classesOf(term.type) : [term.type];
  }

  #onObject(holder: Term, type: string, work: (object: ObjectTerm | StepTerm) => Term): Term {
    return this.each(this.#asConstants(holder), (value) => {
      if (isNull(value)) return this.raise(NPE);
      if (value.kind === 'step') return value.obstacle ? this.unknown(type, value.obstacle) : work(value);
      const object = value.kind === 'constant' ? this.#statics.enumObject(value, false) : value;
      if (!object) return this.unknown(type, `the static initializer of ${value.type} is not simple`);
      const stored = this.fieldsOf(object).get(STORED_AS) ?? NULL;
      return this.each(stored, (outer) => work(outer.kind === 'step' ? outer : object));
    });
  }

  #invokeStatic(call: MethodCall, args: readonly Term[], frame: Frame | undefined): Term {
    const { owner, name, parameters } = call;
    const constants = this.linker.constantsOf(owner)?.map((each) => constant(owner, each));
    if (constants && name === 'values' && parameters.length === 0) {
      if (frame) frame.turns += constants.length;
      return this.allocateItems(`${owner}[]`, constants);
    }
    const [text = NULL] = args;
    if (constants && name === 'valueOf' && parameters.join() === STRING) {
      const names = constants.map(({ value }) => constant(STRING, value));
      const lookUp = () =>
        this.each(this.among(text, names, NULL), (found) =>
          found.kind === 'constant' && found.value !== null
            ? constant(owner, found.value)
            : this.raise('java.lang.IllegalArgumentException'),
        );
      return unlessNull(this, text, () => this.raise(NPE), lookUp);
    }
    const method = this.linker.method(owner, call);
    return method ? this.run(method, args) : (callJdk(this, call, true, args) ?? this.#unknownCall(call, args));
  }

  #construct(call: MethodCall, object: Term, args: readonly Term[], frame: Frame | undefined): Term {
    const { owner, parameters } = call;
    if (object.kind !== 'object') throw new Untranslatable('its code is not valid');
    const method = this.linker.method(owner, call);
    if (method) return this.run(method, [object, ...args]);
    if (owner === OBJECT || owner === 'java.lang.Record') return NULL;
    if (owner === ENUM) {
      const [name] = args;
      if (name?.kind === 'constant') object.enumName = String(name.value);
      return this.#statics.enter(object);
    }
    if (isThrowable(owner) && !this.linker.shape(owner)) {
      this.setField(object, MESSAGE, (parameters[0] === STRING && args[0]) || NULL);
      return NULL;
    }
    // A superclass that no path supplies is taken to leave the fields of its subclass alone.
    if (object.type !== owner) return this.#unknownCall(call, args);
    const made = { ...call, name: 'new', returns: owner };
    frame?.substitute(object, callJdk(this, made, true, args) ?? this.#unknownCall(made, args));
    return NULL;
  }

  #unknownCall({ owner, name, returns }: MethodCall, args: readonly Term[], why?: string): Term {
    const cause = obstacleIn(args);
    const [receiver] = args;
    const holder = owner === OBJECT && receiver ? receiver.type : owner;
    const what = name === 'new' || name === '<init>' ? `new ${holder}` : `${holder}.${name}`;
    const isMissing = !isJdkClass(holder) && !this.linker.shape(holder);
    const reason =
      (holder === UNKNOWN_TYPE && cause) || `it calls ${what}${why ?? (isMissing ? ', which no path supplies' : '')}`;
    forgetArguments(this, owner, args, reason);
    return this.unknown(returns, reason);
  }
}
