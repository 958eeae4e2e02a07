import { describe, expect, it } from 'vitest';
import { folderWith } from '../support/files.js';
import { comparable, open } from './compare.js';

async function read(source: string | Uint8Array, others = {}, name = 'app.A') {
  const { classPath, reporter } = await open(folderWith({ 'app/A.java': source, ...others }));
  const shape = classPath.find(name);
  return { shape, findings: reporter.diagnostics() };
}

describe('a source file as people save it', () => {
  const text = (column: string) =>
    `package app;\n// © Müller\nclass A {\n  @javax.persistence.Column(name = "${column}") int a;\n}\n`;
  const plain = text('PRICE');

  it.each([
    ['with a byte-order mark', `\ufeff${plain}`],
    ['with CRLF', plain.replaceAll('\n', '\r\n')],
    ['with CR and a closing Ctrl-Z', `${plain.replaceAll('\n', '\r')}\x1a`],
    ['in ISO-8859-1', Buffer.from(plain, 'latin1')],
    ['in UTF-16LE', Buffer.from(`\ufeff${plain}`, 'utf16le')],
    ['in UTF-16BE', Buffer.from(`\ufeff${plain}`, 'utf16le').swap16()],
    ['with Unicode escapes', plain.replace('class', '\\u0063lass')],
    ['with a Shift_JIS comment', Buffer.from(plain.replace('© Müller', '\x95\x5c\x8e\xa6'), 'latin1')],
  ])('reads the same %s', async (_, source) => {
    const { shape, findings } = await read(source);
    expect(comparable(shape)).toEqual(comparable((await read(plain)).shape));
    expect([shape.fields[0].at.line, findings]).toEqual([4, []]);
  });

  it('warns when a name depends on the guess at a legacy encoding', async () => {
    const { shape, findings } = await read(Buffer.from(text('PRIX_\x80'), 'latin1'));
    expect(shape.fields[0].annotations[0].values.get('name')).toBe('PRIX_€');
    expect(findings).toMatchObject([{ code: 'source-encoding-assumed', message: expect.stringContaining('PRIX_€') }]);
  });

  it('warns at the file that holds such a constant', async () => {
    const names = Buffer.from('package app; interface N { String X = "ÉTAT"; }', 'latin1');
    const { findings } = await read(plain.replace('"PRICE"', '"A_" + N.X'), { 'app/N.java': names });
    expect(findings).toMatchObject([{ code: 'source-encoding-assumed', file: expect.stringMatching(/N\.java$/) }]);
  });
});

describe('a type name in a source', () => {
  const typeOf = async (imports: string, type: string, others = {}) =>
    (await read(`package app; ${imports} class A { ${type} a; }`, others)).shape.fields[0].type;
  const own = { 'app/Date.java': 'package app; class Date {}' };

  it('means the single import, then the own package, then a wildcard import', async () => {
    expect((await typeOf('import java.sql.Date; import java.util.*;', 'Date', own)).name).toBe('java.sql.Date');
    expect((await typeOf('import java.util.*;', 'Date', own)).name).toBe('app.Date');
    expect((await typeOf('import java.util.*;', 'Date')).name).toBe('java.util.Date');
  });

  it('is marked as guessed where no path supplies the class', async () => {
    expect(await typeOf('import lib.*; import java.util.*;', 'Money')).toMatchObject({
      name: 'lib.Money',
      guessed: true,
    });
    expect(await typeOf('import lib.Money;', 'Money.Unit')).toEqual({
      kind: 'class',
      name: 'lib.Money$Unit',
      arguments: [],
    });
  });
});

describe('a source', () => {
  it('may lie in any folder, and declare a class that its file is not named after', async () => {
    expect((await read('package other; class A {} class B {}', {}, 'other.B')).shape.name).toBe('other.B');
  });

  it.each(['app', 'com.app'])('gives the annotations of the package %s', async (name) => {
    const files = { 'app/package-info.java': `/** Doc. */ @lib.Marked package ${name};` };
    const { shape } = await read('', files, `${name}.package-info`);
    expect(shape.annotations).toMatchObject([{ type: 'lib.Marked' }]);
  });

  it('has the accessors that Lombok would add', async () => {
    const { shape } = await read(`package app; import lombok.*;
      @Data class A { boolean open; final int id; @Setter(AccessLevel.NONE) String name; }`);
    expect(shape.methods.map(({ name }) => name)).toEqual(['isOpen', 'setOpen', 'getId', 'getName']);
  });

  it('is reported where a syntax error may have cost a member', async () => {
    const { findings } = await read('package app;\nclass A {\n  int a\n  int b;\n}');
    expect(findings).toMatchObject([{ severity: 'error', code: 'java-syntax', line: 3, sourceLine: '  int a' }]);
  });

  it('is not reported for an error inside a method', async () => {
    const { shape, findings } = await read('package app; class A { void f() { int x = ; } int b; }');
    expect([shape.fields.length, findings]).toEqual([1, []]);
  });

  it.each([
    ['classes that extend each other', 'class A extends B { C c; } class B extends A {}'],
    ['constants that are defined through each other', 'class A { static final int X = Y, Y = X; }'],
    ['a string that doubles 40 times', `class A { ${chain(40, 'String', (i) => `C${i} + C${i}`, '"ab"')} }`],
    ['a chain of 5,000 constants', `class A { ${chain(5000, 'int', (i) => `C${i} + 1`, '1')} }`],
    ['a sum of 20,000 strings', `class A { static final String X = ""${' + "a"'.repeat(20_000)}; }`],
  ])('is read in spite of %s', async (_, body) => {
    expect((await read(`package app; ${body}`)).shape.name).toBe('app.A');
  });

  it.each([
    ['types', `class A { ${'List<'.repeat(5000)}A${'>'.repeat(5000)} a; }`],
    ['classes', `class A { ${'class B { '.repeat(5000)}${'}'.repeat(5001)}`],
    ['parentheses', `class A { static final int X = ${'('.repeat(5000)}1${')'.repeat(5000)}; }`],
  ])('is refused if its %s nest without measure', async (_, body) => {
    const { findings } = await read(`package app; ${body}`);
    expect(findings).toMatchObject([{ code: 'unreadable-class', message: expect.stringContaining('256 deep') }]);
  });
});

/** Constants that each depend on the next, so that the first needs them all. */
function chain(length: number, type: string, value: (next: number) => string, last: string) {
  const constant = (_, i: number) => `static final ${type} C${i} = ${i + 1 < length ? value(i + 1) : last};`;
  return Array.from({ length }, constant).join('\n');
}
