import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { wholeFile } from '../support/diagnostics/diagnostic.js';
import { XML_LIMITS, XmlError } from './error.js';
import { locatorFor } from './positions.js';

export interface DecodedXml {
  readonly text: string;
  /** Why the text may not be what its author meant. */
  readonly doubt?: XmlError;
}

/** How a file begins in each encoding that its first bytes give away, with a byte-order mark or without. */
const SIGNATURES = [
  ['0000feff', 'UTF-32'],
  ['fffe0000', 'UTF-32'],
  ['0000003c', 'UTF-32'],
  ['3c000000', 'UTF-32'],
  ['4c6fa794', 'EBCDIC'],
  ['efbbbf', 'UTF-8'],
  ['feff', 'UTF-16BE'],
  ['fffe', 'UTF-16LE'],
  ['003c', 'UTF-16BE'],
  ['3c00', 'UTF-16LE'],
] as const;

const DECLARED = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)["']/;
const ASCII = /^(?:us-?)?ascii$/i;
const LATIN_1 = /^(?:iso[-_]?8859[-_]?1|latin-?1|l1)$/i;
const WIDE = /^(?:utf-?16(?:[bl]e)?|unicode|(?:iso-10646-)?ucs-2)$/i;
const DECLARATION = { line: 1, column: 1 };

/** Decodes an XML file by its byte-order mark, else by its declaration, else as UTF-8. */
export function decodeXml(file: string, bytes: Uint8Array): DecodedXml {
  if (bytes.length > XML_LIMITS.bytes) {
    const message = `The file is larger than the limit of ${XML_LIMITS.bytes / 2 ** 20} MiB.`;
    throw new XmlError('xml-limit', wholeFile(file), message, 'Split it into several files.');
  }
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = buffer.toString('hex', 0, 4);
  const evident = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  return evident ? decodeEvident(file, buffer, evident) : decodeDeclared(file, buffer);
}

function decodeEvident(file: string, bytes: Buffer, encoding: string): DecodedXml {
  const text = decodeStrictly(file, bytes, encoding, `The file begins as ${encoding}`);
  const declared = DECLARED.exec(text)?.[1];
  const agrees = declared === undefined || (encoding === 'UTF-8' ? /^utf-?8$/i : WIDE).test(declared);
  if (agrees) return { text };
  const message = `The file declares the encoding ${declared}, but its first bytes are those of ${encoding}.`;
  return { text, doubt: mismatch(file, `${message} It is read as ${encoding}.`, encoding) };
}

function decodeDeclared(file: string, bytes: Buffer): DecodedXml {
  const declared = DECLARED.exec(bytes.toString('latin1', 0, 1024))?.[1];
  if (declared === undefined) {
    return { text: decodeStrictly(file, bytes, 'UTF-8', 'The file declares no encoding, which means UTF-8') };
  }
  if (WIDE.test(declared)) {
    const claim = `The file declares the encoding ${declared}, but has one byte to a character`;
    const text = decodeStrictly(file, bytes, 'UTF-8', `${claim}, so it is read as UTF-8`);
    return { text, doubt: mismatch(file, `${claim}. It is read as UTF-8.`, 'UTF-8') };
  }
  const text = decodeStrictly(file, bytes, standardName(declared), `The file declares the encoding ${declared}`);
  if (isAscii(bytes) || !isUtf8(bytes) || text === bytes.toString('utf8')) return { text };
  const message = `The file declares the encoding ${declared}, but its bytes look like UTF-8. It is read as declared.`;
  const at = locatorFor(file, text)(text.search(/\P{ASCII}/u));
  return { text, doubt: new XmlError('encoding-mismatch', at, message, 'If it is UTF-8, declare encoding="UTF-8".') };
}

/** Java has names of its own, such as ISO8859_15 and MS1252. */
function standardName(encoding: string): string {
  return encoding.replace(/^iso[-_]?8859[-_]/i, 'ISO-8859-').replace(/^ms(?=125\d$)/i, 'windows-');
}

function mismatch(file: string, message: string, actual: string): XmlError {
  const name = actual.replace(/[BL]E$/, '');
  return new XmlError('encoding-mismatch', { file, ...DECLARATION }, message, `Declare encoding="${name}".`);
}

function decodeStrictly(file: string, bytes: Buffer, encoding: string, claim: string): string {
  const text = decodeLoosely(file, bytes, encoding);
  if (!text.includes('\uFFFD') || isWellEncoded(bytes, encoding)) return text;
  throw new XmlError(
    'encoding-mismatch',
    locatorFor(file, text)(text.indexOf('\uFFFD')),
    `${claim}, but the bytes here are not valid ${encoding}.`,
    'Save the file as UTF-8, or declare the encoding that it has, such as encoding="windows-1252".',
    text,
  );
}

function decodeLoosely(file: string, bytes: Buffer, encoding: string): string {
  // TextDecoder takes both of these names to mean windows-1252, and Java does not.
  if (LATIN_1.test(encoding)) return bytes.toString('latin1');
  if (ASCII.test(encoding)) return bytes.toString('latin1').replace(/\P{ASCII}/gu, '\uFFFD');
  try {
    return decodeWith(new TextDecoder(encoding), bytes);
  } catch {
    const message = `The encoding ${encoding} is not supported.`;
    throw new XmlError('unsupported-encoding', { file, ...DECLARATION }, message, 'Save the file as UTF-8.');
  }
}

/** Tells a replacement character that the file really holds from one that stands for bad bytes. */
function isWellEncoded(bytes: Buffer, encoding: string): boolean {
  try {
    decodeWith(new TextDecoder(encoding, { fatal: true }), bytes);
    return !ASCII.test(encoding);
  } catch {
    return false;
  }
}

function decodeWith(decoder: TextDecoder, bytes: Buffer): string {
  // Unless it streams, Node 20 decodes windows-1252 as ISO-8859-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
