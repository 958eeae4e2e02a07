import type { JavaCode } from '../model/code.js';
import type { EntityMapping, Repository, Table } from '../model/index.js';
import type { Diagnostic, Location } from '../support/diagnostics/diagnostic.js';
import { locationOf } from '../support/diagnostics/diagnostic.js';
import { type AttributeOverview, attributeOverviews, type ColumnOverview, columnIn } from './attributes.js';
import { type CodeOverview, codeOverviews } from './java-code.js';

export interface EntityOverview
  extends Pick<
    EntityMapping,
    'name' | 'className' | 'abstract' | 'parent' | 'parentFrom' | 'superclass' | 'inheritance' | 'origin'
  > {
  /** The ids of its tables, the one with its id first. */
  readonly tables: readonly string[];
  readonly identity: Pick<EntityMapping['identity'], 'kind' | 'attributes' | 'idClass' | 'generator'> & {
    readonly columns: readonly ColumnOverview[];
  };
  readonly version?: {
    readonly kind: string;
    readonly attribute?: string;
    readonly columns: readonly ColumnOverview[];
  };
  readonly discriminator?: { readonly column: ColumnOverview; readonly value?: string };
  readonly attributes: readonly AttributeOverview[];
  readonly callbacks: EntityMapping['callbacks'];
  readonly code: readonly CodeOverview[];
}

/** What `inspect` shows, in every format; its JSON is this. */
export interface Overview extends Pick<Repository, 'unit' | 'dialect' | 'openjpa' | 'sequences' | 'generators'> {
  readonly entities: readonly EntityOverview[];
  readonly tables: readonly Table[];
  readonly namedQueries: readonly { name: string; language: string; text: string; origin: Location }[];
  readonly diagnostics: readonly Diagnostic[];
}

export function overviewOf(repository: Repository, diagnostics = repository.diagnostics): Overview {
  return {
    unit: repository.unit,
    dialect: repository.dialect,
    openjpa: repository.openjpa,
    entities: byName(repository.entities).map((entity) => entityOverview(entity, repository.javaCode)),
    tables: byName(repository.tables).map((table) => ({ ...placed(table), columns: table.columns.map(placed) })),
    sequences: byName(repository.sequences).map(placed),
    generators: byName(repository.generators).map(placed),
    namedQueries: byName(repository.namedQueries).map(({ name, language, text, origin }) =>
      placed({ name, language, text, origin }),
    ),
    diagnostics,
  };
}

function entityOverview(entity: EntityMapping, javaCode: JavaCode | undefined): EntityOverview {
  const { name, className, abstract, parent, parentFrom, inheritance, identity, version, discriminator } = entity;
  const stored = version?.kind === 'state-comparison' ? undefined : version;
  return {
    name,
    className,
    abstract,
    parent,
    parentFrom,
    superclass: entity.superclass,
    inheritance,
    tables: entity.tables.map(({ table }) => table),
    identity: {
      kind: identity.kind,
      attributes: identity.attributes,
      idClass: identity.idClass,
      generator: identity.generator,
      columns: identity.parts.map(({ value }) => columnIn(value.column)),
    },
    version: version && {
      kind: version.kind,
      attribute: stored?.attribute,
      columns: stored?.columns.map(({ column }) => columnIn(column)) ?? [],
    },
    discriminator: discriminator && { column: columnIn(discriminator.column), value: discriminator.value },
    attributes: attributeOverviews(entity, javaCode),
    code: codeOverviews(javaCode, entity),
    callbacks: entity.callbacks.map(placed),
    origin: locationOf(entity.origin),
  };
}

function placed<T extends { readonly origin: Location }>(thing: T): T {
  return { ...thing, origin: locationOf(thing.origin) };
}

function byName<T extends { readonly name: string }>(things: readonly T[]): T[] {
  return things.toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
}
