import type { XmlElement } from '../../xml/tree.js';
import type { ElementRule } from '../grammar/grammar.js';
import { elementsOf, type Particle } from '../grammar/notation.js';
import { type Fault, fault } from './fault.js';

export interface Matched {
  readonly element: XmlElement;
  readonly rule: ElementRule;
}

/** Children of one name that are out of place. They have one cause, and get one fault. */
interface Strays {
  readonly first: Matched;
  readonly obstacle: Matched;
  others: number;
}

/**
 * The order that a type demands of its children. In these grammars no group repeats, no element stands in two places
 * of one type, and no alternative holds a required element, so what may follow what can be settled pair by pair.
 */
export class ChildOrder {
  readonly rules: readonly ElementRule[];
  readonly #followers = new Map<ElementRule, Set<ElementRule>>();
  readonly #required: ElementRule[] = [];

  constructor(content: Particle<ElementRule>) {
    this.rules = elementsOf(content);
    this.#learn(content, []);
  }

  /** Every child that is out of place, and every one that is missing. */
  check(parent: XmlElement, children: readonly Matched[]): Fault[] {
    const faults: Fault[] = [];
    const firstOfRule = new Map<ElementRule, Matched>();
    const strays = new Map<ElementRule, Strays>();
    for (const child of children) {
      const obstacle = this.#obstacle(firstOfRule.values(), child);
      const known = strays.get(child.rule);
      if (!obstacle) firstOfRule.set(child.rule, firstOfRule.get(child.rule) ?? child);
      else if (known) known.others++;
      else strays.set(child.rule, { first: child, obstacle, others: 0 });
    }
    for (const each of strays.values()) faults.push(this.#misplaced(parent, each));
    for (const rule of this.#required) {
      if (children.some((child) => child.rule === rule)) continue;
      const message = `<${parent.written}> lacks a <${rule.name}>.`;
      const next = children.find((child) => this.#mayFollow(rule, child.rule))?.element;
      const suggestion = next ? `Add one before <${next.written}>.` : 'Add one.';
      faults.push(fault('missing-element', parent, message, suggestion, next?.at ?? parent.tagEnd));
    }
    return faults;
  }

  #learn(particle: Particle<ElementRule>, later: readonly ElementRule[]): void {
    if (particle.kind === 'element') {
      const { element, occurs } = particle;
      this.#followers.set(element, new Set(occurs === '*' || occurs === '+' ? [element, ...later] : later));
      if (occurs === '' || occurs === '+') this.#required.push(element);
      return;
    }
    particle.items.forEach((item, index) => {
      const siblings = particle.kind === 'sequence' ? particle.items.slice(index + 1).flatMap(elementsOf) : [];
      this.#learn(item, [...siblings, ...later]);
    });
  }

  #mayFollow(earlier: ElementRule, later: ElementRule): boolean {
    return this.#followers.get(earlier)?.has(later) ?? false;
  }

  #obstacle(earlier: Iterable<Matched>, child: Matched): Matched | undefined {
    for (const each of earlier) if (!this.#mayFollow(each.rule, child.rule)) return each;
    return undefined;
  }

  #misplaced(parent: XmlElement, { first: { element, rule }, obstacle, others }: Strays): Fault {
    const other = `<${obstacle.element.written}> of line ${obstacle.element.at.line}`;
    if (obstacle.rule === rule) {
      const message = `<${parent.written}> may hold only one <${element.written}>.`;
      return fault('repeated-element', element, message, `Remove it, or merge it with the ${other}.`);
    }
    if (this.#mayFollow(rule, obstacle.rule)) {
      const more = others > 0 ? `, like ${others} more after it` : '';
      const message = `<${element.written}> is out of order in <${parent.written}>${more}.`;
      return fault('misplaced-element', element, message, `Move ${others > 0 ? 'them' : 'it'} before the ${other}.`);
    }
    const message = `<${element.written}> cannot be combined with the ${other}.`;
    return fault('conflicting-elements', element, message, 'Remove one of them.');
  }
}
