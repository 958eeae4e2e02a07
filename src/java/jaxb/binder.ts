import type { Inputs } from '../../input/file.js';
import type { XmlBinding } from '../../model/xml-binding.js';
import type { Location } from '../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import type { ClassPath, ClassShape } from '../shapes.js';
import { bindClass } from './bind.js';
import { JaxbContext } from './context.js';

/** The shape of an XML column's values. Nothing, with a warning, if the paths do not tell it. */
export type XmlBinder = (className: string, at: Location, reporter: Reporter) => XmlBinding | undefined;

/** Takes a shape from the class if a path supplies it, else from an XSD. An XML parser is loaded only for those. */
export async function openXmlBinder(classPath: ClassPath, inputs: Inputs): Promise<XmlBinder> {
  const files = inputs.resources.filter(({ path }) => /\.xsd$/i.test(path));
  const bindSchema = files.length > 0 && (await import('../../xml-column/xsd/bind.js')).schemaBinder(files);
  return (className, at, reporter) => {
    const shape = classPath.find(className);
    if (shape) return bindShape(shape, new JaxbContext(classPath, reporter), inputs, at);
    if (bindSchema) return bindSchema(className, at, reporter);
    const message = `An XML column of ${className} cannot be read or written, because no path supplies that class.`;
    reporter.warning('unusable-xml-type', at, message, 'Add a path that holds the class, or its XSD.');
    return undefined;
  };
}

function bindShape(shape: ClassShape, context: JaxbContext, inputs: Inputs, at: Location): XmlBinding | undefined {
  context.addPackage(shape, inputs, at);
  const binding = bindClass(shape, context);
  if (binding.roots.length === 0) {
    context.refuse(at, `neither ${shape.name} nor a subclass has @XmlRootElement, which OpenJPA needs`);
  }
  return context.failed ? undefined : binding;
}
