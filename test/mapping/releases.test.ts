import { expect, it } from 'vitest';
import { nearestRelease } from '../../src/mapping/releases.js';

it.each([
  ['1.0.4', '1.2'],
  ['2', '2.4'],
  ['2.2.2', '2.4'],
  ['3.0.0-SNAPSHOT', '3.2'],
  ['4.0.1', '4.1'],
  ['5.0', '4.1'],
])('%s is taken as %s', (version, release) => expect(nearestRelease(version)).toBe(release));

it.each(['', 'latest', '2,4'])('%j is refused', (version) => {
  expect(() => nearestRelease(version)).toThrow(/not an OpenJPA version/);
});
