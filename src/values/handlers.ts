// The JavaScript twins of Java code that a mapping names. They take and return the user's own values, so those are untyped.
// biome-ignore lint/suspicious/noExplicitAny: a twin declares its own parameter types
type UserValue = any;

/** The twin of a custom value handler, keyed by its class name. */
export interface ValueHandlerTwin {
  /** What the Java handler's `map` returns: each column's default name, and a Java type such as `int` or `String`. */
  readonly columns: readonly { readonly name?: string; readonly type: string; readonly length?: number }[];
  toColumns(value: UserValue): unknown[];
  fromColumns(columns: UserValue[]): unknown;
}

/** The twin of an `AttributeConverter`, keyed by its class name. */
export interface ConverterTwin {
  convertToDatabaseColumn(value: UserValue): unknown;
  convertToEntityAttribute(stored: UserValue): unknown;
}

/** The twin of one method, keyed by `package.Class.method`: an externalizer, a factory or a lifecycle callback. */
export type MethodTwin = (valueOrEntity: UserValue) => unknown;

/** The twins of a class's methods, keyed by the class name: another way to give a `MethodTwin`. */
export type ClassTwin = Readonly<Record<string, MethodTwin>>;

/** The twin of a class in JPQL's `SELECT NEW`, keyed by its name: a class, or a function that makes the result. */
export type ConstructorTwin = ((...values: UserValue[]) => unknown) | (new (...values: UserValue[]) => unknown);

/**
 * `'waived'` says that Node may write without this piece of Java code: a callback or a listener is not called, and an
 * attribute with a custom strategy is mapped as if it had none.
 */
export type Twin = ValueHandlerTwin | ConverterTwin | MethodTwin | ClassTwin | ConstructorTwin | 'waived';

export type Handlers = Readonly<Record<string, Twin>>;
