/** The types that connect the declarations of `ormxml types` to the API. Nothing here exists at run time. */

/** What `ormxml types` states of one persistence unit. */
export interface Typing {
  readonly entities: { readonly [name: string]: { readonly entity: object; readonly id: unknown } };
  readonly queries: { readonly [name: string]: { readonly result: unknown; readonly parameters: object } };
}

// biome-ignore lint/suspicious/noExplicitAny: without generated types, attributes and results are not known
export type Unchecked = any;

/** Any name, any attribute and any id. */
export interface Untyped {
  readonly entities: { readonly [name: string]: { readonly entity: Record<string, Unchecked>; readonly id: unknown } };
  readonly queries: { readonly [name: string]: { readonly result: Unchecked; readonly parameters: AnyParameters } };
}

export type AnyParameters = Record<string | number, unknown>;

/** Each generated file adds its unit here. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to
export interface Units {}

type AllOf<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** The units of the generated files that the compiler sees; with none, nothing is checked. */
export type DefaultTyping = [keyof Units] extends [never] ? Untyped : Extract<AllOf<Units[keyof Units]>, Typing>;

export type EntityName<T extends Typing> = keyof T['entities'] & string;
export type EntityOf<T extends Typing, Name extends EntityName<T>> = T['entities'][Name]['entity'];
export type IdOf<T extends Typing, Name extends EntityName<T>> = T['entities'][Name]['id'];
/** The attributes that `create` gives a starting value from the Java class. */
export type DefaultedOf<T extends Typing, Name extends EntityName<T>> = T['entities'][Name] extends {
  readonly defaults: infer Names;
}
  ? Names
  : never;
export type QueryName<T extends Typing> = keyof T['queries'] & string;
export type ResultOf<T extends Typing, Name extends QueryName<T>> = T['queries'][Name]['result'];
export type ParametersOf<T extends Typing, Name extends QueryName<T>> = T['queries'][Name]['parameters'];

/** What `create` takes: any of the attributes, each in any form that it accepts. */
export type InitialValues<Entity> = { readonly [Name in keyof Entity]?: Accepted<Entity[Name]> };

// An embeddable or an XML value is generated as a type alias, which fits a Record. An entity, an interface, does not.
type Accepted<Value> = Value extends bigint
  ? Value | number
  : Value extends Set<infer Item>
    ? ReadonlySet<Accepted<Item>> | readonly Accepted<Item>[]
    : Value extends Map<infer Key, infer Item>
      ? ReadonlyMap<Accepted<Key>, Accepted<Item>>
      : Value extends (infer Item)[]
        ? readonly Accepted<Item>[]
        : Value extends Record<string, unknown>
          ? InitialValues<Value>
          : Value;

/** Add a Java class's name here, with the type that its twin in `handlers` makes. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to
export interface TwinTypes {}

export type TwinType<JavaName extends string, Otherwise = unknown> = JavaName extends keyof TwinTypes
  ? TwinTypes[JavaName]
  : Otherwise;

/** An attribute, or a path that starts at one. */
export type AttributePath<Entity> = (keyof Entity & string) | `${keyof Entity & string}.${string}`;
