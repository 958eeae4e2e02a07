import { readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { gatherInputs } from '../../src/input/gather.js';
import { Reporter } from '../../src/support/diagnostics/reporter.js';
import { folderWith } from '../support/files.js';

const ORM = '<entity-mappings/>';
const UNIT = '<persistence/>';

function zip(files: Record<string, string | Uint8Array>, options = {}) {
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, each]) => [name, Buffer.from(each)])), options);
}

/** What the paths, given below the folder, hold: by kind, the files' paths below it. */
async function found(folder: string, ...paths: string[]) {
  const reporter = new Reporter();
  const given = (paths.length > 0 ? paths : ['.']).map((path) => join(folder, path));
  const { openjpaVersion, ...lists } = await gatherInputs(given, reporter);
  const named = Object.entries(lists).map(([kind, files]) => [kind, files.map(({ path }) => relative(folder, path))]);
  const warnings = reporter.diagnostics().map(({ message }) => message.replace(`${folder}/`, ''));
  const all = [...named, ['warnings', warnings], ['openjpaVersion', openjpaVersion]];
  return Object.fromEntries(all.filter(([, value]) => value?.length > 0));
}

describe('a folder', () => {
  it('gives descriptors by their root element, whatever their name, prefix or encoding', async () => {
    const descriptors = {
      'a.xml': `<?xml version="1.0"?><!-- <beans> ${'licence '.repeat(2000)}--><orm:entity-mappings xmlns:orm="u"/>`,
      'b.xml': `<!DOCTYPE entity-mappings [<!ENTITY e "<x>">]>${ORM}`,
      'c.xml': Buffer.from(`\ufeff${ORM}`, 'utf16le'),
      'orm.xml.oracle': ORM,
    };
    const folder = folderWith({ ...descriptors, 'beans.xml': '<beans/>', 'orm.xml.bak': ORM, 'notes.md': ORM });
    expect(await found(folder)).toEqual({ descriptors: Object.keys(descriptors) });
  });

  it('gives an empty orm.xml too, so that it is reported', async () => {
    expect(await found(folderWith({ 'META-INF/orm.xml': '' }))).toEqual({ descriptors: ['META-INF/orm.xml'] });
  });

  it('may have spaces, other scripts and the names of Object.prototype in its paths', async () => {
    const folder = folderWith({
      'my app/é 店/A.java': '',
      'my app/__proto__/orm.xml': ORM,
      'my app/a b.jar': zip({ constructor: ORM }),
    });
    expect(await found(folder, 'my app')).toEqual({
      descriptors: ['my app/__proto__/orm.xml', 'my app/a b.jar!/constructor'],
      javaSources: ['my app/é 店/A.java'],
    });
  });

  it('is walked once in spite of links that loop, dangle or repeat', async () => {
    const folder = folderWith({ 'app/a/orm.xml': ORM, 'lib/A.java': '' });
    const links = { 'a/up': '..', 'a/out': '../..', self: 'self', gone: 'nowhere', same: 'a', lib: '../lib' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, 'app', name));
    symlinkSync('../app', join(folder, 'lib/back'));
    expect(await found(folder, 'app')).toEqual({ descriptors: ['app/a/orm.xml'], javaSources: ['app/lib/A.java'] });
  });

  it('is read without its hidden folders and npm packages', async () => {
    expect(await found(folderWith({ '.git/orm.xml': ORM, 'node_modules/x/orm.xml': ORM }))).toEqual({});
  });

  it('goes on past a damaged archive, with a warning', async () => {
    expect(await found(folderWith({ 'bad.jar': 'text', 'orm.xml': ORM }))).toEqual({
      descriptors: ['orm.xml'],
      warnings: ['bad.jar cannot be read: it is not a zip archive, or it is cut short.'],
    });
  });
});

