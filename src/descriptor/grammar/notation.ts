/**
 * The notation of the grammars. A definition is `name = items`, continued on indented lines.
 *
 *     table?  index*  column-name+   child elements, in order
 *     lob:empty                      an element's type; by default the definition of its name, or else text
 *     (a | b c)                      alternatives
 *     @name  @class!  @length:int    an attribute: optional, required, typed
 *     EAGER LAZY                     the values of an enumeration
 *     %name                          the items of another definition
 *     [2.1.. items]  [..3.1 items]   only from, or only up to, a version
 *     ^basic                         begins with the standard's type of that name, in the standard's namespace
 *     openjpa/basic                  an element of another grammar
 *     foreign-element                any element of another namespace
 */

/** Splits a grammar into its definitions' tokens, keeping what belongs to one version. */
export function definitionsOf(grammar: string, versions: readonly string[], version: string): Map<string, string[]> {
  const current = versions.indexOf(version);
  const inRange = (_: string, from: string, to: string, items: string) =>
    versions.indexOf(from) <= current && (to === '' || current <= versions.indexOf(to)) ? items : '';
  let text = grammar.replace(/^#.*/gm, '');
  while (text.includes('[')) text = text.replace(/\[(\S*?)\.\.(\S*)\s([^[\]]*)\]/g, inRange);
  const definitions = new Map<string, string[]>();
  for (const definition of text.trim().split(/\n(?=\S)/)) {
    const [name = '', , ...items] = definition.match(/[()|]|[^\s()|]+/g) ?? [];
    definitions.set(name, items);
  }
  return definitions;
}

export type Occurs = '' | '?' | '*' | '+';

export type Particle<Element> =
  | { readonly kind: 'element'; readonly element: Element; readonly occurs: Occurs }
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly Particle<Element>[] };

/** Turns the tokens of child elements into a tree. An alternative that a version leaves empty is dropped. */
export function particleOf<Element>(tokens: readonly string[], element: (token: string) => Element): Particle<Element> {
  let next = 0;
  const choice = (): Particle<Element> => {
    const items = [sequence()];
    while (tokens[next++] === '|') items.push(sequence());
    return group('choice', items);
  };
  const sequence = (): Particle<Element> => {
    const items: Particle<Element>[] = [];
    for (let token = tokens[next]; token && token !== '|' && token !== ')'; token = tokens[next]) {
      next++;
      const occurs = (['?', '*', '+'] as const).find((mark) => token.endsWith(mark)) ?? '';
      const name = token.slice(0, token.length - occurs.length);
      items.push(token === '(' ? choice() : { kind: 'element', element: element(name), occurs });
    }
    return group('sequence', items);
  };
  return sequence();
}

function group<Element>(kind: 'sequence' | 'choice', all: Particle<Element>[]): Particle<Element> {
  const items = all.filter((item) => item.kind === 'element' || item.items.length > 0);
  return items.length === 1 && items[0] ? items[0] : { kind, items };
}

export function elementsOf<Element>(particle: Particle<Element>): Element[] {
  return particle.kind === 'element' ? [particle.element] : particle.items.flatMap(elementsOf);
}
