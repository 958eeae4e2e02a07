// A plan is plain data that survives `JSON.stringify`: it is played in Node, sent to Java, and kept in recordings.
import type { ScalarKind } from '../../model/index.js';
import type { Silenced } from './callbacks.js';

/** Names an object of a scenario, whatever id it gets: `Customer#1`. */
export type Ref = string;

/** A value in a form that both sides can build and give back. `long`, decimals, times and bytes (hex) are strings. */
export type Datum =
  | null
  | string
  | number
  | boolean
  | { readonly ref: Ref }
  /** The generated id of an object that has been flushed. */
  | { readonly idOf: Ref }
  /** An entity, embeddable or JAXB value. */
  | { readonly fields: Fields; readonly type?: string }
  | { readonly list: readonly Datum[] }
  /** Elements whose order means nothing. */
  | { readonly bag: readonly Datum[] }
  | { readonly map: readonly MapEntryDatum[] };

export type Fields = Readonly<Record<string, Datum>>;
export type MapEntryDatum = readonly [key: Datum, value: Datum];

export interface ScalarShape {
  readonly kind: 'scalar';
  /** `ordinal` is an enum whose constants no path supplies. */
  readonly type: ScalarKind | 'enum' | 'ordinal';
  readonly java: string;
  /** Inside an XML value, the only samples that will do. */
  readonly choices?: readonly string[];
}

/** The user's own class, which only the user's code can build: its datum is the list of its stored values. */
export interface CodedShape {
  readonly kind: 'coded';
  readonly by: 'handler' | 'converter' | 'externalizer';
  /** The class of a handler or converter, or the externalizing method. */
  readonly code: string;
  readonly factory?: string;
  readonly stored: readonly ScalarShape[];
}

export type ValueShape =
  | ScalarShape
  | CodedShape
  | { readonly kind: 'entity' }
  | { readonly kind: 'embeddable'; readonly className: string; readonly slots: readonly AttributeShape[] }
  | XmlShape
  | { readonly kind: 'collection'; readonly set: boolean; readonly ordered: boolean; readonly element: ValueShape }
  | { readonly kind: 'map'; readonly key: ValueShape; readonly element: ValueShape };

/** A JAXB value: any of these classes, the declared one first. */
export interface XmlShape {
  readonly kind: 'xml';
  readonly classes: readonly XmlClassShape[];
}

export interface XmlClassShape {
  readonly className: string;
  /** Its `$type`. */
  readonly name: string;
  /** Whether Java can write an instance of it here. */
  readonly sampled: boolean;
  /** The properties that no sample can be made for. */
  readonly unsampled?: readonly string[];
  readonly slots: readonly AttributeShape[];
}

export interface AttributeShape {
  readonly name: string;
  readonly shape: ValueShape;
}

export interface EntityShape {
  readonly name: string;
  readonly className: string;
  /** The type of its id, if that is one value. */
  readonly id?: ScalarShape;
  /** The attributes that can be read. */
  readonly slots: readonly AttributeShape[];
}

/** An attribute of an object, through embeddables. */
export interface ValuePlace {
  readonly ref: Ref;
  readonly path: readonly string[];
}

/** `match` is an element, or a map's key. That of an embeddable holds only the fields which tell it from the others. */
export type Operation =
  /** A `cascaded` object is left for a cascade to persist. */
  | { readonly op: 'create'; readonly ref: Ref; readonly fields: Fields; readonly cascaded?: boolean }
  | { readonly op: 'remove'; readonly ref: Ref }
  | { readonly op: 'flush' }
  | (ValuePlace & { readonly op: 'set'; readonly value: Datum })
  /** With `ifNeeded`, a collection that is as it should be already is left alone. */
  | (ValuePlace & { readonly op: 'add'; readonly value: Datum; readonly ifNeeded?: true })
  | (ValuePlace & { readonly op: 'put'; readonly key: Datum; readonly value: Datum })
  | (ValuePlace & { readonly op: 'drop'; readonly match: Datum; readonly ifNeeded?: true })
  /** Sets one field of an embeddable that is in a collection. */
  | (ValuePlace & { readonly op: 'change'; readonly match: Datum; readonly field: string; readonly value: Datum })
  /** Moves the first element to the end. */
  | (ValuePlace & { readonly op: 'rotate' })
  | (ValuePlace & { readonly op: 'clear' });

export interface QueryCall {
  /** The name of a named query; without one, `text` is run. */
  readonly name?: string;
  readonly text: string;
  readonly updates: boolean;
  readonly ordered: boolean;
  readonly parameters: readonly { readonly key: string | number; readonly shape: ValueShape; readonly value: Datum }[];
}

/** `rejected`: the database would not take a value, or a constraint failed. */
export type ErrorKind = 'conflict' | 'rejected' | 'other';

/** One transaction in a fresh entity manager. */
export interface Step {
  readonly title: string;
  /** The dotted path of the attribute that the step is about. */
  readonly attribute?: string;
  readonly operations: readonly Operation[];
  /** Committed by another entity manager, after this one has read what `operations` change. */
  readonly meanwhile?: readonly Operation[];
  readonly query?: QueryCall;
  /** The objects to read afterwards, in another fresh entity manager. */
  readonly read: readonly Ref[];
  /** The error that the step sets out to provoke. */
  readonly provokes?: ErrorKind;
  /** What a round trip must read: only the fields that follow from what was written. Java's side is never held to it. */
  readonly expected?: Readonly<Record<Ref, Datum>>;
  /** Likewise, what the query must answer. */
  readonly expectedAnswer?: Datum;
  /** Its values are at the edge of what this dialect's columns hold. */
  readonly boundary?: boolean;
}

/** Steps that start from empty tables. */
export interface Scenario {
  readonly entity: string;
  readonly title: string;
  readonly steps: readonly Step[];
}

/** Something that no scenario exercises. With no `subject`, the whole entity. */
export interface Omission {
  readonly entity: string;
  readonly subject?: string;
  readonly reason: string;
  /** The scenarios of other entities make up for it. */
  readonly covered?: boolean;
}

export interface ConformancePlan {
  readonly seed: number;
  readonly timeZone: string;
  /** Milliseconds to wait before a step, so that a timestamp version moves. */
  readonly pause: number;
  readonly entities: readonly EntityShape[];
  readonly scenarios: readonly Scenario[];
  readonly omissions: readonly Omission[];
  readonly silenced?: Silenced;
}

export function entityOfRef(ref: Ref): string {
  return ref.slice(0, ref.lastIndexOf('#'));
}
