import { memoryPages, validateXML } from 'xmllint-wasm';
import { InputError } from '../support/errors.js';

export interface SchemaFile {
  /** By which other schemas import it. */
  readonly fileName: string;
  readonly namespace: string;
  readonly contents: string;
}

/** The names of a run's files lie on a small stack, which a few thousand overflow. */
const FILES_PER_RUN = 1000;
/** Streaming saves memory, but compiles the schemas anew for each document. */
const STREAM_ABOVE = 8 * 1024 * 1024;
/** A stream gathers one text in a time that grows with its square, and never ends on one of ten million bytes. */
const LONGEST_STREAMED_TEXT = 100_000;

/**
 * Validates documents with libxml2, in a worker, against schemas that each have their own namespace.
 * Gives each document's complaints; a valid one has none.
 */
export async function lintAll(documents: readonly string[], schemas: readonly SchemaFile[]): Promise<string[][]> {
  const complaints: string[][] = [];
  for (let start = 0; start < documents.length; start += FILES_PER_RUN) {
    const batch = documents.slice(start, start + FILES_PER_RUN);
    complaints.push(...complaintsIn(await run(batch, schemas), batch.length));
  }
  return complaints;
}

async function run(documents: readonly string[], schemas: readonly SchemaFile[]): Promise<string> {
  const imports = schemas.map(
    ({ namespace, fileName }) => `<import namespace="${namespace}" schemaLocation="${fileName}"/>`,
  );
  const { rawOutput } = await validateXML({
    xml: documents.map((contents, index) => ({ fileName: `${index}.xml`, contents })),
    schema: `<schema xmlns="http://www.w3.org/2001/XMLSchema">${imports.join('')}</schema>`,
    preload: schemas,
    maxMemoryPages: memoryPages.GiB,
    stream: documents.some(({ length }) => length > STREAM_ABOVE) && !documents.some(hasLongText),
    modifyArguments: (flags) => ['--huge', '--nonet', ...flags],
  }).catch((cause: unknown) => {
    const reason = (cause instanceof Error ? cause.message : String(cause)).trim().split('\n')[0];
    throw new InputError('validation-failed', `The XSD validator could not run: ${reason}`, { cause });
  });
  return rawOutput;
}

function hasLongText(document: string): boolean {
  for (let start = 0; start + LONGEST_STREAMED_TEXT < document.length; ) {
    const next = document.lastIndexOf('<', start + LONGEST_STREAMED_TEXT);
    if (next <= start) return true;
    start = next;
  }
  return false;
}

function complaintsIn(output: string, count: number): string[][] {
  const complaints = Array.from({ length: count }, (): string[] => []);
  const valid = new Set<number>();
  for (const [, index, complaint] of output.matchAll(/^(\d+)\.xml(?::\d+: .*?error : (.*)| validates)$/gm)) {
    if (complaint === undefined) valid.add(Number(index));
    else complaints[Number(index)]?.push(complaint);
  }
  return complaints.map((found, index) =>
    valid.has(index) ? [] : found.length > 0 ? found : ['No reason was given.'],
  );
}
