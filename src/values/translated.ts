import type { Code, ConversionCode, JavaCode } from '../model/code.js';
import { needsInterpreter } from '../model/translations.js';
import { JavaExceptionError } from '../support/java-exception.js';
import { required } from '../support/required.js';
import type { MethodTwin } from './handlers.js';
import type { TimeZone } from './time-zone.js';

type Interpreter = typeof import('./java/interpreter.js');

/** The translated Java code of a repository, ready to run. */
export class Translations {
  readonly code: JavaCode | undefined;
  readonly #interpreter: Interpreter | undefined;
  readonly #timeZone: TimeZone;

  constructor(code: JavaCode | undefined, timeZone: TimeZone, interpreter?: Interpreter) {
    this.code = code;
    this.#timeZone = timeZone;
    this.#interpreter = interpreter;
  }

  /** The interpreter is loaded only for code that needs it. */
  static async open(code: JavaCode | undefined, timeZone: TimeZone): Promise<Translations> {
    const interpreter = code && needsInterpreter(code) ? await import('./java/interpreter.js') : undefined;
    return new Translations(code, timeZone, interpreter);
  }

  /** `source` names the code in messages. */
  functionOf(code: Code, source: string): (...args: unknown[]) => unknown {
    return required(this.#interpreter, `the code of ${source}`).interpret(code, source, this.#timeZone);
  }

  /** Lets translated callbacks reach the fields behind an entity's accessors. */
  exposeFields(entity: object, fields: Record<string, unknown>): void {
    this.#interpreter?.hiddenFields.set(entity, fields);
  }

  conversion(
    { name, factory = name, toStored, fromStored }: ConversionCode,
    isConverter: boolean,
  ): Record<'toStored' | 'fromStored', MethodTwin> {
    const restore = this.functionOf(fromStored, factory);
    // OpenJPA takes these two exceptions for a factory's way of saying that it has nothing for null.
    const orNull = (stored: unknown) => {
      try {
        return restore(stored);
      } catch (error) {
        const isExcused =
          error instanceof JavaExceptionError &&
          /\.(NullPointer|IllegalArgument|NumberFormat)Exception$/.test(error.javaClass);
        if (stored === null && isExcused) return null;
        throw error;
      }
    };
    return { toStored: this.functionOf(toStored, name), fromStored: isConverter ? restore : orNull };
  }
}
