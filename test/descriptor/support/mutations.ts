import { escapeMarkup } from '../../../src/xml/serialize.js';
import { pathsFrom, rulesIn } from './xsd-model.js';

const SAMPLES = {
  string: ['a', 'shop.Order'],
  boolean: ['true', 'false', '1'],
  int: ['0', '-7', '255'],
  integer: ['9'],
};
const ODD_VALUES = [
  '',
  ' ',
  'TRUE',
  'yes',
  '1.5',
  '+4',
  '2147483648',
  '-2147483648',
  'lazy',
  'UUID',
  ' true ',
  'x y',
  ' 5 ',
  ' LAZY ',
];

function randomFrom(seed: number) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  return { chance: (odds) => next() < odds, pick: (items) => items[Math.floor(next() * items.length)] };
}

/** A valid element that holds the rest of `path`, and each optional part with the given odds. */
function instance(rule, path, odds, random) {
  const value = ({ values, simple }) => random.pick(values ?? SAMPLES[simple]);
  const fill = (particle) => {
    if (particle.group === 'sequence') return particle.items.flatMap(fill);
    if (particle.group)
      return fill(particle.items.find((item) => rulesIn(item).includes(path[0])) ?? random.pick(particle.items));
    if (particle === path[0]) return [instance(particle, path.slice(1), odds, random)];
    return particle.min > 0 || (path.length === 0 && random.chance(odds)) ? [instance(particle, [], 0, random)] : [];
  };
  const { attributes = [], content } = rule.type;
  const wanted = attributes.filter(({ required }) => required || (path.length === 0 && random.chance(odds)));
  return {
    rule,
    namespace: rule.namespace,
    name: rule.name,
    attributes: new Map(wanted.map(({ name, type }) => [name, value(type)])),
    children: content ? fill(content) : [],
    text: content ? '' : value(rule.type),
  };
}

function write({ namespace, name, attributes, children, text }) {
  const written = [...attributes].map(([key, value]) => ` ${key}="${escapeMarkup(value)}"`).join('');
  const inner = children.map((child) => `\n${write(child)}`).join('');
  return `<${name} xmlns="${namespace}"${written}>${escapeMarkup(text)}${inner}</${name}>`;
}

/** A document that reaches the end of a path, with the element that stands there and its parent. */
function documentFor(path, odds, random) {
  const document = instance(path[0], path.slice(1), odds, random);
  const descend = (parent, rule) => parent.children.find((child) => child.rule === rule);
  const parent = path.slice(1, -1).reduce(descend, document);
  return { document, parent, node: descend(parent, path.at(-1)) };
}

/** For each attribute, and each element that holds no other, a document that has it and the same one without it. */
export function documentsWithAndWithout(root) {
  const random = randomFrom(1);
  return pathsFrom(root)
    .slice(1)
    .flatMap((path) => {
      const { document, parent, node } = documentFor(path, 0, random);
      const place = path.map(({ name }) => name).join('/');
      const pairs = (node.rule.type.attributes ?? []).map(({ name, type }) => {
        const kept = new Map(node.attributes);
        node.attributes.delete(name);
        const absent = write(document);
        node.attributes.set(name, type.simple === 'string' ? 'new' : (type.values ?? SAMPLES[type.simple])[0]);
        const present = write(document);
        node.attributes = kept;
        return { place: `${place}/@${name}`, present, absent };
      });
      if (rulesIn(node.rule.type.content).length > 0) return pairs;
      const present = write(document);
      MUTATIONS.remove({ node, parent });
      return [...pairs, { place, present, absent: write(document) }];
    });
}

/** Each changes `node` or its place in `parent`. `kin` are the rules of the same name in every schema. */
const MUTATIONS = {
  none() {},
  repeat: ({ node, parent }) => parent.children.splice(parent.children.indexOf(node), 0, node),
  remove: ({ node, parent }) => parent.children.splice(parent.children.indexOf(node), 1),
  rename: ({ node }) => Object.assign(node, { name: `${node.name}x` }),
  namespace: ({ node, random, namespaces }) => Object.assign(node, { namespace: random.pick(namespaces) }),
  text: ({ node, random }) => Object.assign(node, { text: random.pick(ODD_VALUES) }),
  sibling({ node, parent, random }) {
    const sibling = instance(random.pick(rulesIn(parent.rule.type.content)), [], 0, random);
    parent.children.splice(parent.children.indexOf(node) + random.pick([0, 1]), 0, sibling);
  },
  shuffle: ({ node, random }) =>
    node.children.unshift(...node.children.splice(random.pick([...node.children.keys()]), 1)),
  'child of another version'({ node, kin, random }) {
    const rule = random.pick(rulesIn(random.pick(kin).type.content)) ?? random.pick(kin);
    node.children = [{ ...instance(rule, [], 0, random), namespace: node.namespace }];
  },
  'attribute of another version'({ node, kin, random }) {
    const { name, type } = random.pick(random.pick(kin).type.attributes ?? []) ?? {
      name: 'id',
      type: { simple: 'int' },
    };
    node.attributes.set(name, random.pick(type.values ?? SAMPLES[type.simple]));
  },
  'attribute value'({ node, random }) {
    node.attributes.set(random.pick(node.rule.type.attributes ?? [])?.name ?? 'name', random.pick(ODD_VALUES));
  },
  'no attribute': ({ node, random }) => node.attributes.delete(random.pick([...node.attributes.keys()])),
};

/** `each` mutated documents for every place below the root; `allRoots` supply what other versions allow. */
export function mutationsOf(root, allRoots, { seed, each }) {
  const random = randomFrom(seed);
  const rules = allRoots.flatMap(pathsFrom).map((path) => path.at(-1));
  const namespaces = ['', ...new Set(rules.map(({ namespace }) => namespace))];
  return pathsFrom(root)
    .slice(1)
    .flatMap((path) => {
      const kin = rules.filter(({ name }) => name === path.at(-1).name);
      return Array.from({ length: each }, () => {
        const { document, parent, node } = documentFor(path, 0.4, random);
        const kind = random.pick(Object.keys(MUTATIONS));
        MUTATIONS[kind]({ node, parent, kin, namespaces, random });
        return { kind, place: path.map(({ name }) => name).join('/'), text: write(document) };
      });
    });
}
