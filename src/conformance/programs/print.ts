import { inspect } from 'node:util';
import { required } from '../../support/required.js';
import { elementsOf, entriesOf, field, fieldsOf, generatedIdOf, refOf, showDatum, typeOf } from '../plan/datum.js';
import type {
  AttributeShape,
  Datum,
  EntityShape,
  Fields,
  Operation,
  Ref,
  ValuePlace,
  ValueShape,
} from '../plan/plan.js';
import { entityOfRef } from '../plan/plan.js';
import { scalarFrom } from '../play/scalars.js';
import { slotNamed } from '../play/values.js';
import type { Call, Program } from './program.js';
import { isVariable } from './program.js';

/** A program as the calls that a user would write. */
export function printProgram(program: Program, entities: readonly EntityShape[]): string {
  const printer = new Printer(entities, 'em');
  const lines = program.transactions.flatMap(({ fresh, calls, end }, index) => {
    if (fresh) printer.found.clear();
    const opening =
      index === 0
        ? ['let em = factory.createEntityManager();']
        : ['em.close();', 'em = factory.createEntityManager();'];
    const body = calls.flatMap((call) => printer.call(call));
    if (end === 'rollback') printer.found.clear();
    const closing = end === 'rollback' ? ["  throw new Error('roll back');", '}).catch(() => {});'] : ['});'];
    return [...(fresh ? opening : []), 'await em.transaction(async () => {', ...indented(body), ...closing];
  });
  return [`let ${[...printer.names].join(', ')};`, ...lines].join('\n');
}

const indented = (lines: readonly string[]) => lines.map((line) => `  ${line}`);
const quoted = (text: string) => inspect(text);

class Printer {
  /** The objects whose variables hold an instance of this entity manager. */
  readonly found = new Set<Ref>();
  /** The finds that must go before the line which is being written. */
  private finds: string[] = [];

  constructor(
    private readonly entities: readonly EntityShape[],
    private readonly em: string,
    readonly names = new Set<string>(),
    /** The variables of another entity manager, from which this one's objects are found. */
    private readonly outer?: Printer,
  ) {}

  call(call: Call): string[] {
    if (call.op === 'do') return this.operations(call.operations);
    if (call.op !== 'elsewhere') return this.line(() => this.text(call));
    const other = new Printer(this.entities, 'other', this.names, this);
    return ['await factory.transaction(async (other) => {', ...indented(other.operations(call.operations)), '});'];
  }

  private text(call: Exclude<Call, { op: 'do' | 'elsewhere' }>): string {
    const { em } = this;
    switch (call.op) {
      case 'find':
        this.object(call.ref);
        return '';
      case 'forget':
        return '';
      case 'keep':
        return `${this.define(call.as)} = ${this.object(call.ref)};`;
      case 'load':
        return `await ${em}.load(${this.object(call.ref)}, ${quoted(call.path.join('.'))});`;
      case 'persist':
      case 'detach':
        return `${em}.${call.op}(${this.object(call.ref)});`;
      case 'refresh':
        return `await ${em}.refresh(${this.object(call.ref)});`;
      case 'merge':
        return `${this.define(call.as)} = await ${em}.merge(${this.object(call.ref)});`;
      case 'lock':
        return `await ${em}.lock(${this.object(call.ref)}, ${quoted(call.mode)});`;
      case 'query': {
        const { text, parameters, updates } = call.query;
        const set = parameters.map(
          ({ key, shape, value }) => `.setParameter(${inspect(key)}, ${this.value(shape, value)})`,
        );
        return `await ${em}.createQuery(${quoted(text)})${set.join('')}.${updates ? 'executeUpdate' : 'getResultList'}();`;
      }
      case 'share':
        return `${this.place(call)} = ${this.loaded({ ...call, ref: call.from })};`;
      case 'blank':
        return `${this.place(call)} = undefined;`;
      case 'flush':
        return `await ${em}.flush();`;
      case 'clear':
        this.found.clear();
        return `${em}.clear();`;
    }
  }

  private operations(operations: readonly Operation[]): string[] {
    const creations = operations.filter((each) => each.op === 'create');
    // One that an earlier object points at must exist before it can be filled.
    const early = creations.filter(({ ref }, index) =>
      JSON.stringify(creations.slice(0, index + 1)).includes(JSON.stringify({ ref })),
    );
    const make = (ref: Ref, values = '') =>
      `${this.define(ref)} = ${this.em}.create(${quoted(entityOfRef(ref))}${values});`;
    const lines = early.map(({ ref }) => make(ref));
    for (const each of operations)
      if (each.op === 'remove' && !creations.some(({ ref }) => ref === each.ref))
        lines.push(...this.call({ op: 'find', ref: each.ref }));
    for (const each of operations) {
      if (each.op !== 'create') {
        lines.push(...this.line(() => this.operation(each)));
        continue;
      }
      const values = () => this.fields(this.shapeOf(each.ref).slots, each.fields);
      lines.push(
        ...this.line(() =>
          early.includes(each)
            ? `Object.assign(${this.object(each.ref)}, ${values()});`
            : make(each.ref, `, ${values()}`),
        ),
      );
      if (!each.cascaded) lines.push(`${this.em}.persist(${this.object(each.ref)});`);
    }
    return lines;
  }

