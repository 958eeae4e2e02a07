import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadMappings } from '../../src/mapping/load.js';
import { packagePath } from '../../src/support/package-path.js';
import { generateTypes } from '../../src/typegen/index.js';
import { firmMappings } from '../jpql/differential/application.js';
import { ormxml } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { compilerErrors } from './project.js';

const shop = packagePath('descriptors/shop');
const typesOf = async (path: string, options = {}) => generateTypes(await loadMappings({ paths: [path], ...options }));

const program = (body: string, imports = '') => `import { createEntityManagerFactory } from 'ormxml';
import { is } from './is.js';
${imports}
const em = (await createEntityManagerFactory({ paths: ['.'] })).createEntityManager();
is<boolean>()(em.inTransaction);
${body}`;

/** Each line must fail to compile, or the directive before it does. */
const wrong = (...lines: string[]) => lines.map((line) => `// @ts-expect-error\n${line};`).join('\n');

test('a wrong name or id type fails to compile once the file is in the project, and only then', async () => {
  const main = program(
    "await em.find('Purchas', 1n);\nawait em.find('Purchase', '1');\n(await em.find('Purchase', 1n))?.totl;",
  );
  expect(await compilerErrors({ 'main.ts': main })).toBe('');
  const errors = await compilerErrors({ 'main.ts': main, 'mappings.d.ts': await typesOf(shop) });
  expect(errors.match(/^main\.ts\(\d+/gm)).toEqual(['main.ts(6', 'main.ts(7', 'main.ts(8']);
});

test('entities, ids, embeddables, enums, collections and named queries have their types', async () => {
  const main = program(
    `const e = await em.find('Manager', 1, { load: ['skills', 'boss.reports'] });
    if (!e) throw new Error();
    is<Manager>()(e);
    is<bigint>()(e.id);
    is<number>()(e.age);
    is<number | null>()(e.bonus);
    is<string | null>()(e.salary);
    is<Date | null>()(e.hired);
    is<'JUNIOR' | 'SENIOR' | 'PRINCIPAL' | null>()(e.level);
    is<number | null>()(e.home.geo.lat);
    is<Set<string>>()(await em.load(e, 'skills'));
    is<Phone[]>()(e.phones);
    is<Map<string, Project> | undefined>()(e.department?.projects);
    is<Map<Employee, string>>()(em.create('Research').duties);
    await em.find('Room', { building: 'A', door: 1 });
    await em.find('Booking', { dayNo: 1, hourNo: 9 });
    await em.find('Note', 1n);
    em.persist(em.create('Employee', { id: 7, boss: e, home: { geo: { lat: 1 } }, skills: ['a'], phones: [{ kind: 'b' }] }));
    is<Employee[]>()(await em.createNamedQuery('Employee.olderThan').setParameter('age', 40).getResultList());
    const pay = em.createNamedQuery('Employee.pay').setParameter(1, e.department).setParameter(2, [1n, 2]);
    is<[string | null, string | null, Level | null]>()(await pay.getSingleResult());
    is<Task[]>()(await em.createNamedQuery('Task.long').setParameters([1]).getResultList());
    is<bigint>()(await em.createQuery<bigint>('select count(t) from Task t').getSingleResult());
    ${wrong(
      "em.find('Room', { building: 'A' })",
      "em.find('Country', 1)",
      "em.find('Task', 1n, { load: ['members'] })",
      "em.create('Employee', { nmae: 'a' })",
      "em.create('Employee', { level: 'CHIEF' })",
      "em.create('Employee', { home: { town: 'a' } })",
      "em.create('Employee', { department: { id: 1n } })",
      "em.load(e, 'skils')",
      'e.version = 2',
      'e.age = null',
      "em.createNamedQuery('Employee.older')",
      "em.createNamedQuery('Employee.olderThan').setParameter('years', 40)",
      "em.createNamedQuery('Employee.olderThan').setParameters({ age: '40' })",
      "em.createNamedQuery('Employee.olderThan').setParameters([40])",
    )}`,
    "import type { Employee, Level, Manager, Phone, Project, Task } from './firm.js';",
  );
  expect(await compilerErrors({ 'main.ts': main, 'firm.ts': generateTypes(await firmMappings()) })).toBe('');
});

test('XML values tell their subtypes apart, and a twin takes the type that the project gives it', async () => {
  const folder = packagePath('test/fixtures/cases/additional-mappings');
  const { handlers } = await import(join(folder, 'driver/steps.mjs'));
  const main = program(`declare module 'ormxml' { interface TwinTypes { 'java.awt.Point': { x: number } } }
    const { shipAddress } = em.create('Shipment', { shipAddress: { $type: 'USAAddress', zip: 1 } });
    is<string[] | undefined>()(shipAddress?.street);
    if (shipAddress?.$type === 'USAAddress') is<number>()(shipAddress.zip);
    is<number | undefined>()(em.create('Route').hub?.x);
    ${wrong('shipAddress?.zip', "em.create('Shipment', { shipAddress: { $type: 'Martian' } })")}`);
  expect(await compilerErrors({ 'main.ts': main, 'demo.ts': await typesOf(join(folder, 'src'), { handlers }) })).toBe(
    '',
  );
});

test('two units live in one project, and a factory can be held to one', async () => {
  const main = program(
    `await em.find('Purchase', 1n);
    await em.find('Parcel', 'a');
    const one: EntityManager = (await createEntityManagerFactory<Mappings>({ paths: ['.'] })).createEntityManager();
    await one.find('Purchase', 1n);
    ${wrong("one.find('Parcel', 'a')")}`,
    "import type { EntityManager, Mappings } from './shop.js';",
  );
  const files = {
    'main.ts': main,
    'shop.ts': await typesOf(shop),
    'depot.ts': await typesOf(packagePath('descriptors/depot')),
  };
  expect(await compilerErrors(files)).toBe('');
});

test('names stay text, and hide no global type', async () => {
  const name = 'a"; */ export const escaped = 1; /* \\\u2028`';
  const xml = name.replace('"', '&quot;');
  const entity = (entityName, className) => `<entity name="${entityName}" class="${className}" metadata-complete="true">
    <table name="${className.slice(2)}"/><attributes><id name="id"/>
    <basic name="__proto__"><column name="p"/><temporal>DATE</temporal></basic></attributes></entity>`;
  const folder = folderWith({
    'orm.xml': `<entity-mappings xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0">
      <named-query name="${xml}"><query>select d from Date d where d.id = '${xml}\n@ts-ignore'</query></named-query>
      ${entity(xml, 'a.A')}${entity('Date', 'a.B')}${entity('string', 'a.C')}${entity('1st', 'a.D')}${entity('Mappings', 'a.E')}
    </entity-mappings>`,
  });
  const main = program(
    `is<Date | null>()(em.create(${JSON.stringify(name)}).__proto__);
    em.createNamedQuery(${JSON.stringify(name)});
    is<string>()(em.create('string').id);
    ${wrong('odd.escaped')}`,
    "import * as odd from './odd.js';",
  );
  expect(await compilerErrors({ 'main.ts': main, 'odd.ts': await typesOf(folder) })).toBe('');
});

test('--check fails for a file that is missing or stale, and writes nothing', async () => {
  const out = join(folderWith(), 'src/mappings.ts');
  const types = (...flags) => ormxml(['types', shop, '--no-config', '--out', out, ...flags]);
  expect(await types('--check')).toMatchObject({ status: 1, stderr: expect.stringContaining('does not exist') });
  expect(await types()).toMatchObject({ status: 0 });
  expect(await types('--check')).toMatchObject({ status: 0 });
  appendFileSync(out, '// edited\n');
  expect(await types('--check')).toMatchObject({ status: 1, stderr: expect.stringContaining('is stale') });
  expect(readFileSync(out, 'utf8')).toBe(`${(await ormxml(['types', shop, '--no-config'])).stdout}// edited\n`);
});
