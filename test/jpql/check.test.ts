import { expect, test } from 'vitest';
import { analyzeMappings } from '../../src/mapping/load.js';
import { folderWith } from '../support/files.js';

const TASK = 'package work; public class Task { long id; String title; }';

function descriptor(queries: string) {
  return `<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
${queries}
<entity class="work.Task" access="FIELD"><attributes><id name="id"/></attributes></entity>
</entity-mappings>`;
}

async function findings(files) {
  const { diagnostics } = await analyzeMappings({ paths: [folderWith(files)], checkQueries: true });
  return diagnostics.filter(({ message }) => message.startsWith('Named query'));
}

test('each faulty query is reported at its own line and column of the descriptor', async () => {
  const queries = `<named-query name="a"><query>select t from Task t where t.titel = 1</query></named-query>
<named-query name="fine"><query>select t from Task t where t.title = :title</query></named-query>
<named-query name="b"><query><![CDATA[
  select t from Task t
  where t.id < ]]></query></named-query>
<named-native-query name="c" result-set-mapping="none"><query>anything</query></named-native-query>`;
  expect(await findings({ 'orm.xml': descriptor(queries), 'work/Task.java': TASK })).toMatchObject([
    { severity: 'error', code: 'jpql-unknown-attribute', line: 2, column: 59, suggestion: 'Did you mean "title"?' },
    { severity: 'error', code: 'jpql-syntax', line: 6, column: 15 },
    { severity: 'error', code: 'unknown-result-set-mapping', line: 7 },
  ]);
});

test('an escaped character or a comment before the fault does not shift its place', async () => {
  const query = 'select t from Task t where t.id &lt;&gt; 1 <!-- two\nlines --> and t.id &gt; 0 and t.titel = 1';
  const files = {
    'orm.xml': descriptor(`<named-query name="a"><query>${query}</query></named-query>`),
    'work/Task.java': TASK,
  };
  const [{ sourceLine, column }] = await findings(files);
  expect(sourceLine.slice(column - 1)).toMatch(/^titel/);
});

test('without the classes, an attribute that the descriptor leaves out is no error', async () => {
  const query = '<named-query name="a"><query>select t.owner.name from Task t</query></named-query>';
  const found = await findings({ 'orm.xml': descriptor(query) });
  expect(found.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(found).toHaveLength(1);
});

test('a fault in an annotation is told by quoting the query', async () => {
  const source = `package work; import javax.persistence.*;
    @Entity @NamedQuery(name = "a", query = "select t from Task t " + "order by t.rank desc")
    public class Task { @Id long id; }`;
  expect(await findings({ 'work/Task.java': source })).toMatchObject([
    { line: 2, message: 'Named query "a" (at "rank desc"): Task has no persistent attribute "rank".' },
  ]);
});
