import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { MappingError, UsageError } from '../../src/errors.js';
import { analyzeMappings, loadMappings } from '../../src/mapping/load.js';
import { packagePath } from '../../src/package-path.js';
import { folderWith } from '../support/files.js';
import { entity, javaFiles, ormXml } from './resolve/application.js';

describe('the example units', () => {
  it.each([
    ['shop', ['Customer', 'OrderLine', 'Product', 'Purchase']],
    ['depot', ['Carrier', 'Parcel', 'Scan', 'Shipment']],
  ])('%s has no finding', async (name, entities) => {
    const { repository, diagnostics } = await analyzeMappings({
      paths: [packagePath(`descriptors/${name}`)],
      checkQueries: true,
    });
    expect(diagnostics).toEqual([]);
    expect(repository.entities.map((each) => each.name).sort()).toEqual(entities);
  });
});

describe('loadMappings', () => {
  const java = javaFiles('class A { long id; int size; }');

  it('throws the errors of the schema and of the mapping together', async () => {
    const folder = folderWith({
      ...java,
      'orm.xml': ormXml(entity('A', '<id name="id"/><basic name="sise"/>', ' colour="red"')),
    });
    const error = await loadMappings({ paths: [folder] }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(MappingError);
    expect(error.message).toMatch(/colour.*sise/s);
  });

  it("finds a persistence.xml's mapping files and sources when it is given alone", async () => {
    const repository = await loadMappings({ paths: [packagePath('descriptors/shop/META-INF/persistence.xml')] });
    expect(repository).toMatchObject({ unit: 'shop', diagnostics: [] });
    expect(repository.entities).toHaveLength(4);
  });

  it('takes the release from an OpenJPA jar in a war, unless one is named', async () => {
    const source = javaFiles('@Entity class A { @Id long id; }')['app/A.java'];
    const version = 'META-INF/org.apache.openjpa.revision.properties';
    const war = zipSync({
      'WEB-INF/classes/app/A.java': Buffer.from(source),
      'WEB-INF/lib/openjpa-3.1.2.jar': zipSync({ [version]: Buffer.from('openjpa.version=3.1.2') }),
    });
    const paths = [join(folderWith({ 'app.war': war }), 'app.war')];
    expect((await loadMappings({ paths })).openjpa).toBe('3.2');
    expect((await loadMappings({ paths, openjpa: '2.2.2' })).openjpa).toBe('2.4');
    await expect(loadMappings({ paths, openjpa: 'latest' })).rejects.toThrow(UsageError);
  });
});
