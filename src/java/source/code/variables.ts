import type { Node } from 'web-tree-sitter';
import { type Instruction, UNKNOWN_TYPE, unboxedType } from '../../code/instructions.js';
import { jdkMembers } from '../../code/jdk-calls.js';
import { primitiveOf } from '../../code/statics.js';
import type { ClassShape, JavaType } from '../../shapes.js';
import { erasedName, OBJECT } from '../../types.js';
import { KNOWN_CONSTANTS } from '../known-types.js';
import { converted, opaque, type TypedCode } from './conversions.js';
import { expression } from './expressions.js';
import { load, type MethodScope, store } from './scope.js';

/** A local, a field or an element. `setup` runs once, before it is read or written. */
export interface Assignable {
  readonly setup: readonly Instruction[];
  readonly value: TypedCode;
  write(value: readonly Instruction[]): Instruction[];
}

/** Names that are no variable: a class, or the start of a package. */
interface Names {
  readonly names: readonly string[];
}

export function fieldType(type: JavaType, owner: ClassShape | undefined): string {
  if (type.kind !== 'variable') return type.kind === 'array' ? `${fieldType(type.element, owner)}[]` : type.name;
  const bound = owner?.typeParameters.find(({ name }) => name === type.name)?.bound;
  return bound?.kind === 'class' ? erasedName(bound) : OBJECT;
}

function readOnly(value: TypedCode): Assignable {
  const write = (code: readonly Instruction[]) => [
    ...opaque('it assigns to what no path supplies', [{ type: value.type, code }, value]).code,
    { op: 'pop', words: 1 } as const,
  ];
  return { setup: [], value, write };
}

/** With no holder, only a static field is found. */
export function fieldOf(scope: MethodScope, type: string, name: string, holder?: TypedCode): Assignable | undefined {
  const { linker } = scope;
  const known = KNOWN_CONSTANTS.get(`${type}.${name}`);
  if (typeof known === 'object') {
    const own = name.endsWith('_VALUE') ? unboxedType(type) : known.kind;
    return readOnly({ type: own, code: [{ op: 'constant', type: own, value: primitiveOf(known) }], constant: known });
  }
  const { owner = type, field } = linker.field({ owner: type, name }) ?? {};
  const ofJdk = linker.constantsOf(type)?.includes(name)
    ? type
    : jdkMembers(linker, type, name).find((each) => !each.parameters)?.returns;
  const own = field ? fieldType(field.type, linker.shape(owner)) : ofJdk;
  const isStatic = field?.static ?? true;
  if (own === undefined || (!isStatic && !holder)) return undefined;
  const ref = { owner, name, type: own, static: isStatic };
  const kept = holder && !isStatic ? scope.declare(holder.type) : undefined;
  const target = kept ? load(kept).code : [];
  return {
    setup: holder && kept ? [...holder.code, store(kept)] : [],
    value: { type: own, code: [...target, { op: 'get', ...ref }], constant: field?.constant },
    write: (value) => [...target, ...value, { op: 'put', ...ref }],
  };
}

function named(scope: MethodScope, name: string): Assignable | Names {
  const local = scope.local(name);
  if (local) return { setup: [], value: load(local), write: (value) => [...value, store(local)] };
  for (const holder of scope.holders(name)) {
    const found = fieldOf(scope, holder, name, holder === scope.owner && !scope.isStatic ? scope.self() : undefined);
    if (found) return found;
  }
  return { names: [name] };
}

function selected(scope: MethodScope, node: Node): Assignable | Names {
  const [object, name] = [node.childForFieldName('object'), node.childForFieldName('field')?.text ?? ''];
  const left = qualifier(scope, object);
  if ('names' in left) {
    const type = scope.names.className(left.names, scope.place).name;
    return fieldOf(scope, type, name) ?? { names: [...left.names, name] };
  }
  if (name === 'length' && left.type.endsWith('[]'))
    return readOnly({ type: 'int', code: [...left.code, { op: 'length' }] });
  const found = fieldOf(scope, left.type, name, left);
  if (found) return found;
  const ref = { owner: left.type, name, type: UNKNOWN_TYPE, static: false };
  const value = opaque(`it uses ${left.type}.${name}, which no path supplies`, [left]);
  return { setup: [], value, write: (code) => [...left.code, ...code, { op: 'put', ...ref }] };
}

function element(scope: MethodScope, node: Node): Assignable {
  const array = expression(scope, node.childForFieldName('array'));
  const index = converted(expression(scope, node.childForFieldName('index')), 'int');
  const type = array.type.endsWith('[]') ? array.type.slice(0, -2) : UNKNOWN_TYPE;
  const [kept, place] = [scope.declare(array.type), scope.declare('int')];
  const target = [...load(kept).code, ...load(place).code];
  return {
    setup: [...array.code, store(kept), ...index, store(place)],
    value: { type, code: [...target, { op: 'element', type }] },
    write: (value) => [...target, ...value, { op: 'setElement', type }],
  };
}

function resolve(scope: MethodScope, node: Node | null): Assignable | Names {
  if (node?.type === 'identifier') return named(scope, node.text);
  if (node?.type === 'field_access') return selected(scope, node);
  if (node?.type === 'parenthesized_expression') return resolve(scope, node.namedChild(0));
  return node?.type === 'array_access' ? element(scope, node) : readOnly(expression(scope, node));
}

export function variable(scope: MethodScope, node: Node | null): Assignable {
  const found = resolve(scope, node);
  return 'names' in found ? readOnly(opaque(`it uses ${found.names.join('.')}, which no path supplies`)) : found;
}

export function valueIn({ setup, value }: Assignable): TypedCode {
  return { ...value, code: [...setup, ...value.code] };
}

/** What stands before a dot. */
export function qualifier(scope: MethodScope, node: Node | null): TypedCode | Names {
  if (node?.type === 'super') return scope.self(scope.superclass());
  const found = resolve(scope, node);
  return 'names' in found ? found : valueIn(found);
}
