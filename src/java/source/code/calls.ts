import type { Node } from 'web-tree-sitter';
import { type Instruction, type MethodRef, STRING, UNKNOWN_TYPE } from '../../code/instructions.js';
import { jdkMembers } from '../../code/jdk-calls.js';
import { OBJECT } from '../../types.js';
import { parts } from '../nodes.js';
import { converted, opaque, type TypedCode } from './conversions.js';
import { expression } from './expressions.js';
import { chooseOverload } from './overloads.js';
import type { MethodScope } from './scope.js';
import { qualifier } from './variables.js';

type Candidate = MethodRef & { readonly static: boolean };

export function argumentsOf(scope: MethodScope, node: Node): TypedCode[] {
  return parts(node.childForFieldName('arguments')).map((each) => expression(scope, each));
}

function candidates({ linker }: MethodScope, type: string, name: string): Candidate[] {
  const own = linker.lineage(type).flatMap((each) => linker.methodsOf(each).filter((method) => method.name === name));
  const implicit = [
    { name: 'values', parameters: [], returns: `${type}[]` },
    { name: 'valueOf', parameters: [STRING], returns: type },
  ].flatMap((each) => (each.name === name && linker.constantsOf(type) ? [{ ...each, owner: type, static: true }] : []));
  const ofJdk = jdkMembers(linker, type, name).flatMap(({ parameters, ...rest }) =>
    parameters ? [{ ...rest, parameters }] : [],
  );
  const ofObject = name === 'toString' ? [{ owner: OBJECT, name, parameters: [], returns: STRING, static: false }] : [];
  return [...own, ...implicit, ...ofJdk, ...ofObject];
}

/** A call of which only the name is known. It is made all the same, for what it may do to its arguments. */
function unresolved(
  owner: string,
  name: string,
  receiver: TypedCode | undefined,
  args: readonly TypedCode[],
): TypedCode {
  const given = args.flatMap((each) => converted(each, OBJECT));
  const parameters = args.map(() => UNKNOWN_TYPE);
  const call: Instruction = {
    op: 'invoke',
    how: receiver ? 'virtual' : 'static',
    owner,
    name,
    parameters,
    returns: UNKNOWN_TYPE,
  };
  return opaque(`it calls ${owner}.${name}`, [
    { type: UNKNOWN_TYPE, code: [...(receiver?.code ?? []), ...given, call] },
  ]);
}

function call(
  scope: MethodScope,
  type: string,
  name: string,
  receiver: TypedCode | undefined,
  args: readonly TypedCode[],
  isSuper = false,
): TypedCode {
  const chosen = chooseOverload(candidates(scope, type, name), args, scope.linker);
  if (!chosen || !(chosen.method.static || receiver)) return unresolved(type, name, receiver, args);
  const { parameters, static: isStatic } = chosen.method;
  const special: Record<string, string | undefined> = {
    T: args[0]?.type,
    [OBJECT]: name === 'clone' && type.endsWith('[]') ? type : OBJECT,
  };
  const returns = special[chosen.method.returns] ?? chosen.method.returns;
  const target: readonly Instruction[] =
    receiver && isStatic ? [...receiver.code, { op: 'pop', words: 1 }] : (receiver?.code ?? []);
  const how = isStatic ? 'static' : isSuper ? 'special' : 'virtual';
  const owner = scope.linker.shape(chosen.method.owner) && !isSuper ? chosen.method.owner : type;
  return { type: returns, code: [...target, ...chosen.code, { op: 'invoke', how, owner, name, parameters, returns }] };
}

export function invocation(scope: MethodScope, node: Node): TypedCode {
  const [object, name] = [node.childForFieldName('object'), node.childForFieldName('name')?.text ?? ''];
  const args = argumentsOf(scope, node);
  if (!object) {
    const holder = scope.holders(name).find((each) => candidates(scope, each, name).length > 0) ?? scope.owner;
    return call(scope, holder, name, holder === scope.owner && !scope.isStatic ? scope.self() : undefined, args);
  }
  const left = qualifier(scope, object);
  if (!('names' in left)) return call(scope, left.type, name, left, args, object.type === 'super');
  const type = scope.names.className(left.names, scope.place).name;
  // `Interface.super.method()`
  const isSuper = node.children.some((child) => child.type === 'super');
  return call(scope, type, name, isSuper ? scope.self() : undefined, args, isSuper);
}

/** Calls a constructor on the object that is on the stack. */
export function construction({ linker }: MethodScope, owner: string, args: readonly TypedCode[]): Instruction[] {
  const ofJdk = jdkMembers(linker, owner, 'new').map(({ parameters = [] }) => ({ parameters }));
  const own = linker.methodsOf(owner).filter(({ name }) => name === '<init>');
  const chosen = chooseOverload<{ parameters: readonly string[] }>([...own, ...ofJdk], args, linker);
  const parameters = chosen?.method.parameters ?? args.map(({ type }) => (type === STRING ? type : UNKNOWN_TYPE));
  const given = chosen?.code ?? args.flatMap((each) => converted(each, OBJECT));
  return [...given, { op: 'invoke', how: 'special', owner, name: '<init>', parameters, returns: 'void' }];
}

export function creation(scope: MethodScope, type: string, args: readonly TypedCode[]): TypedCode {
  return {
    type,
    code: [{ op: 'new', type }, { op: 'duplicate', words: 1, under: 0 }, ...construction(scope, type, args)],
  };
}
