import { expect, test } from 'vitest';
import { withUuidMishap } from '../../src/conformance/reference/uuid-mishaps.js';
import { javaUnit } from '../runtime/support.js';

const chancy = javaUnit(`
  @Entity class Ticket { @Id @GeneratedValue(generator = "uuid-string") String id; }
  @Entity class Seat { @Id String code; }`);
const rejected = { kind: 'rejected', message: 'ERROR: invalid byte sequence for encoding "UTF8": 0x00' };

test('a uuid that OpenJPA has stripped is its own failure, and a short id of another kind is none', async () => {
  const errorOf = async (ids) => withUuidMishap(await chancy(), { ids }).error;
  expect(await errorOf({ 'Ticket#1': 'x'.repeat(15) })).toMatchObject({ kind: 'other' });
  expect(await errorOf({ 'Ticket#1': 'x'.repeat(16), 'Seat#1': 'a1' })).toBeUndefined();
});

test('U+0000 is put down to a uuid only in a unit that generates such', async () => {
  const plain = await javaUnit('@Entity class Note { @Id @GeneratedValue(generator = "uuid-hex") String id; }')();
  expect(withUuidMishap(await chancy(), { ids: {}, error: rejected }).error.kind).toBe('other');
  expect(withUuidMishap(plain, { ids: {}, error: rejected }).error).toBe(rejected);
});
