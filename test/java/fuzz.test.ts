import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { archiveFiles, outermost } from '../../src/input/archive.js';
import { readAnnotations } from '../../src/java/annotations/read.js';
import { parseBodies } from '../../src/java/class-file/bodies.js';
import { parseClassFile } from '../../src/java/class-file/parse.js';
import { openClassPath } from '../../src/java/class-path.js';
import { translateCode } from '../../src/mapping/code/translate.js';
import { loadMappings } from '../../src/mapping/load.js';
import { wholeFile } from '../../src/support/diagnostics/diagnostic.js';
import { Reporter } from '../../src/support/diagnostics/reporter.js';
import { InputError } from '../../src/support/errors.js';
import { open } from './compare.js';
import { classesOf, fixture } from './jars.js';

/** One of the originals with a few bytes overwritten, and now and then cut short. */
function damaged(originals: Uint8Array[], byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0xff))) {
  return fc.constantFrom(...originals).chain((original) => {
    const place = fc.noBias(fc.nat(original.length - 1));
    const edits = fc.array(fc.tuple(place, byte), { minLength: 1, maxLength: 4 });
    return fc.tuple(edits, place, fc.nat(9)).map(([changes, end, cut]) => {
      const bytes = Uint8Array.from(original);
      for (const [at, value] of changes) bytes[at] = value;
      return cut === 5 ? bytes.subarray(0, end) : bytes;
    });
  });
}

/** Counts both outcomes, since a run in which nothing is refused, or everything, would prove little. */
function outcomes<T>(inputs: fc.Arbitrary<T>, numRuns: number, read: (input: T) => void) {
  const counts = { read: 0, refused: 0 };
  const property = fc.property(inputs, (input) => {
    try {
      read(input);
      counts.read++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      counts.refused++;
    }
  });
  fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
  return Math.min(counts.read, counts.refused);
}

describe('damaged input', () => {
  it('in a class file is read or refused, and never crashes the reader', () => {
    const classes = ['enhanced', 'java25'].flatMap((jar) => Object.values(classesOf(jar)));
    const read = (bytes) => readAnnotations(parseClassFile(bytes, wholeFile('A.class')), new Reporter());
    expect(outcomes(damaged(classes), 6000, read)).toBeGreaterThan(500);
  });

  it('in bytecode gives a translation or a reason, and never crashes the translator', async () => {
    const files = classesOf('code17');
    const intact = (await open(fixture('compiled/code17.jar'))).classPath;
    const repository = await loadMappings({ paths: [fixture('compiled/code17.jar')] });
    const names = ['Ticket', 'Stage', 'Person', 'Defaults', 'Money'];
    const inputs = fc
      .constantFrom(...names)
      .chain((name) => fc.tuple(fc.constant(`lab.${name}`), damaged([files[`lab/${name}.class`]])));
    const counts = { same: 0, changed: 0, left: 0 };
    const property = fc.property(inputs, ([name, bytes]) => {
      const methodsOf = (wanted) => (wanted === name ? parseBodies(bytes) : intact.methodsOf(wanted));
      const bodies = new Map();
      const classPath = {
        ...intact,
        methodsOf: (wanted) => bodies.get(wanted) ?? bodies.set(wanted, methodsOf(wanted)).get(wanted),
      };
      const { classes, conversions, untranslated } = translateCode(repository, classPath);
      const isSame = isDeepStrictEqual(
        [classes, conversions],
        [repository.javaCode.classes, repository.javaCode.conversions],
      );
      counts[untranslated.length > 0 ? 'left' : isSame ? 'same' : 'changed']++;
    });
    fc.assert(property, { seed: 1, numRuns: 400, endOnFailure: true });
    expect(Math.min(...Object.values(counts))).toBeGreaterThan(10);
  });

  it('in the code of a source gives a translation or a reason', async () => {
    const [model, ...others] = ['Model', 'Stage', 'Money', 'Counter'].map((name) =>
      readFileSync(fixture(`code/app/lab/${name}.java`)),
    );
    const repository = await loadMappings({ paths: [fixture('code/app')] });
    let left = 0;
    const property = fc.asyncProperty(
      damaged([model], fc.constantFrom(...Buffer.from('{}()[]?:"\'.,;=+-!x0 '))),
      async (bytes) => {
        const javaSources = [bytes, ...others].map((each, index) => ({
          path: `${index}.java`,
          relativePath: `${index}.java`,
          container: '.',
          named: true,
          read: () => each,
        }));
        const classPath = await openClassPath({ classFiles: [], javaSources }, new Reporter());
        left += Number(translateCode(repository, classPath)?.untranslated.length > 0);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 120, endOnFailure: true });
    expect(left).toBeGreaterThan(20);
  });

  it('in an archive is refused, or leaves every entry as it was', () => {
    const intact = Object.values(classesOf('java25')).map((bytes) => Buffer.from(bytes).toString('hex'));
    const read = (bytes) => {
      for (const file of archiveFiles('a.jar', bytes, outermost('a.jar', bytes.length))) {
        file.head(64);
        expect(intact).toContain(Buffer.from(file.read()).toString('hex'));
      }
    };
    expect(outcomes(damaged([readFileSync(fixture('compiled/java25.jar'))]), 3000, read)).toBeGreaterThan(30);
  });

  it('in a source gives a shape or a diagnostic', async () => {
    const names = ['app/zoo/Animal', 'app/zoo/Cage', 'app/zoo/common/Names', 'modern/shop/Order'];
    const sources = names.map((name) => readFileSync(fixture(`${name}.java`)));
    const property = fc.asyncProperty(
      damaged(sources, fc.constantFrom(...Buffer.from('{}()<>[]"\'@.,;=\\/* 0\0é'))),
      async (bytes) => {
        const reporter = new Reporter();
        const file = { path: 'A.java', relativePath: 'A.java', container: '.', named: true, read: () => bytes };
        const classPath = await openClassPath({ classFiles: [], javaSources: [file] }, reporter);
        for (const shape of classPath.managedClasses()) readAnnotations(shape, reporter);
        classPath.find('zoo.common.Names');
        for (const { code } of reporter.diagnostics())
          expect(code).toMatch(/^(java-syntax|un\w+-\w+|ignored-annotation|source-encoding-assumed)$/);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300, endOnFailure: true });
  });
});
