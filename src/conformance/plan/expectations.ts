import type { Attribute, CollectionAttribute, Value } from '../../model/index.js';
import { classCodeOf, setterName } from '../../model/translations.js';
import { attributeAt, columnsOf, membersOf } from '../../model/walks.js';
import { methodTwin } from '../../values/twins.js';
import type { Builder } from './builder.js';
import { elementsOf, entriesOf, field, fieldsOf, generatedIdOf } from './datum.js';
import type { Datum } from './plan.js';
import { entryColumns } from './sample-model.js';
import type { Actor } from './stage.js';

/** Undefined stands for a value that does not follow from what was written. */
type Expected = Datum | undefined;

function all(items: readonly Expected[]): Datum[] | undefined {
  const known = items.filter((item) => item !== undefined);
  return known.length === items.length ? known : undefined;
}

/** What a round trip must read for one object. */
export class Expectation {
  constructor(
    private readonly builder: Builder,
    private readonly actor: Actor,
  ) {}

  read(): Datum {
    const { life, entity, state } = this.actor;
    if (life === 'removed') return null;
    // A callback may change any attribute.
    const { callbacks = {} } = classCodeOf(this.builder.mappings.repository.javaCode, entity.className) ?? {};
    const acts =
      Object.values(callbacks).some(({ steps }) => steps.some(({ op }) => op.startsWith('write'))) ||
      entity.callbacks.some(({ className, method }) =>
        methodTwin(this.builder.shapes.handlers, `${className}.${method}`),
      );
    return { type: entity.name, fields: acts ? {} : this.fields(entity.attributes, state, []) };
  }

  private fields(attributes: readonly Attribute[], state: Datum, above: readonly string[]) {
    return Object.fromEntries(
      attributes.flatMap((attribute) => {
        const path = [...above, attribute.name];
        const written = field(fieldsOf(state), attribute.name);
        if (written === undefined || this.actor.unsure.has(path.join('.')) || this.hasAccessors(attribute)) return [];
        const expected =
          attribute.kind === 'inline'
            ? this.inline(attribute.value, written, path)
            : this.collection(attribute, written, path);
        return expected === undefined ? [] : [[attribute.name, expected] as const];
      }),
    );
  }

  private hasAccessors(attribute: Attribute): boolean {
    const { mappings, shapes } = this.builder;
    const { accessors = [] } = classCodeOf(mappings.repository.javaCode, this.actor.entity.className) ?? {};
    const name = setterName(attribute);
    return accessors.some((each) => each.name === name) || methodTwin(shapes.handlers, name) !== undefined;
  }

  private inline(value: Value, written: Datum, path: readonly string[]): Expected {
    const { mappings } = this.builder;
    const { entity } = this.actor;
    const isKey = entity.identity.attributes.includes(path[0] ?? '');
    const ownsColumns = columnsOf(value).every((column) => column.insertable && !mappings.isClaimed(entity, column));
    return value.kind === 'embedded' || isKey || ownsColumns ? this.value(value, written, path) : undefined;
  }

  private value(value: Value, written: Datum, path: readonly string[]): Expected {
    if (generatedIdOf(written)) return undefined;
    if (value.kind === 'embedded') {
      const { nullIndicator, attributes } = value;
      if (written === null) return nullIndicator ? null : undefined;
      const mayReadAsNull =
        nullIndicator?.synthetic === false && Object.values(fieldsOf(written) ?? {}).some((each) => each === null);
      return mayReadAsNull ? undefined : { fields: this.fields(attributes, written, path) };
    }
    if (value.kind !== 'basic') return written;
    const converted = value.conversion !== undefined && value.conversion.kind !== 'external-values';
    const lossy = converted ? value.type.kind !== 'serialized' : value.type.kind.startsWith('offset');
    return lossy ? undefined : written;
  }

  private collection(attribute: CollectionAttribute, written: Datum, path: readonly string[]): Expected {
    const { element, key, shape, order, mappedBy } = attribute;
    if (mappedBy) return this.inverse(attribute, mappedBy, written, path);
    const columns = [...entryColumns(attribute), ...columnsOf(element)];
    if (columns.some(({ insertable, updatable }) => !insertable || !updatable)) return undefined;
    if (shape === 'single') return written;
    const elements = all(elementsOf(written).map((each) => this.value(element, each, path)));
    if (!elements) return undefined;
    if (shape !== 'map') return order?.kind === 'column' && shape === 'list' ? { list: elements } : { bag: elements };
    const keys = all(
      entriesOf(written).map(([each]) => (key?.kind === 'stored' ? this.value(key.value, each, path) : each)),
    );
    return keys && { map: keys.map((each, index) => [each, elements[index] ?? null]) };
  }

  /** The other side decides, and it may point here without this side having been told. */
  private inverse(
    attribute: CollectionAttribute,
    mappedBy: readonly string[],
    written: Datum,
    path: readonly string[],
  ) {
    const { mappings, stage } = this.builder;
    if (attribute.element.kind !== 'entity') return undefined;
    const { target } = attribute.element;
    const back = attributeAt(mappings.entity(target).attributes, mappedBy);
    if (!back || membersOf([back]).some(({ attribute }) => !writes(attribute))) return undefined;
    const pointing = stage.pointingAt(this.actor, target, mappedBy).map(({ ref }) => ({ ref }));
    if (attribute.shape === 'single') return pointing.length > 1 ? undefined : (pointing[0] ?? null);
    if (pointing.length === elementsOf(written).length) {
      return this.collection({ ...attribute, mappedBy: undefined, owner: { columns: [] } }, written, path);
    }
    return attribute.shape === 'map' ? undefined : { bag: pointing };
  }
}

function writes(attribute: Attribute): boolean {
  return attribute.kind === 'collection' || columnsOf(attribute.value).every(({ insertable }) => insertable);
}
