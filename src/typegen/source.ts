// Pieces of TypeScript. A name from a descriptor reaches the file only through these, as a string, a comment or a
// cleaned identifier.

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** Keywords, the global types that the declarations use, and the names that every file declares. */
const RESERVED = (
  'abstract any as asserts await bigint boolean break case catch class const continue debugger declare default delete ' +
  'do else enum export extends false finally for function globalThis if implements import in infer instanceof ' +
  'interface intrinsic keyof let never new null number object of package private protected public readonly return ' +
  'static string super switch symbol this throw true try type typeof undefined unique unknown var void while with ' +
  'yield Date Map Record ReadonlySet Set Uint8Array Mappings EntityManager EntityManagerFactory ormxml'
).split(' ');

export interface TypeMember {
  readonly name: string | number;
  readonly type: string;
  readonly readonly?: boolean;
  readonly note?: string;
}

export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (each) => `\\u${each.charCodeAt(0).toString(16)}`);
}

export function comment(text: string): string {
  return `/** ${text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replaceAll('*/', '*\\/')
    .replaceAll('@', '\\@')} */`;
}

function member({ name, type, readonly }: TypeMember): string {
  const key = typeof name === 'number' || IDENTIFIER.test(name) ? name : quoted(name);
  return `${readonly ? 'readonly ' : ''}${key}: ${type}`;
}

export function inline(members: readonly TypeMember[]): string {
  return members.length === 0 ? 'Record<never, never>' : `{ ${members.map(member).join('; ')} }`;
}

export function block(members: readonly TypeMember[]): string {
  const lines = members.flatMap((each) => [...(each.note ? [comment(each.note)] : []), `${member(each)};`]);
  return lines.length === 0 ? '{}' : `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}`;
}

export function union(types: readonly (string | false | undefined)[]): string {
  return [...new Set(types.filter(Boolean))].join(' | ') || 'never';
}

export function arrayOf(type: string): string {
  return /\s/.test(type) ? `(${type})[]` : `${type}[]`;
}

export function twinType(javaName: string, otherwise?: string): string {
  return `ormxml.TwinType<${quoted(javaName)}${otherwise ? `, ${otherwise}` : ''}>`;
}

/** The named types of a file. Each is declared once, under a name that no other has. */
export class TypeDeclarations {
  readonly #names = new Map<string, string>();
  readonly #taken = new Set(RESERVED);
  readonly #texts = new Map<string, string>();

  /** `key` says what it is the type of. */
  name(key: string, wanted: string): string {
    const known = this.#names.get(key);
    if (known) return known;
    const base = wanted.replace(/[^\p{ID_Continue}$]/gu, '_').replace(/^(?![\p{ID_Start}_$])/u, '_');
    let name = base;
    for (let count = 2; this.#taken.has(name); count++) name = `${base}${count}`;
    this.#taken.add(name);
    this.#names.set(key, name);
    return name;
  }

  /** Gives the name. `write` is called the first time only, and may refer to the type that it declares. */
  declare(key: string, wanted: string, write: (name: string) => string): string {
    const name = this.name(key, wanted);
    if (!this.#texts.has(key)) {
      this.#texts.set(key, '');
      this.#texts.set(key, write(name));
    }
    return name;
  }

  /** A type alias for a Java class, under its simple name. */
  alias(kind: string, className: string, write: () => string): string {
    const simpleName = className.split(/[.$]/).at(-1) ?? '';
    return this.declare(
      `${kind} ${className}`,
      simpleName,
      (name) => `${comment(className)}\nexport type ${name} = ${write()};`,
    );
  }

  hasNamed(keyPrefix: string): boolean {
    return [...this.#names.keys()].some((key) => key.startsWith(keyPrefix));
  }

  texts(): string[] {
    return [...this.#texts.values()];
  }
}
