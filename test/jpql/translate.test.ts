import { describe, expect, test } from 'vitest';
import { JpqlError } from '../../src/jpql/error.js';
import { firmMappings } from './differential/application.js';
import { expectFault } from './faults.js';
import { jpqlTexts, mutations } from './mutations.js';
import { sqlOf } from './named-queries.js';

const DIALECTS = ['postgres', 'oracle', 'sqlserver', 'db2'];
const firm = await firmMappings();
const where = (condition: string) => `select e from Employee e where ${condition}`;

test.each([
  ['select e from ▶Employe e', 'jpql-unknown-entity', /Did you mean "Employee"/],
  [where('e.▶nmae = 1'), 'jpql-unknown-attribute', /Did you mean "name"/],
  [where('e.▶bonus = 1'), 'jpql-unknown-attribute', /TREAT\(… AS Manager\)\.bonus/],
  [where('e.▶constructor = 1'), 'jpql-unknown-attribute', /no persistent attribute/],
  ['select e from Employee e join e.projects p where ▶cost = 1', 'jpql-unknown-variable', /Did you mean "p.cost"/],
  ['select e from Employee e, Task ▶E', 'jpql-duplicate-variable', /declared twice/],
  [where('e.name.▶length = 1'), 'jpql-invalid-path', /a string, which has no attributes/],
  ['select n from Employee e join ▶e.name n', 'jpql-invalid-path', /Only a relation/],
  [where('e.level = firm.Level.▶SENOIR'), 'jpql-unknown-constant', /Did you mean "SENIOR"/],
  [where('e.level = ▶firm.Shift.LATE'), 'jpql-type', /not a firm.Shift/],
  [where("e.age = ▶'old'"), 'jpql-type', /a number is expected/],
  [where('e.name = ▶e.hired'), 'jpql-type', /a string is expected/],
  [where('e.department = ▶1'), 'jpql-type', /name the id attribute/],
  [where('e.department = ▶e.boss'), 'jpql-type', /unrelated/],
  [where('e.boss > ▶e'), 'jpql-type', /Only = and <>/],
  [where('▶e.name is empty'), 'jpql-type', /needs a collection/],
  [where('treat(e as ▶Task).hours = 1'), 'jpql-type', /not a subclass/],
  ['select ▶e.skills from Employee e', 'jpql-type', /Join it/],
  ['select index(▶s) from Employee e join e.skills s', 'jpql-type', /order column/],
  ['select key(▶s) from Employee e join e.skills s', 'jpql-type', /joined to a map/],
  [where('▶e.home is null'), 'jpql-no-null-indicator', /Test one of its attributes/],
  [where('▶count(e) > 1'), 'jpql-misplaced', /HAVING/],
  ['select ▶e.name, count(e) from Employee e group by e.age', 'jpql-misplaced', /not in GROUP BY/],
  ['select count(e), ▶e from Employee e', 'jpql-misplaced', /not in GROUP BY/],
  ['select ▶now() from Employee e', 'jpql-unknown-function', /FUNCTION\('now'/],
  ['select ▶lower(e.name, 1) from Employee e', 'jpql-arguments', /takes 1 argument/],
  ["select function(▶'f(); drop table Task; --') from Task t", 'jpql-arguments', /plain, possibly qualified, name/],
  ["update Employee e set ▶e.department.name = 'x'", 'jpql-invalid-update', /within Employee.department/],
  ['update Employee e set e.▶skills = null', 'jpql-invalid-update', /own row/],
])('points at the fault in: %s', (marked, code, message) =>
  expectFault(marked, (jpql) => sqlOf(jpql, firm), code, message),
);

test.each([
  ['operands that the SQL repeats', `select ${"locate('a', 'b', ".repeat(40)}1${')'.repeat(40)} from Task t`],
  ['tables', `select count(*) from ${Array.from({ length: 600 }, (_, index) => `Task t${index}`).join(', ')}`],
])('refuses a query past the limit on its %s', (_, jpql) => {
  expect(() => sqlOf(jpql, firm)).toThrow(expect.objectContaining({ code: 'jpql-limit' }));
});

describe.each(DIALECTS)('for %s', (dialect) => {
  test('every query of the comparison with OpenJPA compiles', async () => {
    const repository = await firmMappings(dialect);
    for (const jpql of jpqlTexts) expect(sqlOf(jpql, repository)[0], jpql).toMatch(/^(SELECT|UPDATE|DELETE) /);
  });

  test('no literal, variable or parameter name reaches the SQL', async () => {
    const jpql = `select concat(zzvar.name, 'zz''; --') as zzresult, 4242 from Employee zzvar
      where zzvar.name in ('zz', :zzparam) and zzvar.nick like 'zz%' and zzvar.hired > {d '2042-01-01'} order by zzresult`;
    expect(sqlOf(jpql, await firmMappings(dialect))[0]).not.toMatch(/zz|42/);
  });

  test('a query at the edge of the limits compiles', async () => {
    const deep = `${'abs('.repeat(120)}e.age${')'.repeat(120)} > 0`;
    const wide = Array.from({ length: 2000 }, (_, index) => `e.age = ${index}`).join(' or ');
    const [sql] = sqlOf(where(`${deep} or ${wide}`), await firmMappings(dialect));
    expect(sql.split(' OR ')).toHaveLength(2001);
  });

  test('a damaged query compiles, or gets an error that points into it', async () => {
    const repository = await firmMappings(dialect);
    const outcomes = new Map();
    for (const jpql of mutations(DIALECTS.indexOf(dialect), 2500)) {
      let outcome = 'compiled';
      try {
        sqlOf(jpql, repository);
      } catch (error) {
        expect(error, jpql).toBeInstanceOf(JpqlError);
        expect(error.offset, jpql).toBeLessThanOrEqual(jpql.length);
        outcome = error.code;
      }
      outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
    }
    for (const outcome of ['compiled', 'jpql-syntax', 'jpql-type']) expect(outcomes.get(outcome)).toBeGreaterThan(100);
  });
});
