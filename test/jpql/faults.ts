import { expect } from 'vitest';

/** `marked` is a query with ▶ before the place that the error must point at. */
export function expectFault(marked: string, step: (jpql: string) => unknown, code: string, message: RegExp) {
  const attempt = () => step(marked.replace('▶', ''));
  expect(attempt).toThrow(message);
  expect(attempt).toThrow(expect.objectContaining({ name: 'JpqlError', code, offset: marked.indexOf('▶') }));
}
