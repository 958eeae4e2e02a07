import { describe, expect, it } from 'vitest';
import { compileJava, openjpaClassPath, resolveJars, runJava } from '../../../src/conformance/jvm/index.js';
import { modelOf } from '../../../src/databases/registry.js';
import { analyzeMappings } from '../../../src/mapping/load.js';
import { create } from '../../../src/runtime/context/create.js';
import { Plans } from '../../../src/runtime/plans/plans.js';
import { createValueContext } from '../../../src/values/context.js';
import { subjectsFor } from '../../../tools/compare-ddl/subjects.js';
import { hasJava } from '../../support/environment.js';
import { folderWith } from '../../support/files.js';
import { fixture } from '../jars.js';

const applications = subjectsFor('2.4').filter(({ name }) => /oozie|openmeetings|james|ode/.test(name));
/** The verifier would load every library that any method of an entity names. */
const UNVERIFIED = ['-XX:+UnlockDiagnosticVMOptions', '-XX:-BytecodeVerificationRemote'];

/** As Construct.java prints it. */
function text(value): string {
  if (value instanceof Date) return Math.abs(value.getTime() - Date.now()) < 60_000 ? 'now' : 'a date';
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return `size ${[...value].length}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

const anyUuid = (value: string) =>
  value?.replace(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/, 'a uuid');

describe.skipIf(!hasJava)('each entity of released code', () => {
  it.each(applications)(
    'starts in Node as it does in a JVM: $name',
    { timeout: 180_000 },
    async ({ jars, libraries, units }) => {
      const resolve = (coordinates) => resolveJars(coordinates, { transitive: false });
      const load = async (coordinates) =>
        (await analyzeMappings({ paths: await resolve(coordinates), scan: true, unit: units.unit })).repository;
      const repository = await load(jars);
      const entities = repository.entities.filter((entity) => !entity.abstract);

      const out = folderWith();
      await compileJava({ sources: [fixture('code/Construct.java')], classPath: [], out });
      const classPath = [out, ...(await resolve([...jars, ...libraries])), ...(await openjpaClassPath('3.2'))];
      const { status, stdout, stderr } = await runJava(classPath, [
        ...UNVERIFIED,
        'Construct',
        ...entities.map(({ className }) => className),
      ]);
      expect(status, stderr).toBe(0);
      const jvm = new Map([...stdout.matchAll(/^(\S+ \S+) (.*)$/gm)].map(([, key, value]) => [key, value]).reverse());

      const model = modelOf(repository);
      const plans = new Plans(model, await createValueContext(model));
      const compared = entities.flatMap((mapping) => {
        const type = plans.type(mapping.name);
        const entity = create(type);
        return type.fields
          .filter(({ kind }) => kind !== 'refused')
          .map(({ name, attribute }) => {
            const java = anyUuid(jvm.get(`${mapping.className} ${name}`));
            // A collection is empty in Node where Java leaves it null.
            const isEmpty = java === 'null' && attribute.kind === 'collection' && attribute.shape !== 'single';
            return {
              name: `${mapping.name}.${name}`,
              java: isEmpty ? 'size 0' : java,
              node: anyUuid(text(entity[name])),
            };
          });
      });
      expect(compared.filter(({ java, node }) => java !== node)).toEqual([]);
      expect(compared.filter(({ java }) => !/^(null|0|false|size 0)$/.test(java))).not.toEqual([]);

      const { classes, conversions } = (await load(jars.map((each) => `${each}:sources`))).javaCode;
      expect({ classes, conversions }).toEqual({
        classes: repository.javaCode.classes,
        conversions: repository.javaCode.conversions,
      });
    },
  );
});
