import { isUtf8 } from 'node:buffer';
import type { AnnotationValue, ClassShape } from '../shapes.js';
import { isList } from '../types.js';

/** Bytes 0x80 to 0x9F of windows-1252, which Node 20 decodes only as a stream. */
function windows1252(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** A source file does not state its encoding: what is neither UTF-16 nor valid UTF-8 is taken as windows-1252. */
export function decodeSource(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : windows1252(bytes);
}

export function isEncodingAssumed(bytes: Uint8Array): boolean {
  return !isUtf8(bytes) && bytes[0] !== 0xff && bytes[0] !== 0xfe;
}

/** The words beyond ASCII that may reach the database: in fields' names, and in annotations' strings. */
export function wordsBeyondAscii({ annotations, fields, methods }: ClassShape): string[] {
  const stringsIn = (value: AnnotationValue): string[] => {
    if (typeof value !== 'object') return [String(value)];
    if (isList(value)) return value.flatMap(stringsIn);
    return value.kind === 'annotation' ? [...value.annotation.values.values()].flatMap(stringsIn) : [];
  };
  const values = [annotations, ...[...fields, ...methods].map((member) => member.annotations)]
    .flat()
    .filter(({ type }) => /\.(persistence|xml\.bind)\./.test(type))
    .flatMap((annotation) => [...annotation.values.values()]);
  const texts = [...fields.map(({ name }) => name), ...values.flatMap(stringsIn)];
  return texts.flatMap((text) => text.match(/[\w\u0080-\uffff]+/g) ?? []).filter((word) => /\W/.test(word));
}

/** What the compiler does before it reads tokens (JLS 3.3 to 3.5). */
export function translateSource(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/\\(?:\\|u+([0-9a-fA-F]{4}))/g, (all, hex?: string) => {
      if (hex === undefined) return all;
      // The grammar takes NUL for the end of the file.
      return hex === '0000' ? '\\000' : String.fromCharCode(Number.parseInt(hex, 16));
    })
    .replace(new RegExp(`${String.fromCharCode(0x1a)}\\s*$`), '');
}
