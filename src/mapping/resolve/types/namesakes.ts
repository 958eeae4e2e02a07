import { localName } from '../../../java/types.js';
import type { ManagedClass } from '../classes/managed.js';
import { groupByEach } from '../lookup.js';

export function only(classes: readonly ManagedClass[]): string | undefined {
  return classes.length === 1 ? classes[0]?.className : undefined;
}

function endings(name: string): string[] {
  return [...name].map((_, start) => name.slice(start));
}

function words(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? []).map((word) => word.toLowerCase());
}

function singulars(name: string): string[] {
  return [name, name.replace(/s$/, ''), name.replace(/es$/, ''), name.replace(/ies$/, 'y')];
}

const SHORTEST_ABBREVIATION = 3;
/** A word that more classes have says nothing. */
const MOST_SHARING = 8;

function abbreviations(word: string): string[] {
  return [...word].map((_, last) => word.slice(0, last + 1)).slice(SHORTEST_ABBREVIATION - 1);
}

/** Finds the class that an attribute is named after: `orderLines` and `lines` both suggest `OrderLine`. */
export class Namesakes {
  readonly #byName: ReadonlyMap<string, readonly ManagedClass[]>;
  readonly #byEnding: ReadonlyMap<string, readonly ManagedClass[]>;
  readonly #byWord: ReadonlyMap<string, readonly ManagedClass[]>;

  constructor(classes: readonly ManagedClass[]) {
    const names = ({ className, declaration }: ManagedClass) =>
      [localName(className), declaration.name ?? []].flat().map((name) => name.toLowerCase());
    this.#byName = groupByEach(classes, names);
    this.#byEnding = groupByEach(classes, (managed) => names(managed).flatMap(endings));
    this.#byWord = groupByEach(classes, ({ className }) => words(localName(className)).flatMap(abbreviations));
  }

  /** Of the classes with a word of the attribute in their name, the shortest: `account` suggests `AccountDataBean`. */
  sharingWord(attribute: string, admits: (managed: ManagedClass) => boolean): string | undefined {
    const length = ({ className }: ManagedClass) => words(localName(className)).length;
    for (const word of words(attribute).toReversed()) {
      const sharing = [...new Set(singulars(word).flatMap((form) => this.#byWord.get(form) ?? []))];
      const admitted = sharing.length > MOST_SHARING ? [] : sharing.filter(admits);
      const shortest = Math.min(...admitted.map(length));
      if (admitted.length > 0) return only(admitted.filter((each) => length(each) === shortest));
    }
    return undefined;
  }

  called(name: string): readonly ManagedClass[] {
    return this.#byName.get(name.toLowerCase()) ?? [];
  }

  of(attribute: string, admits: (managed: ManagedClass) => boolean = () => true): string | undefined {
    const name = attribute.toLowerCase().replace(/(?<=.)(?:list|set|map|collection|_?id)$/, '');
    const forms = singulars(name);
    const among = (classes: readonly ManagedClass[]) => only([...new Set(classes)].filter(admits));
    return (
      among(forms.flatMap((form) => this.called(form))) ??
      among([
        ...forms.flatMap((form) => this.#byEnding.get(form) ?? []),
        ...forms.flatMap(endings).flatMap((ending) => this.called(ending)),
      ])
    );
  }
}
