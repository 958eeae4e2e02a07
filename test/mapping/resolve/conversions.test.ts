import { describe, expect, it } from 'vitest';
import { analyze } from './analyze.js';
import { entity } from './application.js';

const converter = (name: string, from: string, to: string, annotation = '') =>
  `${annotation} class ${name} implements AttributeConverter<${from}, ${to}> {}`.trim();
const FLAG = converter('Flag', 'Boolean', 'String');
const application = (...types: string[]) => types.join('\n');
const converterOf = (type) => type.conversion?.className;

describe('with no release named, a converter', () => {
  it('gives the column its stored type', async () => {
    const { attribute } = await analyze({
      java: application('@Entity class A { @Id long id; @Convert(converter = Flag.class) boolean open; }', FLAG),
    });
    expect(attribute('A.open').type).toMatchObject({
      type: { kind: 'boolean' },
      conversion: { className: 'app.Flag', stored: { kind: 'string' } },
    });
  });

  it('applies itself to its type, except to ids and where it is turned off', async () => {
    const { resolved } = await analyze({
      java: application(
        '@Entity class A { @Id long id; long count; Long boxed; @Version long version; @Convert(disableConversion = true) Long raw; }',
        converter('Text', 'Long', 'String', '@Converter(autoApply = true)'),
      ),
    });
    expect(
      resolved('A')
        .attributes.filter(({ type }) => converterOf(type))
        .map(({ name }) => name),
    ).toEqual(['boxed', 'count']);
  });

  it('makes persistent a type that otherwise is not', async () => {
    const { attribute } = await analyze({
      java: application(
        '@Entity class A { @Id long id; @Convert(converter = Joined.class) List<String> tags; }',
        converter('Joined', 'List<String>', 'String'),
      ),
    });
    expect(attribute('A.tags')).toMatchObject({ kind: 'basic', type: { conversion: { className: 'app.Joined' } } });
  });

  it('reaches elements, keys, embedded attributes and inherited ones', async () => {
    const { attribute } = await analyze({
      java: application(
        '@MappedSuperclass class Base { @Id long id; Boolean old; }',
        `@Entity @Convert(attributeName = "old", converter = Flag.class) class A extends Base {
          @ElementCollection @Convert(converter = Flag.class) List<Boolean> flags;
          @ElementCollection @Convert(attributeName = "key", converter = Flag.class) Map<Boolean, Boolean> byFlag;
          @Embedded @Convert(attributeName = "on", converter = Flag.class) Part part; }`,
        '@Embeddable class Part { Boolean on; }',
        FLAG,
      ),
    });
    const { key, element } = attribute('A.byFlag').type;
    const reached = [
      attribute('A.old').type,
      attribute('A.flags').type.element,
      key,
      attribute('A.part').type.converted.get('on'),
    ];
    expect(reached.map(converterOf)).toEqual(Array(4).fill('app.Flag'));
    expect([element, attribute('Base.old').type, attribute('Part.on').type].map(converterOf)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('leaves the type inferred if no path supplies its class', async () => {
    const orm = entity('A', '<id name="id"/><basic name="open"><convert converter="lib.Flag"/></basic>');
    expect((await analyze({ java: 'class A { long id; boolean open; }', orm })).attribute('A.open').typeFrom).toBe(
      'inferred',
    );
  });
});

// As OpenJPA 3.2.2 and 4.1.1 wrote these to PostgreSQL.
describe('@Convert in OpenJPA 3.2', () => {
  it.each([
    ['Integer', 'Integer', 'app.C'],
    ['int', 'Integer', undefined],
    ['String', 'String', undefined],
    ['Boolean', 'String', undefined],
    ['java.net.URI', 'String', undefined],
  ])('on a %s stored as %s applies %s', async (type, stored, expected) => {
    const java = application(
      `@Entity class A { @Id long id; @Convert(converter = C.class) ${type} x; }`,
      converter('C', type.replace('int', 'Integer'), stored),
    );
    const { attribute, findings } = await analyze({ java, openjpa: '3.2' });
    expect(converterOf(attribute('A.x').type)).toBe(expected);
    expect(findings).toEqual([expected ? 'warning missing-twin' : 'warning skipped-by-openjpa']);
  });
});

describe('an externalizer', () => {
  const java = application(
    `@Entity class A { @Id long id; @Persistent @Externalizer("cents") @Factory("A.money") Money price;
      static Money money(long cents) { return null; } }`,
    'class Money { long cents() { return Rates.cents(); } }',
  );

  it('and its factory are named as their twins are keyed', async () => {
    expect((await analyze({ java })).attribute('A.price').type.conversion).toMatchObject({
      externalizer: 'app.Money.cents',
      factory: 'app.A.money',
      stored: { kind: 'long' },
    });
  });

  it('is reported until it has a twin', async () => {
    expect((await analyze({ java })).findings).toEqual(['warning missing-twin', 'warning missing-twin']);
    const handlers = { 'app.Money.cents': Number, 'app.A': { money: String } };
    expect((await analyze({ java, handlers })).findings).toEqual([]);
  });

  it('must exist', async () => {
    expect((await analyze({ java: java.replace('"cents"', '"cent"') })).finding('unknown-method').suggestion).toBe(
      'Did you mean "cents"?',
    );
  });
});

describe('a type variable of a mapped superclass', () => {
  it('takes the type that each entity binds it to, through any classes between', async () => {
    const { attribute, errors } = await analyze({
      java: application(
        '@MappedSuperclass class Base<K extends Serializable> { @Id K id; }',
        'class Between<T extends Serializable> extends Base<T> {}',
        '@Entity class A extends Between<Long> {}',
        '@Entity class B extends Base<String> {}',
      ),
    });
    expect([attribute('A.id').javaType, attribute('B.id').javaType]).toEqual(['java.lang.Long', 'java.lang.String']);
    expect(errors).toEqual([]);
  });
});

describe('orphan-removal beside cascade-all in a descriptor', () => {
  const java = 'class A { long id; List<A> parts; }';
  const orm = entity(
    'A',
    '<id name="id"/><one-to-many name="parts" orphan-removal="true"><cascade><cascade-all/></cascade></one-to-many>',
  );

  it.each([
    [undefined, true],
    ['2.4', undefined],
  ])('with the release %s is %s', async (openjpa, expected) => {
    const { attribute, findings } = await analyze({ java, orm, openjpa });
    expect(attribute('A.parts').orphanRemoval).toBe(expected);
    expect(findings).toEqual(['warning skipped-by-openjpa']);
  });
});
