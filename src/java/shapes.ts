import type { Location } from '../support/diagnostics/diagnostic.js';
import type { MethodBody } from './code/instructions.js';

/**
 * A Java type. Names are binary (`shop.Order$Line`) or primitive (`int`); a wildcard is its upper bound, marked
 * `wildcard`. Where a source file's imports leave a name open, `name` is the likeliest reading and `guessed` is set.
 */
export type JavaType = { readonly wildcard?: true } & (
  | {
      readonly kind: 'class';
      readonly name: string;
      readonly arguments: readonly JavaType[];
      readonly guessed?: boolean;
    }
  | { readonly kind: 'array'; readonly element: JavaType }
  | { readonly kind: 'variable'; readonly name: string }
);

export type AnnotationValue =
  | string
  | number
  | boolean
  | { readonly kind: 'enum'; readonly constant: string }
  | { readonly kind: 'class'; readonly type: JavaType }
  | { readonly kind: 'annotation'; readonly annotation: Annotation }
  /** A constant expression in a source file that refers to a class which no path supplies. */
  | { readonly kind: 'unresolved'; readonly text: string }
  | readonly AnnotationValue[];

export interface Annotation {
  readonly type: string;
  /** Only the values that were written; defaults are left out. */
  readonly values: ReadonlyMap<string, AnnotationValue>;
  readonly at: Location;
}

/** `byte` and `short` constants are held as `int`. */
export type Constant =
  | string
  | boolean
  | { readonly kind: 'int' | 'long' | 'char'; readonly value: bigint }
  | { readonly kind: 'float' | 'double'; readonly value: number };

export interface MemberShape {
  readonly name: string;
  /** A field's type, or a method's return type. */
  readonly type: JavaType;
  readonly visibility: 'public' | 'protected' | 'package' | 'private';
  readonly static: boolean;
  readonly final: boolean;
  readonly annotations: readonly Annotation[];
  readonly at: Location;
}

export interface FieldShape extends MemberShape {
  readonly transient: boolean;
  /** The value of a static final field that is a compile-time constant. */
  readonly constant?: Constant;
}

export interface MethodShape extends MemberShape {
  readonly parameters: readonly JavaType[];
}

/** A class as its author wrote it, whether read from source or class file: no synthetic or enhancer-made members. */
export interface ClassShape {
  readonly name: string;
  readonly kind: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  readonly abstract: boolean;
  /** Declared so: an enum or a record is not counted. */
  readonly final?: boolean;
  readonly typeParameters: readonly { readonly name: string; readonly bound?: JavaType }[];
  /** Left out where it is `Object`, `Enum` or `Record`. */
  readonly superclass?: JavaType;
  readonly interfaces: readonly JavaType[];
  readonly annotations: readonly Annotation[];
  /** In declaration order. An enum's constants are among its static fields. */
  readonly fields: readonly FieldShape[];
  /** Constructors are left out. */
  readonly methods: readonly MethodShape[];
  /** In ordinal order. */
  readonly enumConstants: readonly string[];
  /** Only if OpenJPA has enhanced the class file: the attributes of the class itself that it took as managed. */
  readonly enhancedAttributes?: readonly string[];
  readonly from: 'class-file' | 'source';
  readonly at: Location;
}

/** Every class that the paths supply. A compiled class wins over its source. */
export interface ClassPath {
  readonly isEmpty: boolean;
  /** Parses the class on first use. A package's annotations are on `<package>.package-info`. */
  find(name: string): ClassShape | undefined;
  /** The code of a class's methods, constructors and static initializer. */
  methodsOf(name: string): readonly MethodBody[];
  /** Every class name, for suggestions. */
  names(): Iterable<string>;
  /** Classes annotated as entity, mapped superclass, embeddable or converter, for a unit that lists none. */
  managedClasses(within?: (at: Location) => boolean): readonly ClassShape[];
}
