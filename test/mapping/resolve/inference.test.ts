import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { InputError, UsageError } from '../../../src/support/errors.js';
import { folderWith } from '../../support/files.js';
import { analyze } from './analyze.js';
import { entity } from './application.js';

const ID = '<id name="id"/>';

describe('with no Java at hand', () => {
  it.each([
    ['<basic name="x"/>', 'java.lang.String'],
    ['<basic name="x"><temporal>DATE</temporal></basic>', 'java.util.Date'],
    ['<basic name="x"><column precision="9" scale="2"/></basic>', 'java.math.BigDecimal'],
    ['<basic name="x"><column column-definition="BIGINT NOT NULL"/></basic>', 'java.lang.Long'],
    ['<basic name="x"><column column-definition="bytea"/><lob/></basic>', 'byte[]'],
    ['<basic name="x"><enumerated>STRING</enumerated></basic>', 'java.lang.Enum'],
    ['<version name="x"/>', 'int'],
    [
      '<element-collection name="x"><map-key-column name="K"/></element-collection>',
      'java.util.Map<java.lang.String, java.lang.String>',
    ],
  ])('%s is a %s', async (xml, javaType) => {
    const { attribute, errors } = await analyze({ orm: entity('A', ID + xml) });
    expect(attribute('A.x')).toMatchObject({ javaType, typeFrom: 'inferred' });
    expect(errors).toEqual([]);
  });

  it('a generated id is a long, or a String if it is a uuid', async () => {
    const generated = (name: string, rest: string) => entity(name, `<id name="id"><generated-value ${rest}/></id>`);
    const { attribute } = await analyze({ orm: generated('A', '') + generated('B', 'generator="uuid-hex"') });
    expect([attribute('A.id').javaType, attribute('B.id').javaType]).toEqual(['long', 'java.lang.String']);
  });

  it('a relation finds its target at its other end, or by its name', async () => {
    const { attribute, errors } = await analyze({
      orm:
        entity('Client', `${ID}<one-to-many name="bought" mapped-by="buyer"/>`) +
        entity('Sale', `${ID}<many-to-one name="buyer"/><many-to-many name="categories"/>`) +
        entity('Category', ID),
    });
    expect(['Client.bought', 'Sale.buyer', 'Sale.categories'].map((label) => attribute(label).javaType)).toEqual([
      'java.util.List<app.Sale>',
      'app.Client',
      'java.util.List<app.Category>',
    ]);
    expect(errors).toEqual([]);
  });

  it('a relation finds a target whose name only shares a word with it', async () => {
    const { attribute } = await analyze({
      orm:
        entity('AccountDataBean', `${ID}<one-to-many name="empList"/>`) +
        entity('AccountProfileDataBean', ID) +
        entity('EmployeeImpl', `${ID}<many-to-one name="mainAccount"/>`),
    });
    expect([attribute('AccountDataBean.empList').javaType, attribute('EmployeeImpl.mainAccount').javaType]).toEqual([
      'java.util.List<app.EmployeeImpl>',
      'app.AccountDataBean',
    ]);
  });

  it('an override tells of a field that the embeddable leaves out', async () => {
    const override = (name: string) =>
      `<attribute-override name="${name}"><column name="BILL_${name}"/></attribute-override>`;
    const { resolved, finding } = await analyze({
      orm:
        entity('A', `${ID}<embedded name="billing">${override('city')}${override('stret')}</embedded>`) +
        '<embeddable class="Postal"><attributes><basic name="street"/></attributes></embeddable>',
    });
    expect(resolved('Postal').attributes.map(({ name }) => name)).toEqual(['city', 'street']);
    expect(finding('unknown-override').suggestion).toBe('Did you mean "street"?');
  });

  it('a relation whose target nothing suggests is a warning that asks for it', async () => {
    const { errors, finding } = await analyze({
      orm: entity('A', `${ID}<many-to-one name="keeper"/>`) + entity('B', ID),
    });
    expect(errors).toEqual([]);
    expect(finding('unknown-target').suggestion).toContain('"app.A.keeper"');
  });

  it.each([
    ['select a from A a where a.x = true', 'java.lang.Boolean'],
    ['select b from B b join b.a other where 3 < other.x', 'java.lang.Integer'],
    ['select b from B b where b.a.x between 1 and 2.5', 'java.math.BigDecimal'],
    ['update A a set a.x = current_timestamp', 'java.sql.Timestamp'],
    ['select sum(a.x) from A a', 'java.math.BigDecimal'],
    ["select a from A a where a.x = 1 or a.x like '1%'", 'java.lang.String'],
    ['select a from A a where a.x = true and', 'java.lang.String'],
  ])('the query "%s" makes x a %s', async (text, javaType) => {
    const { attribute } = await analyze({
      orm:
        `<named-query name="q"><query><![CDATA[${text}]]></query></named-query>` +
        entity('A', `${ID}<basic name="x"/>`) +
        entity('B', `${ID}<many-to-one name="a"/>`),
    });
    expect(attribute('A.x')).toMatchObject({ javaType, typeFrom: 'inferred' });
  });

  it("an attribute in a relation's join column has the type of the target's id", async () => {
    const { attribute, errors } = await analyze({
      orm:
        entity('A', '<id name="id"><generated-value/></id>') +
        entity(
          'B',
          `${ID}<basic name="copy"><column name="A_NO" insertable="false" updatable="false"/></basic>
          <many-to-one name="a"><join-column name="a_no"/></many-to-one>`,
        ),
    });
    expect([attribute('B.copy').javaType, attribute('B.id').javaType]).toEqual(['long', 'java.lang.String']);
    expect(errors).toEqual([]);
  });

  it('one warning sums up the guesses and says how to supply the types', async () => {
    const { findings, finding } = await analyze({ orm: entity('A', `${ID}<basic name="x"/>`) + entity('B', ID) });
    expect(findings).toEqual(['warning inferred-types']);
    expect(finding('inferred-types')).toMatchObject({
      message: expect.stringContaining('3 types'),
      suggestion: expect.stringContaining('--types'),
    });
  });
});

