import { join } from 'node:path';
import { schemaStatements } from '../../src/databases/ddl/index.js';
import { analyzeMappings } from '../../src/mapping/load.js';
import type { DialectName, Release } from '../../src/model/index.js';
import { ddlFacts, factsMissing } from './facts.js';
import type { Reference } from './reference.js';
import type { Unit } from './units.js';

export type Outcome =
  /** OpenJPA refused the unit or made no table for it, so there is nothing to compare. */
  | { readonly kind: 'unmapped'; readonly reason: string }
  /** Identical if there are no differences. An error of ours is one, since `schema` would then print no DDL. */
  | { readonly kind: 'compared'; readonly differences: readonly string[] };

export async function compareUnit(
  reference: Reference,
  unit: Unit,
  release: Release,
  dialect: DialectName,
): Promise<Outcome> {
  const answer = reference.answer(unit, dialect);
  if ('refusal' in answer) return { kind: 'unmapped', reason: answer.refusal };
  const expected = ddlFacts(answer.ddl, dialect);
  if (expected.length === 0) return { kind: 'unmapped', reason: 'no tables' };

  const { repository, diagnostics } = await analyzeMappings({
    paths: [join(unit.folder, 'META-INF/compared.xml'), reference.classesJar],
    unit: unit.unit,
    openjpa: release,
    dialect,
    handlers: reference.subject.handlers,
    properties: { 'openjpa.jdbc.DBDictionary': dialect },
  });
  const actual = repository ? ddlFacts(schemaStatements(repository).join(';\n'), dialect) : [];
  const differences = [
    ...diagnostics
      .filter(({ severity }) => severity === 'error')
      .map(({ code, message }) => `error ${code}: ${message}`),
    ...factsMissing(expected, actual).map((fact) => `OpenJPA: ${fact}`),
    ...factsMissing(actual, expected).map((fact) => `ormxml:  ${fact}`),
  ];
  return { kind: 'compared', differences };
}
