import { describe, expect, it } from 'vitest';
import { folderWith } from '../support/files.js';
import { comparableShape, declarationsOf, open } from './compare.js';
import { classesOf, fixture } from './jars.js';

describe.each([
  ['java5', 49, 'app'],
  ['enhanced', 52, 'app'],
  ['java25', 69, 'modern'],
])('the classes of %s.jar', async (jar, major, folder) => {
  const compiled = await open(fixture(`compiled/${jar}.jar`));
  const sources = await open(fixture(folder));
  const names = [...compiled.classPath.names()].filter((name) => !/\$\d/.test(name));

  it(`are of class file version ${major}`, () => {
    expect(new Set(Object.values(classesOf(jar)).map((bytes) => bytes[7]))).toEqual(new Set([major]));
  });

  it.each(names)('give %s the shape and the declarations that its source gives', (name) => {
    const [fromClass, fromSource] = [compiled, sources].map(({ classPath }) => classPath.find(name));
    expect(comparableShape(fromSource)).toEqual(comparableShape(fromClass));
    expect(declarationsOf(fromSource)).toEqual(declarationsOf(fromClass));
  });

  it('are found as managed classes as their sources are, with nothing to report', () => {
    const managed = ({ classPath }) => classPath.managedClasses().map(({ name }) => name);
    expect(managed(compiled).length).toBeGreaterThan(2);
    expect(managed(sources)).toEqual(managed(compiled));
    expect([...compiled.reporter.diagnostics(), ...sources.reporter.diagnostics()]).toEqual([]);
  });
});

describe('a class file', async () => {
  const { classPath } = await open(fixture('compiled/enhanced.jar'));
  const named = (name: string, ...types) => ({ kind: 'class', name, arguments: types });

  it('keeps generics, with a wildcard as its upper bound', () => {
    const animal = classPath.find('zoo.Animal');
    const typeOf = (name: string) => animal.fields.find((field) => field.name === name).type;
    expect(animal.typeParameters).toEqual([{ name: 'K', bound: named('java.lang.Number') }, { name: 'V' }]);
    expect(typeOf('id')).toEqual({ kind: 'variable', name: 'K' });
    expect(typeOf('byName')).toEqual(
      named('java.util.Map', named('java.lang.String'), { ...named('zoo.Keeper'), wildcard: true }),
    );
    expect(typeOf('photo')).toEqual({ kind: 'array', element: named('byte') });
  });

  it('lists the constants of an enum in ordinal order', () => {
    expect(classPath.find('zoo.common.Names$Diet').enumConstants).toEqual(['MEAT', 'PLANTS', 'BOTH']);
  });

  it('tells which attributes the enhancer managed, and only if it ran', () => {
    const managed = (name: string) => classPath.find(name).enhancedAttributes?.toSorted();
    expect(managed('zoo.Ticket')).toEqual(['id', 'pcNumber', 'version']);
    expect(managed('zoo.Keeper')).toEqual(['onDuty', 'pupils', 'uRL']);
    expect(managed('zoo.Cage')).toBeUndefined();
  });
});

describe('a class path', () => {
  const classes = classesOf('java5');

  it('prefers a compiled class to its source', async () => {
    const { classPath } = await open(fixture('app'), fixture('compiled/java5.jar'));
    expect(classPath.find('zoo.Ticket').from).toBe('class-file');
  });

  it('lets a source use the constants and member classes of a compiled class', async () => {
    const source = 'import zoo.common.*; class Pen implements Names { @A(LENGTH + 1) Diet diet; }';
    const { classPath } = await open(folderWith({ 'Pen.java': source }), fixture('compiled/java5.jar'));
    const [field] = classPath.find('Pen').fields;
    expect([field.type.name, field.annotations[0].values.get('value')]).toEqual(['zoo.common.Names$Diet', 193]);
  });

  it('finds a class in a folder that lies inside its package, or under another file name', async () => {
    const folder = folderWith({ 'Ticket.class': classes['zoo/Ticket.class'], renamed: classes['zoo/Cage.class'] });
    const { classPath } = await open(folder, `${folder}/renamed`);
    expect(['zoo.Ticket', 'zoo.Cage', 'Ticket'].map((name) => classPath.find(name)?.name)).toEqual([
      'zoo.Ticket',
      'zoo.Cage',
      undefined,
    ]);
  });

  it('reports a damaged class when it is wanted, and reads the others', async () => {
    const folder = folderWith({ ...classes, 'zoo/Cage.class': classes['zoo/Cage.class'].subarray(0, 200) });
    const { classPath, reporter } = await open(folder);
    expect(classPath.find('zoo.Ticket')).toBeDefined();
    expect(reporter.diagnostics()).toEqual([]);
    expect(classPath.find('zoo.Cage')).toBeUndefined();
    expect(reporter.diagnostics()).toMatchObject([
      { code: 'unreadable-class', message: expect.stringContaining('cut short') },
    ]);
  });

  it('has no class that is named after a member of Object.prototype', async () => {
    const { classPath } = await open(fixture('app'), fixture('compiled/java5.jar'));
    expect(['__proto__', 'constructor', 'zoo.toString'].map(classPath.find)).toEqual([undefined, undefined, undefined]);
  });
});