  private operation(operation: Exclude<Operation, { op: 'create' }>): string {
    if (operation.op === 'flush') return `await ${this.em}.flush();`;
    if (operation.op === 'remove') return `${this.em}.remove(${this.object(operation.ref)});`;
    const shape = this.shapeAt(operation);
    if (operation.op === 'set') return `${this.place(operation)} = ${this.value(shape, operation.value)};`;
    if (shape.kind !== 'collection' && shape.kind !== 'map') return '';
    const all = this.place(operation);
    this.finds.push(`await ${this.em}.load(${this.object(operation.ref)}, ${quoted(operation.path.join('.'))});`);
    const isList = shape.kind === 'collection' && !shape.set;
    const keyShape = shape.kind === 'map' ? shape.key : shape.element;
    const matching = (match: Datum) => {
      const [name, value] = Object.entries(fieldsOf(match) ?? {})[0] ?? [];
      if (keyShape.kind !== 'embeddable' || !name) return this.value(keyShape, match);
      const wanted = this.value(slotNamed(keyShape.slots, name).shape, value ?? null);
      return `[...${all}${isList ? '' : '.keys()'}].find((each) => each.${name} === ${wanted})`;
    };
    switch (operation.op) {
      case 'add': {
        const value = this.value(shape.element, operation.value);
        const guard = operation.ifNeeded && isList ? `if (!${all}.includes(${value})) ` : '';
        return `${guard}${all}.${isList ? 'push' : 'add'}(${value});`;
      }
      case 'put':
        return `${all}.set(${this.value(keyShape, operation.key)}, ${this.value(shape.element, operation.value)});`;
      case 'drop': {
        const value = matching(operation.match);
        if (!isList) return `${all}.delete(${value});`;
        return `${operation.ifNeeded ? `if (${all}.includes(${value})) ` : ''}${all}.splice(${all}.indexOf(${value}), 1);`;
      }
      case 'change': {
        const element = shape.kind === 'map' ? `${all}.get(${matching(operation.match)})` : matching(operation.match);
        const { shape: inner } = slotNamed(
          shape.element.kind === 'embeddable' ? shape.element.slots : [],
          operation.field,
        );
        return `${element}.${operation.field} = ${this.value(inner, operation.value)};`;
      }
      case 'rotate':
        return `${all}.push(${all}.shift());`;
      case 'clear':
        return isList ? `${all}.length = 0;` : `${all}.clear();`;
    }
  }

  private line(write: () => string): string[] {
    this.finds = [];
    const text = write();
    return [...this.finds, text].filter((each) => each !== '');
  }

  private nameOf(ref: Ref): string {
    const name = ref.replace(/'$/, 'Outside').replace(/[^\p{L}\d_$]/gu, '');
    return `${name.charAt(0).toLowerCase()}${name.slice(1)}`;
  }

  private define(ref: Ref): string {
    this.found.add(ref);
    this.names.add(this.nameOf(ref));
    return this.nameOf(ref);
  }

  /** Its variable, once that holds an instance of this entity manager. */
  private object(ref: Ref): string {
    const [name, isTheirs] = [this.nameOf(ref), this.outer && !this.found.has(ref)];
    const variable = isTheirs ? `${name}There` : name;
    const key = isTheirs ? `${ref} there` : ref;
    if (this.found.has(key) || isVariable(ref)) return variable;
    this.found.add(key);
    this.names.add(variable);
    this.finds.push(`${variable} = await ${this.em}.find(${quoted(entityOfRef(ref))}, em.getId(${name}));`);
    return variable;
  }

  private place({ ref, path }: ValuePlace): string {
    return [this.object(ref), ...path].join('.');
  }

  private loaded({ ref, path }: ValuePlace): string {
    return `await ${this.em}.load(${this.object(ref)}, ${quoted(path.join('.'))})`;
  }

  private shapeOf(ref: Ref): EntityShape {
    return required(
      this.entities.find(({ name }) => name === entityOfRef(ref)),
      `the shape of ${ref}`,
    );
  }

  private shapeAt({ ref, path }: ValuePlace): ValueShape {
    const root: ValueShape = { kind: 'embeddable', ...this.shapeOf(ref) };
    return path.reduce<ValueShape>(
      (shape, name) => slotNamed(shape.kind === 'embeddable' ? shape.slots : [], name).shape,
      root,
    );
  }

  private fields(slots: readonly AttributeShape[], fields: Fields | undefined): string {
    const given = slots.flatMap(({ name, shape }) => {
      const datum = field(fields, name);
      return datum === undefined ? [] : `${name}: ${this.value(shape, datum)}`;
    });
    return given.length > 0 ? `{ ${given.join(', ')} }` : '{}';
  }

  private value(shape: ValueShape, datum: Datum): string {
    if (datum === null) return 'null';
    switch (shape.kind) {
      case 'scalar': {
        const owner = generatedIdOf(datum);
        const value = scalarFrom(shape, datum);
        if (owner) return `em.getId(${this.object(owner)})`;
        if (value instanceof Uint8Array) return `Buffer.from(${inspect(datum)}, 'hex')`;
        return value instanceof Date ? `new Date(${inspect(datum)})` : inspect(value);
      }
      case 'coded':
        return `valueStoredAs(${showDatum(datum)})`;
      case 'entity':
        return this.object(refOf(datum) ?? '');
      case 'embeddable':
        return this.fields(shape.slots, fieldsOf(datum));
      case 'xml':
        return this.fields(
          (shape.classes.find(({ name }) => name === typeOf(datum)) ?? shape.classes[0])?.slots ?? [],
          fieldsOf(datum),
        );
      case 'collection': {
        const elements = `[${elementsOf(datum)
          .map((each) => this.value(shape.element, each))
          .join(', ')}]`;
        return shape.set ? `new Set(${elements})` : elements;
      }
      case 'map':
        return `new Map([${entriesOf(datum)
          .map(([key, value]) => `[${this.value(shape.key, key)}, ${this.value(shape.element, value)}]`)
          .join(', ')}])`;
    }
  }
}
