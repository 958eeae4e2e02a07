export interface XmlName {
  /** The empty string for none. */
  readonly namespace: string;
  readonly name: string;
}

export type XmlIntegerKind = 'byte' | 'short' | 'int' | 'long' | 'big-integer';

export type XmlCalendarForm = 'dateTime' | 'date' | 'time' | 'gYear' | 'gYearMonth' | 'gMonth' | 'gMonthDay' | 'gDay';

/** A value that is written as text. */
export type XmlSimpleType =
  | {
      readonly kind:
        | XmlIntegerKind
        | 'boolean'
        | 'char'
        | 'big-decimal'
        | 'float'
        | 'double'
        | 'base64'
        | 'hex'
        /** `java.util.Date` or `Calendar`, with its time of day or without. */
        | 'date-time'
        | 'date'
        | 'duration'
        | 'uuid'
        | 'qname';
    }
  /** `whiteSpace` is what reading does to it, as the schema facet of that name says. */
  | { readonly kind: 'string'; readonly whiteSpace?: 'replace' | 'collapse'; readonly uri?: boolean }
  /** `XMLGregorianCalendar`. Without a form, it keeps whichever fields its text has. */
  | { readonly kind: 'calendar'; readonly form?: XmlCalendarForm }
  | { readonly kind: 'enum'; readonly constants: readonly { readonly name: string; readonly text: string }[] }
  | { readonly kind: 'list'; readonly item: XmlSimpleType };

export type XmlValueType =
  | XmlSimpleType
  /** `type` is the `id` of one of the binding's types. */
  | { readonly kind: 'complex'; readonly type: string }
  /** `Object` or `xs:anyType`: the element is handed over as XML. */
  | { readonly kind: 'opaque' };

export interface XmlElementBinding {
  readonly name: XmlName;
  readonly type: XmlValueType;
  readonly nillable?: boolean;
  /** What an empty element stands for. */
  readonly defaultText?: string;
}

interface PropertyBase {
  /** The name in Java, in JPQL and in the JavaScript object. */
  readonly property: string;
  /** It holds zero or false where others hold null. */
  readonly primitive?: boolean;
}

export interface XmlElementsProperty extends PropertyBase {
  readonly kind: 'elements';
  /** More than one for a choice or a substitution group; none for a mere wildcard. */
  readonly elements: readonly XmlElementBinding[];
  readonly repeated?: boolean;
  /** The items are a `Set`. */
  readonly set?: boolean;
  /** Each element is an entry, with the properties `key` and `value`. */
  readonly map?: boolean;
  readonly wrapper?: { readonly name: XmlName; readonly nillable?: boolean };
  /** A `JAXBElement`, for which absent and nil are two things. */
  readonly reference?: boolean;
  readonly any?: boolean;
  readonly mixed?: boolean;
}

export type XmlProperty =
  | XmlElementsProperty
  | (PropertyBase & { readonly kind: 'attribute'; readonly name: XmlName; readonly type: XmlSimpleType })
  | (PropertyBase & { readonly kind: 'text'; readonly type: XmlSimpleType })
  | (PropertyBase & { readonly kind: 'any-attributes' });

export interface XmlComplexType {
  /** The class's binary name. For an XSD, the name that the schema compiler would give the class. */
  readonly id: string;
  /** What `xsi:type` calls it; an anonymous type has no name. */
  readonly typeName?: XmlName;
  readonly base?: string;
  readonly abstract?: boolean;
  /** Its own, in the order in which they are written. */
  readonly properties: readonly XmlProperty[];
}

/** The shape of the JAXB values that one class, with its subtypes, gives an XML column. Plain data. */
export interface XmlBinding {
  readonly className: string;
  /** The `id` of the attribute's own type. */
  readonly type: string;
  /** The elements that a stored document may have as its root. Of several for one type, the first is written. */
  readonly roots: readonly XmlElementBinding[];
  readonly types: readonly XmlComplexType[];
  /** The prefixes that `@XmlNs` asks for. */
  readonly prefixes?: readonly { readonly prefix: string; readonly namespace: string }[];
}

export interface XmlValueOptions {
  /** What errors call the value, such as `Shipment.address`. */
  readonly label?: string;
  /** The JVM's, in which dates are written; UTC by default. Offsets and wall-clock times are in milliseconds. */
  readonly timeZone?: { offsetAt(instant: number): number; instantOf(wallClock: number): number };
}
