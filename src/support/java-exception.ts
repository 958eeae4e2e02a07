import { OrmxmlError } from './errors.js';

/** Translated Java code threw, as it does in the JVM for the same values. */
export class JavaExceptionError extends OrmxmlError {
  /** Such as `java.lang.IllegalStateException`. */
  readonly javaClass: string;
  readonly #javaMessage: string | null;

  /** `isFixed` says that the Java message is a constant, so that it quotes no value. */
  constructor(source: string, javaClass: string, javaMessage: string | null, isFixed: boolean) {
    const detail = isFixed && javaMessage ? `: ${javaMessage}` : '.';
    super('java-exception', `The Java code of ${source} threw ${javaClass}${detail}`);
    this.javaClass = javaClass;
    this.#javaMessage = javaMessage;
  }

  /** What the application's code gave the exception. A getter, so that logging the error does not log values. */
  get javaMessage(): string | null {
    return this.#javaMessage;
  }
}
