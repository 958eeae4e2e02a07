import type { ScalarType } from '../../../model/index.js';
import type { Location } from '../../../support/diagnostics/diagnostic.js';
import type { Departure, Departures } from '../../departures.js';
import type { TypedAttribute } from '../../provider.js';
import { releaseHas } from '../releases.js';
import type { Skip, SkipContext } from './skip.js';
import { reportRefusal, reportSkip } from './skip.js';

/** A refusal is a declaration with which OpenJPA does not start. */
type Wording =
  Pick<Skip<unknown>, 'what' | 'instead' | 'advice'> | { readonly refused: string; readonly advice: string };

const WORDING: { readonly [Name in Departure]: (details: Departures[Name]) => Wording } = {
  externalizedType: ({ label }) => ({
    what: `the type that the externalizer of ${label} gives`,
    instead: 'it stores that value as a serialized Java object',
    advice: 'With @Persistent on the member, the column has that type.',
  }),
  converterOfUnchangedColumn: ({ label, type, because }) => ({
    what: `the converter of ${label}`,
    instead: {
      plain: 'it stores a String or a primitive unconverted',
      serialized: `the column keeps the type of ${type}, and it serializes the converted value into it`,
      retyped: `the column keeps the type of ${type}, and it fails to write the converted value`,
    }[because],
  }),
  autoAppliedConverter: () => ({
    what: 'an auto-applied converter',
    instead: 'it stores the attributes of that type unconverted',
  }),
  undeclaredEmbeddable: ({ label, className }) => ({
    refused: `${label}, since ${className} is not declared as an embeddable`,
    advice: 'Declare it with <embeddable> or @Embeddable, or add the mapping file that does to the paths.',
  }),
  schemaOfOneFile: ({ entities, schema }) => ({
    what: "the rule that a file's <schema> holds for that file alone",
    instead: `it puts ${entities} in ${schema} too`,
    advice: 'Name the schema in the table of each.',
  }),
  boundTypeVariable: ({ label, type, superclass }) => ({
    what: `the type argument that makes ${label} a ${type}`,
    instead: `it maps the attribute as ${superclass} declares it, for any type`,
    advice: 'Declare the attribute in each entity.',
  }),
  membersBelowEmptySuperclass: ({ className }) => ({
    what: `the members of ${className}, since none is annotated and a superclass has no members at all`,
    instead: 'it stores none of them',
    advice: 'Annotate one member, or declare @Access on the class.',
  }),
  basicOfOtherKind: ({ label, type, kind }) => ({
    what: `the <basic> of ${label}, a ${type}`,
    instead: `it maps it by that type, as ${kind}, and does not serialize it`,
    advice: 'With <lob/> it is serialized.',
  }),
  extensionOfSerializable: ({ label, type, kind }) => ({
    what: `the <${kind}> of ${label}, whose type ${type} is serializable`,
    instead: 'it serializes the value into one column',
    advice: 'The annotation of the same name counts.',
  }),
  boundOfTypeArgument: ({ label }) => ({
    what: `the bound of the type argument of ${label}`,
    instead: 'it takes the elements for objects of any class',
    advice: 'Name the class as the target.',
  }),
  defaultAccessOfOtherFile: ({ className, access }) => ({
    what: `the unit's default access for ${className}, which is not in the file that declares it`,
    instead: `the class has ${access} access`,
    advice: 'Declare the access type on the class.',
  }),
  constraintOfOneToMany: ({ name }) => ({
    what: `a foreign key or an index on the one-to-many "${name}"`,
    instead: 'only the Element… forms count there',
  }),
  uniqueOfEntry: () => ({
    what: "unique on a descriptor's map key, or on its override in a collection",
    instead: 'there is no constraint',
  }),
  joinColumnOfElementIndex: ({ label }) => ({
    what: `the join column in the element index of ${label}`,
    instead: "it indexes the element's id",
  }),
  joinColumnOfMappedId: () => ({
    what: 'a <join-column> beside maps-id as the column of the id',
    instead: 'the id keeps its own column, and the relation gets another',
  }),
  orderOfInverseSide: ({ label }) => ({
    what: `the order column of ${label}, the inverse side of a join table`,
    instead: 'the order is not stored',
  }),
  strategyOfClassWithoutTable: ({ entity, declarer, storedIn }) => ({
    what: `the inheritance strategy that ${entity} has from ${declarer}, a class without a table`,
    instead: storedIn ? `${entity} goes into the table of ${storedIn}` : `${entity} has a table`,
  }),
  tableOfLoneVersionColumn: ({ table }) => ({
    what: 'the table of a lone version column',
    instead: `it is in ${table}`,
  }),
};

/** Every release of OpenJPA makes each of these departures. */
export function reportDeparture<Name extends Departure>(
  name: Name,
  details: Departures[Name],
  at: Location,
  context: SkipContext,
): boolean {
  const wording = WORDING[name](details);
  if ('what' in wording) return reportSkip(wording, at, context);
  reportRefusal(wording.refused, wording.advice, at, context);
  return false;
}

const TIME_KINDS: readonly ScalarType['kind'][] = [
  'local-date',
  'local-time',
  'local-date-time',
  'offset-time',
  'offset-date-time',
];

/** A release serializes the types that are younger than it. With none named, each has a column of its own kind. */
export function storesNatively(
  { type: { kind, java }, label, at, jakarta }: TypedAttribute,
  { release, reporter }: SkipContext,
): boolean {
  const behaviour = TIME_KINDS.includes(kind) ? 'javaTimeTypes' : kind === 'uuid' ? 'uuidType' : undefined;
  if (!behaviour && kind !== 'instant') return true;
  // Only 4.x runs a class with Jakarta's annotations.
  if (behaviour && releaseHas(release ?? (jakarta ? '4.1' : undefined), behaviour)) return true;
  const who = release
    ? `OpenJPA ${release}`
    : { javaTimeTypes: 'OpenJPA 2', uuidType: 'OpenJPA 2 or 3', all: 'OpenJPA' }[behaviour ?? 'all'];
  reporter.warning(
    'serialized-by-openjpa',
    at,
    `${who} has no column type for ${java}, and stores ${label} as a serialized Java object. ` +
      (release ? 'ormxml passes those bytes through.' : 'ormxml gives it a column of its own kind.'),
    release ? undefined : 'If OpenJPA shares the database, name its release with --openjpa.',
  );
  return release === undefined;
}
