import { type Particle, particleOf } from './notation.js';

export type BuiltIn = 'string' | 'boolean' | 'boolean-or-empty' | 'int' | 'integer';

export type SimpleType =
  | { readonly kind: BuiltIn }
  | { readonly kind: 'version-number'; readonly value: string }
  | {
      readonly kind: 'enumeration';
      readonly name: string;
      readonly owner: Grammar;
      readonly values: readonly string[];
    };

export interface ComplexType {
  readonly kind: 'complex';
  readonly name: string;
  readonly owner: Grammar;
  /** The type whose content and attributes come before this one's own. */
  readonly base?: ComplexType;
  readonly content: Particle<ElementRule>;
  readonly attributes: readonly AttributeRule[];
}

export type Type = SimpleType | ComplexType;

export interface ElementRule {
  readonly name: string;
  /** The grammar whose namespace it is in. */
  readonly owner: Grammar;
  readonly type: Type;
}

export interface AttributeRule {
  readonly name: string;
  readonly type: Type;
  readonly required: boolean;
}

export interface GrammarSource {
  /** Its prefix in the generated schemas, and its name in other grammars. */
  readonly prefix: string;
  readonly namespace: string;
  /** Its schema in xsd/. */
  readonly file: string;
  /** What a `version` attribute must say. */
  readonly version: string;
  readonly definitions: ReadonlyMap<string, readonly string[]>;
  /** Supplies the definitions that it lacks. */
  readonly standard?: Grammar;
  readonly extension?: Grammar;
}

/** The name of the rule that stands for any element of another namespace. */
export const FOREIGN_ELEMENT = 'foreign-element';
const BUILT_INS: readonly BuiltIn[] = ['string', 'boolean', 'boolean-or-empty', 'int', 'integer'];

/** One version of one namespace's grammar, whose types are built when first asked for. */
export class Grammar {
  readonly #types = new Map<string, Type>();

  constructor(readonly source: GrammarSource) {}

  /** An element of this namespace, given as `name` or `name:type`. */
  element(token: string): ElementRule {
    const [prefix, foreign] = token.split('/');
    const { extension } = this.source;
    if (foreign && extension && prefix === extension.source.prefix) return extension.element(foreign);
    const [name = '', type = name] = token.split(':');
    return { name, owner: this, type: this.#type(type) };
  }

  #type(name: string): Type {
    const { definitions, standard, version } = this.source;
    const tokens = definitions.get(name);
    if (name === 'version-number') return { kind: name, value: version };
    if (!tokens) return standard ? standard.#type(name) : { kind: BUILT_INS.find((kind) => kind === name) ?? 'string' };
    const type = this.#types.get(name) ?? this.#build(name, this.#expand(name, tokens));
    this.#types.set(name, type);
    return type;
  }

  /** A definition that includes its own name means the standard's, whose names are then looked up here. */
  #expand(name: string, tokens: readonly string[], source = this.source): string[] {
    return tokens.flatMap((token) => {
      if (!token.startsWith('%')) return token;
      const part = token.slice(1);
      const from = (part !== name && source.definitions.has(part) ? source : source.standard?.source) ?? source;
      return this.#expand(part, from.definitions.get(part) ?? [], from);
    });
  }

  #build(name: string, tokens: readonly string[]): Type {
    if (/^[A-Z]/.test(tokens[0] ?? '')) return { kind: 'enumeration', name, owner: this, values: tokens };
    const base = tokens[0]?.startsWith('^') ? this.source.standard?.element(tokens[0].slice(1)).type : undefined;
    const children = tokens.filter((token) => !/^[@^]/.test(token));
    return {
      kind: 'complex',
      name,
      owner: this,
      base: base?.kind === 'complex' ? base : undefined,
      content: particleOf(children, (token) => this.element(token)),
      attributes: tokens.filter((token) => token.startsWith('@')).map((token) => this.#attribute(token)),
    };
  }

  #attribute(token: string): AttributeRule {
    const [name = '', type = 'string'] = token.replace(/[@!]/g, '').split(':');
    return { name, type: this.#type(type), required: token.endsWith('!') };
  }
}

/** A type's content, with that of its base. */
export function contentOf({ base, content }: ComplexType): Particle<ElementRule> {
  return base ? { kind: 'sequence', items: [base.content, content] } : content;
}

/** A type's attributes, with those of its base. */
export function attributesOf({ base, attributes }: ComplexType): readonly AttributeRule[] {
  return base ? [...base.attributes, ...attributes] : attributes;
}
