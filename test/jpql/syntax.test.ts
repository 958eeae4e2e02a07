import { expect, test } from 'vitest';
import { JpqlError } from '../../src/jpql/error.js';
import { LIMITS } from '../../src/jpql/limits.js';
import { parseJpql } from '../../src/jpql/syntax/parse.js';
import { expectFault } from './faults.js';

test.each([
  ['▶', /SELECT, UPDATE or DELETE, but the query ends/],
  ['▶from Task t', /SELECT e FROM Entity e/],
  ['select ▶* from Task t', /JPQL has no \*/],
  ['select t form ▶Task t', /Did you mean "FROM"/],
  ['select t from Task t ▶wher t.id = 1', /Did you mean "WHERE"/],
  ['select t from Task t where t.id = ▶?', /\?1, \?2/],
  ['select t from Task t where t.id = ▶?0', /numbered from 1/],
  ['select t from Task t where t.id = ?1 or t.id = ▶:id', /cannot mix/],
  ["select t from Task t where t.title = ▶'open", /never closed/],
  ['select t from Task t▶; drop table Task', /one statement/],
  ['select t from Task t ▶limit 5', /setMaxResults/],
  ['select t from Task t where t.done▶', /Expected a comparison/],
  ['select t from Task t where (t.id = 1▶', /Expected "\)"/],
  ['select t from Task t where t.id in ▶t.ids', /MEMBER OF/],
  ["select t from Task t where t.day = {d ▶'2023-02-29'}", /not a valid date/],
  ['select t from Task t where t.id = ▶1.5L', /whole numbers/],
  ['select t from Task t join t.parts ▶where t.id = 1', /a variable for what is joined/],
  ['select t from Task t where exists (select p from Part p ▶order by p.id)', /subquery cannot have ORDER BY/],
  ['select (▶t.id = 1) from Task t', /condition cannot be used as a value/],
])('points at the fault in: %s', (marked, message) => expectFault(marked, parseJpql, 'jpql-syntax', message));

test('an error shows its line of the query, with a caret under the place', () => {
  const jpql = 'select t\r\n  from Task t\r\n where t.id = = 1\r\n order by t.id';
  expect(() => parseJpql(jpql)).toThrow(
    expect.objectContaining({
      line: 3,
      column: 15,
      message: 'Expected a value, but found "=". (line 3, column 15)\n   where t.id = = 1\n                ^',
    }),
  );
});

test('reserved words serve as names where only a name can stand', () => {
  const { statement } = parseJpql('select o.value, o.from, o.order from Order o order by o.desc desc');
  expect(statement).toMatchObject({ items: { length: 3 }, orderBy: [{ descending: true }] });
});

const where = (condition: string) => `select t from Task t where ${condition}`;
const nested = (open: string, core: string, close: string) => open.repeat(5000) + core + close.repeat(5000);

test.each([
  ['length', where(`t.title = '${'x'.repeat(LIMITS.length)}'`)],
  ['parentheses', where(nested('(', 't.id = 1', ')'))],
  ['negations', where(nested('not ', 't.id = 1', ''))],
  ['signs', where(`t.id = ${nested('- ', 't.id', '')}`)],
  ['operators', where(`t.id = ${nested('1 + ', '1', '')}`)],
  ['calls', where(`t.id = ${nested('abs(', '1', ')')}`)],
  ['cases', where(`t.id = ${nested('case when 1 = 1 then ', '1', ' end')}`)],
  ['subqueries', where(nested('exists (select t from Task t where ', '1 = 1', ')'))],
  ['downcasts', where(`${nested('treat(', 't', ' as Task)')}.id = 1`)],
  ['path steps', where(`${nested('t.', 'id', '')} = 1`)],
])('refuses a query past the limit on its %s, with a short message', (_, jpql) => {
  expect(() => parseJpql(jpql)).toThrow(JpqlError);
  expect(() => parseJpql(jpql)).toThrow(
    expect.objectContaining({ code: 'jpql-limit', message: expect.stringMatching(/^.{20,500}$/s) }),
  );
});
