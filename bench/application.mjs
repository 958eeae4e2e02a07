import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findJdk } from '../src/conformance/jvm/index.ts';
import { buildForOpenjpa, filesIn } from './openjpa.mjs';
import { here } from './processes.mjs';

export const FIRST_ROW = `
  CREATE TABLE IF NOT EXISTS thing0 (id int8 PRIMARY KEY, name varchar(255), code varchar(255), amount numeric,
    created timestamp, quantity int, active bool, version int, parent_id int8);
  INSERT INTO thing0 VALUES (1, 'first', 'a', 1.5, now(), 2, true, 1, NULL) ON CONFLICT DO NOTHING`;

// The entities form chains of ten: each points at the one before it.
const parentOf = (n) => (n % 10 === 0 ? n : n - 1);

const source = (n) => `package app;
public class Thing${n} {
  public long id; public String name; public String code; public java.math.BigDecimal amount;
  public java.util.Date created; public int quantity; public boolean active; public int version;
  public Thing${parentOf(n)} parent;
}`;

const mapping = (n) => `
  <entity class="Thing${n}">
    <table name="thing${n}"/>
    <attributes>
      <id name="id"/>
      <basic name="name"><column name="name"/></basic>
      <basic name="code"><column name="code"/></basic>
      <basic name="amount"><column name="amount"/></basic>
      <basic name="created"><column name="created"/><temporal>TIMESTAMP</temporal></basic>
      <basic name="quantity"/>
      <basic name="active"/>
      <version name="version"/>
      <many-to-one name="parent" fetch="LAZY"><join-column name="parent_id"/></many-to-one>
    </attributes>
  </entity>`;

/** Generates an application of so many entities: its descriptors, a jar of its enhanced classes, and its snapshot. */
export async function buildApplication(parent, count, url) {
  const folder = join(parent, `application-${count}`);
  const [resources, classes, jar, snapshot] = ['resources', 'classes', 'app.jar', 'mappings.json'].map((name) =>
    join(folder, name),
  );
  const numbers = Array.from({ length: count }, (_, n) => n);
  const files = {
    ...Object.fromEntries(numbers.map((n) => [`sources/app/Thing${n}.java`, source(n)])),
    'resources/META-INF/orm.xml': `<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
  <package>app</package><access>FIELD</access>${numbers.map(mapping).join('')}
</entity-mappings>`,
    'resources/META-INF/persistence.xml':
      '<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="2.0"><persistence-unit name="app"/></persistence>',
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const sources = [...filesIn(join(folder, 'sources'), '.java'), here('java/FirstQuery.java')];
  const javaCommand = await buildForOpenjpa({ sources, resources, out: classes, url });
  execFileSync((await findJdk()).javac.replace(/javac$/, 'jar'), ['cf', jar, '-C', classes, 'app']);
  execFileSync(process.execPath, [
    here('../dist/cli/main.js'),
    'compile',
    resources,
    jar,
    '--out',
    snapshot,
    '--no-config',
  ]);
  const boot = (name, ...args) => [process.execPath, here(`boot/${name}.mjs`), url, ...args];
  return {
    pg: boot('pg'),
    ormxml: boot('ormxml', snapshot),
    'ormxml from XML': boot('ormxml', resources, jar),
    'mikro-orm': boot('mikro-orm', String(count)),
    typeorm: boot('typeorm', String(count)),
    drizzle: boot('drizzle', String(count)),
    openjpa: javaCommand('FirstQuery'),
  };
}
