import { expect, it } from 'vitest';
import { loadMappings } from '../../../src/mapping/load.js';
import { nearestRelease } from '../../../src/providers/openjpa/releases.js';
import { folderWith } from '../../support/files.js';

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

// As 2.1.1, 2.2.2 and 2.4.3 ran the built-in cases.
it.for([
  ['2.1.1', { datePrecision: 10_000_000, allocationSize: 1, increment: 1, version: 'INTEGER' }],
  ['2.2.2', { datePrecision: 10_000_000, allocationSize: 50, increment: 50, version: 'INTEGER' }],
  ['2.4.3', { datePrecision: 1000, allocationSize: 50, increment: 50, version: 'BIGINT' }],
])('stores timestamps, sequences and versions as OpenJPA %s does', async ([openjpa, expected]) => {
  const source = `import javax.persistence.*; @Entity public class A {
    @Id @GeneratedValue(generator = "s") @SequenceGenerator(name = "s", sequenceName = "S") long id; @Version Long v; }`;
  const { storage, generators, sequences, tables } = await loadMappings({
    paths: [folderWith({ 'A.java': source })],
    openjpa,
  });
  expect({
    datePrecision: storage.datePrecision,
    allocationSize: generators[0].allocationSize,
    increment: sequences[0].increment,
    version: tables[0].columns.find(({ name }) => name === 'v').sqlType,
  }).toEqual(expected);
});
