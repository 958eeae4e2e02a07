import { describe, expect, it } from 'vitest';
import { compileJava, runJava } from '../../../src/conformance/jvm/index.js';
import { Linker } from '../../../src/java/code/classes.js';
import { attempt, Crossing, wholeCode } from '../../../src/mapping/code/crossing.js';
import { interpret } from '../../../src/values/java/interpreter.js';
import { timeZoneNamed } from '../../../src/values/time-zone.js';
import { hasJava } from '../../support/environment.js';
import { folderWith } from '../../support/files.js';
import { open } from '../compare.js';
import { INPUTS, KIND, PARAMETERS, randomClass } from './random-methods.js';

const ZONE = 'Europe/Brussels';
const FIRST_SEED = Number(process.env.ORMXML_TEST_SEED ?? 1);

/** What each method gives for each input, by `name index`. */
async function translated(path: string, names: Iterable<string>): Promise<Map<string, string>> {
  const linker = new Linker((await open(path)).classPath);
  const outcomes = new Map<string, string>();
  for (const name of names) {
    const code = attempt(() => {
      const crossing = new Crossing({ linker, repository: { entities: [] }, types: new Map() });
      const args = PARAMETERS.map(([type], index) => crossing.enter(crossing.argument(index, type), type, name));
      const method = linker.methodsOf('lab.Methods').find((each) => each.name === name);
      return wholeCode(crossing.machine, crossing.machine.run(method, args));
    });
    const run =
      typeof code === 'string'
        ? () => `not translated: ${code}`
        : interpret(JSON.parse(JSON.stringify(code)), name, timeZoneNamed(ZONE));
    for (const [index, [, values]] of INPUTS.entries()) {
      try {
        outcomes.set(`${name} ${index}`, `= ${run(...values)}`);
      } catch (error) {
        outcomes.set(
          `${name} ${index}`,
          error.javaClass ?? (error.code === 'untranslated-value' ? 'refused' : error.stack),
        );
      }
    }
  }
  return outcomes;
}

describe.skipIf(!hasJava)('random methods', () => {
  it.each([8, 17])(
    'give what the JVM gives, from their source and compiled for Java %i',
    { timeout: 240_000 },
    async (release) => {
      const { source, methods } = randomClass(FIRST_SEED + release, 250, release === 17);
      const [sources, classes] = [folderWith({ 'lab/Methods.java': source, 'lab/Kind.java': KIND }), folderWith({})];
      await compileJava({
        sources: [`${sources}/lab/Methods.java`, `${sources}/lab/Kind.java`],
        classPath: [],
        out: classes,
        release,
      });
      const { stdout, stderr } = await runJava(
        [classes],
        [`-Duser.timezone=${ZONE}`, '-Duser.language=en', 'lab.Methods'],
      );
      const jvm = [...stdout.matchAll(/^(m\d+ \d) (.*)$/gm)].map(([, key, outcome]) => [
        key,
        JSON.parse(`"${outcome}"`),
      ]);
      expect([jvm.length, stderr]).toEqual([methods.size * INPUTS.length, '']);
      expect(jvm.filter(([, outcome]) => outcome.startsWith('=')).length).toBeGreaterThan(jvm.length / 3);

      for (const path of [sources, classes]) {
        const ours = await translated(path, methods.keys());
        const others = jvm.filter(([key, outcome]) => ours.get(key) !== outcome);
        const wrong = others.filter(([key]) => ours.get(key) !== 'refused');
        const from = path === sources ? 'source' : 'class file';
        const once = new Map(wrong.map(([key, java]) => [key.split(' ')[0], { from, key, java, ours: ours.get(key) }]));
        expect(
          [...once].slice(0, 12).map(([name, each]) => ({
            ...each,
            method: methods
              .get(name)
              .replace(/^.*\n.*\n/, '')
              .replaceAll('\n', ' '),
          })),
        ).toEqual([]);
        // A date past the year 9999, say.
        expect(others.length).toBeLessThan(jvm.length / 50);
      }
    },
  );
});