describe('a superclass that no descriptor names', () => {
  const root = (name: string) => `<entity class="${name}"><inheritance/><attributes>${ID}</attributes></entity>`;
  const child = '<entity class="Child"><discriminator-value>c</discriminator-value></entity>';

  it('is inferred where only one fits', async () => {
    const { resolved, finding } = await analyze({ orm: root('Root') + entity('Other', ID) + child });
    expect(resolved('Child')).toMatchObject({ superclass: 'app.Root', superclassFrom: 'inferred' });
    expect(finding('inferred-types').message).toContain('Child extends Root');
  });

  it('is the mapped superclass for an entity that has a table of its own', async () => {
    const base = `<mapped-superclass class="Base"><attributes>${ID}</attributes></mapped-superclass>`;
    const { resolved } = await analyze({
      orm: `${base}${root('Root')}<entity class="Child"><table name="T"/></entity>`,
    });
    expect(resolved('Child').superclass).toBe('app.Base');
  });

  it('is asked for among mapped superclasses, and meanwhile is the only one that has an id', async () => {
    const base = (name: string, body: string) =>
      `<mapped-superclass class="${name}"><attributes>${body}</attributes></mapped-superclass>`;
    const { resolved, finding } = await analyze({
      orm: `${base('Base', ID)}${base('Named', '<basic name="name"/>')}<entity class="Child"/>`,
    });
    expect(resolved('Child')).toMatchObject({ superclass: 'app.Base', superclassFrom: 'inferred' });
    expect(finding('unknown-superclass').message).toContain('Base, Named');
  });

  it('is asked for where several fit, and the entity stays marked as inferred', async () => {
    const { repository, finding, errors } = await analyze({ orm: root('One') + root('Two') + child });
    expect(finding('unknown-superclass').message).toContain('One, Two');
    const { parent, parentFrom } = repository.entities.find(({ name }) => name === 'Child');
    expect([parent, parentFrom]).toEqual([undefined, 'inferred']);
    expect(errors).toEqual([]);
  });

  it('is taken from the types, which can also confirm datastore identity', async () => {
    const orm = root('One') + root('Two') + child;
    expect((await analyze({ orm, types: { 'app.Child': 'extends Two' } })).resolved('Child')).toMatchObject({
      superclass: 'app.Two',
      superclassFrom: 'option',
    });
    expect(
      (await analyze({ orm, types: { 'app.Child': 'extends Object' } })).finding('unknown-superclass'),
    ).toBeUndefined();
  });

  it('is reported when a class names one that no path supplies', async () => {
    const { findings, resolved } = await analyze({ java: '@Entity class A extends lib.Base { String text; }' });
    expect(findings).toEqual(['warning missing-superclass']);
    expect(resolved('A').superclassFrom).toBe('inferred');
  });
});

