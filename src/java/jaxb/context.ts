import type { Inputs } from '../../input/file.js';
import type { XmlName } from '../../model/xml-binding.js';
import type { Location } from '../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import { isXmlName, toVariableName } from '../../xml-column/names.js';
import { simpleName } from '../../xml-column/types.js';
import type { Annotation, ClassPath, ClassShape, JavaType } from '../shapes.js';
import { erasedName, packageOf, qualified } from '../types.js';
import { classes, constant, jaxb, jaxbAnnotations, string, unresolvedIn } from './annotations.js';

/** An `@XmlElementDecl` of an `ObjectFactory`. */
export interface ElementDeclaration {
  readonly name: XmlName;
  readonly type: JavaType;
  readonly annotations: readonly Annotation[];
  /** The class within which it holds, unless it is global. */
  readonly scope?: string;
  readonly head?: XmlName;
}

/** The classes that a `JAXBContext` would know, and what their packages say. */
export class JaxbContext {
  readonly known = new Set<ClassShape>();
  /** Something was reported that would make the binding wrong. */
  failed = false;
  readonly #classPath: ClassPath;
  readonly #reporter: Reporter;

  constructor(classPath: ClassPath, reporter: Reporter) {
    this.#classPath = classPath;
    this.#reporter = reporter;
  }

  /** Takes in what a package's `jaxb.index` and `ObjectFactory` list. */
  addPackage(shape: ClassShape, inputs: Inputs, at: Location): void {
    const packageName = packageOf(shape.name);
    const path = `/${qualified(packageName, '').replaceAll('.', '/')}jaxb.index`;
    const index = inputs.resources.find((file) => `/${file.path.replaceAll('\\', '/')}`.endsWith(path));
    const lines = index
      ? Buffer.from(index.read())
          .toString()
          .split(/[\r\n]+/)
      : [];
    const listed = lines.map((line) => line.replace(/#.*/, '').trim().replaceAll('.', '$')).filter(Boolean);
    const factory = this.find(qualified(packageName, 'ObjectFactory'));
    for (const name of listed) this.add(this.find(qualified(packageName, name)));
    this.add(factory);
    if (index || factory) return;
    const message = `The package of ${shape.name} has no jaxb.index or ObjectFactory among the paths. OpenJPA needs one to read this XML column.`;
    this.#reporter.warning('no-jaxb-index', at, message, 'Subclasses are taken from that package alone.');
    for (const name of this.#classPath.names()) if (packageOf(name) === packageName) this.add(this.find(name));
  }

  add(shape: ClassShape | undefined): void {
    if (!shape || this.known.has(shape)) return;
    this.known.add(shape);
    const isFactory = jaxb(shape.annotations, 'XmlRegistry') !== undefined;
    const made = isFactory ? shape.methods.filter(({ name }) => name.startsWith('create')).map(({ type }) => type) : [];
    for (const type of [...classes(jaxb(shape.annotations, 'XmlSeeAlso'), 'value'), ...made])
      this.add(this.find(erasedName(type)));
  }

  find(name: string): ClassShape | undefined {
    return this.#classPath.find(name);
  }

  /** The class and its superclasses, nearest first, as far as the paths supply them. */
  lineage(shape: ClassShape): ClassShape[] {
    const found = new Set([shape]);
    for (const { superclass } of found) {
      const parent = superclass && this.find(erasedName(superclass));
      if (parent) found.add(parent);
    }
    return [...found];
  }

  base(shape: ClassShape): ClassShape | undefined {
    return this.lineage(shape).find((each) => each !== shape && !jaxb(each.annotations, 'XmlTransient'));
  }

  /** The known classes that are, or derive from, the named one. */
  family(className: string): ClassShape[] {
    const isRelated = (each: ClassShape) =>
      each.name === className || each.interfaces.map(erasedName).includes(className);
    return [...this.known].filter((shape) => className === 'java.lang.Object' || this.lineage(shape).some(isRelated));
  }

  packageAnnotations(shape: ClassShape): readonly Annotation[] {
    return this.find(qualified(packageOf(shape.name), 'package-info'))?.annotations ?? [];
  }

  /** The constant of an annotation that a class inherits, or else takes from its package. */
  setting(shape: ClassShape, name: string): string | undefined {
    const all = [...this.lineage(shape).flatMap((each) => each.annotations), ...this.packageAnnotations(shape)];
    return constant(jaxb(all, name));
  }

  schema(shape: ClassShape): Annotation | undefined {
    return jaxb(this.packageAnnotations(shape), 'XmlSchema');
  }

  rootName(shape: ClassShape): XmlName | undefined {
    const annotation = jaxb(shape.annotations, 'XmlRootElement');
    return annotation && this.#globalName(annotation, shape);
  }

  typeName(shape: ClassShape): XmlName | undefined {
    const annotation = jaxb(shape.annotations, 'XmlType');
    return string(annotation, 'name') === '' ? undefined : this.#globalName(annotation, shape);
  }

  /** The name of an element or attribute within a class. `form` is the member of `@XmlSchema` that qualifies it. */
  localName(annotation: Annotation | undefined, name: string, owner: ClassShape, form: string): XmlName {
    const isQualified = constant(this.schema(owner), form) === 'QUALIFIED';
    const inherent = isQualified ? (this.typeName(owner)?.namespace ?? string(this.schema(owner), 'namespace')) : '';
    const namespace = string(annotation, 'namespace') ?? inherent ?? '';
    return this.#checked({ namespace, name: string(annotation, 'name') || name }, annotation?.at ?? owner.at);
  }

  declarations(owner: ClassShape): ElementDeclaration[] {
    this.add(this.find(qualified(packageOf(owner.name), 'ObjectFactory')));
    return [...this.known].flatMap((factory) =>
      factory.methods.flatMap(({ annotations, parameters: [type] }) => {
        const annotation = jaxb(annotations, 'XmlElementDecl');
        if (!annotation || !type) return [];
        const name = this.#globalName(annotation, factory);
        const headName = string(annotation, 'substitutionHeadName');
        const namespace =
          string(annotation, 'substitutionHeadNamespace') ?? string(this.schema(factory), 'namespace') ?? '';
        const [scope] = classes(annotation, 'scope').map(erasedName);
        return [{ name, type, annotations, scope, head: headName ? { namespace, name: headName } : undefined }];
      }),
    );
  }

  checkConstants(annotations: readonly Annotation[]): void {
    for (const annotation of jaxbAnnotations(annotations)) {
      for (const text of unresolvedIn(annotation)) this.refuse(annotation.at, `no path supplies the constant ${text}`);
    }
  }

  refuse(at: Location, reason: string): void {
    this.failed = true;
    const message = `An XML column cannot be read or written, because ${reason}.`;
    this.#reporter.warning('unusable-xml-type', at, message);
  }

  #globalName(annotation: Annotation | undefined, shape: ClassShape): XmlName {
    const namespace = string(annotation, 'namespace') ?? string(this.schema(shape), 'namespace') ?? '';
    return this.#checked(
      { namespace, name: string(annotation, 'name') ?? toVariableName(simpleName(shape.name)) },
      shape.at,
    );
  }

  #checked(name: XmlName, at: Location): XmlName {
    if (!isXmlName(name.name)) this.refuse(at, `"${name.name}" is not a name that XML allows`);
    return name;
  }
}
