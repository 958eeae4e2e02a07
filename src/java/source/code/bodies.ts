import type { Node, Parser } from 'web-tree-sitter';
import { ENUM, type Linker } from '../../code/classes.js';
import { type Instruction, isPrimitive, type MethodBody, Untranslatable } from '../../code/instructions.js';
import type { ClassShape, FieldShape } from '../../shapes.js';
import type { NameResolver } from '../names.js';
import { parts } from '../nodes.js';
import type { ClassSyntax, InitializerSyntax, MethodSyntax } from '../syntax.js';
import { argumentsOf, construction } from './calls.js';
import { converted } from './conversions.js';
import { expression } from './expressions.js';
import { erasure, load, MethodScope } from './scope.js';
import { statement } from './statements.js';
import { fieldOf, fieldType } from './variables.js';

const MAX_DEPTH = 200;
const RETURN: Instruction = { op: 'return', value: false };
const hasLombok = ({ annotations }: ClassShape | FieldShape, name: RegExp) =>
  annotations.some(({ type }) => name.test(type));

/** The grammar reads `(a) - b` as a cast, which Java allows only for a primitive type. Doubled, the brackets are none. */
function unambiguous(block: string): string {
  const tokens =
    /"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[\s\S]*?\*\/|\(\s*([\p{L}_$][\p{L}\d_$.]*)\s*\)(?=\s*[+-])/gu;
  return block.replace(tokens, (token, name?: string) =>
    name === undefined || isPrimitive(name) ? token : `((${name}))`,
  );
}

function depthOf(root: Node): number {
  const cursor = root.walk();
  let [depth, deepest] = [0, 0];
  for (let isDown = true; depth > 0 || isDown; deepest = Math.max(deepest, depth)) {
    if (isDown && cursor.gotoFirstChild()) depth++;
    else if (depth > 0 && cursor.gotoNextSibling()) isDown = true;
    else [isDown, depth] = [false, depth - Number(cursor.gotoParent())];
  }
  cursor.delete();
  return deepest;
}

/** Lowers the methods of one class in a source file, with those that the compiler and Lombok add. */
export class SourceBodies {
  constructor(
    private readonly parser: Parser,
    private readonly names: NameResolver,
    private readonly linker: Linker,
    private readonly owner: ClassSyntax,
    private readonly shape: ClassShape,
  ) {}

  all(): MethodBody[] {
    const { owner, shape } = this;
    const written = owner.methods.filter(({ code }) => code);
    const isWritten = (name: string, count: number) =>
      written.some((each) => each.name === name && each.parameters.length === count);
    return [
      ...written.map((each) =>
        this.#written(each, each.name, (scope, nodes) => [...nodes.flatMap((node) => statement(scope, node)), RETURN]),
      ),
      ...owner.constructors.map((each) =>
        this.#written(each, '<init>', (scope, nodes) => this.#construct(scope, nodes, true)),
      ),
      ...this.#implicitConstructors(),
      ...shape.methods
        .filter(({ name, parameters }) => !isWritten(name, parameters.length))
        .flatMap(({ name, parameters }) => this.#accessor(name, parameters.length > 0)),
      this.#method('<clinit>', [], 'void', true, (scope) => [...this.#initializers(scope, true, false), RETURN]),
    ];
  }

  #method(
    name: string,
    parameters: readonly string[],
    returns: string,
    isStatic: boolean,
    lower: (scope: MethodScope) => Instruction[],
    syntax?: MethodSyntax,
  ): MethodBody {
    const place = { owner: this.owner, inBody: true, methodVariables: syntax?.typeParameters };
    let code: readonly Instruction[] | undefined;
    const instructions = () => {
      code ??= lower(new MethodScope(this.linker, this.names, place, isStatic, returns));
      return code;
    };
    const traits = {
      static: isStatic,
      private: syntax?.modifiers.has('private') ?? false,
      abstract: Boolean(syntax) && syntax?.code?.body === undefined,
    };
    return { owner: this.owner.binaryName, name, parameters, returns, ...traits, instructions };
  }

