import {
  type AttributeRule,
  type ElementRule,
  FOREIGN_ELEMENT,
  type Grammar,
  type Type,
} from '../../src/descriptor/grammar/grammar.js';
import { elementsOf, type Particle } from '../../src/descriptor/grammar/notation.js';
import { EXTENSION_SCHEMA, STANDARD_SCHEMAS } from '../../src/descriptor/grammar/schemas.js';

type NamedType = Extract<Type, { name: string }>;

const OCCURS = {
  '': '',
  '?': ' minOccurs="0"',
  '*': ' minOccurs="0" maxOccurs="unbounded"',
  '+': ' maxOccurs="unbounded"',
};

/** The text of every file in xsd/, by name. */
export function renderSchemas(schemas = [...STANDARD_SCHEMAS, EXTENSION_SCHEMA]): Map<string, string> {
  const files = new Map<string, string>();
  for (const schema of schemas) {
    const root = schema.root();
    const { types, globals } = reachableFrom(root);
    for (const grammar of new Set(globals.map(({ owner }) => owner))) {
      const owned = ({ owner }: { owner: Grammar }) => owner === grammar;
      files.set(grammar.source.file, renderSchema(grammar, globals.filter(owned), types.filter(owned)));
    }
  }
  return files;
}

/** The named types under a root, and the elements that must be global because another namespace refers to them. */
function reachableFrom(root: ElementRule): { types: NamedType[]; globals: ElementRule[] } {
  const types = new Set<NamedType>();
  const globals = [root];
  const visit = (type: Type) => {
    if (!('name' in type) || types.has(type)) return;
    types.add(type);
    if (type.kind !== 'complex') return;
    const elements = elementsOf(type.content);
    globals.push(...elements.filter(({ owner }) => owner !== type.owner));
    for (const rule of [...elements, ...type.attributes]) visit(rule.type);
  };
  visit(root.type);
  return { types: [...types], globals };
}

function renderSchema(grammar: Grammar, globals: readonly ElementRule[], types: readonly NamedType[]): string {
  const { namespace, standard, extension } = grammar.source;
  const imports = [standard, extension].flatMap((each) => each?.source ?? []);
  const prefixes = [grammar.source, ...imports].map((source) => `\n    xmlns:${source.prefix}="${source.namespace}"`);
  const header = `xmlns:xs="http://www.w3.org/2001/XMLSchema"${prefixes.join('')}`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<!-- Generated from src/descriptor/grammar by tools/xsd/generate.ts. Do not edit. -->',
    ...tag('schema', ` ${header}\n    targetNamespace="${namespace}" elementFormDefault="qualified"`, [
      ...imports.flatMap((source) => tag('import', ` namespace="${source.namespace}" schemaLocation="${source.file}"`)),
      ...globals.flatMap((rule) => tag('element', declaration(rule))),
      ...types.flatMap(renderType),
    ]),
    '',
  ].join('\n');
}

function renderType(type: NamedType): string[] {
  const name = ` name="${type.name}"`;
  if (type.kind === 'enumeration') {
    const values = type.values.flatMap((value) => tag('enumeration', ` value="${value}"`));
    return tag('simpleType', name, tag('restriction', ' base="xs:token"', values));
  }
  const particle = elementsOf(type.content).length > 0 ? renderParticle(type.content, type.owner) : [];
  const body = [
    ...(type.content.kind === 'element' ? tag('sequence', '', particle) : particle),
    ...type.attributes.flatMap((rule) =>
      tag('attribute', declaration(rule) + (rule.required ? ' use="required"' : '')),
    ),
  ];
  if (!type.base) return tag('complexType', name, body);
  return tag('complexType', name, tag('complexContent', '', tag('extension', ` base="${nameOf(type.base)}"`, body)));
}

function renderParticle(particle: Particle<ElementRule>, grammar: Grammar): string[] {
  if (particle.kind !== 'element') {
    const items = particle.items.flatMap((item) => renderParticle(item, grammar));
    return tag(particle.kind, '', items);
  }
  const { element, occurs } = particle;
  if (element.name === FOREIGN_ELEMENT)
    return tag('any', ` namespace="##other" processContents="lax"${OCCURS[occurs]}`);
  return tag(
    'element',
    (element.owner === grammar ? declaration(element) : ` ref="${nameOf(element)}"`) + OCCURS[occurs],
  );
}

function declaration({ name, type }: ElementRule | AttributeRule): string {
  if ('name' in type) return ` name="${name}" type="${nameOf(type)}"`;
  if (type.kind === 'version-number') return ` name="${name}" type="xs:token" fixed="${type.value}"`;
  if (type.kind === 'boolean-or-empty') return ` name="${name}" type="xs:boolean" default="true"`;
  return ` name="${name}" type="xs:${type.kind}"`;
}

function nameOf({ owner, name }: NamedType | ElementRule): string {
  return `${owner.source.prefix}:${name}`;
}

function tag(name: string, attributes: string, children: readonly string[] = []): string[] {
  if (children.length === 0) return [`<xs:${name}${attributes}/>`];
  return [`<xs:${name}${attributes}>`, ...children.map((line) => `  ${line}`), `</xs:${name}>`];
}
