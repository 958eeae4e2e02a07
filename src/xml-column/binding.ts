/** The shape of the JAXB values that one class, with its subtypes, gives an XML column. Plain data. */
export interface XmlBinding {
  readonly className: string;
}
