// What a source file says, before any name in it is resolved.
import type { Location } from '../../support/diagnostics/diagnostic.js';
import type { ClassShape, Constant } from '../shapes.js';

export type TypeSyntax =
  | { readonly kind: 'named'; readonly names: readonly string[]; readonly arguments: readonly TypeSyntax[] }
  | { readonly kind: 'wildcard'; readonly bound: TypeSyntax }
  | { readonly kind: 'primitive'; readonly name: string }
  | { readonly kind: 'array'; readonly element: TypeSyntax };

export type JavaExpression =
  | { readonly kind: 'literal'; readonly value: Constant }
  | { readonly kind: 'name'; readonly names: readonly string[] }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: JavaExpression }
  | {
      readonly kind: 'binary';
      readonly first: JavaExpression;
      readonly rest: readonly (readonly [string, JavaExpression])[];
    }
  | {
      readonly kind: 'conditional';
      readonly test: JavaExpression;
      readonly yes: JavaExpression;
      readonly no: JavaExpression;
    }
  | { readonly kind: 'cast'; readonly type: string; readonly operand: JavaExpression }
  | { readonly kind: 'other' };

export type ValueSyntax =
  | { readonly kind: 'expression'; readonly expression: JavaExpression; readonly text: string }
  | { readonly kind: 'class'; readonly type: TypeSyntax }
  | { readonly kind: 'annotation'; readonly annotation: AnnotationSyntax }
  | { readonly kind: 'list'; readonly items: readonly ValueSyntax[] };

export interface AnnotationSyntax {
  readonly names: readonly string[];
  readonly values: readonly (readonly [string, ValueSyntax])[];
  readonly at: Location;
}

export interface DeclarationSyntax {
  readonly name: string;
  readonly modifiers: ReadonlySet<string>;
  readonly annotations: readonly AnnotationSyntax[];
  readonly at: Location;
}

export interface TypeParameterSyntax {
  readonly name: string;
  readonly bound?: TypeSyntax;
}

export interface FieldSyntax extends DeclarationSyntax {
  readonly type: TypeSyntax;
  readonly initializer?: JavaExpression;
}

export interface MethodSyntax extends DeclarationSyntax {
  readonly type: TypeSyntax;
  readonly typeParameters: readonly TypeParameterSyntax[];
  readonly parameters: readonly TypeSyntax[];
  /** The names of its parameters, and the text of its block. Left out for a method that the compiler adds. */
  readonly code?: { readonly names: readonly string[]; readonly body?: string };
}

/** The text of a block, of a field's value, or of an enum constant's arguments. */
export interface InitializerSyntax {
  readonly static: boolean;
  readonly text: string;
  /** The field or the constant. */
  readonly name?: string;
  /** The class of a constant: the enum, unless the constant has a body. */
  readonly constantClass?: string;
}

export interface ClassSyntax extends DeclarationSyntax {
  readonly binaryName: string;
  readonly outerName?: string;
  readonly kind: ClassShape['kind'];
  readonly file: FileSyntax;
  readonly typeParameters: readonly TypeParameterSyntax[];
  readonly superclass?: TypeSyntax;
  readonly interfaces: readonly TypeSyntax[];
  readonly fields: readonly FieldSyntax[];
  readonly methods: readonly MethodSyntax[];
  readonly constructors: readonly MethodSyntax[];
  /** In the order in which they run. */
  readonly initializers: readonly InitializerSyntax[];
  readonly enumConstants: readonly string[];
}

export interface ImportSyntax {
  readonly names: readonly string[];
  readonly static: boolean;
  readonly wildcard: boolean;
}

export interface FileSyntax {
  readonly packageName: string;
  readonly imports: readonly ImportSyntax[];
  /** The first syntax error outside the bodies of methods, where it may have cost a declaration. */
  readonly errorAt?: Location;
}
