export function messageOf(error: unknown): string {
  // A host with several addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError && !error.message) return error.errors.map(messageOf).join('; ');
  return error instanceof Error ? error.message : String(error);
}

/** For a message that may quote a value, in any language. A value may hold quotes itself, so all the rest goes. */
export function upToFirstQuote(message: string): string {
  return message.replace(/["'\xab\xbb\u201e\u201c\u201d\u2018\u2019\u300c].*|(?<=: ).*/s, '[value withheld]');
}
