import { beforeAll, describe, expect, test } from 'vitest';
import { openjpaClassPath } from '../../src/conformance/jvm/index.js';
import { JavaRunner } from '../../src/conformance/reference/runner.js';
import { UnitRefused } from '../../src/conformance/reference/unit.js';
import { caseOptions, suiteCases } from '../../src/conformance/suite/cases.js';
import { rejected } from '../stand-ins/grammars.js';
import { describeStandIns } from '../stand-ins/index.js';
import { folderWith } from '../support/files.js';
import { sideBySide } from './side-by-side.js';

const RELEASE = process.env.ORMXML_TEST_OPENJPA ?? '2.4';

describeStandIns(`the conformance suite beside OpenJPA ${RELEASE}`, (standIn, vendor) => {
  let runner: JavaRunner;
  beforeAll(async () => {
    const services = folderWith({ 'META-INF/services/java.sql.Driver': 'Recorder' });
    const engine = [...(await openjpaClassPath(RELEASE)), ...standIn.h2.classPath, services];
    return new Promise((ready, failed) => {
      const keepOpen = (started: JavaRunner) => {
        runner = started;
        return new Promise((stop) => ready(() => stop(undefined)));
      };
      JavaRunner.using({ engine, libraries: [] }, undefined, keepOpen).catch(failed);
    });
  });

  const tally = { cases: 0, steps: 0, values: 0, skipped: 0 };

  for (const each of suiteCases()) {
    test(`${each.name} binds the values that OpenJPA binds, and leaves its rows`, async ({ skip }) => {
      skip(RELEASE === '2.4' && each.jpa !== undefined, `OpenJPA 2.4 does not know JPA ${each.jpa}.`);
      const unit = { ...each, options: await caseOptions(each) };
      const check = await sideBySide(unit, runner, standIn, vendor).catch((error) =>
        error instanceof UnitRefused ? skip(`OpenJPA cannot run it: ${error.reason}`) : Promise.reject(error),
      );
      tally.skipped += check.skipped.length;
      if (check.status === 'skipped') skip(`OpenJPA cannot run it here: ${check.skipped[0]?.reason}`);
      expect(check.differences).toEqual([]);
      tally.cases++;
      tally.steps += check.steps;
      tally.values += check.values;
    });
  }

  describe('afterwards', () => {
    test('all but a few cases and steps were compared, with their bound values', async ({ annotate }) => {
      await annotate(
        JSON.stringify({ ...tally, of: suiteCases().length, statements: new Set(standIn.statements).size }),
      );
      expect(tally.cases).toBeGreaterThan(suiteCases().length * 0.9);
      expect(tally.skipped).toBeLessThan(tally.steps * 0.02);
      expect(tally.values).toBeGreaterThan(3500);
    });

    test('every statement passes an independent grammar', { timeout: 400_000 }, () => {
      // OpenJPA's DDL has key actions that Oracle lacks. Ours equals it, and `validate` warns of them.
      const asOpenJpa = (sql: string) =>
        vendor === 'oracle' && /^ALTER TABLE .* ON (UPDATE|DELETE SET DEFAULT) /.test(sql);
      expect(
        rejected(
          vendor,
          standIn.statements.filter((sql) => !asOpenJpa(sql)),
        ),
      ).toEqual([]);
    });
  });
});
