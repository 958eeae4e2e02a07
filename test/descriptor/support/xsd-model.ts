// Reads the part of XML Schema that JPA's and OpenJPA's schemas use. It shares nothing with the grammars, so that it
// can compare the schemas generated from them with the official ones.
import { parseXml } from '../../../src/xml/parse.js';
import { attributeOf } from '../../../src/xml/tree.js';

const XSD = 'http://www.w3.org/2001/XMLSchema';

const attribute = (node, name) => attributeOf(node, name)?.value;
const childrenOf = (node, ...names) => node.children.filter((child) => names.includes(child.name));

/**
 * The rule of a root element: `{ namespace, name, min, max, type }`. A type is `{ simple, values? }` or
 * `{ attributes, content }`, and content is a rule or `{ group, items }`.
 */
export function readSchemas(texts: string[], namespace: string, rootName: string) {
  const globals = texts.flatMap((text) => {
    const root = parseXml('schema.xsd', text);
    const prefixes = new Map([...text.matchAll(/xmlns:([\w-]+)="([^"]*)"/g)].map(([, prefix, uri]) => [prefix, uri]));
    const scope = { namespace: attribute(root, 'targetNamespace'), prefixes };
    return root.children.map((node) => ({ node, scope, key: `${scope.namespace} ${attribute(node, 'name')}` }));
  });
  const keyOf = (qualified, scope) => qualified?.replace(/(.*):/, (_, prefix) => `${scope.prefixes.get(prefix)} `);
  const find = (key, isElement) =>
    globals.find((each) => each.key === key && (each.node.name === 'element') === isElement);

  function typeNamed(qualified, scope) {
    const key = keyOf(qualified, scope);
    if (key.startsWith(XSD)) return { simple: key.split(' ')[1] };
    const { node, scope: home } = find(key, false);
    return typeFrom(node, home);
  }

  function typeFrom(node, scope) {
    const [restriction] = childrenOf(node, 'restriction');
    if (restriction) {
      const values = childrenOf(restriction, 'enumeration').map((each) => attribute(each, 'value'));
      return { ...typeNamed(attribute(restriction, 'base'), scope), ...(values.length > 0 && { values }) };
    }
    const extension = childrenOf(node, 'complexContent').flatMap((each) => childrenOf(each, 'extension'))[0];
    const base = extension ? typeNamed(attribute(extension, 'base'), scope) : { attributes: [] };
    const own = childrenOf(extension ?? node, 'sequence', 'choice').map((each) => particleFrom(each, scope));
    const attributes = childrenOf(extension ?? node, 'attribute').map((each) => ({
      name: attribute(each, 'name'),
      required: attribute(each, 'use') === 'required',
      type: typeOf(each, scope),
    }));
    return {
      attributes: [...base.attributes, ...attributes],
      content: { group: 'sequence', items: [base.content ?? [], own].flat() },
    };
  }

  function typeOf(node, scope) {
    const [inline] = childrenOf(node, 'complexType');
    if (inline) return typeFrom(inline, scope);
    const type = typeNamed(attribute(node, 'type'), scope);
    if (attribute(node, 'fixed')) return { ...type, values: [attribute(node, 'fixed')] };
    return node.name === 'element' && attribute(node, 'default') ? { ...type, mayBeEmpty: true } : type;
  }

  function particleFrom(node, scope) {
    const most = attribute(node, 'maxOccurs') ?? '1';
    const occurs = {
      min: Number(attribute(node, 'minOccurs') ?? 1),
      max: most === 'unbounded' ? Infinity : Number(most),
    };
    if (node.name === 'any') return { namespace: 'urn:other', name: 'anything', type: { simple: 'string' }, ...occurs };
    if (node.name !== 'element') {
      if (occurs.min !== 1 || occurs.max !== 1) throw new Error('A group that repeats is not modelled.');
      const items = childrenOf(node, 'element', 'sequence', 'choice', 'any').map((each) => particleFrom(each, scope));
      return { group: node.name, items };
    }
    const reference = keyOf(attribute(node, 'ref'), scope);
    const substitute = globals.find(
      (each) => keyOf(attribute(each.node, 'substitutionGroup'), each.scope) === reference,
    );
    return { ...ruleOf(reference ? (substitute ?? find(reference, true)) : { node, scope }), ...occurs };
  }

  const ruleOf = ({ node, scope }) => ({
    namespace: scope.namespace,
    name: attribute(node, 'name'),
    type: typeOf(node, scope),
  });
  return ruleOf(find(`${namespace} ${rootName}`, true));
}

export function rulesIn(content) {
  return content ? (content.items?.flatMap(rulesIn) ?? [content]) : [];
}

/** The way down from the root to every place where an element may stand. */
export function pathsFrom(rule) {
  return [[rule], ...rulesIn(rule.type.content).flatMap((child) => pathsFrom(child).map((path) => [rule, ...path]))];
}

/** All that a schema says, as sorted lines that do not depend on how it is written. */
export function factsOf(root) {
  const simple = ({ simple, values, mayBeEmpty }) =>
    `${simple ?? 'complex'} ${values?.toSorted() ?? ''} ${mayBeEmpty ?? ''}`;
  return pathsFrom(root)
    .flatMap((path) => {
      const { namespace, min, max, type } = path.at(-1);
      const place = path.map(({ name }) => name).join('/');
      return [
        `${place} in ${namespace} ${min}..${max} ${simple(type)}`,
        ...(type.attributes ?? []).map((each) => `${place}/@${each.name} ${each.required} ${simple(each.type)}`),
        ...orderIn(type.content).map((pair) => `${place}: ${pair}`),
      ];
    })
    .sort();
}

function orderIn(content) {
  const items = content?.items ?? [];
  const names = (particles) => particles.flatMap(rulesIn).map(({ name }) => name);
  const pairs = (item, index) =>
    names([item]).flatMap((a) => names(items.slice(index + 1)).map((b) => `${a} before ${b}`));
  return [...(content?.group === 'sequence' ? items.flatMap(pairs) : []), ...items.flatMap(orderIn)];
}