describe('a project root', () => {
  const maven = {
    'pom.xml': '<project/>',
    'src/main/java/app/A.java': '',
    'src/main/resources/META-INF/orm.xml': ORM,
    'src/main/resources/META-INF/persistence.xml': UNIT,
    'src/test/java/app/ATest.java': '',
    'src/test/resources/META-INF/persistence.xml': UNIT,
    'target/app.jar': zip({ 'META-INF/orm.xml': ORM, 'app/A.class': '' }),
    'target/classes/META-INF/orm.xml': `${ORM}<!-- stale -->`,
    'target/classes/META-INF/persistence.xml': UNIT,
    'target/classes/app/A.class': '',
    'target/test-classes/META-INF/persistence.xml': UNIT,
  };
  const once = (prefix = '') => ({
    descriptors: ['orm', 'persistence'].map((name) => `${prefix}src/main/resources/META-INF/${name}.xml`),
    classFiles: [`${prefix}target/classes/app/A.class`],
    javaSources: [`${prefix}src/main/java/app/A.java`],
  });

  it('of Maven gives each descriptor once, from src, and nothing of the tests', async () => {
    expect(await found(folderWith(maven))).toEqual(once());
  });

  it('of several modules does so for each', async () => {
    const module = Object.fromEntries(Object.entries(maven).map(([path, each]) => [`core/${path}`, each]));
    expect(await found(folderWith(module))).toEqual(once('core/'));
  });

  it('of Gradle does so too', async () => {
    const folder = folderWith({
      'build.gradle': '',
      'src/main/resources/META-INF/orm.xml': ORM,
      'build/resources/main/META-INF/orm.xml': ORM,
      'build/classes/java/main/A.class': '',
      'build/classes/java/test/ATest.class': '',
      'build/libs/app.jar': zip({ 'A.class': '' }),
    });
    expect(await found(folder)).toEqual({
      descriptors: ['src/main/resources/META-INF/orm.xml'],
      classFiles: ['build/classes/java/main/A.class'],
    });
  });

  it("gives the build's copy of a descriptor whose placeholders it filled in", async () => {
    const filtered = { 'src/main/resources/META-INF/orm.xml': `${ORM}<!-- \${schema} -->` };
    const { descriptors } = await found(folderWith({ ...maven, ...filtered }));
    expect(descriptors).toEqual(['src/main/resources/META-INF/persistence.xml', 'target/classes/META-INF/orm.xml']);
  });

  it('is read without its tests from src too', async () => {
    const { classFiles, ...sources } = once();
    expect(await found(folderWith(maven), 'src')).toEqual(sources);
  });

  it("of Ant or an IDE gives each descriptor once, but for an output's own", async () => {
    const resources = (root: string) => ({
      [`${root}META-INF/orm.xml`]: ORM,
      [`${root}META-INF/persistence.xml`]: UNIT,
    });
    const folder = folderWith({
      'src/A.java': '',
      ...resources('src/'),
      ...resources('bin/'),
      'dist/app.jar': zip(resources('')),
      'out/generated.xml': ORM,
    });
    expect((await found(folder)).descriptors).toEqual(['out/generated.xml', ...Object.keys(resources('src/'))]);
  });

  it('is reached from its persistence.xml alone', async () => {
    const [orm, unit] = once().descriptors;
    expect(await found(folderWith(maven), unit)).toEqual({ ...once(), descriptors: [unit], nearbyDescriptors: [orm] });
  });

  it('and its jar, given together, give each descriptor once', async () => {
    const { descriptors } = await found(folderWith(maven), 'src/main', 'target/app.jar', 'src/main');
    expect(descriptors).toEqual(once().descriptors);
  });
});

