import type {
  AccessType,
  AttributeDeclaration,
  AttributeKind,
  ClassDeclaration,
  GeneratorDeclaration,
  NamedQueryDeclaration,
  ResultSetMappingDeclaration,
  UnitSetting,
} from '../../declarations/index.js';
import type { Callback, Conversion, Evidence, ScalarType } from '../../model/index.js';

/** What a Java type is to JPA. */
export type ResolvedType =
  | { readonly kind: 'scalar'; readonly type: ScalarType; readonly conversion?: Conversion }
  /** A class among the unit's `classes`: an entity, a mapped superclass or an embeddable. */
  | {
      readonly kind: 'managed';
      readonly className: string;
      /** The embeddable's attributes, by dotted path, that this use of it converts in a way of its own. */
      readonly converted?: ReadonlyMap<string, ResolvedType>;
    }
  /** An interface or `Object` that is declared to hold some entity, or a target that no path supplies. */
  | { readonly kind: 'untyped-entity'; readonly java: string }
  | { readonly kind: 'collection'; readonly shape: 'list' | 'set' | 'array'; readonly element: ResolvedType }
  | { readonly kind: 'map'; readonly key: ResolvedType; readonly element: ResolvedType };

/** A persistent attribute, declared or implicit, after XML has overridden annotations. */
export interface ResolvedAttribute extends AttributeDeclaration {
  readonly kind: Exclude<AttributeKind, 'transient'>;
  readonly access: AccessType;
  readonly declaredBy: string;
  readonly javaType: string;
  readonly type: ResolvedType;
  readonly typeFrom: Evidence;
}

/** Class names are qualified, and the file's and the unit's defaults for access and cascade are applied. */
export interface ResolvedClass extends ClassDeclaration {
  /** The entity name; for other classes, the simple class name. */
  readonly name: string;
  readonly abstract: boolean;
  readonly final?: boolean;
  /** The nearest superclass among the unit's `classes`. */
  readonly superclass?: string;
  /** `inferred` with no `superclass`: it may have one that nothing tells. */
  readonly superclassFrom?: Evidence;
  /** The default schema and catalog of the file that declares it, or else of the unit. */
  readonly schema?: string;
  readonly catalog?: string;
  /** Those that it declares itself, by name, as OpenJPA orders them. */
  readonly attributes: readonly ResolvedAttribute[];
  /** Inherited attributes that this class sees otherwise: it binds their type variable, converts or redeclares them. */
  readonly boundAttributes: readonly ResolvedAttribute[];
  /** Default listeners, listeners and its own methods, inherited ones included, in the order of calling. */
  readonly lifecycle: readonly Callback[];
}

/** One unit with its declarations merged and its types known, and no table or column decided yet. */
export interface ResolvedUnit {
  readonly name?: string;
  /** The version of its persistence.xml, which moves some of OpenJPA's defaults. */
  readonly version?: string;
  readonly delimitedIdentifiers: boolean;
  readonly schema?: string;
  readonly catalog?: string;
  /** In the order in which OpenJPA meets them, which decides who gets a contested generated name. */
  readonly classes: readonly ResolvedClass[];
  readonly generators: readonly GeneratorDeclaration[];
  readonly namedQueries: readonly NamedQueryDeclaration[];
  readonly resultSetMappings: readonly ResultSetMappingDeclaration[];
  readonly settings: ReadonlyMap<string, UnitSetting>;
}
