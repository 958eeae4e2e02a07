type NoDetails = Record<string, never>;
/** `Customer.name` */
type Labelled = { readonly label: string };

/**
 * The places where a provider may not do what a declaration says, and which show only while a unit is being mapped.
 * Each comes with the facts that a warning needs.
 */
export interface Departures {
  externalizedType: Labelled;
  converterOfUnchangedColumn: Labelled & {
    readonly type: string;
    readonly because: 'plain' | 'serialized' | 'retyped';
  };
  autoAppliedConverter: NoDetails;
  undeclaredEmbeddable: Labelled & { readonly className: string };
  schemaOfOneFile: { readonly entities: string; readonly schema: string };
  boundTypeVariable: Labelled & { readonly type: string; readonly superclass: string };
  membersBelowEmptySuperclass: { readonly className: string };
  basicOfOtherKind: Labelled & { readonly type: string; readonly kind: string };
  extensionOfSerializable: Labelled & { readonly type: string; readonly kind: string };
  boundOfTypeArgument: Labelled;
  defaultAccessOfOtherFile: { readonly className: string; readonly access: string };
  constraintOfOneToMany: { readonly name: string };
  uniqueOfEntry: NoDetails;
  joinColumnOfElementIndex: Labelled;
  joinColumnOfMappedId: NoDetails;
  orderOfInverseSide: Labelled;
  strategyOfClassWithoutTable: { readonly entity: string; readonly declarer: string; readonly storedIn?: string };
  tableOfLoneVersionColumn: { readonly table: string };
}

export type Departure = keyof Departures;
