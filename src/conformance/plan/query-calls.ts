import type { NamedQueryDeclaration } from '../../declarations/index.js';
import { JpqlError } from '../../jpql/error.js';
import { parseJpql } from '../../jpql/syntax/parse.js';
import type { Declaration, JpqlParameter, JpqlStatement, ParsedQuery, Path } from '../../jpql/syntax/tree.js';
import type { Attribute, Value } from '../../model/index.js';
import type { Builder } from './builder.js';
import { elementsOf, field, fieldsOf, refOf, valueAt } from './datum.js';
import type { Datum, QueryCall, ValueShape } from './plan.js';
import { NoSampleError } from './sample-model.js';
import type { Script } from './script.js';
import { xmlSample } from './xml.js';

const COUNTING = new Set(['count', 'length', 'size', 'locate', 'index']);

/** A value that a path leads to in the sample objects, and its mapping. */
interface Reached {
  readonly value: Value;
  readonly datum: Datum | undefined;
  /** Inside an XML value, which has no mapping of its own. */
  readonly shape?: ValueShape;
}

function childrenOf(node: unknown): object[] {
  return Object.values(node ?? {}).filter((child) => typeof child === 'object' && child !== null);
}

function kindOf(node: object): unknown {
  return 'kind' in node ? node.kind : undefined;
}

function descendants(node: object): object[] {
  return [node, ...childrenOf(node).flatMap(descendants)];
}

/** The nodes from the statement down to a parameter. */
function ancestry(node: object, target: object): object[] | undefined {
  if (node === target) return [];
  for (const child of childrenOf(node)) {
    const below = ancestry(child, target);
    if (below) return [...below, node];
  }
  return undefined;
}

export function parsedOrReason({ language, text }: NamedQueryDeclaration): ParsedQuery | string {
  if (language === 'sql') return 'it is native SQL';
  try {
    const parsed = parseJpql(text);
    const constructs = descendants(parsed.statement).some((node) => kindOf(node) === 'new');
    return constructs ? 'it builds Java objects with NEW' : parsed;
  } catch (error) {
    if (error instanceof JpqlError) return 'it is not valid JPQL';
    throw error;
  }
}

/** The entity that a statement starts from. */
export function rangeOf(statement: JpqlStatement): string {
  const first = statement.kind === 'select' ? statement.from[0] : statement.range;
  return first?.source.names.map(({ text }) => text).join('.') ?? '';
}

/** Gives each parameter the value that the sample objects hold where the query compares it, so that rows match. */
export class QueryBinder {
  private readonly variables = new Map<string, Declaration>();

  private readonly builder: Builder;

  constructor(
    private readonly script: Script,
    private readonly parsed: ParsedQuery,
  ) {
    this.builder = script.builder;
    for (const node of descendants(parsed.statement)) {
      if (kindOf(node) !== 'range' && kindOf(node) !== 'join') continue;
      const declaration = node as Declaration;
      if (declaration.variable) this.variables.set(declaration.variable.text.toLowerCase(), declaration);
    }
  }

  call(name: string): QueryCall {
    const { statement, text, parameters } = this.parsed;
    for (const node of descendants(statement)) if (kindOf(node) === 'path') this.requireReadable(node as Path);
    const ordered = statement.kind === 'select' && statement.orderBy.length > 0;
    const bound = parameters.map((parameter) => ({ key: parameter.key, ...this.argument(parameter.key) }));
    return { name, text, updates: statement.kind !== 'select', ordered, parameters: bound };
  }

  /** A path that leads to no attribute is a constant, or a fault for the players to report. */
  private requireReadable(path: Path): void {
    let reached: Reached;
    try {
      reached = this.follow(path);
    } catch (error) {
      if (error instanceof NoSampleError) return;
      throw error;
    }
    this.builder.shapes.value(reached.value);
  }

  private argument(key: JpqlParameter['key']): { shape: ValueShape; value: Datum } {
    const { statement } = this.parsed;
    const uses = descendants(statement).filter(
      (node) => kindOf(node) === 'parameter' && (node as JpqlParameter).key === key,
    );
    for (const use of uses) {
      const above = ancestry(statement, use) ?? [];
      const end = above.findIndex((node) =>
        ['and', 'or', 'not', 'select', 'update', 'delete'].includes(`${kindOf(node)}`),
      );
      // The list of a junction's operands, or of an update's assignments, holds other conditions too.
      const scope = above.slice(0, Array.isArray(above[end - 1]) ? end - 1 : end);
      const peer = scope.flatMap(descendants).find((node) => kindOf(node) === 'path' || fixedArgument(node));
      if (!peer) continue;
      const single = fixedArgument(peer) ?? this.sample(this.follow(peer as Path));
      const list = scope[1] !== undefined && kindOf(scope[1]) === 'in' && childrenOf(scope[0]).length === 1;
      if (!list) return single;
      return {
        shape: { kind: 'collection', set: false, ordered: true, element: single.shape },
        value: { list: [single.value] },
      };
    }
    throw new NoSampleError(`the type of its parameter ${key} cannot be told from the query`);
  }

