import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { conform } from '../../src/conformance/conform.js';
import { compileJava, openjpaClassPath, resolveJars, runJava } from '../../src/conformance/jvm/index.js';
import { packagePath } from '../../src/support/package-path.js';
import { subjectsFor } from '../../tools/compare-ddl/subjects.js';
import { ormxml } from '../support/cli.js';
import { hasJava, postgresUrl, sharedFolder } from '../support/environment.js';
import { folderWith } from '../support/files.js';

const LONG = { timeout: 600_000 };
const shop = packagePath('descriptors/shop');
const connection = { url: postgresUrl };
const live = (paths, { jars, only, standIns, ...mappings } = {}) =>
  conform({ mappings: { paths, ...mappings }, live: true, connection, jars, only, standIns });
const differences = ({ checks }) => checks.flatMap((check) => check.differences);
const skips = ({ checks }) => checks.flatMap((check) => check.skipped);
const model = (body) => folderWith({ 'app/Model.java': `package app;\nimport javax.persistence.*;\n${body}` });

function expectPassed(report) {
  expect(differences(report)).toEqual([]);
  expect(report.passed).toBe(true);
}

test('with no JDK, says how to get one, and gives no verdict', async () => {
  const env = { ...process.env, PATH: folderWith(), JAVA_HOME: '' };
  const { status, stdout, stderr } = await ormxml(['conform', shop, '--against', 'openjpa'], { env });
  expect(stderr).toMatch(/needs a JDK 11 or later.*apt install default-jdk/);
  expect([status, stdout]).toEqual([2, '']);
});

