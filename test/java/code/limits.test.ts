// What is not simple is named, and takes nothing with it that it cannot have changed.
import { describe, expect, it } from 'vitest';
import { compileJava, openjpaClassPath } from '../../../src/conformance/jvm/index.js';
import { loadMappings } from '../../../src/mapping/load.js';
import { hasJava } from '../../support/environment.js';
import { folderWith } from '../../support/files.js';

/** The members of an entity with `String a, b`; what each starts with, or a part of the reason why that is not known. */
const INITIALIZERS: [members: string, a: string | RegExp | undefined, b: string | RegExp | undefined][] = [
  ['{ a = System.getenv("A"); b = "kept"; }', /it calls java.lang.System.getenv/, 'kept'],
  ['{ a = "first"; a = System.getenv("A"); a = "last"; }', 'last', undefined],
  ['{ if (System.nanoTime() > 0) a = "perhaps"; b = "sure"; }', /System.nanoTime/, 'sure'],
  ['{ b = "before"; for (int i = 0; i < 3; i++) a += i; }', /has a loop/, 'before'],
  [
    '{ fill(); b = "after"; } void fill() { try { a = "x"; } catch (RuntimeException e) { a = "y"; } }',
    /fill has a try/,
    'after',
  ],
  ['{ a = "x"; b = "y"; Arrays.asList("z").forEach(each -> a = each); }', /lambda/, 'y'],
  ['{ a = "x"; b = "y"; Arrays.asList("z").forEach(this::keep); } void keep(String text) { b = text; }', 'x', /lambda/],
  ['static int made; { a = "n" + made++; b = "same"; }', /made, which can change/, 'same'],
  ['static final String BOOT = UUID.randomUUID().toString(); { a = BOOT; }', /randomUUID/, undefined],
  ['private static String FIXED = "x".toUpperCase(); { a = FIXED; }', 'X', undefined],
  [
    '{ StringBuilder text = new StringBuilder("ab"); b = text.toString(); text.reverse(); a = text.toString(); }',
    /StringBuilder.reverse/,
    'ab',
  ],
  [
    '{ Date day = new Date(0); Date same = day; same.setTime(7); a = "" + day.getTime(); day.setYear(1); b = "" + same.getTime(); }',
    '7',
    /setYear/,
  ],
  ['{ a = deep(3); } static String deep(int n) { return n == 0 ? "" : deep(n - 1); }', /calls itself/, undefined],
  ['{ a = "a.b".replaceAll("(?<=a)\\\\.", "-"); b = "a.b".replaceAll("\\\\.", "-"); }', /replaceAll/, 'a-b'],
  ['{ a = "x"; } @SuppressWarnings("all") NAME(int n) { b = "y" + n; }', /no constructor without arguments/, undefined],
  ['static final List<String> ALL = new ArrayList<>(); { a = "" + ALL.size(); }', /List.size/, undefined],
  ['{ a = (b) + 1; }', 'null1', undefined],
  ['{ int n = 5; a = "" + ((n) - 1); }', '4', undefined],
];

/** The body of a callback, and a part of the reason why it is left. */
const CALLBACKS: [body: string, reason: RegExp][] = [
  ['a = "x"; System.out.println(a);', /System.out/],
  ['a = scratch;', /scratch, which is not persistent/],
  ['if (a == b) a = null;', /compares two objects with ==/],
  ['day.setTime(0);', /Date.setTime/],
  ['Date made = new Date(); day = made; made.setTime(0);', /changes a java.util.Date that an attribute holds/],
  ['a = "" + tags.size();', /tags, which may not be loaded/],
  ['a = String.valueOf(day);', /Date.toString/],
  ['a = java.time.format.DateTimeFormatter.ISO_DATE.toString();', /ISO_DATE/],
];

const entity = (name: string, members: string) =>
  `@Entity class ${name} { @Id long id; String a, b; ${members.replace('NAME', name)} }`;
const SOURCE = [
  'package lab; import java.util.*; import javax.persistence.*;',
  ...INITIALIZERS.map(([members], index) => entity(`I${index}`, members)),
  ...CALLBACKS.map(([body], index) =>
    entity(
      `C${index}`,
      `transient String scratch; Date day; @ElementCollection List<String> tags; @PreUpdate void run() { ${body} }`,
    ),
  ),
].join('\n');

async function fromClassFiles(sources: string): Promise<string> {
  const out = folderWith();
  await compileJava({
    sources: [`${sources}/lab/Lab.java`],
    classPath: await openjpaClassPath('3.2'),
    out,
    release: 11,
  });
  return out;
}

describe.each(['sources', 'class files'])('from %s', (form) => {
  it.skipIf(form !== 'sources' && !hasJava)('each piece of code is translated or named by itself', async () => {
    const sources = folderWith({ 'lab/Lab.java': SOURCE });
    const { javaCode } = await loadMappings({ paths: [form === 'sources' ? sources : await fromClassFiles(sources)] });
    const reason = (name: string) => javaCode.untranslated.find((each) => each.name === name)?.reason;
    const start = (index: number, name: string) =>
      reason(`lab.I${index}.new.${name}`) ??
      javaCode.classes.find(({ className }) => className === `lab.I${index}`)?.constants?.[name];
    const like = (expected) => (expected instanceof RegExp ? expect.stringMatching(expected) : expected);
    expect(INITIALIZERS.map(([members], index) => [members, start(index, 'a'), start(index, 'b')])).toEqual(
      INITIALIZERS.map((row) => row.map(like)),
    );
    expect(CALLBACKS.map(([body], index) => [body, reason(`lab.C${index}.run`)])).toEqual(
      CALLBACKS.map((row) => row.map(like)),
    );
  });
});

describe('code past a limit is named', () => {
  const calls = Array.from(
    { length: 20 },
    (_, n) => `static int f${n}(int x) { return f${n + 1}(x) + f${n + 1}(x + 1); }`,
  );
  it.each([
    [`${calls.join(' ')} static int f20(int x) { return x; } { a = "" + f0(1); }`, /too long/],
    [`{ a = ${'('.repeat(3000)}"x"${')'.repeat(3000)}; }`, /nests too deeply/],
    ['{ a = Helper.text(this); }', /lab.Helper.text, which no path supplies/],
  ])('%#', async (members, reason) => {
    const paths = [folderWith({ 'lab/A.java': `package lab; import javax.persistence.*; ${entity('A', members)}` })];
    const { diagnostics } = await loadMappings({ paths });
    expect(diagnostics.find(({ message }) => message.includes('A.a'))).toMatchObject({
      code: 'untranslated-initializer',
      message: expect.stringMatching(reason),
    });
  });
});