  private sample({ value, datum, shape: inXml }: Reached): { shape: ValueShape; value: Datum } {
    const { mappings, shapes, sampler, stage } = this.builder;
    const shape = inXml ?? shapes.value(value);
    if (datum !== undefined && datum !== null) return { shape, value: datum };
    if (inXml) return { shape, value: xmlSample(shape, 1) };
    if (value.kind === 'basic') return { shape, value: sampler.next(value) };
    const [entity] = value.kind === 'entity' ? mappings.concrete(value.target) : [];
    if (!entity) throw new NoSampleError('the sample objects hold no value for one of its parameters');
    const insert = () =>
      this.script.insert(`insert a ${entity.name} to query by`, () => this.builder.create(entity, 'plain'));
    const stand = stage.instancesOf(entity.name)[0] ?? insert();
    return { shape, value: { ref: stand.ref } };
  }

  private follow({ root, names }: Path): Reached {
    const [first, ...rest] = names.map(({ text }) => text);
    if (root || first === undefined) throw new NoSampleError('it compares a parameter with KEY, VALUE or TREAT');
    const declaration = this.variables.get(first.toLowerCase());
    const start = declaration ? this.declared(declaration) : this.instance(rangeOf(this.parsed.statement));
    return (declaration ? rest : [first, ...rest]).reduce((reached, name) => this.step(reached, name), start);
  }

  private declared({ source }: Declaration): Reached {
    const isPath = source.names.length > 1 && this.variables.has(source.names[0]?.text.toLowerCase() ?? '');
    return isPath ? this.follow(source) : this.instance(source.names.map(({ text }) => text).join('.'));
  }

  private instance(target: string): Reached {
    const [actor] = this.builder.stage.instancesOf(target);
    return { value: { kind: 'entity', target, cascade: [], dependent: false }, datum: actor && { ref: actor.ref } };
  }

  private step({ value, datum, shape }: Reached, name: string): Reached {
    const { mappings, shapes, stage } = this.builder;
    const outer = shape ?? (value.kind === 'basic' ? shapes.value(value) : undefined);
    const slot =
      outer?.kind === 'xml' && outer.classes.flatMap(({ slots }) => slots).find((each) => each.name === name);
    if (slot) return { value, datum: field(fieldsOf(datum), name), shape: slot.shape };
    const actor = refOf(datum) ? stage.actor(refOf(datum)) : undefined;
    let attributes: readonly Attribute[] = [];
    if (value.kind === 'entity') attributes = mappings.entity(value.target).attributes;
    if (value.kind === 'embedded') attributes = value.attributes;
    const attribute = attributes.find((each) => each.name === name);
    if (!attribute) throw new NoSampleError(`it compares a parameter with ${name}, which is no mapped attribute`);
    const held = actor ? valueAt(actor.state, [name]) : field(fieldsOf(datum), name);
    if (attribute.kind === 'collection') {
      return { value: attribute.element, datum: attribute.shape === 'single' ? held : elementsOf(held)[0] };
    }
    const generatedId = actor?.entity.identity.kind === 'simple' && actor.entity.identity.attributes[0] === name;
    return { value: attribute.value, datum: held === undefined && actor && generatedId ? { idOf: actor.ref } : held };
  }
}

const COUNT = { shape: { kind: 'scalar', type: 'int', java: 'int' }, value: 1 } as const;
const LONG_AGO = {
  shape: { kind: 'scalar', type: 'date', java: 'java.sql.Timestamp' },
  value: '2001-02-03T04:05:06.000Z',
} as const;

/** For a parameter that is compared with a function, whose type does not come from an attribute. */
function fixedArgument(node: object) {
  const name = ['call', 'aggregate'].includes(`${kindOf(node)}`) && 'name' in node ? `${node.name}` : '';
  if (name.startsWith('current_')) return LONG_AGO;
  return COUNTING.has(name) ? COUNT : undefined;
}
