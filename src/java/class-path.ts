import type { Inputs } from '../input/file.js';
import type { Location } from '../support/diagnostics/diagnostic.js';
import type { Reporter } from '../support/diagnostics/reporter.js';
import { parseBodies } from './class-file/bodies.js';
import { CompiledClasses } from './class-file/catalog.js';
import type { MethodBody } from './code/instructions.js';
import type { ClassPath, ClassShape } from './shapes.js';

const MANAGED = /^(javax|jakarta)\.persistence\.(Entity|MappedSuperclass|Embeddable|Converter)$/;

/** The Java grammar is loaded only if there are sources. A class that cannot be read is reported when it is wanted. */
export async function openClassPath(inputs: Inputs, reporter: Reporter): Promise<ClassPath> {
  const compiled = new CompiledClasses(inputs.classFiles, reporter);
  const sources =
    inputs.javaSources.length === 0
      ? undefined
      : await (await import('./source/catalog.js')).openSources(inputs.javaSources, compiled, reporter);
  const find = (name: string) => compiled.find(name) ?? sources?.find(name);
  let names: ReadonlySet<string> | undefined;

  const bodies = new Map<string, readonly MethodBody[]>();
  const classPath: ClassPath = {
    methodsOf(name) {
      const bytes = bodies.has(name) ? undefined : compiled.bytesOf(name);
      const found = bodies.get(name) ?? (bytes ? parseBodies(bytes) : (sources?.methodsOf(name, classPath) ?? []));
      bodies.set(name, found);
      return found;
    },
    isEmpty: inputs.classFiles.length === 0 && !sources,
    find,
    names() {
      names ??= new Set([...compiled.names(), ...(sources?.names() ?? [])]);
      return names;
    },
    managedClasses(within: (at: Location) => boolean = () => true): ClassShape[] {
      const candidates = new Set([
        ...compiled.mentioning('/persistence/', within),
        ...(sources?.annotatedWith(['Entity', 'MappedSuperclass', 'Embeddable', 'Converter'], within) ?? []),
      ]);
      return [...candidates]
        .sort()
        .flatMap((name) => find(name) ?? [])
        .filter((shape) => shape.annotations.some(({ type }) => MANAGED.test(type)));
    },
  };
  return classPath;
}
