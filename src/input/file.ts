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
  /** Throws an `InputError` if the file is unreadable, damaged or over a limit. */
  read(): Uint8Array;
}

/** What a list of paths holds. Nothing is parsed or inflated until it is read. */
export interface Inputs {
  /** Files whose root element is `persistence` or `entity-mappings`, whatever their name, and any named XML file. */
  readonly descriptors: readonly InputFile[];
  /** Mapping files that no path covers, in the unit root of a named persistence.xml. They count if its unit uses them. */
  readonly nearbyDescriptors: readonly InputFile[];
  readonly classFiles: readonly InputFile[];
  readonly javaSources: readonly InputFile[];
  /** `jaxb.index` files and XSDs, which shape XML columns. */
  readonly resources: readonly InputFile[];
  /** The version of an OpenJPA jar that was found among them. */
  readonly openjpaVersion?: string;
}

/** A file whose kind is not known yet. */
export interface InputCandidate extends InputFile {
  /** Its first `length` bytes. It may give fewer of a compressed file, but some 30,000 at least. */
  head(length: number): Uint8Array;
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}
