import type { Constant } from '../shapes.js';
import { erasedName } from '../types.js';
import { isKnownEnum, KNOWN_CONSTANTS } from './known-types.js';
import type { NameResolver, NameScope } from './names.js';
import { binary, cast, unary } from './operators.js';
import type { ClassSyntax, FieldSyntax, JavaExpression } from './syntax.js';

/** What a name in an expression stands for. A field that is not a constant has neither property. */
interface Variable {
  readonly constant?: Constant;
  readonly isEnumConstant?: boolean;
}

/** A class file holds no longer string, and no real code defines constants through each other so deeply. */
const MAX_TEXT = 0xffff;
const MAX_DEPTH = 1000;

/** Evaluates constant expressions (JLS 15.29), across classes and static imports. */
export class Constants {
  readonly #names: NameResolver;
  readonly #values = new Map<FieldSyntax, Constant | undefined>();
  #depth = 0;

  constructor(names: NameResolver) {
    this.#names = names;
  }

  evaluate(expression: JavaExpression, scope: NameScope): Constant | undefined {
    if (this.#depth >= MAX_DEPTH) return undefined;
    this.#depth++;
    const value = this.#evaluate(expression, scope);
    this.#depth--;
    return value;
  }

  ofField(field: FieldSyntax, owner: ClassSyntax): Constant | undefined {
    if (!field.initializer || this.#values.has(field)) return this.#values.get(field);
    // A field that is defined through itself is not a constant.
    this.#values.set(field, undefined);
    const scope = { owner, inBody: true };
    const value = this.evaluate(field.initializer, scope);
    if (value !== undefined) this.#values.set(field, cast(erasedName(this.#names.type(field.type, scope)), value));
    return this.#values.get(field);
  }

  variable(names: readonly string[], scope: NameScope): Variable | undefined {
    const name = names.at(-1) ?? '';
    const holders =
      names.length > 1 ? [this.#names.className(names.slice(0, -1), scope).name] : this.#holders(name, scope);
    for (const holder of holders) {
      const found = this.#inherited(holder, name);
      if (found) return found;
    }
    // A static import of a class that no path supplies could hold the name too; the annotation's reader checks it.
    return holders.some(isKnownEnum) ? { isEnumConstant: true } : undefined;
  }

  #holders(name: string, scope: NameScope): string[] {
    const imports = scope.owner.file.imports.filter((each) => each.static);
    const single = imports.filter((each) => !each.wildcard && each.names.at(-1) === name);
    const imported =
      single.length > 0
        ? single.map((each) => each.names.slice(0, -1))
        : imports.filter((each) => each.wildcard).map((each) => each.names);
    return [
      ...this.#names.enclosing(scope).map((each) => each.binaryName),
      ...imported.map((names) => this.#names.canonical(names)),
    ];
  }

  #inherited(className: string, name: string): Variable | undefined {
    for (const holder of this.#names.lineage(className)) {
      const compiled = this.#names.symbols.compiled(holder);
      const source = compiled ? undefined : this.#names.symbols.source(holder);
      if ((compiled ?? source)?.enumConstants.includes(name)) return { isEnumConstant: true };
      const isReached = (isPrivate: boolean) => !isPrivate || holder === className;
      const shape = compiled?.fields.find((field) => field.name === name);
      if (shape && isReached(shape.visibility === 'private')) return { constant: shape.constant };
      const field = source?.fields.find((each) => each.name === name);
      if (source && field && isReached(field.modifiers.has('private')))
        return { constant: this.ofField(field, source) };
      const known = KNOWN_CONSTANTS.get(`${holder}.${name}`);
      if (known !== undefined) return { constant: known };
    }
    return undefined;
  }

  #evaluate(expression: JavaExpression, scope: NameScope): Constant | undefined {
    const using = (operand: JavaExpression, apply: (value: Constant) => Constant | undefined) => {
      const value = this.evaluate(operand, scope);
      return value === undefined ? undefined : apply(value);
    };
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'name':
        return this.variable(expression.names, scope)?.constant;
      case 'unary':
        return using(expression.operand, (value) => unary(expression.operator, value));
      case 'cast':
        return using(expression.operand, (value) => cast(expression.type, value));
      case 'conditional':
        return using(expression.test, (test) => this.evaluate(test ? expression.yes : expression.no, scope));
      case 'binary':
        return expression.rest.reduce(
          (left, [operator, right]) => {
            const value = left === undefined ? undefined : using(right, (operand) => binary(operator, left, operand));
            return typeof value === 'string' && value.length > MAX_TEXT ? undefined : value;
          },
          this.evaluate(expression.first, scope),
        );
      case 'other':
        return undefined;
    }
  }
}