describe.skipIf(!hasJava)('the comparison with live OpenJPA', () => {
  test.each(readdirSync(packagePath('test/fixtures/cases')).filter((name) => !name.includes('.')))(
    'passes on the case %s',
    async (name) => {
      expectPassed(await live([packagePath(`test/fixtures/cases/${name}/src`)]));
    },
  );

  test('runs on stand-in classes when there are only descriptors, and says so', async () => {
    const descriptors = folderWith({
      'orm.xml': `<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0"><package>app</package>
        <entity class="Shelf"><id-class class="app.ShelfKey"/><attributes><id name="aisle"/><id name="level"/>
          <one-to-many name="books" target-entity="Book" mapped-by="shelf"/><transient name="cached"/></attributes></entity>
        <entity class="Book"><attributes><id name="id"><generated-value/></id>
          <basic name="state"><enumerated>STRING</enumerated></basic><version name="version"/>
          <many-to-one name="shelf" target-entity="Shelf"/></attributes></entity></entity-mappings>`,
    });
    const report = await live([descriptors]);
    expectPassed(report);
    expect(report.verdict).toContain('running on stand-in classes, not on yours');
  });

  test.skipIf(!sharedFolder)("passes on Roller's descriptors alone", LONG, async () => {
    expectPassed(
      await live([join(sharedFolder, 'corpus/apache-roller/5.0.1/weblogger-business')], {
        only: ['User*', 'Ping*', 'WeblogPermission', 'TaskLock'],
      }),
    );
  });

  test('compares the properties of an XML value, whatever their type', async () => {
    const report = await live([
      folderWith({
        'app/File.java': `package app; @javax.persistence.Entity class File { @javax.persistence.Id long id;
          @org.apache.openjpa.persistence.Persistent
          @org.apache.openjpa.persistence.jdbc.Strategy("org.apache.openjpa.jdbc.meta.strats.XMLValueHandler") Form form; }`,
        'app/jaxb.index': 'Form',
        'app/Form.java': `package app; import java.util.*; import javax.xml.bind.annotation.*;
          @XmlRootElement @XmlAccessorType(XmlAccessType.FIELD) public class Form {
            public enum Kind { ONE, TWO }
            public static class Line { @XmlAttribute public long number; public java.math.BigDecimal amount; }
            Kind kind; Date sent; List<Line> lines; byte[] seal; java.net.URI source; Map<String, String> extras;
            @XmlSchemaType(name = "date") javax.xml.datatype.XMLGregorianCalendar due; }`,
      }),
    ]);
    expectPassed(report);
    expect(skips(report)).toEqual([{ subject: 'part of form', reason: 'the samples leave Form.extras empty' }]);
  });

  test('takes the classes from a war', async () => {
    const out = folderWith();
    const sources = readdirSync(join(shop, 'shop')).map((name) => join(shop, 'shop', name));
    await compileJava({ sources, classPath: [], out });
    const filesOf = (root, folder) =>
      readdirSync(join(root, folder)).map((name) => [
        `WEB-INF/classes/${folder}/${name}`,
        readFileSync(join(root, folder, name)),
      ]);
    const war = zipSync(Object.fromEntries([...filesOf(out, 'shop'), ...filesOf(shop, 'META-INF')]));
    const report = await live([join(folderWith({ 'shop.war': war }), 'shop.war')], { only: ['Product'] });
    expectPassed(report);
    expect(report.verdict).not.toContain('stand-in');
  });

  test("uses the user's own jars with no Maven, and says what to do with neither", async () => {
    const [lib, empty] = [folderWith(), folderWith()];
    for (const jar of await openjpaClassPath('3.2')) symlinkSync(jar, join(lib, basename(jar)));
    const [, home] = /java\.home = (.*)/.exec((await runJava([], ['-XshowSettings:properties', '-version'])).stderr);
    const env = { ...process.env, PATH: empty, JAVA_HOME: home, ORMXML_CACHE: folderWith() };
    const args = [
      'conform',
      shop,
      '--against',
      'openjpa',
      '--only',
      'Product',
      ...(postgresUrl ? ['--url', postgresUrl] : []),
    ];
    expect((await ormxml([...args, '--jars', lib], { env })).stdout).toContain('Compared with live OpenJPA 3.2.2.');
    const without = await ormxml(args, { env });
    expect(without.stderr).toMatch(/no mvn on the PATH.*--jars takes OpenJPA/s);
    expect([without.status, without.stdout]).toEqual([2, '']);
  });

  test('finds what Java code does and its waived twin does not', async () => {
    const folder = model(
      '@Entity class Note { @Id long id; String text; @PrePersist void shout() { text = "LOUD"; } }',
    );
    const report = await live([folder], { handlers: { 'app.Note': 'waived' } });
    expect(differences(report)).toContainEqual(
      expect.objectContaining({ kind: 'row', attribute: 'text', expected: '"LOUD"' }),
    );
    expect(report.passed).toBe(false);
  });

  test('switches a callback or listener with neither twin nor translation off on both sides, and says so', async () => {
    const folder = folderWith({
      'app/Note.java': `package app; import javax.persistence.*;
        @Entity @EntityListeners(Auditor.class) public class Note { @Id long id; String text; @PrePersist void shout() { text = System.getProperty("none", "LOUD"); } }`,
      'app/Auditor.java': `package app;
        public class Auditor { @javax.persistence.PreUpdate void audit(Object note) { throw new IllegalStateException(System.getenv("NONE")); } }`,
    });
    const report = await live([folder]);
    expectPassed(report);
    expect(
      skips(report)
        .map(({ subject }) => subject)
        .sort(),
    ).toEqual(['callback app.Auditor.audit', 'callback app.Note.shout']);
  });

  test("makes OpenJPA read ormxml's rows where they are not its own", async () => {
    const folder = model(`@Entity class Link { @Id long id; @PrePersist void prepare() {}
      @org.apache.openjpa.persistence.Persistent @org.apache.openjpa.persistence.Externalizer("toString")
      @org.apache.openjpa.persistence.Factory("create") java.net.URI target; }`);
    const spoil = (link) => Object.assign(link, { target: 'not a URI' });
    const handlers = { 'java.net.URI.toString': String, 'java.net.URI.create': String, 'app.Link.prepare': spoil };
    expect(differences(await live([folder], { handlers }))).toContainEqual(
      expect.objectContaining({ subject: "reading ormxml's rows", expected: expect.stringContaining('not a URI') }),
    );
  });

  test("finds each side's rows by a composite id that holds a generated uuid", async () => {
    const report = await live([
      folderWith({
        'app/Model.java': `package app; import javax.persistence.*;
          @Entity class Book { @Id @GeneratedValue(generator = "uuid-hex") String id; String title; }
          @Entity @IdClass(PageId.class) class Page { @Id @ManyToOne Book book; @Id int nr; String text; }`,
        'app/PageId.java': `package app; public class PageId implements java.io.Serializable { public String book; public int nr;
          public int hashCode() { return nr; }
          public boolean equals(Object o) { return o instanceof PageId && ((PageId) o).nr == nr && ((PageId) o).book.equals(book); } }`,
      }),
    ]);
    expectPassed(report);
    expect(skips(report)).toEqual([]);
  });

  test("compares a query that gives another entity's rows, where two entities have one table", async () => {
    const folder = model(`
      @Entity @Table(name = "THING") class Whole { @Id @GeneratedValue Integer id; @ManyToOne Part part; }
      @Entity @Table(name = "THING") class Part { @Id @GeneratedValue Integer id; String name; }`);
    const report = await conform({ mappings: { paths: [folder] }, live: true, connection, programs: 0 });
    expectPassed(report);
    expect(skips(report).filter(({ reason }) => reason.includes('OpenJPA'))).toEqual([]);
  });

  test('does not hold it against ormxml that a uuid of OpenJPA has U+0000', async () => {
    // One in 19 has, so no row of 400 is without.
    const tokens = Array.from(
      { length: 400 },
      (_, n) => `@GeneratedValue(generator = "uuid-type4-string") String t${n};`,
    );
    const report = await live([model(`@Entity class Ticket { @Id int id; ${tokens.join(' ')} }`)]);
    expect(differences(report)).toEqual([]);
    expect(skips(report)).toContainEqual({ subject: 'life cycle', reason: expect.stringContaining('with U+0000') });
  });

  test('passes on generated attributes of embedded classes', async () => {
    const report = await live([
      model(`@Embeddable class Stamp { @GeneratedValue int serial; String note; }
        @Entity class Card { @Id int id; @Embedded Stamp stamp; }
        @Entity class Letter { @Id int id; @Embedded Stamp stamp; @ManyToOne Card card; }
        @Entity @org.apache.openjpa.persistence.DataStoreId class Seal { @GeneratedValue int serial; String note; }
        @Entity class Deed { @Id int id; @Embedded Seal own; @ManyToOne Seal other; }`),
    ]);
    expectPassed(report);
    expect(skips(report).filter(({ reason }) => reason.includes('OpenJPA'))).toEqual([]);
  });

  test('lets OpenJPA see a subclass that a mapping file lists before its parent', async () => {
    const folder = folderWith({
      'app/Model.java': 'package app; class Pet { int id; String name; } class Dog extends Pet {}',
      'orm.xml': `<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
        <entity class="app.Dog"/>
        <entity class="app.Pet" access="FIELD"><attributes><id name="id"/><basic name="name"/></attributes></entity>
        </entity-mappings>`,
    });
    expectPassed(await live([folder]));
  });

  test('shows a step that OpenJPA itself fails on as not checked', async () => {
    const report = await live([
      model(
        '@Entity @NamedQuery(name = "odd", query = "select n from Note n where n.text = 1") class Note { @Id long id; String text; }',
      ),
    ]);
    expect(skips(report)).toEqual([{ subject: 'query odd', reason: expect.stringContaining('OpenJPA itself fails') }]);
    expect(report.verdict).toContain('1 part not checked');
  });

  test('says which library the sources lack', async () => {
    const folder = model('@Entity class Note { @Id long id; transient org.slf4j.Logger log; }');
    await expect(live([folder])).rejects.toThrow(/no path supplies: org\.slf4j\..*--jars.*--stand-ins/s);
    expectPassed(await live([folder], { jars: await resolveJars(['org.slf4j:slf4j-api:1.7.36']) }));
    expect((await live([folder], { standIns: true })).verdict).toMatch(/^PASSED.*on stand-in classes/);
  });

  test('gives no verdict on a unit that OpenJPA refuses', async () => {
    await expect(live([model('@Entity class User { @Id long id; }')])).rejects.toThrow(
      /OpenJPA 2\.4\.3 cannot run this unit.*syntax error/,
    );
  });
});

