import type { Location } from '../diagnostics/diagnostic.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { Inputs } from '../input/file.js';
import type { ClassPath } from '../java/shapes.js';
import { packageOf } from '../java/types.js';
import type { XmlBinding } from './binding.js';
import { bindClass } from './jaxb/bind.js';
import { JaxbContext } from './jaxb/context.js';
import { bindSchema } from './xsd/bind.js';

/** The shape of an XML column's values: from their class if a path supplies it, else from an XSD. Nothing, with a warning, if neither will do. */
export function xmlBindingFor(
  className: string,
  classPath: ClassPath,
  inputs: Inputs,
  at: Location,
  reporter: Reporter,
): XmlBinding | undefined {
  const shape = classPath.find(className);
  if (!shape) return bindSchema(className, inputs.resources, at, reporter);

  const context = new JaxbContext(classPath, reporter);
  const packageName = packageOf(className);
  if (!context.addPackage(packageName, inputs)) {
    const message = `The package of ${className} has no jaxb.index or ObjectFactory among the paths. OpenJPA needs one to read this XML column.`;
    reporter.warning('no-jaxb-index', at, message, 'Subclasses are taken from that package alone.');
    for (const name of classPath.names()) if (packageOf(name) === packageName) context.add(classPath.find(name));
  }
  const binding = bindClass(shape, context);
  if (binding.roots.length === 0)
    context.refuse(at, `neither ${className} nor a subclass has @XmlRootElement, which OpenJPA needs`);
  return context.failed ? undefined : binding;
}
