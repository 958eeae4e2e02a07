import { describe, expect, it } from 'vitest';
import { folderWith } from '../support/files.js';
import { declarationsOf, open } from './compare.js';
import { fixture } from './jars.js';

const { classPath } = await open(fixture('compiled/java5.jar'), fixture('compiled/java25.jar'));

function read(name: string) {
  const { declarations, findings } = declarationsOf(classPath.find(name));
  const [declared] = declarations.classes;
  const attributes = Object.fromEntries(declared?.attributes.map((each) => [each.name, each]) ?? []);
  return { ...declarations, declared, attributes, findings };
}

async function readSource(body: string) {
  const header = 'import javax.persistence.*; import org.apache.openjpa.persistence.jdbc.*;';
  const opened = await open(folderWith({ 'A.java': header + body }));
  return declarationsOf(opened.classPath.find('A'));
}

const named = (...names: string[]) => names.map((name) => ({ name }));

describe("the standard's annotations", () => {
  const animal = read('zoo.Animal');

  it('describe a class', () => {
    expect(animal.declared).toMatchObject({
      kind: 'entity',
      name: 'Beast',
      access: 'FIELD',
      cacheable: false,
      table: {
        name: 'ZOO_ANIMAL',
        schema: 's',
        catalog: 'c',
        uniqueConstraints: [{ name: 'u', columnNames: ['a', 'b'] }],
        indexes: [{ name: 'i', columnNames: ['a', 'b DESC'], unique: true }],
      },
      secondaryTables: [{ name: 'EXTRA', joinColumns: named('ID') }],
      primaryKeyJoinColumns: [{ name: 'P', referencedColumnName: 'Q' }],
      idClass: 'zoo.Animal$Key',
      inheritance: { strategy: 'JOINED' },
      discriminatorColumn: { name: 'KIND', discriminatorType: 'INTEGER' },
      discriminatorValue: '1',
      overrides: [
        { kind: 'attribute', name: 'a', columns: named('A') },
        { kind: 'association', name: 'b', joinColumns: named('B') },
      ],
      listeners: [{ className: 'java.lang.Object' }, { className: 'zoo.Animal$Key' }],
      excludeDefaultListeners: true,
      excludeSuperclassListeners: true,
    });
    expect(animal.declared.callbacks.map(({ method, event }) => `${method} ${event}`).join()).toBe(
      'before prePersist,before preRemove,before preUpdate,after postPersist,after postRemove,after postUpdate,after postLoad',
    );
  });

  it('declare what is global to the unit', () => {
    expect(animal).toMatchObject({
      generators: [
        { kind: 'sequence', name: 'seq', sequenceName: 'SEQ', initialValue: -1, allocationSize: 20 },
        { kind: 'table', name: 'ids', table: 'IDS', pkColumnName: 'K', valueColumnName: 'V', pkColumnValue: 'animal' },
      ],
      namedQueries: [
        { language: 'jpql', text: 'select a from Beast a', lockMode: 'READ', hints: [{ name: 'h', value: 'v' }] },
        { language: 'sql', name: 'raw', resultSetMapping: 'm' },
      ],
      resultSetMappings: [
        {
          entities: [{ className: 'zoo.Animal', fields: [{ name: 'id', column: 'i' }] }],
          constructors: [{ className: 'zoo.Animal$Key', columns: [{ name: 'k', type: 'long' }] }],
          columns: named('n'),
        },
      ],
    });
    expect(read('zoo.Animal$Flags').converters).toMatchObject([{ className: 'zoo.Animal$Flags', autoApply: true }]);
  });

  it('describe attributes', () => {
    const column = { length: 192, precision: 5, scale: 2, nullable: false, unique: true, table: 'EXTRA' };
    expect(animal.attributes).toMatchObject({
      id: { id: true, member: 'FIELD', generatedValue: { strategy: 'TABLE', generator: 'ids' } },
      key: { id: true, kind: 'embedded' },
      version: { kind: 'version' },
      photo: { kind: 'basic', optional: false, fetch: 'LAZY', value: { lob: true, columns: [column] } },
      thumbnail: { value: { columns: [{ name: 'ZOO_192-1.0longtrueA3', insertable: false, updatable: false }] } },
      born: { value: { temporal: 'DATE' } },
      diet: { value: { enumerated: 'STRING' } },
      tame: { converts: [{ converter: 'zoo.Animal$Flags' }] },
      mood: { kind: 'transient' },
      spare: { kind: 'embedded', overrides: [{ name: 'part', columns: named('P') }] },
      keeper: {
        kind: 'many-to-one',
        mapsId: 'part',
        value: {
          type: 'zoo.Keeper',
          cascade: ['PERSIST', 'MERGE'],
          joinColumns: [{ name: 'K1', referencedColumnName: 'A' }, { name: 'K2' }],
          foreignKey: { constraintMode: 'NO_CONSTRAINT' },
        },
      },
      fan: { kind: 'one-to-one', mappedBy: 'favourite', orphanRemoval: true },
      byName: { kind: 'one-to-many', orderBy: '', mapKey: 'name', value: { cascade: ['ALL'] } },
      feeders: {
        kind: 'many-to-many',
        table: { kind: 'join-table', name: 'FED', joinColumns: named('A'), inverseJoinColumns: named('K') },
        orderColumn: { name: 'N' },
      },
      notes: {
        kind: 'element-collection',
        table: { kind: 'collection-table', name: 'NOTES' },
        value: { type: 'java.lang.String' },
        key: { type: 'java.util.Date', columns: named('DAY'), temporal: 'DATE', enumerated: 'ORDINAL' },
      },
    });
  });

  it('stand on getters too', () => {
    expect(read('zoo.Keeper').attributes).toMatchObject({
      URL: { member: 'PROPERTY', value: { columns: named('SITE') } },
      pupils: { member: 'PROPERTY', kind: 'one-to-many' },
    });
  });

  it("are read under jakarta, repeated, and on a record's components", () => {
    expect(read('shop.Order')).toMatchObject({
      generators: named('Order'),
      namedQueries: [{ text: 'select o\n  from Order o where o.total > 1_000' }, { name: 'all' }],
      attributes: { id: { generatedValue: { strategy: 'UUID' } }, größe: { value: { columns: [{ length: 100 }] } } },
    });
    expect(read('shop.Order$Money').declared.attributes).toMatchObject([{ name: 'cents', member: 'FIELD' }]);
  });

  it('are reported where they are not acted on', () => {
    expect([...animal.findings, ...read('shop.Order').findings]).toEqual([
      '@Column on zoo.Animal.notAGetter is not acted on.',
      '@NamedEntityGraph on zoo.Animal is not acted on.',
      '"comment" of @Table on shop.Order is not acted on.',
    ]);
  });
});

