import { attributesOf, contentOf, type Type } from '../grammar/grammar.js';
import { elementsOf } from '../grammar/notation.js';
import { EXTENSION_SCHEMA, type Schema, STANDARD_SCHEMAS } from '../grammar/schemas.js';
import { either, type Fault, fault } from './fault.js';
import { accepts, quoted } from './values.js';

/** Element names below the root; the last step may be an attribute, as `@name`. */
export type ElementPath = readonly string[];

/** The fault for something that the file's version lacks, if a later version has it and accepts its value. */
export function needsLaterVersion(
  schema: Schema,
  path: ElementPath,
  node: Fault['node'],
  subject: string,
  value?: string,
): Fault | undefined {
  const later = STANDARD_SCHEMAS.find((each) => {
    const type = each.rootName === schema.rootName && each.version > schema.version && typeAt(each, path);
    return type && (value === undefined || accepts(type, value));
  });
  if (!later) return undefined;
  const message = `${subject} needs version ${later.version}, but the file declares ${schema.version}.`;
  const namespace = later.namespace === schema.namespace ? '' : ` and xmlns="${later.namespace}"`;
  const suggestion =
    schema.namespace === EXTENSION_SCHEMA.namespace
      ? "OpenJPA's extensions exist only for 2.0: move this to a standard mapping file."
      : `Write version="${later.version}"${namespace} on <${schema.rootName}>.`;
  return fault('needs-version', node, message, suggestion);
}

export function unknownVersion(schema: Schema, node: Fault['node'], value: string): Fault {
  const fitting = [...STANDARD_SCHEMAS, EXTENSION_SCHEMA].filter(({ namespace }) => namespace === schema.namespace);
  const message = `There is no version ${quoted(value)} of <${schema.rootName}> in this namespace.`;
  return fault('unknown-version', node, message, `Write ${either(fitting.map(({ version }) => version))}.`);
}

function typeAt(schema: Schema, path: ElementPath): Type | undefined {
  return path.reduce<Type | undefined>((type, step) => {
    if (type?.kind !== 'complex') return undefined;
    const rules = step.startsWith('@') ? attributesOf(type) : elementsOf(contentOf(type));
    return rules.find(({ name }) => name === step.replace('@', ''))?.type;
  }, schema.root().type);
}
