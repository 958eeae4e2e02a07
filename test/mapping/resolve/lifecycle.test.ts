import { describe, expect, it } from 'vitest';
import { analyze } from './analyze.js';
import { entity, unitDefaults } from './application.js';

const listener = (name: string) => `class ${name} { @PrePersist void before(Object entity) { Trail.add(); } }`;
const head = unitDefaults('<entity-listeners><entity-listener class="Everyone"/></entity-listeners>');
const hierarchy = (annotations = '', method = 'own') =>
  [
    '@MappedSuperclass @EntityListeners(Above.class) class Base { @Id long id; @PrePersist void inherited() { Trail.add(); } }',
    `@Entity @EntityListeners({First.class, Second.class}) ${annotations} class A extends Base { @PrePersist void ${method}() { Trail.add(); } void other() {} }`,
    ...['Everyone', 'Above', 'First', 'Second'].map(listener),
  ].join('\n');

async function calls(application) {
  const { resolved } = await analyze({ orm: '', head, ...application });
  return resolved('A').lifecycle.map(({ className, method }) =>
    `${className}.${method}`.replace(/^app\.|\.before$/g, ''),
  );
}

describe('callbacks', () => {
  it("run default listeners, then listeners, then methods, a superclass's first", async () => {
    expect(await calls({ java: hierarchy() })).toEqual([
      'Everyone',
      'Above',
      'First',
      'Second',
      'Base.inherited',
      'A.own',
    ]);
  });

  it('leave out the listeners that a class excludes, and keep inherited methods', async () => {
    const java = hierarchy('@ExcludeDefaultListeners @ExcludeSuperclassListeners');
    expect(await calls({ java })).toEqual(['First', 'Second', 'Base.inherited', 'A.own']);
  });

  it('run an overriding method once', async () => {
    expect((await calls({ java: hierarchy('', 'inherited') })).slice(4)).toEqual(['A.inherited']);
  });

  it("take a descriptor's listeners and method in place of the annotated ones", async () => {
    const orm =
      '<entity class="A"><entity-listeners><entity-listener class="Second"/></entity-listeners><pre-persist method-name="other"/></entity>';
    expect(await calls({ java: hierarchy(), orm })).toEqual([
      'Everyone',
      'Above',
      'Second',
      'Base.inherited',
      'A.other',
    ]);
  });

  it('are reported once for each class that has neither twin nor waiver', async () => {
    const handlers = {
      'app.Everyone': 'waived',
      'app.Above.before': () => {},
      'app.First': { before() {} },
      'app.Base.inherited': 'waived',
    };
    const { diagnostics } = await analyze({ java: hierarchy(), orm: '', head, handlers });
    expect(diagnostics.map(({ code, suggestion }) => `${code} ${/"(.*)"/.exec(suggestion)[1]}`)).toEqual([
      'missing-twin app.A',
      'missing-twin app.Second',
    ]);
  });
});

describe('a listener that no path supplies', () => {
  const orm = entity('A', '<id name="id"/>');

  it('is taken to handle every write', async () => {
    expect(await calls({ orm })).toHaveLength(6);
  });

  it('handles the events that its twin does', async () => {
    expect(await calls({ orm, handlers: { 'app.Everyone': { preUpdate() {} } } })).toEqual(['Everyone.preUpdate']);
  });
});
