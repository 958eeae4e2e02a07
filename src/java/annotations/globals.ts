// What an annotation declares for the whole unit.

import type {
  GeneratorDeclaration,
  NamedQueryDeclaration,
  ResultColumn,
  ResultSetMappingDeclaration,
} from '../../declarations/index.js';
import { written } from '../../declarations/written.js';
import type { AnnotationSite, AnnotationUse } from './annotation-use.js';
import { unique } from './storage.js';

const LOCK_MODES = [
  'READ',
  'WRITE',
  'OPTIMISTIC',
  'OPTIMISTIC_FORCE_INCREMENT',
  'PESSIMISTIC_READ',
  'PESSIMISTIC_WRITE',
  'PESSIMISTIC_FORCE_INCREMENT',
  'NONE',
];

/** Since JPA 3.2 a generator may be left unnamed, and then takes the name of its entity. */
export function readGenerators(site: AnnotationSite, entityName: string): GeneratorDeclaration[] {
  const common = (use: AnnotationUse) => ({
    origin: use.origin,
    name: use.string('name') ?? entityName,
    catalog: use.string('catalog'),
    schema: use.string('schema'),
    initialValue: use.integer('initialValue'),
    allocationSize: use.integer('allocationSize'),
  });
  const sequences = site.list('SequenceGenerator', (use) =>
    written<GeneratorDeclaration>({ ...common(use), kind: 'sequence', sequenceName: use.string('sequenceName') }),
  );
  const tables = site.list('TableGenerator', (use) =>
    written<GeneratorDeclaration>({
      ...common(use),
      kind: 'table',
      table: use.string('table'),
      pkColumnName: use.string('pkColumnName'),
      valueColumnName: use.string('valueColumnName'),
      pkColumnValue: use.string('pkColumnValue'),
      uniqueConstraints: use.list('uniqueConstraints', unique),
    }),
  );
  return [...(sequences ?? []), ...(tables ?? [])];
}

export function readNamedQueries(site: AnnotationSite): NamedQueryDeclaration[] {
  return [
    ...(site.list('NamedQuery', (use) => namedQuery(use, 'jpql')) ?? []),
    ...(site.list('NamedNativeQuery', (use) => namedQuery(use, 'sql')) ?? []),
  ];
}

function namedQuery(use: AnnotationUse, language: NamedQueryDeclaration['language']): NamedQueryDeclaration {
  return written({
    origin: use.origin,
    name: use.string('name') ?? '',
    language,
    text: use.string('query') ?? '',
    lockMode: use.choice('lockMode', LOCK_MODES),
    hints: use.list('hints', (hint) => ({ name: hint.string('name') ?? '', value: hint.string() ?? '' })) ?? [],
    resultClass: use.className('resultClass'),
    resultSetMapping: use.string('resultSetMapping'),
  });
}

export function readResultSetMappings(site: AnnotationSite): ResultSetMappingDeclaration[] {
  const columns = (use: AnnotationUse): ResultColumn[] =>
    use.list('columns', (each) => written({ name: each.string('name') ?? '', type: each.className('type') })) ?? [];
  const entity = (use: AnnotationUse) =>
    written({
      className: use.className('entityClass') ?? '',
      discriminatorColumn: use.string('discriminatorColumn'),
      fields:
        use.list('fields', (each) => ({ name: each.string('name') ?? '', column: each.string('column') ?? '' })) ?? [],
    });
  const constructed = (use: AnnotationUse) => ({
    className: use.className('targetClass') ?? '',
    columns: columns(use),
  });
  const mapping = (use: AnnotationUse) => ({
    origin: use.origin,
    name: use.string('name') ?? '',
    entities: use.list('entities', entity) ?? [],
    constructors: use.list('classes', constructed) ?? [],
    columns: columns(use),
  });
  return site.list('SqlResultSetMapping', mapping) ?? [];
}