describe.skipIf(!hasJava)('a recording', () => {
  const file = join(folderWith(), 'ci/shop.json');
  const withoutJava = { env: { ...process.env, PATH: '', JAVA_HOME: '' } };
  const edited = (from, to) => {
    const copy = folderWith();
    cpSync(shop, copy, { recursive: true });
    const descriptor = join(copy, 'META-INF/orm.xml');
    writeFileSync(descriptor, readFileSync(descriptor, 'utf8').replace(from, to));
    return copy;
  };

  beforeAll(async () => {
    const { stdout } = await ormxml(['conform', shop, '--record', file, '--seed', '7', '--time-zone', 'Asia/Tokyo']);
    expect(stdout).toMatch(/on the embedded PostgreSQL\.\nPASSED: 4 of 4 entities passed\. Compared with live OpenJPA/);
  });

  test('replays with no Java, in its own time zone and with its own seed', async () => {
    const { status, stdout } = await ormxml(['conform', shop, '--replay', file], withoutJava);
    expect(stdout).toContain('Seed 7, time zone Asia/Tokyo');
    expect(stdout).toContain('PASSED: 4 of 4 entities passed. Compared with a recording of OpenJPA 2.4.3.');
    expect(status).toBe(0);
  });

  test('fails once a mapping stores something else, and points at its line', async () => {
    const { status, stdout } = await ormxml(
      ['conform', edited('<enumerated>STRING', '<enumerated>ORDINAL'), '--replay', file],
      withoutJava,
    );
    expect(stdout).toMatch(
      /Purchase\.status: the stored value differs in orders\.status\n.*\n.*\n.*\n +declared: .*orm\.xml:\d+\n +seed: +7/,
    );
    expect(status).toBe(1);
  });

  test('does not vouch for a query that it has not seen', async () => {
    const report = await conform({ mappings: { paths: [edited('order by l.product.sku', '')] }, replay: file });
    expect(differences(report)).toMatchObject([{ kind: 'mapping', subject: 'query Product.sales' }]);
    expect(report.passed).toBe(false);
  });
});

describe.skipIf(!hasJava)('a released application', () => {
  const subjects = [...subjectsFor('2.4'), ...subjectsFor('4.1')];

  test.each(['batchee', 'james', 'ode', 'oozie'])('%s passes', LONG, async (name) => {
    const { jars, libraries, units } = subjects.find((each) => each.name === name);
    const resolve = (coordinates) => (coordinates.length > 0 ? resolveJars(coordinates, { transitive: false }) : []);
    const report = await live(await resolve(jars), {
      unit: units.unit,
      jars: await resolve(libraries),
    });
    expectPassed(report);
    expect(report.checks.filter(({ status }) => status !== 'passed')).toEqual([]);
  });
});
