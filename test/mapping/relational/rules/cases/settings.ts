import { B, EVERY_DIALECT as dialects, type Rule } from '../rule.js';

const SAMPLE = `
      @Entity class A { int mCount; String strName; Level level; @ManyToOne B mTarget; @OneToMany List<B> many; @PersistentCollection List<String> tags; Part part; }
      @Entity class A2 extends A { int extra; }
      @Embeddable class Part { int x; }
      enum Level { LOW }
      ${B}`;

const VALUES = `@Entity class A { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) long id; boolean a; char b; String c; BigDecimal d; BigInteger e; Date f;
      @Lob String g; byte[] h; double i; @Column(unique = true) int aLongNameOfAColumn; @ManyToOne @jdbc.ForeignKey A other; }`;

const defaults = (value: string, more = {}): Rule => ({
  java: SAMPLE,
  settings: { 'openjpa.jdbc.MappingDefaults': value },
  ...more,
});
const dictionary = (value: string, more = {}): Rule => ({
  java: VALUES,
  settings: { 'openjpa.jdbc.DBDictionary': value },
  ...more,
});
const sequence = (value: string): Rule => ({
  java: '@Entity class A { @Id @GeneratedValue long id; }',
  dialects: ['postgres', 'oracle'],
  settings: { 'openjpa.Sequence': value },
});

export const SETTINGS: Record<string, Rule> = {
  'default foreign keys': defaults('ForeignKeyDeleteAction=restrict, JoinForeignKeyDeleteAction=cascade', { dialects }),
  'deferred default foreign keys': defaults('jpa(ForeignKeyDeleteAction=null, DeferConstraints=true)', { dialects }),
  'indexes of enforced keys': defaults('ForeignKeyDeleteAction=restrict, IndexPhysicalForeignKeys=true', { dialects }),
  'default indexes off and on': defaults(
    'IndexLogicalForeignKeys=false, IndexDiscriminator=false, IndexVersion=true, VersionStrategy=version-number',
  ),
  'default column names': defaults(
    'DataStoreIdColumnName=JDOID, VersionColumnName=JDOVERSION, DiscriminatorColumnName=JDOCLASS, OrderColumnName=JDOORDER, ' +
      'NullIndicatorColumnName=JDONULL, OrderLists=true, AddNullIndicator=true, VersionStrategy=timestamp, IndexVersion=true',
  ),
  'ordered lists, null indicators and enum names': defaults(
    'OrderLists=true, AddNullIndicator=true, StoreEnumOrdinal=false',
  ),
  'Hungarian notation removed': defaults('RemoveHungarianNotation=true'),
  'join table columns without the attribute': defaults('PrependFieldNameToJoinTableInverseJoinColumns=false'),
  'default class strategies': defaults('SubclassStrategy=vertical, DiscriminatorStrategy=class-name'),
  'a default strategy for a type': defaults(
    "FieldStrategies='java.lang.String=org.apache.openjpa.jdbc.meta.strats.ClobValueHandler'",
  ),
  'type names': dictionary(
    'VarcharTypeName=NVARCHAR, ClobTypeName=NTEXT, TimestampTypeName=TIMESTAMPTZ, BlobTypeName=OID, NumericTypeName=MONEY, BitTypeName=SMALLINT, CharacterColumnSize=80',
    { dialects },
  ),
  'a named driver vendor keeps the old types of SQL Server': dictionary('DriverVendor=microsoft', {
    dialects: ['sqlserver'],
  }),
  'chars and large numbers as text': dictionary('StoreCharsAsNumbers=false, StoreLargeNumbersAsStrings=true', {
    dialects,
  }),
  'booleans as text': dictionary(
    'BooleanRepresentation=STRING_YN, BitTypeName=CHAR(1), BooleanTypeName=CHAR(1), MaxIndexesPerTable=9',
    {
      dialects: ['oracle'],
    },
  ),
  'name lengths': dictionary(
    'MaxColumnNameLength=10, MaxTableNameLength=10, MaxIndexNameLength=10, MaxConstraintNameLength=10',
    { dialects },
  ),
  'no constraints': dictionary('CreatePrimaryKeys=false, SupportsForeignKeys=false, SupportsUniqueConstraints=false'),
  'more reserved and unsized words': dictionary("ReservedWords='OTHER_ID,A', FixedSizeTypeNames=VARCHAR", {
    except: ['1.2'],
  }),
  'identity columns by trigger': dictionary('UseTriggersForAutoAssign=true', {
    dialects: ['oracle'],
    except: ['3.2', '4.1'],
  }),
  'delimiting by the dictionary': { ...dictionary('DelimitIdentifiers=true'), except: ['1.2'] },
  'an identity type of its own': dictionary('AutoAssignTypeName=SERIAL'),
  'column names in snake case': {
    except: ['1.2', '2.4'],
    java: `
      @Entity class A { @Id long itemId; String firstName; String homeURL; @Column(name = "lastName") String a; @ManyToOne B bestFriend; int user;
        @ManyToMany @OrderColumn List<B> oldFriends; @ElementCollection Map<String, String> nickNames; Part somePart; @Version int lockCount; }
      @Entity class A2 extends A { int extraValue; }
      @Embeddable class Part { int partSize; }
      ${B}`,
    settings: { 'openjpa.jdbc.DBDictionary': 'JavaToDbColumnNameProcessing=snake_case' },
  },
  'no schema names': {
    java: '@Entity @Table(name = "ONE", schema = "S1") class A { @Id long id; }',
    settings: { 'openjpa.jdbc.DBDictionary': 'UseSchemaName=false' },
  },
  'a system table of its own': sequence('table(Table=IDS, PrimaryKeyColumn=K, SequenceColumn=V)'),
  'a system table with a row for each class': sequence('class-table'),
  'a system table with a named row': sequence('value-table(Table=S1.IDS, PrimaryKeyValue=all)'),
  'a system sequence': sequence('native(Sequence=IDS, Increment=2, Allocate=10, InitialValue=7)'),
  'a default system sequence': sequence('native'),
  'the order column of 1.x': {
    java: '@Entity class A { @Id long id; @PersistentCollection @jdbc.OrderColumn List<String> tags; }',
    settings: { 'openjpa.Compatibility': 'UseJPA2DefaultOrderColumnName=false' },
  },
  'collections as blobs': {
    java: SAMPLE,
    settings: { 'openjpa.Compatibility': 'StoreMapCollectionInEntityAsBlob=true' },
  },
  'the first of the listed schemas': { java: SAMPLE, settings: { 'openjpa.jdbc.Schemas': 'S1,S2.OTHER' } },
};
