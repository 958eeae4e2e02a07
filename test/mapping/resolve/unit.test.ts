import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { UsageError } from '../../../src/support/errors.js';
import { analyze } from './analyze.js';
import { entity, javaFiles, ormXml, persistenceXml, properties } from './application.js';

const UNIT = 'META-INF/persistence.xml';
const java = `
  @Entity class A { @Id long id; }
  @Entity class B { @Id long id; }`;
const mapping = (name: string) => ormXml(entity(name, '<id name="id"/>'));
const archive = (files: Record<string, string | Uint8Array>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)])));

describe('choosing the unit', () => {
  const files = { [UNIT]: persistenceXml({ first: '<class>app.A</class>', second: '<class>app.B</class>' }) };

  it('names the units when there are several and none is chosen', async () => {
    const { errors, finding, repository } = await analyze({ java, files });
    expect(errors).toEqual(['several-units']);
    expect(finding('several-units')).toMatchObject({ line: 2, message: expect.stringContaining('first, second') });
    expect(repository).toBeUndefined();
  });

  it('takes the unit that is asked for', async () => {
    expect((await analyze({ java, files, unit: 'second' })).entities).toEqual(['B']);
  });

  it('refuses a unit that does not exist, and suggests one that does', async () => {
    const attempt = analyze({ java, files, unit: 'secnd' });
    await expect(attempt).rejects.toThrow(UsageError);
    await expect(attempt).rejects.toThrow('Did you mean "second"?');
  });

  it('prefers persistence.xml to its variants, and a named variant to both', async () => {
    const variants = {
      [UNIT]: persistenceXml('<class>app.A</class>'),
      'META-INF/persistence.oracle.xml': persistenceXml('<class>app.B</class>'),
    };
    expect((await analyze({ java, files: variants })).entities).toEqual(['A']);
    expect((await analyze({ java, files: variants, named: ['META-INF/persistence.oracle.xml'] })).entities).toEqual([
      'B',
    ]);
  });

  it('does not guess between two modules that declare the same unit', async () => {
    const modules = {
      [`one/${UNIT}`]: persistenceXml('<class>app.A</class>'),
      [`two/${UNIT}`]: persistenceXml('<class>app.B</class>'),
    };
    expect((await analyze({ java, files: modules })).errors).toEqual(['duplicate-unit']);
  });

  it('takes a unit that two modules repeat word for word', async () => {
    const unit = persistenceXml('<class>app.A</class><class>app.B</class>');
    const { entities, findings } = await analyze({
      java,
      files: { [`one/${UNIT}`]: unit, [`two/${UNIT}`]: `\n${unit}` },
    });
    expect([entities, findings]).toEqual([['A', 'B'], []]);
  });

  it("takes the dialect's variant when there is no persistence.xml, and says so", async () => {
    const only = (name: string) => persistenceXml(`<class>app.${name}</class><exclude-unlisted-classes/>`);
    const variants = { 'META-INF/postgresql_persistence.xml': only('A'), 'META-INF/mssql_persistence.xml': only('B') };
    const chosen = await analyze({ java, files: variants, dialect: 'sqlserver' });
    expect([chosen.entities, chosen.findings]).toEqual([['B'], ['warning duplicate-unit']]);
    expect((await analyze({ java, files: variants, dialect: 'oracle' })).errors).toEqual(['duplicate-unit']);
  });

  it('drops the notes on the other units', async () => {
    const source = '<jta-data-source>jdbc/app</jta-data-source>';
    const units = { [UNIT]: persistenceXml({ first: source, second: source, third: source }) };
    const { diagnostics } = await analyze({ java, files: units, unit: 'second' });
    expect(diagnostics.map(({ line }) => line)).toEqual([3]);
  });

  it('maps nothing when the persistence.xml cannot be read', async () => {
    const { errors, repository } = await analyze({
      java,
      files: { [UNIT]: '<persistence><persistence-unit></persistence>' },
    });
    expect(errors).toHaveLength(1);
    expect(repository).toBeUndefined();
  });
});

