import { InputError } from '../../support/errors.js';
import { type Instruction, type MethodBody, Untranslatable } from '../code/instructions.js';
import { BytecodeReader } from './bytecode.js';
import type { ByteCursor } from './bytes.js';
import { FLAG, parseHeader } from './parse.js';
import { methodTypes, References } from './references.js';

const BRIDGE = 0x40;

/** Damage that only the code has leaves the class's mappings usable. */
function orUntranslatable<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Untranslatable(error.message.replace('This class', 'a class').replace(/\.$/, ''));
  }
}

/** The methods of a class file as its author wrote them. Each one's code is read when it is first wanted. */
export function parseBodies(bytes: Uint8Array): MethodBody[] {
  return orUntranslatable(() => {
    const { cursor, pool, name: owner } = parseHeader(bytes);
    const attributes = () =>
      new Map(cursor.list((): [string, ByteCursor] => [pool.text(cursor.u2()), cursor.slice(cursor.u4())]));
    const members = () =>
      cursor.list(() => ({
        flags: cursor.u2(),
        name: pool.text(cursor.u2()),
        descriptor: pool.text(cursor.u2()),
        code: attributes().get('Code'),
      }));
    cursor.skip(2);
    cursor.list(() => cursor.u2());
    const isEnhanced = members().some(({ name }) => name === 'pcInheritedFieldCount');
    const methods = members();
    const table = attributes().get('BootstrapMethods');
    const references = new References(
      pool,
      table?.list(() => ({ handle: table.u2(), args: table.list(() => table.u2()) })) ?? [],
    );
    const firstAdded = isEnhanced ? methods.findIndex(({ name }) => /^pc[A-Z]/.test(name)) : -1;
    const parametersIn = (descriptor: string) => descriptor.slice(0, descriptor.indexOf(')'));

    return methods.flatMap((method, index): MethodBody[] => {
      const { flags, name, descriptor } = method;
      const isTwin = (other: typeof method) =>
        other !== method && other.name === name && parametersIn(other.descriptor) === parametersIn(descriptor);
      if (flags & BRIDGE && methods.some(isTwin)) return [];
      // OpenJPA moves an accessor's own code to a method of this name.
      const moved =
        isEnhanced &&
        /^(get|is|set)/.test(name) &&
        methods.find((each) => each.name === `pc${name}` && each.descriptor === descriptor);
      const { code } = moved || method;
      let read: readonly Instruction[] | undefined;
      const instructions = () => {
        read ??= orUntranslatable(() => (code ? new BytecodeReader(code.copy(), references).read() : []));
        return read;
      };
      const traits = { static: (flags & FLAG.static) !== 0, private: (flags & FLAG.private) !== 0, abstract: !code };
      const added = name === '<init>' && firstAdded >= 0 && index > firstAdded;
      return [{ owner, name, ...methodTypes(descriptor), ...traits, added, instructions }];
    });
  });
}
