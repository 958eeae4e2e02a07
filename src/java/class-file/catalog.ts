import { baseName, type InputFile } from '../../input/file.js';
import { type Location, wholeFile } from '../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import { addOnce, orReported } from '../catalog-support.js';
import type { ClassShape } from '../shapes.js';
import { localName } from '../types.js';
import { parseClassFile, parseHeader } from './parse.js';

/** The compiled classes. A file is found by its name, and read only when that class is wanted. */
export class CompiledClasses {
  readonly #files: readonly InputFile[];
  readonly #reporter: Reporter;
  readonly #byLocalName = new Map<string, InputFile[]>();
  readonly #parsed = new Map<InputFile, ClassShape | undefined>();

  constructor(files: readonly InputFile[], reporter: Reporter) {
    this.#files = files;
    this.#reporter = reporter;
    for (const file of files) {
      const name = file.named ? this.#parse(file)?.name : baseName(file.relativePath).slice(0, -'.class'.length);
      if (name !== undefined) addOnce(this.#byLocalName, localName(name), file);
    }
  }

  find(name: string): ClassShape | undefined {
    for (const file of this.#byLocalName.get(localName(name)) ?? []) {
      // In an archive the path is the name. A folder may lie inside a package, so there only the file itself can tell.
      if (isArchived(file) && archivedName(file) !== name && !archivedName(file).endsWith(`.${name}`)) continue;
      const shape = this.#parse(file);
      if (shape?.name === name) return shape;
    }
    return undefined;
  }

  /** The bytes of the file that `find` read the class from. */
  bytesOf(name: string): Uint8Array | undefined {
    const shape = this.find(name);
    return (
      shape &&
      this.#byLocalName
        .get(localName(name))
        ?.find((file) => this.#parsed.get(file) === shape)
        ?.read()
    );
  }

  names(): string[] {
    return this.#files.flatMap((file) =>
      isArchived(file)
        ? archivedName(file)
        : (orReported(file, this.#reporter, () => parseHeader(file.read()).name) ?? []),
    );
  }

  /** The classes whose constants include the text, which is far quicker to tell than to parse them. */
  mentioning(text: string, within: (at: Location) => boolean): string[] {
    return this.#files.flatMap((file) => {
      const bytes = within(wholeFile(file.path)) ? orReported(file, this.#reporter, () => file.read()) : undefined;
      const mentions = bytes && Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(text);
      return (mentions && this.#parse(file, bytes)?.name) || [];
    });
  }

  #parse(file: InputFile, bytes?: Uint8Array): ClassShape | undefined {
    if (!this.#parsed.has(file)) {
      const parse = () => parseClassFile(bytes ?? file.read(), wholeFile(file.path));
      this.#parsed.set(file, orReported(file, this.#reporter, parse));
    }
    return this.#parsed.get(file);
  }
}

function isArchived(file: InputFile): boolean {
  return file.path.startsWith(`${file.container}!/`);
}

function archivedName({ relativePath }: InputFile): string {
  return relativePath.replace(/^(.*\/)?(WEB|BOOT|APP)-INF\/classes\/|\.class$/g, '').replaceAll('/', '.');
}
