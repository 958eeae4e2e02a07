import { wholeFile } from '../support/diagnostics/diagnostic.js';
import type { Reporter } from '../support/diagnostics/reporter.js';
import { InputError } from '../support/errors.js';
import { archiveFiles, type Nesting, outermost } from './archive.js';
import { baseName, type InputCandidate, type InputFile } from './file.js';
import { ARCHIVE_NAME, INPUT_LIMITS, limitExceeded } from './limits.js';
import { type DescriptorKind, descriptorKind } from './sniff.js';

export interface Found {
  readonly kind: DescriptorKind | 'class' | 'source' | 'resource';
  readonly file: InputFile;
}

const OPENJPA_JAR =
  /^(?:org\.apache\.)?openjpa(?:-(?:all|lib|kernel|jdbc|persistence(?:-jdbc)?|slice|jest|xmlstore))?[-_](\d+\.\d+[\w.-]*)\.jar$/;
const OPENJPA_REVISION = 'META-INF/org.apache.openjpa.revision.properties';
const NOT_THE_APPLICATION = /^(META-INF\/(versions|maven)\/|__MACOSX\/)|(^|\/)module-info\.class$/;

/** Sorts files by what they hold, and looks into the archives among them. */
export class Collector {
  openjpaVersion: string | undefined;
  readonly #reporter: Reporter;
  #entries = 0;

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  /** A file that the user named is told by its content if its name says nothing, and is never passed over. */
  named(file: InputCandidate): Found[] {
    const magic = Buffer.from(file.head(4)).toString('hex');
    if (magic.startsWith('504b') || ARCHIVE_NAME.test(file.path)) return this.#archive(file);
    if (magic === 'cafebabe') return [{ kind: 'class', file }];
    return [{ kind: kindOf(file) ?? 'entity-mappings', file }];
  }

  all(files: Iterable<InputCandidate>, nesting?: Nesting): Found[] {
    const found: Found[][] = [];
    for (const file of files) {
      try {
        found.push(this.#one(file, nesting));
      } catch (error) {
        if (!(error instanceof InputError) || error.code === 'input-limit') throw error;
        this.skipped(file.path, error);
      }
    }
    return found.flat();
  }

  /** Lists files, up to the limit on their number. */
  counted(container: string, files: Iterable<InputCandidate>): InputCandidate[] {
    const listed = [];
    for (const file of files) {
      if (++this.#entries > INPUT_LIMITS.entries) {
        throw limitExceeded(container, `brings the number of files over the limit of ${INPUT_LIMITS.entries}`);
      }
      listed.push(file);
    }
    return listed;
  }

  skipped(path: string, error: InputError): void {
    this.#reporter.warning('skipped-file', wholeFile(path), error.message, 'What it holds is left out.');
  }

  #one(file: InputCandidate, nesting: Nesting | undefined): Found[] {
    if (NOT_THE_APPLICATION.test(file.relativePath)) return [];
    if (ARCHIVE_NAME.test(file.relativePath)) return this.#archive(file, nesting);
    const kind = kindOf(file);
    return kind ? [{ kind, file }] : [];
  }

  #archive(file: InputCandidate, outer?: Nesting): Found[] {
    const version = OPENJPA_JAR.exec(baseName(file.path))?.[1];
    if (version && !version.endsWith('-tests')) {
      this.openjpaVersion ??= version;
      return [];
    }
    const bytes = file.read();
    const nesting = outer ? { ...outer, depth: outer.depth + 1 } : outermost(file.path, bytes.length);
    const files = this.counted(file.path, archiveFiles(file.path, bytes, nesting));
    const revision = files.find((entry) => entry.relativePath === OPENJPA_REVISION);
    if (!revision) return this.all(files, nesting);
    // OpenJPA under another name, or shaded into the application's own jar.
    this.openjpaVersion ??= /^openjpa\.version\s*=\s*(\d+(?:\.\d+)+)/m.exec(
      Buffer.from(revision.read()).toString(),
    )?.[1];
    return this.all(
      files.filter((entry) => !entry.relativePath.startsWith('org/apache/openjpa/')),
      nesting,
    );
  }
}

function kindOf(file: InputCandidate): Found['kind'] | undefined {
  const name = file.relativePath;
  if (name.endsWith('.class')) return 'class';
  if (name.endsWith('.java')) return 'source';
  if (/\.xsd$/i.test(name) || baseName(name) === 'jaxb.index') return 'resource';
  return descriptorKind(file);
}
