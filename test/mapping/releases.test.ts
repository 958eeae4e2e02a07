import { expect, it } from 'vitest';
import { loadMappings } from '../../src/mapping/load.js';
import { nearestRelease } from '../../src/mapping/releases.js';
import { folderWith } from '../support/files.js';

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

it.for([
  ['2.1.1', 10_000_000, 1],
  ['2.2.2', 10_000_000, 50],
  ['2.3.0', 1000, 50],
  ['2.4', 1000, 50],
])(
  'OpenJPA %s rounds timestamps to %i ns, and takes %i ids from one value of a sequence',
  async ([openjpa, ...expected]) => {
    const source = `import javax.persistence.*; @Entity public class A {
    @Id @GeneratedValue(generator = "s") @SequenceGenerator(name = "s", sequenceName = "S") long id; }`;
    const { storage, generators } = await loadMappings({ paths: [folderWith({ 'A.java': source })], openjpa });
    expect([storage.datePrecision, generators[0].allocationSize]).toEqual(expected);
  },
);
