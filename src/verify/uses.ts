import type {
  Attribute,
  BasicValue,
  CollectionAttribute,
  ColumnRef,
  ColumnUse,
  EntityMapping,
  Join,
  Repository,
  Value,
} from '../model/index.js';
import { columnId } from '../model/walks.js';
import type { Location } from '../support/diagnostics/diagnostic.js';

/** What one mapping does with a column. */
export interface ColumnUser {
  readonly column: ColumnUse;
  readonly entity: EntityMapping;
  /** Such as `Customer.billing.city`. */
  readonly label: string;
  readonly origin: Location;
  /** Whether the mapping lets the application write null. */
  readonly optional: boolean;
  /** `guess`: Java code that has no twin decides the column's type, and its name unless that is declared. */
  readonly role: 'value' | 'key' | 'timestamp-version' | 'discriminator' | 'guess';
  readonly value?: BasicValue;
  readonly generator?: string;
}

export interface CollectionUse {
  readonly attribute: CollectionAttribute;
  readonly label: string;
}

type Site = Pick<ColumnUser, 'entity' | 'label' | 'origin' | 'optional' | 'generator'>;

/** The repository turned round: for each column, the mappings that read or write it. */
export class ColumnUsers {
  readonly all: ColumnUser[] = [];
  readonly collections: CollectionUse[] = [];
  readonly #byColumn = new Map<string, ColumnUser[]>();

  constructor(repository: Repository) {
    for (const entity of repository.entities) if (entity.tables.length > 0) this.#addEntity(entity);
  }

  of(column: ColumnRef): readonly ColumnUser[] {
    return this.#byColumn.get(columnId(column)) ?? [];
  }

  #addEntity(entity: EntityMapping): void {
    const { identity, version, discriminator } = entity;
    const site = (part: string): Site => ({
      entity,
      label: `${entity.name} (${part})`,
      origin: entity.origin,
      optional: false,
    });
    for (const attribute of entity.attributes) {
      const isSet =
        identity.attributes.includes(attribute.name) ||
        (version && 'attribute' in version && version.attribute === attribute.name);
      this.#addAttribute(
        attribute,
        { entity, label: entity.name, origin: entity.origin, optional: false },
        Boolean(isSet),
      );
    }
    if (identity.kind === 'datastore') {
      for (const { value } of identity.parts) this.#addValue(value, { ...site('id'), generator: identity.generator });
    }
    if (version && version.kind !== 'state-comparison') {
      const role = version.kind === 'timestamp' ? 'timestamp-version' : 'value';
      for (const { column, type } of version.columns) {
        this.#add({ ...site('version'), column, role, value: { kind: 'basic', type, column } });
      }
    }
    if (discriminator) this.#add({ ...site('discriminator'), column: discriminator.column, role: 'discriminator' });
    for (const { join } of entity.tables) this.#addJoin(join, site('id'));
  }

  /** `owner.optional` says that the embeddable around the attribute may be null as a whole. */
  #addAttribute(attribute: Attribute, owner: Site, alwaysSet: boolean): void {
    const site = { entity: owner.entity, label: `${owner.label}.${attribute.name}`, origin: attribute.origin };
    if (attribute.kind === 'inline') {
      const { value, generator } = attribute;
      const isPrimitive = value.kind === 'basic' && 'primitive' in value.type && value.type.primitive;
      const optional = !alwaysSet && (owner.optional || (attribute.optional && !isPrimitive));
      this.#addValue(value, { ...site, optional, generator }, alwaysSet);
      for (const copy of attribute.copies ?? []) this.#addValue(copy.value, { ...site, optional }, alwaysSet);
      return;
    }
    this.collections.push({ attribute, label: site.label });
    const entry = { ...site, optional: false };
    this.#addJoin(attribute.owner, entry);
    this.#addValue(attribute.element, entry);
    if (attribute.key?.kind === 'stored') this.#addValue(attribute.key.value, entry);
    if (attribute.order?.kind === 'column') this.#add({ ...entry, column: attribute.order.column, role: 'key' });
  }

  #addValue(value: Value, site: Site, alwaysSet = false): void {
    switch (value.kind) {
      case 'basic':
        this.#add({ ...site, column: value.column, role: 'value', value });
        break;
      case 'handled':
        for (const { column } of value.columns) this.#add({ ...site, column, role: 'value' });
        break;
      case 'unsupported':
        for (const column of value.columns) this.#add({ ...site, column, role: 'guess' });
        break;
      case 'entity':
        this.#addJoin(value.join, site);
        break;
      case 'embedded': {
        // With no null indicator, an embeddable is never read as null.
        const owner = { ...site, optional: site.optional && value.nullIndicator !== undefined };
        for (const attribute of value.attributes) this.#addAttribute(attribute, owner, alwaysSet);
        if (value.nullIndicator?.synthetic) this.#add({ ...site, column: value.nullIndicator.column, role: 'key' });
      }
    }
  }

  #addJoin(join: Join | undefined, site: Site): void {
    for (const { column } of [...(join?.columns ?? []), ...(join?.constants ?? [])]) {
      this.#add({ ...site, column, role: 'key', generator: undefined });
    }
  }

  #add(use: ColumnUser): void {
    const id = columnId(use.column);
    this.#byColumn.set(id, [...(this.#byColumn.get(id) ?? []), use]);
    this.all.push(use);
  }
}
