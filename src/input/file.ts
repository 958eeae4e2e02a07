/** One file that a path supplied, from disk or from inside an archive. */
export interface InputFile {
  /** As diagnostics show it; a file inside an archive is `shop.war!/WEB-INF/classes/META-INF/orm.xml`. */
  readonly path: string;
  /** The path below the given folder or inside the innermost archive, with forward slashes. */
  readonly relativePath: string;
  /** The given path or nested archive that holds it. */
  readonly container: string;
  /** The user named this very file, so it counts whatever a unit lists. */
  readonly named: boolean;
  read(): Uint8Array;
}

/** What a list of paths holds. Nothing is parsed or inflated until it is read. */
export interface Inputs {
  /** Files whose root element is `persistence` or `entity-mappings`, whatever their name, and any named XML file. */
  readonly descriptors: readonly InputFile[];
  readonly classFiles: readonly InputFile[];
  readonly javaSources: readonly InputFile[];
  /** `jaxb.index` files and XSDs, which shape XML columns. */
  readonly resources: readonly InputFile[];
  /** The version of an OpenJPA jar that was found among them. */
  readonly openjpaVersion?: string;
}