describe("OpenJPA's annotations", () => {
  const cage = read('zoo.Cage');

  it('describe a class', () => {
    expect(cage.declared).toMatchObject({
      dataStoreId: { generator: 'uuid-hex' },
      dataStoreIdColumn: { name: 'OID', precision: 12 },
      versionColumns: [{ name: 'V1' }, { name: 'V2', table: 'EXTRA' }],
      versionStrategy: 'state-comparison',
      discriminatorStrategy: 'class-name',
      strategy: 'vertical',
      primaryKeyForeignKey: { name: 'FK_PARENT', origin: { extension: true } },
      overrides: [{ kind: 'mapping', name: 'inherited', columns: named('I') }],
      fetchGroups: [{ name: 'g', postLoad: true, attributes: [{ name: 'size', recursionDepth: -1 }] }],
      subclassFetchMode: 'JOIN',
      dataCache: { enabled: false },
      detachedState: { fieldName: 'state' },
      managedInterface: true,
    });
  });

  it('describe single values', () => {
    expect(cage.attributes).toMatchObject({
      size: {
        kind: 'persistent',
        readOnly: 'IGNORE',
        loadFetchGroup: 'g',
        value: {
          strategy: 'zoo.SizeHandler',
          columns: named('W', 'H'),
          index: { name: 'I_SIZE', unique: true },
          unique: { deferred: true },
        },
      },
      keeper: {
        inverseLogical: 'cage',
        eagerFetchMode: 'NONE',
        value: {
          type: 'zoo.Keeper',
          joinColumns: [{ name: 'K', referencedAttributeName: 'name' }],
          foreignKey: { deleteAction: 'CASCADE', updateAction: 'NULL', deferred: true },
          dependent: true,
          classCriteria: true,
          nonpolymorphic: 'JOINABLE',
        },
      },
      lock: {
        value: {
          embedded: true,
          embeddedMapping: {
            nullIndicatorColumnName: 'true',
            overrides: [
              { name: 'part', joinColumns: named('J'), elementJoinColumns: named('E'), table: { name: 'T' } },
            ],
          },
        },
      },
      open: {
        externalValues: [
          { java: 'true', stored: 'Y' },
          { java: 'false', stored: 'N, no' },
        ],
      },
      page: { externalizer: 'toString', factory: 'valueOf' },
    });
  });

  it('describe collections and maps', () => {
    expect(cage.attributes).toMatchObject({
      visitors: {
        kind: 'persistent-collection',
        table: { kind: 'container-table', joinColumns: named('C'), joinForeignKey: {}, joinIndex: { enabled: false } },
        orderColumn: { enabled: false },
        largeResultSet: true,
        element: {
          type: 'zoo.Keeper',
          cascade: ['PERSIST'],
          joinColumns: named('V'),
          foreignKey: { name: 'FK_V' },
          index: {},
          dependent: true,
          classCriteria: true,
          nonpolymorphic: 'EXACT',
        },
      },
      labels: {
        kind: 'persistent-map',
        key: {
          type: 'zoo.Animal$Key',
          embedded: true,
          cascade: ['REMOVE'],
          columns: named('K'),
          joinColumns: named('KJ'),
          foreignKey: { enabled: false },
          index: { name: 'I_K' },
          dependent: false,
          embeddedMapping: { nullIndicatorAttributeName: 'part' },
          strategy: 'zoo.KeyHandler',
        },
        element: {
          type: 'java.lang.String',
          columns: [{ name: 'E', length: 9 }],
          embeddedMapping: { overrides: [{ name: 'x', keyColumns: named('X') }] },
          strategy: 'zoo.ElementHandler',
        },
      },
    });
    expect(cage.findings).toEqual([]);
  });

  it("accept the guide's name for the null indicator", async () => {
    const { declarations } = await readSource(
      '@Entity class A { @EmbeddedMapping(nullIndicatorFieldName = "x") B b; }',
    );
    expect(declarations.classes[0].attributes[0].value.embeddedMapping.nullIndicatorAttributeName).toBe('x');
  });
});

describe('an annotation in a source', () => {
  it.each([
    [
      '@Column(name = Elsewhere.NAME) int a;',
      '"name" of @Column on A.a is Elsewhere.NAME, whose value cannot be worked out.',
    ],
    ['@Column(length = "9") int a;', '"length" of @Column on A.a has a value of the wrong kind.'],
    ['@Column(__proto__ = "a") int a;', '"__proto__" of @Column on A.a is not acted on.'],
    ['@ManyToOne @OneToOne B a;', '@OneToOne on A.a is not acted on.'],
    ['@Column static int a;', '@Column on A.a is not acted on.'],
  ])('is reported for %s', async (member, message) => {
    expect((await readSource(`@Entity class A { ${member} }`)).findings).toEqual([message]);
  });

  it('is left alone if it belongs to another library, whatever its name', async () => {
    const { declarations, findings } = await readSource('@Entity class A { @org.other.Column(name = Some.X) int a; }');
    expect([declarations.classes[0].attributes, findings]).toEqual([[], []]);
  });
});
