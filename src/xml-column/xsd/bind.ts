import type { InputFile } from '../../input/file.js';
import type { XmlBinding, XmlComplexType, XmlElementBinding } from '../../model/xml-binding.js';
import type { Location } from '../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import { InputError } from '../../support/errors.js';
import { nameText, sameName, toClassName, toVariableName } from '../names.js';
import { simpleName, Types } from '../types.js';
import { derivationOf, SchemaBinder } from './complex-types.js';
import { type Component, Schemas, unusableSchema } from './schemas.js';

/** Binds a class that no path supplies by the XSD that it was generated from. The files are parsed at the first need. */
export function schemaBinder(files: readonly InputFile[]) {
  let schemas: Schemas | undefined;
  return (className: string, at: Location, reporter: Reporter) => {
    schemas ??= new Schemas(files);
    return bindSchema(className, schemas, at, reporter);
  };
}

function bindSchema(className: string, schemas: Schemas, at: Location, reporter: Reporter): XmlBinding | undefined {
  try {
    const binding = bind(className, schemas);
    if (isNamedAfterType(new Types(binding.types).get(binding.type))) {
      const roots = binding.types.flatMap(
        ({ id }) => binding.roots.find(({ type }) => type.kind === 'complex' && type.type === id) ?? [],
      );
      const message = `${className} is shaped by an XSD, which does not tell what its @XmlRootElement is called. New values are written as ${roots.map(({ name }) => `<${nameText(name)}>`).join(', ')}.`;
      reporter.warning('xml-root-assumed', at, message, 'If Java writes other names, add a path that holds the class.');
    }
    return binding;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = `An XML column of ${className} cannot be read or written, because ${error.message}.`;
    reporter.warning(
      'unusable-xml-type',
      at,
      message,
      schemas.problems[0] ?? 'Add a path that holds the class, or its whole XSD.',
    );
    return undefined;
  }
}

function bind(className: string, schemas: Schemas): XmlBinding {
  const name = simpleName(className);
  const generates = (component: Component) => toClassName(component.name.name) === name;
  const named = schemas.all('complexType').filter(generates);
  const ofElements = schemas.all('element').flatMap((each) => (generates(each) && typeOf(each, schemas)) || []);
  const [definition, rival] = named.length > 0 ? named : ofElements;
  if (!definition) return unusableSchema('no path supplies that class, or an XSD with a type of that name');
  if (rival) unusableSchema('the XSDs among the paths have several types of that name');
  // This refuses one that is redefined.
  if (definition.get('name')) schemas.required('complexType', definition.name);

  const binder = new SchemaBinder(schemas);
  const type = binder.reach(definition, name);
  const declared = rootCandidates(definition, schemas).map((each) => binder.element(each));
  const types = binder.types();
  const family = named.length > 0 ? new Types(types).family(type).filter((each) => !each.abstract) : [];
  // What a bare @XmlRootElement, added to a generated class, would call it.
  const derived = family.flatMap(({ id, typeName }): XmlElementBinding[] => {
    const root = typeName && { namespace: typeName.namespace, name: toVariableName(id) };
    return root && !declared.some((each) => sameName(root, each.name))
      ? [{ name: root, type: { kind: 'complex', type: id } }]
      : [];
  });
  // Java reads a declared element of a named type as a JAXBElement, which the attribute cannot hold.
  return { className, type, roots: [...derived, ...declared], types };
}

/** The global elements whose type is the given one or derives from it. */
function rootCandidates(definition: Component, schemas: Schemas): Component[] {
  const derives = (type: Component | undefined) => {
    const seen = new Set(type ? [type] : []);
    for (const each of seen) {
      if (each.node === definition.node) return true;
      const base = derivationOf(each)?.reference('base');
      const parent = base && schemas.find('complexType', base);
      if (parent) seen.add(parent);
    }
    return false;
  };
  return schemas.all('element').filter((element) => !element.is('abstract') && derives(typeOf(element, schemas)));
}

function typeOf(element: Component, schemas: Schemas): Component | undefined {
  const name = element.reference('type');
  return name ? schemas.find('complexType', name) : element.child('complexType');
}

/** A class that is named after an element has that element for its root. Any other was given one by hand. */
function isNamedAfterType({ id, typeName }: XmlComplexType): boolean {
  return typeName !== undefined && toClassName(typeName.name) === id;
}
