import type { AttributeDeclaration, ClassDeclaration, Declarations, MappingFile } from '../../../declarations/index.js';
import { readAnnotations, readClassAnnotations } from '../../../java/annotations/read.js';
import type { ClassShape } from '../../../java/shapes.js';
import { localName, packageOf } from '../../../java/types.js';
import { formatLocation } from '../../../support/diagnostics/format.js';
import { Reporter } from '../../../support/diagnostics/reporter.js';
import type { Environment } from '../context.js';
import { saySame } from '../overlay.js';
import { mergeClass } from './merge.js';

/** A class of the unit, before its attributes are merged and typed. */
export interface ManagedClass {
  readonly className: string;
  /** XML over annotations, for all but the attributes. */
  readonly declaration: ClassDeclaration;
  readonly shape?: ClassShape;
  readonly file?: MappingFile;
  readonly xml?: ClassDeclaration;
  /** Kept when `complete` too, since OpenJPA still takes the access type from where they stand. */
  readonly annotated?: ClassDeclaration;
  /** Its descriptor says everything: annotations do not count. */
  readonly complete: boolean;
}

/** The unit's classes. An annotated class that they extend or refer to joins them when it is first asked for. */
export class ManagedClasses {
  readonly #environment: Environment;
  readonly #classes = new Map<string, ManagedClass>();
  readonly #bySimpleName = new Map<string, string>();
  readonly #annotations = new Map<string, Declarations>();

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  /** Iterating also reaches the classes that join meanwhile. */
  all(): IterableIterator<ManagedClass> {
    return this.#classes.values();
  }

  names(): string[] {
    return [...this.#classes.keys()];
  }

  /** The generators, queries and converters that annotations of the unit's classes and packages declare. */
  annotations(): Declarations[] {
    return [...this.#annotations.values()];
  }

  known(className: string): ManagedClass | undefined {
    return this.#classes.get(className);
  }

  /** The first class of the unit that has this name without its package. */
  qualified(simpleName: string): string | undefined {
    return this.#bySimpleName.get(simpleName);
  }

  /** The class, if it is in the unit or its annotations let it join. */
  find(className: string): ManagedClass | undefined {
    const { classPath, contents } = this.#environment;
    const known = this.#classes.get(className);
    if (known || contents.defaults?.xmlMappingMetadataComplete) return known;
    const shape = classPath.find(className);
    const annotated = shape && this.#read(shape).classes[0];
    return annotated && this.#addAnnotated(annotated, shape);
  }

  /** Takes in a class that is used as an embeddable and is not declared as one. */
  adoptEmbeddable(shape: ClassShape): ManagedClass {
    return this.#addAnnotated(readClassAnnotations(shape, 'embeddable', this.#environment.reporter), shape);
  }

  declare(written: ClassDeclaration, file: MappingFile): void {
    const { classPath, contents, reporter } = this.#environment;
    const xml = this.#kept(written);
    const { className } = xml;
    const earlier = this.#classes.get(className);
    if (earlier) {
      const harmless = earlier.file !== file && earlier.xml && saySame(earlier.xml, xml);
      reporter.report(
        harmless ? 'warning' : 'error',
        'duplicate-class',
        xml.origin,
        `${className} is mapped a second time; the first is at ${formatLocation(earlier.declaration.origin)}.`,
        'Keep one mapping of the class in the unit. If the files are variants of each other, give only one.',
      );
      return;
    }
    const complete = xml.metadataComplete === true || contents.defaults?.xmlMappingMetadataComplete === true;
    const shape = classPath.find(className);
    const annotated =
      shape &&
      (complete
        ? readClassAnnotations(shape, xml.kind, new Reporter())
        : this.#kept(this.#read(shape).classes[0] ?? readClassAnnotations(shape, xml.kind, reporter)));
    const declaration = mergeClass(complete ? undefined : annotated, xml);
    this.#add({ className, declaration, shape, file, xml, annotated, complete });
  }

  #addAnnotated(written: ClassDeclaration, shape: ClassShape): ManagedClass {
    const annotated = this.#kept(written);
    return this.#add({ className: shape.name, declaration: annotated, shape, annotated, complete: false });
  }

  #kept(written: ClassDeclaration): ClassDeclaration {
    return this.#environment.provider.keptClass(written, this.#environment.reporter);
  }

  #add(managed: ManagedClass): ManagedClass {
    this.#classes.set(managed.className, managed);
    const simpleName = localName(managed.className);
    this.#bySimpleName.set(simpleName, this.qualified(simpleName) ?? managed.className);
    const packageInfo = this.#environment.classPath.find(`${packageOf(managed.className)}.package-info`);
    if (packageInfo && !managed.complete) this.#read(packageInfo);
    return managed;
  }

  #read(shape: ClassShape): Declarations {
    const declarations = this.#annotations.get(shape.name) ?? readAnnotations(shape, this.#environment.reporter);
    this.#annotations.set(shape.name, declarations);
    return declarations;
  }
}

/** The attributes that a class declares in a form that counts. */
export function declaredAttributes({ xml, annotated, complete }: ManagedClass): readonly AttributeDeclaration[] {
  return [...(xml?.attributes ?? []), ...(complete ? [] : (annotated?.attributes ?? []))];
}
