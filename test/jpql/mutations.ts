import { cases } from './differential/application.js';

const TOKEN = /'[^']*'|[:?]?\w+|<>|[<>]=|\S/g;
const ODD = [
  '\0',
  '\u{1F600}',
  '\ud800',
  '"',
  "'",
  '\\',
  '__proto__',
  'constructor',
  '1e999',
  '9'.repeat(60),
  '?0',
  '\n',
];

/** The JPQL of the comparison with OpenJPA, without its parameters' values. */
export const jpqlTexts = cases
  .map(({ query }) => query.split(' ;; ')[0])
  .filter((text) => !/^(named|native) /.test(text));

/** Valid queries with a few tokens dropped, replaced or borrowed from another, so that many still reach the translator. */
export function* mutations(seed: number, count: number) {
  let state = seed;
  const below = (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (items) => items[below(items.length)];
  const all = jpqlTexts.map((text) => text.match(TOKEN));
  const paths = jpqlTexts.flatMap((text) => text.match(/\be(\.\w+)+/g) ?? []);
  const edits = [
    (tokens, at) => tokens.splice(at, 1),
    (tokens, at) => tokens.splice(at, 1, pick(pick(all))),
    (tokens, at) => tokens.splice(at, below(2), pick(ODD)),
    (tokens, at) => tokens.splice(at, tokens.length, ...pick(all).slice(at)),
    (tokens, at) =>
      tokens.splice(
        at,
        0,
        ...pick(all)
          .slice(below(12))
          .slice(0, 1 + below(6)),
      ),
  ];
  for (let made = 0; made < count; made++) {
    const tokens = [...pick(all)];
    if (made % 2 === 0) for (let left = 1 + below(2); left > 0; left--) pick(edits)(tokens, below(tokens.length));
    const text = tokens.join(' ').replaceAll(' . ', '.');
    const swap = (operand) =>
      below(3) === 0 ? pick([pick(paths), pick(paths), 'e', ':p', 'null', '1', "'a'"]) : operand;
    yield made % 2 === 0 ? text : text.replace(/\be(\.\w+)+|:\w+|\b\d+\b/g, swap);
  }
}
