import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { analyzeMappings, loadMappings } from '../../src/mapping/load.js';
import { MappingError, UsageError } from '../../src/support/errors.js';
import { packagePath } from '../../src/support/package-path.js';
import { folderWith } from '../support/files.js';
import { entity, javaFiles, ormXml, persistenceXml } from './resolve/application.js';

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

  it.each([[undefined], ['descriptors'], [{ paths: ['.'], dialect: 'mysql' }], [{ paths: ['.'], properties: 'a=b' }]])(
    'refuses the options %j',
    async (options) => {
      await expect(loadMappings(options)).rejects.toThrow(UsageError);
    },
  );

  it('takes a file URL as a path', async () => {
    expect((await loadMappings({ paths: [new URL('../../descriptors/shop', import.meta.url)] })).unit).toBe('shop');
  });

  it('gives a repository that cannot be changed', async () => {
    const repository = await loadMappings({
      paths: [folderWith({ 'orm.xml': ormXml(entity('A', '<id name="id"/>')) })],
    });
    const parts = [repository, repository.diagnostics, repository.diagnostics[0], repository.entities[0].attributes];
    expect(parts.map(Object.isFrozen)).toEqual([true, true, true, true]);
  });

  it('keeps names that are keys of a prototype as text', async () => {
    const names = ['__proto__', 'constructor', 'toString'];
    const basics = names.map((name) => `<basic name="${name}"/>`).join('');
    const body = names.map((name) => entity(name, `<id name="id"/>${basics}`)).join('');
    const folder = folderWith({
      'META-INF/orm.xml': ormXml(body),
      'META-INF/persistence.xml': persistenceXml({
        constructor: '<properties><property name="__proto__" value="x"/></properties>',
      }),
      'types.json': '{"__proto__": "extends Object", "app.constructor.__proto__": "int"}',
    });
    const { repository } = await analyzeMappings({
      paths: [folder],
      unit: 'constructor',
      types: join(folder, 'types.json'),
    });
    const { attributes } = repository.entities.find(({ name }) => name === 'constructor');
    expect(repository.entities.map(({ name }) => name).sort()).toEqual(names);
    expect(attributes.find(({ name }) => name === '__proto__')).toMatchObject({ javaType: 'int' });
    expect(Object.keys(Object.prototype)).toEqual([]);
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
