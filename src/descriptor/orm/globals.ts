import type {
  Declarations,
  GeneratorDeclaration,
  NamedQueryDeclaration,
  ResultColumn,
  ResultSetMappingDeclaration,
} from '../../declarations/index.js';
import { written } from '../../declarations/written.js';
import type { Tag } from '../tag.js';
import { readUniqueConstraint } from './storage.js';

/** Reads what is global to a unit, from the root and from its classes. */
export function readGlobals(root: Tag, classes: readonly Tag[]): Omit<Declarations, 'origin' | 'classes'> {
  const holders = [root, ...classes];
  const all = (...names: string[]) => holders.flatMap((holder) => holder.all(...names));
  const queries = all('named-query', 'named-native-query');
  return {
    generators: holders.flatMap((holder) => generatorsOf(holder).map((tag) => readGenerator(tag, entityName(holder)))),
    namedQueries: queries.map(readNamedQuery),
    resultSetMappings: [...all('sql-result-set-mapping'), ...queries.filter(mapsItsResult)].map(readResultSetMapping),
    converters: all('converter').map((tag) =>
      written({ origin: tag.origin, className: tag.required('class'), autoApply: tag.flag('auto-apply') }),
    ),
  };
}

/** The generators in an element, and in its ids. */
export function generatorsOf(holder: Tag): Tag[] {
  const ids = holder.all('attributes').flatMap((attributes) => attributes.all('id'));
  return [holder, ...ids].flatMap((each) => each.all('sequence-generator', 'table-generator'));
}

export function entityName(tag: Tag): string | undefined {
  return tag.string('name') ?? tag.string('class')?.replace(/.*\./, '');
}

function readGenerator(tag: Tag, defaultName: string | undefined): GeneratorDeclaration {
  const common = {
    origin: tag.origin,
    name: tag.string('name') ?? defaultName ?? tag.required('name'),
    catalog: tag.string('catalog'),
    schema: tag.string('schema'),
    initialValue: tag.integer('initial-value'),
    allocationSize: tag.integer('allocation-size'),
  };
  if (tag.name === 'sequence-generator') {
    return written<GeneratorDeclaration>({ ...common, kind: 'sequence', sequenceName: tag.string('sequence-name') });
  }
  return written<GeneratorDeclaration>({
    ...common,
    kind: 'table',
    table: tag.string('table'),
    pkColumnName: tag.string('pk-column-name'),
    valueColumnName: tag.string('value-column-name'),
    pkColumnValue: tag.string('pk-column-value'),
    uniqueConstraints: tag.list('unique-constraint', readUniqueConstraint),
  });
}

function readNamedQuery(tag: Tag): NamedQueryDeclaration {
  const name = tag.required('name');
  const query = tag.one('query');
  return written<NamedQueryDeclaration>({
    origin: tag.origin,
    name,
    language: tag.name === 'named-query' ? 'jpql' : 'sql',
    text: query?.text() ?? '',
    textAt: query?.textAt(),
    lockMode: tag.textOf('lock-mode'),
    hints: tag.all('hint').map((hint) => ({ name: hint.required('name'), value: hint.string('value') ?? '' })),
    resultClass: tag.string('result-class'),
    resultSetMapping: mapsItsResult(tag) ? name : tag.string('result-set-mapping'),
  });
}

/** Since 3.2 a native query may hold its own result set mapping, which takes the query's name. */
function mapsItsResult(query: Tag): boolean {
  return query.all('entity-result', 'constructor-result', 'column-result').length > 0;
}

function readResultSetMapping(tag: Tag): ResultSetMappingDeclaration {
  return {
    origin: tag.origin,
    name: tag.required('name'),
    entities: tag.all('entity-result').map((entity) =>
      written({
        className: entity.required('entity-class'),
        discriminatorColumn: entity.string('discriminator-column'),
        fields: entity
          .all('field-result')
          .map((field) => ({ name: field.required('name'), column: field.required('column') })),
      }),
    ),
    constructors: tag.all('constructor-result').map((result) => ({
      className: result.required('target-class'),
      columns: result.all('column').map(readResultColumn),
    })),
    columns: tag.all('column-result').map(readResultColumn),
  };
}

function readResultColumn(tag: Tag): ResultColumn {
  return written({ name: tag.required('name'), type: tag.string('class') });
}