  #written(
    syntax: MethodSyntax,
    name: string,
    lower: (scope: MethodScope, nodes: Node[]) => Instruction[],
  ): MethodBody {
    const place = { owner: this.owner, inBody: true, methodVariables: syntax.typeParameters };
    const parameters = syntax.parameters.map((each) => erasure(each, this.names, place));
    const returns = name === '<init>' ? 'void' : erasure(syntax.type, this.names, place);
    const withParameters = (scope: MethodScope) => {
      for (const [index, type] of parameters.entries()) scope.declare(type, syntax.code?.names[index]);
      return this.#parsed(syntax.code?.body ?? '{}', (nodes) => lower(scope, nodes));
    };
    return this.#method(name, parameters, returns, syntax.modifiers.has('static'), withParameters, syntax);
  }

  /** The file's tree is gone by now, and few of its methods are wanted, so each is parsed again by itself. */
  #parsed(block: string, lower: (statements: Node[]) => Instruction[]): Instruction[] {
    const tree = this.parser.parse(`class A { A() ${unambiguous(block)} }`);
    try {
      const body = tree?.rootNode.firstChild?.childForFieldName('body')?.firstNamedChild?.childForFieldName('body');
      if (!body || tree?.rootNode.hasError)
        throw new Untranslatable(`${this.owner.binaryName} has code that is not valid Java`);
      if (block.length > MAX_DEPTH && depthOf(body) > MAX_DEPTH)
        throw new Untranslatable(`${this.owner.binaryName} has code that nests too deeply`);
      return lower(parts(body));
    } finally {
      tree?.delete();
    }
  }

  #construct(scope: MethodScope, nodes: readonly Node[], isWritten: boolean): Instruction[] {
    const call = nodes.find(({ type }) => type === 'explicit_constructor_invocation');
    const delegates = call?.childForFieldName('constructor')?.type === 'this';
    const target = delegates ? scope.owner : scope.superclass();
    return [
      ...scope.self().code,
      ...construction(scope, target, call && target !== ENUM ? argumentsOf(scope, call) : []),
      ...(delegates ? [] : this.#initializers(scope, false, isWritten)),
      ...nodes.filter((each) => each !== call).flatMap((each) => statement(scope, each)),
      RETURN,
    ];
  }

  #implicitConstructors(): MethodBody[] {
    const { owner, shape } = this;
    const own = shape.fields.filter((field) => !field.static);
    const isSet = (field: FieldShape) => owner.initializers.some((each) => each.name === field.name);
    const all = own.filter((field) => !(field.final && isSet(field)));
    const required = own.filter((field) => !isSet(field) && (field.final || hasLombok(field, /^lombok\.NonNull$/)));
    const isBare = owner.constructors.length === 0 && !hasLombok(shape, /^lombok\.\w+Constructor$/);
    const lists = [
      hasLombok(shape, /^lombok\.NoArgsConstructor$/) && [],
      hasLombok(shape, /^lombok\.RequiredArgsConstructor$/) && required,
      hasLombok(shape, /^lombok\.AllArgsConstructor$/) && all,
      isBare &&
        (shape.kind === 'record' || hasLombok(shape, /^lombok\.(Value|Builder)$/)
          ? all
          : hasLombok(shape, /^lombok\.Data$/)
            ? required
            : []),
    ];
    return lists.flatMap((fields) => {
      if (!fields) return [];
      const types = fields.map(({ type }) => fieldType(type, shape));
      return this.#method('<init>', types, 'void', false, (scope) => {
        const given = types.map((type) => load(scope.declare(type)).code);
        const assigned = fields.flatMap(({ name }, index) => this.#assign(scope, name, given[index] ?? []));
        return [...this.#construct(scope, [], false).slice(0, -1), ...assigned, RETURN];
      });
    });
  }

  #accessor(name: string, sets: boolean): MethodBody[] {
    const base = (text: string) => text.replace(/^(get|set|is)(?=\p{Lu})/u, '').toLowerCase();
    const fields = this.shape.fields.filter((each) => !each.static && base(each.name) === base(name));
    const field = fields.find((each) => name.endsWith(each.name.slice(1))) ?? fields[0];
    if (!field) return [];
    const type = fieldType(field.type, this.shape);
    const read: Instruction[] = [
      { op: 'load', slot: 0 },
      { op: 'get', static: false, owner: this.owner.binaryName, name: field.name, type },
      { op: 'return', value: true },
    ];
    const write = (scope: MethodScope) => [...this.#assign(scope, field.name, load(scope.declare(type)).code), RETURN];
    return [sets ? this.#method(name, [type], 'void', false, write) : this.#method(name, [], type, false, () => read)];
  }

  #assign(scope: MethodScope, name: string, value: readonly Instruction[]): Instruction[] {
    const field = fieldOf(scope, scope.owner, name, scope.isStatic ? undefined : scope.self());
    return field ? [...field.setup, ...field.write(value)] : [];
  }

  /** Lombok takes the initializer of a field with `@Builder.Default` away from the constructors that are written. */
  #initializers(outer: MethodScope, isStatic: boolean, isWritten: boolean): Instruction[] {
    return this.owner.initializers
      .filter((each) => each.static === isStatic)
      .flatMap((each) =>
        outer.apart(() => {
          const field = this.shape.fields.find(({ name }) => name === each.name);
          if (!field) return this.#parsed(each.text, (nodes) => nodes.flatMap((node) => statement(outer, node)));
          if (field.constant !== undefined || (isWritten && hasLombok(field, /^lombok\.Builder\$Default$/))) return [];
          return this.#assign(outer, field.name, this.#value(outer, each, fieldType(field.type, this.shape)));
        }),
      );
  }

  #value(scope: MethodScope, { text, name, constantClass }: InitializerSyntax, type: string): Instruction[] {
    return this.#parsed(`{ Object a = ${constantClass ? `new A${text}` : text}; }`, ([declaration]) => {
      const value = declaration?.childForFieldName('declarator')?.childForFieldName('value');
      if (!constantClass || !value) return [...converted(expression(scope, value, type), type)];
      if (this.linker.shape(constantClass)?.fields.length && constantClass !== type)
        return [{ op: 'stop', reason: 'has a constant with fields of its own' }];
      const made: Instruction[] = [
        { op: 'new', type: constantClass, enumName: name },
        { op: 'duplicate', words: 1, under: 0 },
      ];
      return [...made, ...construction(scope, type, argumentsOf(scope, value))];
    });
  }
}