describe("a unit's mapping files", () => {
  const files = {
    'META-INF/orm.xml': mapping('Implicit'),
    'maps/listed.xml': mapping('Listed'),
    'maps/other.xml': mapping('Other'),
  };
  const listing = (name: string) => ({ ...files, [UNIT]: persistenceXml(`<mapping-file>${name}</mapping-file>`) });

  it('are META-INF/orm.xml and those that it lists', async () => {
    const { entities, finding } = await analyze({ files: listing('maps/listed.xml') });
    expect(entities).toEqual(['Implicit', 'Listed']);
    expect(finding('unused-mapping-file').message).toContain('other.xml');
  });

  it('include a file that the user names', async () => {
    const { entities } = await analyze({ files: listing('maps/listed.xml'), named: ['maps/other.xml'] });
    expect(entities).toEqual(['Implicit', 'Listed', 'Other']);
  });

  it('let a named variant stand in for META-INF/orm.xml', async () => {
    const variant = {
      [UNIT]: persistenceXml(),
      'META-INF/orm.xml': mapping('A'),
      'META-INF/orm.xml.oracle': mapping('B'),
    };
    expect((await analyze({ files: variant, named: ['META-INF/orm.xml.oracle'] })).entities).toEqual(['B']);
  });

  it('include the Resources of openjpa.MetaDataFactory, which the caller may override', async () => {
    const setting = (name: string) => ({ 'openjpa.MetaDataFactory': `jpa(Resources=maps/${name}.xml)` });
    const unit = { ...files, [UNIT]: persistenceXml(properties(setting('listed'))) };
    expect((await analyze({ files: unit })).entities).toEqual(['Implicit', 'Listed']);
    expect((await analyze({ files: unit, properties: setting('other') })).entities).toEqual(['Implicit', 'Other']);
  });

  it('are all that the paths hold when there is no persistence.xml', async () => {
    expect((await analyze({ files })).entities).toEqual(['Implicit', 'Listed', 'Other']);
  });

  it('must exist, unless the caller is lenient', async () => {
    const { errors, finding } = await analyze({ files: listing('maps/listd.xml') });
    expect(errors).toEqual(['missing-mapping-file']);
    expect(finding('missing-mapping-file').suggestion).toBe('Did you mean "maps/listed.xml"?');
    expect((await analyze({ files: listing('maps/listd.xml'), lenient: true })).errors).toEqual([]);
  });

  it('cannot be named by a placeholder of the build', async () => {
    const { errors, finding } = await analyze({ files: listing(`maps/\${database}.xml`) });
    expect(errors).toEqual(['unexpanded-placeholder']);
    expect(finding('unexpanded-placeholder').message).toContain(`\${database}`);
  });

  it('do not include a broken file that merely lies beside them', async () => {
    const broken = { ...listing('maps/listed.xml'), 'maps/other.xml': '<entity-mappings><entity></entity-mappings>' };
    const { errors, diagnostics } = await analyze({ files: broken });
    expect(errors).toEqual([]);
    expect(diagnostics.some(({ file }) => file.endsWith('other.xml'))).toBe(true);
  });
});

describe("a unit's classes", () => {
  const classesOf = async (body: string) => analyze({ java, files: { [UNIT]: persistenceXml(body) } });

  it.each([
    ['are all annotated ones if it names none', '', ['A', 'B']],
    ['are those that it lists', '<class>app.A</class><exclude-unlisted-classes>true</exclude-unlisted-classes>', ['A']],
    [
      'include unlisted ones if it says so',
      '<class>app.A</class><exclude-unlisted-classes>false</exclude-unlisted-classes>',
      ['A', 'B'],
    ],
    [
      'include unlisted ones in a container',
      '<jta-data-source>jdbc/app</jta-data-source><class>app.A</class>',
      ['A', 'B'],
    ],
    ['are the Types of openjpa.MetaDataFactory', properties({ 'openjpa.MetaDataFactory': 'jpa(Types=app.B)' }), ['B']],
  ])('%s', async (_, body, expected) => {
    expect((await classesOf(body)).entities).toEqual(expected);
  });

  it('leave out unlisted ones outside a container, with a warning that names them', async () => {
    const { entities, finding } = await classesOf('<class>app.A</class>');
    expect(entities).toEqual(['A']);
    expect(finding('unlisted-classes').message).toContain('does not list B.');
  });

  it('include unlisted ones if the caller asks for a scan', async () => {
    const files = { [UNIT]: persistenceXml('<class>app.A</class><exclude-unlisted-classes/>') };
    expect((await analyze({ java, files, scan: true })).entities).toEqual(['A', 'B']);
  });

  it('include unlisted ones if it lists none and is in a file that only a framework would load', async () => {
    const unit = (path: string) => ({ java, orm: '<entity class="A"/>', files: { [path]: persistenceXml() } });
    expect((await analyze(unit('META-INF/spring-persistence.xml'))).entities).toEqual(['A', 'B']);
    expect((await analyze(unit(UNIT))).entities).toEqual(['A']);
  });

  it('leave out a listed class that no path supplies, with a warning', async () => {
    const { entities, findings } = await classesOf('<class>app.A</class><class>app.B</class><class>app.Gone</class>');
    expect(entities).toEqual(['A', 'B']);
    expect(findings).toEqual(['warning missing-class']);
  });

  it("include those of a jar-file, and not those of a war's other libraries", async () => {
    const library = (name: string) => archive(javaFiles(`@Entity class ${name} { @Id long id; }`));
    const war = archive({
      [`WEB-INF/classes/${UNIT}`]: persistenceXml('<jar-file>lib/model.jar</jar-file>'),
      'WEB-INF/classes/app/A.java': javaFiles(java)['app/A.java'],
      'WEB-INF/lib/model.jar': library('Model'),
      'WEB-INF/lib/other.jar': library('Other'),
    });
    expect((await analyze({ files: { 'app.war': war }, named: ['app.war'] })).entities).toEqual(['A', 'Model']);
  });
});

