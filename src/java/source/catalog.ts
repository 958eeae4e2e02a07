import type { Parser } from 'web-tree-sitter';
import { baseName, type InputFile } from '../../input/file.js';
import { type Location, wholeFile } from '../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import { addOnce, orReported } from '../catalog-support.js';
import type { CompiledClasses } from '../class-file/catalog.js';
import { Linker } from '../code/classes.js';
import type { CodePath, MethodBody } from '../code/instructions.js';
import type { ClassShape } from '../shapes.js';
import { localName, qualified } from '../types.js';
import { SourceBodies } from './code/bodies.js';
import { Constants } from './constants.js';
import { NameResolver } from './names.js';
import { loadParser, type ParsedSource, parseSource } from './parse.js';
import { sourceShape } from './shape.js';
import type { ClassSyntax } from './syntax.js';
import { decodeSource, isEncodingAssumed, translateSource, wordsBeyondAscii } from './text.js';

/** Matches in comments too, which costs a needless parse at worst. */
const DECLARED_NAME = /\b(?:class|interface|enum|record)\s+(?=([\w$\u0080-\uffff]+))/g;
const PACKAGE = /^\s{0,80}package\s+([^\s;]+)\s*;/m;

interface Source {
  readonly file: InputFile;
  readonly written: string;
  /** Its encoding is a guess. */
  readonly isAssumed: boolean;
  readonly text: string;
}

export async function openSources(files: readonly InputFile[], compiled: CompiledClasses, reporter: Reporter) {
  return new SourceClasses(await loadParser(), files, compiled, reporter);
}

/** The classes in source files. Each file is skimmed for the names it declares, and parsed when one is wanted. */
class SourceClasses {
  readonly #parser: Parser;
  readonly #reporter: Reporter;
  readonly #names: NameResolver;
  readonly #constants: Constants;
  readonly #sources: Source[] = [];
  readonly #bySimpleName = new Map<string, Source[]>();
  readonly #parsed = new Map<Source, ParsedSource | undefined>();
  readonly #shapes = new Map<string, ClassShape | undefined>();
  #linker: Linker | undefined;

  constructor(parser: Parser, files: readonly InputFile[], compiled: CompiledClasses, reporter: Reporter) {
    this.#parser = parser;
    this.#reporter = reporter;
    this.#names = new NameResolver({ compiled: (name) => compiled.find(name), source: (name) => this.#syntax(name) });
    this.#constants = new Constants(this.#names);
    for (const file of files) {
      const bytes = orReported(file, reporter, () => file.read());
      if (!bytes) continue;
      const written = decodeSource(bytes);
      this.#add({ file, written, isAssumed: isEncodingAssumed(bytes), text: translateSource(written) });
    }
  }

  find(name: string): ClassShape | undefined {
    if (!this.#shapes.has(name)) {
      const syntax = this.#syntax(name);
      // A file that is broken badly enough no longer declares the class; that is then why it is missing.
      const files = syntax ? [syntax] : this.#candidates(name).flatMap((source) => this.#parse(source) ?? []);
      for (const { file } of files) if (syntax || name.startsWith(file.packageName)) this.#reportError(file.errorAt);
      const shape = syntax && sourceShape(syntax, this.#names, this.#constants);
      if (shape) this.#reportAssumedEncoding(shape);
      this.#shapes.set(name, shape);
    }
    return this.#shapes.get(name);
  }

  /** `path` has the compiled classes too, which the code may call. */
  methodsOf(name: string, path: CodePath): MethodBody[] {
    const [syntax, shape] = [this.#syntax(name), this.find(name)];
    this.#linker ??= new Linker(path);
    return syntax && shape ? new SourceBodies(this.#parser, this.#names, this.#linker, syntax, shape).all() : [];
  }

  /** One class for each file, which serves for suggestions and spares parsing them all. */
  names(): string[] {
    return this.#sources.map(({ file, text }) => qualified(PACKAGE.exec(text)?.[1] ?? '', stem(file)));
  }

  annotatedWith(simpleNames: readonly string[], within: (at: Location) => boolean): string[] {
    const mention = new RegExp(`@\\s*(?:[\\w.]+\\.)?(?:${simpleNames.join('|')})\\b`);
    return this.#sources
      .filter(({ file, text }) => within(wholeFile(file.path)) && mention.test(text))
      .flatMap((source) => {
        const parsed = this.#parse(source);
        this.#reportError(parsed?.file.errorAt);
        return parsed?.classes.map((each) => each.binaryName) ?? [];
      });
  }

  #add(source: Source): void {
    this.#sources.push(source);
    addOnce(this.#bySimpleName, stem(source.file), source);
    for (const [, name = ''] of source.text.matchAll(DECLARED_NAME)) addOnce(this.#bySimpleName, name, source);
  }

  /** The files that mention both the outermost and the innermost name. A name may also hold a `$` of its own. */
  #candidates(name: string): Source[] {
    const declaring = (simpleName = '') => this.#bySimpleName.get(simpleName) ?? [];
    const nesting = localName(name).split('$');
    if (nesting.length === 1) return declaring(nesting[0]);
    const outer = declaring(nesting[0]);
    if (/^\d+$/.test(nesting.at(-1) ?? '')) return outer;
    return [...declaring(nesting.at(-1)).filter((source) => outer.includes(source)), ...declaring(localName(name))];
  }

  #syntax(name: string): ClassSyntax | undefined {
    for (const source of this.#candidates(name)) {
      const found = this.#parse(source)?.classes.find((each) => each.binaryName === name);
      if (found) return found;
    }
    return undefined;
  }

  #parse(source: Source): ParsedSource | undefined {
    const { file, text, written } = source;
    if (!this.#parsed.has(source)) {
      this.#reporter.source(file.path, written);
      this.#parsed.set(
        source,
        orReported(file, this.#reporter, () => parseSource(this.#parser, text, file.path)),
      );
    }
    return this.#parsed.get(source);
  }

  /** A word may come from a constant in another file, which has been parsed by now. */
  #reportAssumedEncoding(shape: ClassShape): void {
    for (const word of wordsBeyondAscii(shape)) {
      const [letters = ''] = /\W+/.exec(word) ?? [];
      const source = [...this.#parsed.keys()].find(({ isAssumed, written }) => isAssumed && written.includes(letters));
      if (!source) continue;
      const message = `This file is not UTF-8 and was read as windows-1252, which gives "${word}" in ${shape.name}.`;
      const suggestion = 'If that is not how it is spelt, save the file as UTF-8 or give the compiled classes.';
      this.#reporter.warning('source-encoding-assumed', wholeFile(source.file.path), message, suggestion);
      return;
    }
  }

  #reportError(at: Location | undefined): void {
    if (!at) return;
    const message = 'This is not valid Java, so fields or annotations of the class may have been missed.';
    this.#reporter.error('java-syntax', at, message, 'Mend the source, or give the compiled classes.');
  }
}

function stem(file: InputFile): string {
  return baseName(file.relativePath).replace(/\.java$/, '');
}
