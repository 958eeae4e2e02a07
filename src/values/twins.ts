import type { UntranslatedCode } from '../model/code.js';
import type { Callback, Repository } from '../model/index.js';
import type { RequiredTwin } from '../model/required-twins.js';
import { javaNameOf, requiredTwins } from '../model/required-twins.js';
import { RefusedError } from '../support/errors.js';
import type { ConverterTwin, Handlers, MethodTwin, Twin, ValueHandlerTwin } from './handlers.js';

export function twinNamed(handlers: Handlers, name: string): Twin | undefined {
  return Object.hasOwn(handlers, name) ? handlers[name] : undefined;
}

function method(twin: Twin | undefined, name: string): MethodTwin | undefined {
  if (typeof twin !== 'object' || name in Object.prototype) return undefined;
  const found: unknown = Reflect.get(twin, name);
  return typeof found === 'function' ? (value) => found.call(twin, value) : undefined;
}

/** The twin of `package.Class.method`, given under that key or as a method of the class's twin. */
export function methodTwin(handlers: Handlers, javaName: string): MethodTwin | undefined {
  const twin = twinNamed(handlers, javaName);
  if (typeof twin === 'function') return twin as MethodTwin;
  const dot = javaName.lastIndexOf('.');
  return method(twinNamed(handlers, javaName.slice(0, dot)), javaName.slice(dot + 1));
}

export function converterTwin(handlers: Handlers, className: string): ConverterTwin | undefined {
  const twin = twinNamed(handlers, className);
  const complete = method(twin, 'convertToDatabaseColumn') && method(twin, 'convertToEntityAttribute');
  return complete ? (twin as ConverterTwin) : undefined;
}

export function valueHandlerTwin(handlers: Handlers, className: string): ValueHandlerTwin | undefined {
  const twin = twinNamed(handlers, className);
  return method(twin, 'toColumns') && method(twin, 'fromColumns') ? (twin as ValueHandlerTwin) : undefined;
}

export function missingTwin(label: string, javaName: string): RefusedError {
  return new RefusedError(
    'missing-twin',
    `${label} needs the Java code of ${javaName}, which cannot run here. ` +
      `Give its JavaScript twin in \`handlers\`, under "${javaName}".`,
  );
}

/** The body of a twin that is still to be written, as `ormxml twins` leaves it. It refuses whatever needs the twin. */
export function unfinishedTwin(javaName: string): never {
  throw new RefusedError('missing-twin', `The twin of ${javaName} in \`handlers\` is a stub that is not finished yet.`);
}

/** A waiver may name the method or its whole class. */
export function callbackTwin(handlers: Handlers, callback: Callback): MethodTwin | 'waived' | undefined {
  const name = javaNameOf(callback);
  const waived = [name, callback.className].some((key) => twinNamed(handlers, key) === 'waived');
  return methodTwin(handlers, name) ?? (waived ? 'waived' : undefined);
}

/** The required twins that `handlers` does not give. A snapshot may be booted with others than it was compiled with. */
export function missingTwins(repository: Repository, handlers: Handlers): RequiredTwin[] {
  return requiredTwins(repository).filter((required) => !twinFor(handlers, required));
}

function twinFor(handlers: Handlers, required: RequiredTwin): Twin | undefined {
  switch (required.kind) {
    case 'callback':
      return callbackTwin(handlers, required.callback);
    case 'method':
    case 'generator':
      return methodTwin(handlers, required.name);
    case 'converter':
      return converterTwin(handlers, required.name);
    case 'handler':
      return valueHandlerTwin(handlers, required.name);
    case 'unmapped':
      return undefined;
  }
}

/** The initializers and accessors that have no translation, no twin and no waiver. Nothing is refused for want of them. */
export function unservedCode(
  { javaCode, entities }: Repository,
  handlers: Handlers,
): (UntranslatedCode & { takesTwin: boolean })[] {
  return (javaCode?.untranslated ?? []).flatMap((code) => {
    const { kind, name, className, attribute } = code;
    if (kind !== 'initializer' && kind !== 'accessor') return [];
    const own = entities
      .find((each) => each.className === className)
      ?.attributes.find((each) => each.name === attribute);
    const takesTwin = kind === 'initializer' || (own?.kind === 'inline' && own.value.kind === 'basic' && !own.lazy);
    return twinNamed(handlers, name) === 'waived' || (takesTwin && methodTwin(handlers, name))
      ? []
      : [{ ...code, takesTwin }];
  });
}