describe('an archive', () => {
  const jar = zip({ 'META-INF/orm.xml': ORM, 'app/A.class': '', 'META-INF/versions/11/app/A.class': '' });

  it('is opened down to the jars of a war in an ear, and names its OpenJPA', async () => {
    const war = zip({ 'WEB-INF/classes/B.class': '', 'WEB-INF/lib/a.jar': jar, 'WEB-INF/lib/openjpa-2.2.2.jar': '' });
    expect(await found(folderWith({ 'a.ear': zip({ 'a.war': war }, { level: 0 }) }), 'a.ear')).toEqual({
      descriptors: ['a.ear!/a.war!/WEB-INF/lib/a.jar!/META-INF/orm.xml'],
      classFiles: ['a.ear!/a.war!/WEB-INF/classes/B.class', 'a.ear!/a.war!/WEB-INF/lib/a.jar!/app/A.class'],
      openjpaVersion: '2.2.2',
    });
  });

  it('is not taken for OpenJPA just because its name begins so', async () => {
    const name = 'openjpa-demo-1.0.jar';
    expect(Object.keys(await found(folderWith({ [name]: jar }), name))).toEqual(['descriptors', 'classFiles']);
  });

  it("keeps its unit's orm.xml though another archive has the same one", async () => {
    const unit = (name: string) =>
      zip({ 'META-INF/orm.xml': ORM, 'META-INF/persistence.xml': `${UNIT}<!--${name}-->` });
    const { descriptors } = await found(folderWith({ 'a.jar': unit('a'), 'b.jar': unit('b') }), 'a.jar', 'b.jar');
    expect(descriptors).toContain('b.jar!/META-INF/orm.xml');
  });

  it('names an OpenJPA that is shaded into it, and leaves its classes out', async () => {
    const shaded = zip({
      'META-INF/org.apache.openjpa.revision.properties': 'revision.number=1\nopenjpa.version=3.2.2\n',
      'org/apache/openjpa/A.class': '',
    });
    expect(await found(folderWith({ 'all.jar': shaded }), 'all.jar')).toEqual({ openjpaVersion: '3.2.2' });
  });

  it.each([
    ['under any name', 'app.bin', jar],
    ['behind a launch script', 'app.jar', Buffer.concat([Buffer.from('#!/bin/sh\nexit\n'), jar])],
    ['in the Zip64 format', 'app.jar', asZip64(Buffer.from(jar))],
  ])('is read %s', async (_, name, bytes) => {
    const { descriptors } = await gatherInputs([join(folderWith({ [name]: bytes }), name)], new Reporter());
    expect(descriptors.map((file) => Buffer.from(file.read()).toString())).toEqual([ORM]);
  });

  it('never leads outside itself, whatever an entry is called', async () => {
    const folder = folderWith({ 'orm.xml': 'outside', 'a/a.jar': zip({ '../orm.xml': ORM }) });
    const { descriptors } = await gatherInputs([join(folder, 'a/a.jar')], new Reporter());
    expect(Buffer.from(descriptors[0].read()).toString()).toBe(ORM);
    expect(readFileSync(join(folder, 'orm.xml'), 'utf8')).toBe('outside');
  });

  it('is refused if it was named and is cut short', async () => {
    const cut = found(folderWith({ 'a.jar': jar.subarray(0, 100) }), 'a.jar');
    await expect(cut).rejects.toMatchObject({ name: 'InputError', code: 'damaged-archive' });
  });
});

describe('the paths', () => {
  it('must exist', async () => {
    await expect(found(folderWith(), 'missing')).rejects.toThrow(/Cannot read .*missing: there is no such file/);
  });

  it.each([[[]], [['']], ['orm.xml'], [[1]]])('cannot be %o', async (paths) => {
    await expect(gatherInputs(paths, new Reporter())).rejects.toMatchObject({ name: 'UsageError' });
  });
});

/** Moves the place and size of the directory into a Zip64 record, as an archive of 65,536 entries has them. */
function asZip64(bytes: Buffer) {
  const end = Buffer.from(bytes.subarray(-22));
  const record = Buffer.alloc(76);
  record.writeUInt32LE(0x06064b50, 0);
  record.writeUInt32LE(end.readUInt32LE(12), 40);
  record.writeUInt32LE(end.readUInt32LE(16), 48);
  record.writeUInt32LE(0x07064b50, 56);
  return Buffer.concat([bytes.subarray(0, -22), record, end.fill(0xff, 8, 20)]);
}
