import type { Location } from '../support/diagnostics/diagnostic.js';

/** A constant. JSON has no 64-bit integers, NaN, infinities or negative zero, so those are text. */
export type CodeLiteral = null | string | number | boolean | { readonly long: string } | { readonly double: string };

/** A constant, or the value of an earlier step. */
export type CodeOperand = CodeLiteral | { readonly step: number };

export interface CodeStep {
  /** An operator, or a JDK method such as `String.substring(int,int)`. Snapshots hold these names, so they stay. */
  readonly op: string;
  readonly args: readonly CodeOperand[];
  /** The step is passed over unless this earlier one gave true. */
  readonly when?: number;
}

/** A Java method with all that it calls inlined: steps that run once each, in order. */
export interface Code {
  readonly steps: readonly CodeStep[];
  readonly result: CodeOperand;
}

/** A property whose getter or setter changes the value on its way to or from the one field behind it. */
export interface AccessorCode {
  readonly attribute: string;
  /** `package.Class.setName`, the key of its twin. */
  readonly name: string;
  /** What the field holds in a new object. */
  readonly start: Code;
  /** From the field to the attribute. */
  readonly get: Code;
  /** From the attribute and the field to the field. */
  readonly set: Code;
}

/** The translated code of one entity or embeddable class, with what it inherits. */
export interface ClassCode {
  readonly className: string;
  /** The attributes that a new object starts with a constant in, other than null, zero and false. */
  readonly constants?: Readonly<Record<string, CodeLiteral>>;
  /** Gives an object with the other starting values. */
  readonly start?: { readonly attributes: readonly string[]; readonly code: Code };
  /** By `package.Class.method`. Each takes the entity. */
  readonly callbacks?: Readonly<Record<string, Code>>;
  readonly accessors?: readonly AccessorCode[];
}

/** A converter, or an externalizer with its factory, for one Java type. */
export interface ConversionCode {
  /** The converter's class, or the externalizer. */
  readonly name: string;
  readonly factory?: string;
  readonly java: string;
  readonly toStored: Code;
  readonly fromStored: Code;
}

/** Java code that is not simple enough to translate. */
export interface UntranslatedCode {
  readonly kind: 'initializer' | 'accessor' | 'callback' | 'conversion';
  /** The key of its twin in `handlers`. */
  readonly name: string;
  /** The entity or embeddable in which it was met, and the attribute, unless it is a callback. */
  readonly className: string;
  readonly attribute?: string;
  /** What stopped the translation, as a clause: `it calls shop.Ids.next, which no path supplies`. */
  readonly reason: string;
  readonly origin: Location;
}

export interface JavaCode {
  readonly classes: readonly ClassCode[];
  readonly conversions: readonly ConversionCode[];
  readonly untranslated: readonly UntranslatedCode[];
  /** The classes that were read for it, so that a snapshot is stale once one of them has changed. */
  readonly read: readonly { readonly className: string }[];
}