describe('the types option', () => {
  it('wins over the sources', async () => {
    const { attribute } = await analyze({
      java: '@Entity class A { @Id long id; int x; }',
      types: { 'app.A.x': 'BigDecimal' },
    });
    expect(attribute('A.x')).toMatchObject({ javaType: 'java.math.BigDecimal', typeFrom: 'option' });
  });

  it('gives collections, enums and fields that the descriptor leaves out, and then nothing is inferred', async () => {
    const types = { 'app.A.id': 'long', 'app.A.peers': 'Set<A>', 'app.A.tier': 'Tier', 'app.Tier': 'enum LOW, HIGH' };
    const { attribute, findings } = await analyze({ orm: entity('A', `${ID}<many-to-many name="peers"/>`), types });
    expect(attribute('A.peers').type).toEqual({
      kind: 'collection',
      shape: 'set',
      element: { kind: 'managed', className: 'app.A' },
    });
    expect(attribute('A.tier').type.type).toMatchObject({ kind: 'enum', constants: ['LOW', 'HIGH'] });
    expect(findings).toEqual([]);
  });

  it("reports a file's faulty entries at their lines", async () => {
    const file = join(folderWith({ 'types.json': '{\n  "app.A.id": "List<",\n  "app.Aa.x": "int"\n}' }), 'types.json');
    const { finding } = await analyze({ orm: entity('A', `${ID}<basic name="x"/>`), types: file });
    expect(finding('invalid-type')).toMatchObject({ severity: 'error', file, line: 2, column: 3 });
    expect(finding('unused-type')).toMatchObject({ line: 3, suggestion: 'Did you mean "app.A.x"?' });
  });

  it('refuses what is not an object of strings, without quoting the file', async () => {
    const folder = folderWith({ 'list.json': '[]', 'secret.json': 'hunter2' });
    const orm = entity('A', ID);
    await expect(analyze({ orm, types: join(folder, 'list.json') })).rejects.toThrow(UsageError);
    await expect(analyze({ orm, types: { 'app.A.id': 1 } })).rejects.toThrow(UsageError);
    await expect(analyze({ orm, types: join(folder, 'absent.json') })).rejects.toThrow(InputError);
    await expect(analyze({ orm, types: join(folder, 'secret.json') })).rejects.toThrow(
      /^(?!.*hunter2).*not valid JSON/,
    );
  });
});

describe('live columns', () => {
  const columns = {
    ID: { jdbcType: 'BIGINT' },
    PAID: { jdbcType: 'BOOLEAN' },
    N: { jdbcType: 'NUMERIC', precision: 10, scale: 0 },
  };
  const liveColumns = async () => (_, column: string) => columns[column.toUpperCase()];

  it('give the types that would be inferred, for the columns that exist', async () => {
    const orm = entity(
      'A',
      `${ID}<basic name="paid"/><basic name="count"><column name="N"/></basic><basic name="absent"/>`,
    );
    const { resolved } = await analyze({ orm, liveColumns });
    expect(resolved('A').attributes.map(({ name, javaType, typeFrom }) => `${name} ${javaType} ${typeFrom}`)).toEqual([
      'absent java.lang.String inferred',
      'count java.lang.Long database',
      'id java.lang.Long database',
      'paid java.lang.Boolean database',
    ]);
  });

  it('leave an enum an enum', async () => {
    const orm = entity('A', `${ID}<basic name="tier"><column name="N"/><enumerated>ORDINAL</enumerated></basic>`);
    expect((await analyze({ orm, liveColumns })).attribute('A.tier')).toMatchObject({
      typeFrom: 'database',
      type: { type: { kind: 'enum' } },
    });
  });

  it('are not read when the classes give every type', async () => {
    const unreachable = () => Promise.reject(new Error('The database was asked.'));
    expect((await analyze({ java: '@Entity class A { @Id long id; }', liveColumns: unreachable })).entities).toEqual([
      'A',
    ]);
  });
});