describe('warnings about the unit', () => {
  const findingsOf = async (body: string) =>
    (await analyze({ java, files: { [UNIT]: persistenceXml(body) } })).findings;

  it.each([
    ['an enabled data cache', properties({ 'openjpa.DataCache': 'true(CacheSize=5000)' }), ['warning data-cache']],
    ['no disabled data cache', properties({ 'openjpa.DataCache': 'false' }), []],
    [
      'no data cache that the shared cache mode turns off',
      `<shared-cache-mode>NONE</shared-cache-mode>${properties({ 'openjpa.DataCache': 'true' })}`,
      [],
    ],
    [
      'no data cache that holds no entity',
      `<shared-cache-mode>ENABLE_SELECTIVE</shared-cache-mode>${properties({ 'openjpa.DataCache': 'true' })}`,
      [],
    ],
    [
      'a schema that the build fills in',
      properties({ 'openjpa.jdbc.Schema': `\${schema}` }),
      ['error unexpanded-placeholder'],
    ],
    [
      'a dictionary that the build names',
      properties({ 'openjpa.jdbc.DBDictionary': `\${db}` }),
      ['warning unexpanded-placeholder'],
    ],
    ['no placeholder that does not matter', properties({ 'openjpa.ConnectionURL': `\${url}` }), []],
    [
      "the application's own metadata factory",
      properties({ 'openjpa.MetaDataFactory': 'app.Factory' }),
      ['warning unsupported-setting'],
    ],
    [
      'another way of merging',
      properties({ 'openjpa.MetaDataFactory': 'jpa(FieldOverride=false)' }),
      ['warning unsupported-setting'],
    ],
    ['an auditor', properties({ 'openjpa.Auditor': 'default' }), ['warning java-only-setting']],
    [
      'another provider',
      '<provider>org.hibernate.jpa.HibernatePersistenceProvider</provider>',
      ['warning other-provider'],
    ],
    ["another provider's settings", properties({ 'eclipselink.logging.level': 'FINE' }), ['warning other-provider']],
    [
      "no provider that is WebSphere's OpenJPA",
      '<provider>com.ibm.websphere.persistence.PersistenceProviderImpl</provider>',
      [],
    ],
  ])('tell of %s', async (_, body, expected) => {
    expect(await findingsOf(body)).toEqual(expected);
  });

  it('name the cached entities if not all are', async () => {
    const { finding } = await analyze({
      java: `${java}\n  @Entity @org.apache.openjpa.persistence.DataCache(enabled = false) class C { @Id long id; }`,
      properties: { 'openjpa.DataCache': 'true' },
    });
    expect(finding('data-cache').message).toContain('rows of A, B after');
  });

  it('tell once of Bean Validation, and once of each kind of hint', async () => {
    const type = (name: string) => `
      @Entity class ${name} { @Id long id; @javax.validation.constraints.NotNull String text;
        @ElementCollection @org.apache.openjpa.persistence.LRS List<String> tags; }`;
    const { findings, finding } = await analyze({ java: type('A') + type('B') });
    expect(findings.sort()).toEqual(['info bean-validation', 'info ignored-hint']);
    expect(finding('bean-validation').message).toContain('A, B');
    expect(finding('ignored-hint').message).toMatch(/A.tags, B.tags/);
  });

  it('print no password of the unit, whatever is reported on its line', async () => {
    const settings = {
      'openjpa.DataCache': 'true',
      'openjpa.ConnectionPassword': 'hunter2',
      'openjpa.ConnectionProperties': 'Url=jdbc:oracle:thin:scott/hunter2@db,Password=hunter2',
    };
    const { repository, findings } = await analyze({ java, files: { [UNIT]: persistenceXml(properties(settings)) } });
    expect(findings).toContain('warning data-cache');
    expect(JSON.stringify(repository)).not.toContain('hunter2');
  });

  it('follow the last of a repeated property', async () => {
    const repeated = (...values: string[]) =>
      `<properties>${values.map((value) => `<property name="openjpa.DataCache" value="${value}"/>`).join('')}</properties>`;
    expect(await findingsOf(repeated('false', 'true'))).toContain('warning data-cache');
    expect(await findingsOf(repeated('true', 'false'))).not.toContain('warning data-cache');
  });

  it('leave out the lack of entities when a mapping file cannot be read', async () => {
    expect((await analyze({ files: { 'orm.xml': '<entity-mappings><entity></entity-mappings>' } })).findings).toEqual([
      'error malformed-xml',
    ]);
  });

  it('leave out a placeholder whose value the caller gives', async () => {
    const files = { [UNIT]: persistenceXml(properties({ 'openjpa.jdbc.Schema': `\${schema}` })) };
    const { findings, repository } = await analyze({ java, files, properties: { 'openjpa.jdbc.Schema': 'SHOP' } });
    expect([findings, repository.tables[0].schema]).toEqual([[], 'SHOP']);
  });

  it('are an error if the paths hold no descriptor and no entity', async () => {
    expect((await analyze({ java: 'class A {}' })).findings).toEqual(['error no-entities']);
  });

  it('tell of a unit with no entities', async () => {
    expect((await analyze({ files: { [UNIT]: persistenceXml() } })).findings).toEqual(['warning no-entities']);
  });
});
