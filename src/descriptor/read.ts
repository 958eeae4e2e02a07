import type { MappingFile, PersistenceUnit } from '../declarations/index.js';
import type { InputFile } from '../input/file.js';
import type { Reporter } from '../support/diagnostics/reporter.js';
import { decodeXml } from '../xml/decode.js';
import { XmlError } from '../xml/error.js';
import { parseXml } from '../xml/parse.js';
import type { XmlElement } from '../xml/tree.js';
import { readMappingFile } from './orm/mapping-file.js';
import { Tag, type Unread } from './tag.js';
import { readUnits } from './units.js';

export type Descriptor = {
  readonly file: InputFile;
  readonly text: string;
  readonly root: XmlElement;
  /** What reached no declaration; `validateDescriptors` reports it. */
  readonly unread: readonly Unread[];
} & (
  | { readonly kind: 'units'; readonly units: readonly PersistenceUnit[] }
  | { readonly kind: 'mappings'; readonly mappings: MappingFile }
);

/**
 * Reads a persistence.xml or a mapping file, or reports why it is neither. It takes what it can from an invalid file,
 * so that one run finds everything; whether the file is valid is for `validateDescriptors` to say.
 */
export function readDescriptor(file: InputFile, reporter: Reporter): Descriptor | undefined {
  try {
    const { text, doubt } = decodeXml(file.path, file.read());
    reporter.source(file.path, text);
    if (doubt) reporter.warning(doubt.code, doubt.at, doubt.message, doubt.suggestion);
    return interpret(file, text, parseXml(file.path, text));
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    if (error.text !== undefined) reporter.source(file.path, error.text);
    reporter.error(error.code, error.at, error.message, error.suggestion);
    return undefined;
  }
}

function interpret(file: InputFile, text: string, root: XmlElement): Descriptor {
  const tag = new Tag(root);
  if (root.name === 'persistence')
    return { kind: 'units', units: readUnits(tag), file, text, root, unread: tag.unread() };
  if (root.name === 'entity-mappings') {
    return { kind: 'mappings', mappings: readMappingFile(tag), file, text, root, unread: tag.unread() };
  }
  const message = `This is not a JPA descriptor: its root is <${root.written}>, not <entity-mappings> or <persistence>.`;
  throw new XmlError('not-a-descriptor', root.at, message);
}
