import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { conform } from '../../src/conformance/conform.js';
import { featureRows } from '../../src/conformance/report/features.js';
import { caseOptions, suiteCases } from '../../src/conformance/suite/cases.js';
import { RECORDED } from '../../src/conformance/suite/recorded.js';
import { packagePath } from '../../src/support/package-path.js';
import { hasJava, postgresUrl } from '../support/environment.js';

const LONG = 900_000;
const cases = suiteCases();
const failures = ({ checks }) => checks.filter(({ status }) => status === 'failed');
const of = (annotation, properties) => properties.split(' ').map((property) => `${annotation}.${property}`);

/** The ten additional mappings of OpenJPA's reference guide, with every property that it lists. */
const IN_BOTH_FORMS = [
  'DataStoreId',
  ...of('DataStoreIdColumn', 'name precision columnDefinition insertable updatable'),
  'VersionColumns',
  ...of('VersionColumn', 'name precision columnDefinition insertable updatable length scale nullable table'),
  ...of('VersionStrategy', 'timestamp state-comparison'),
  ...['Persistent', 'Strategy', 'Columns', 'XJoinColumns', 'XJoinColumn.referencedAttributeName'],
  ...of('EmbeddedMapping', 'nullIndicatorAttributeName nullIndicatorColumnName'),
  ...['synthetic', 'true', 'false'].map((value) => `EmbeddedMapping.nullIndicatorColumnName=${value}`),
  ...['MappingOverrides', ...of('MappingOverride', 'columns joinColumns containerTable elementJoinColumns')],
  ...['PersistentCollection', 'PersistentCollection.elementEmbedded', 'ElementColumn', 'ElementColumns'],
  ...['ElementJoinColumn', 'ElementJoinColumns', 'ElementJoinColumn=one-sided'],
  ...of('ContainerTable', 'name catalog schema joinColumns joinForeignKey joinIndex'),
  ...of('OrderColumn', 'name enabled precision columnDefinition insertable updatable'),
  ...['value-value', 'embeddable-key', 'embeddable-value', 'entity-key', 'entity-value'].map(
    (kind) => `PersistentMap=${kind}`,
  ),
  ...['KeyColumn', 'KeyJoinColumn'],
  ...['Index', 'ElementIndex'].flatMap((name) => of(name, 'name enabled unique')),
  ...['ForeignKey', 'ElementForeignKey'].flatMap((name) => of(name, 'name enabled deleteAction updateAction')),
  ...['XMLValueHandler', 'XMLValueHandler=lazy', 'XMLValueHandler=path'],
];
/** OpenJPA's schema has no way to say these. */
const ANNOTATIONS_ONLY = [
  ...of('Unique', 'name enabled deferred'),
  'ForeignKey.deferred',
  'ElementForeignKey.deferred',
];

describe('the built-in cases', () => {
  const covered = (form) => cases.filter((each) => each.form === form).flatMap(({ covers }) => covers);

  test('are at least 60, each with its recording', () => {
    expect(cases.length).toBeGreaterThanOrEqual(60);
    expect(readdirSync(RECORDED).sort()).toEqual([...cases.map(({ name }) => `${name}.json`), 'column-types'].sort());
  });

  test('cover every property as an annotation, and in XML where it has a form there', () => {
    expect(covered('annotations')).toEqual(expect.arrayContaining([...IN_BOTH_FORMS, ...ANNOTATIONS_ONLY]));
    expect(covered('xml')).toEqual(expect.arrayContaining(IN_BOTH_FORMS));
  });

  test('use the properties that they claim to cover', async () => {
    const letters = (text) => text.toLowerCase().replaceAll('-', '');
    const unused = [];
    for (const each of cases) {
      const [folder] = (await caseOptions(each)).paths;
      const files = readdirSync(folder, { recursive: true }).filter((name) =>
        name.endsWith(each.form === 'xml' ? '.xml' : '.java'),
      );
      const text = letters(files.map((name) => readFileSync(join(folder, name), 'utf8')).join());
      const properties = each.covers.flatMap((claim) => /\.([\w-]+?)s?(=|$)/.exec(claim)?.[1] ?? []);
      unused.push(...properties.filter((name) => !text.includes(letters(name))).map((name) => `${each.name}: ${name}`));
    }
    expect(unused).toEqual([]);
  });
});

describe('the built-in suite', () => {
  test('passes against the recordings of three releases, with the table that the docs show', {
    timeout: LONG,
  }, async () => {
    const report = await conform({ mappings: { paths: [] } });
    expect(failures(report)).toEqual([]);
    expect(report).toMatchObject({ passed: true, method: 'replay', openjpa: ['2.4.3', '3.2.2', '4.1.1'] });
    const [headings, ...rows] = featureRows(report.checks).map((row) => `| ${row.join(' | ')} |`);
    expect(readFileSync(packagePath('docs/conformance.md'), 'utf8')).toContain(
      [headings, '|---|---|---|---|', ...rows, ''].join('\n'),
    );
  });

  test.skipIf(!hasJava)('passes against live OpenJPA 3.2', { timeout: LONG }, async () => {
    const report = await conform({
      programs: 4,
      mappings: { paths: [], openjpa: '3.2' },
      live: true,
      connection: { url: postgresUrl },
    });
    expect(failures(report)).toEqual([]);
    expect(report.checks.filter(({ status }) => status === 'passed').length).toBeGreaterThan(100);
    expect(report.checks.reduce((sum, { programs }) => sum + (programs?.agreed ?? 0), 0)).toBeGreaterThan(400);
  });

  test('refuses a name that fits no case, and a release that it has no recordings of', async () => {
    await expect(conform({ mappings: { paths: [] }, only: ['enum'] })).rejects.toThrow(
      /no built-in case "enum".*enums/,
    );
    await expect(conform({ mappings: { paths: [], openjpa: '1.2' } })).rejects.toThrow('is for OpenJPA 2.4, 3.2, 4.1');
  });
});
