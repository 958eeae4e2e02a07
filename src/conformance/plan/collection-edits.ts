import type { CollectionAttribute, Value } from '../../model/index.js';
import { attributeAt, columnsOf } from '../../model/walks.js';
import { assign, entanglement, isFixed } from './attribute-steps.js';
import type { Builder } from './builder.js';
import { elementsOf, entriesOf, field, fieldsOf, refOf, valueAt } from './datum.js';
import type { Datum, MapEntryDatum } from './plan.js';
import { entryColumns, NoSampleError } from './sample-model.js';
import type { Actor } from './stage.js';

/** The attributes of an embeddable that hold a plain value which is stored as it is. */
function plainFields(value: Value) {
  return (value.kind === 'embedded' ? value.attributes : []).flatMap((attribute) => {
    const inner = attribute.kind === 'inline' && attribute.generator === undefined ? attribute.value : undefined;
    const plain = inner?.kind === 'basic' && !inner.conversion && inner.column.insertable;
    return plain && ['string', 'int', 'long', 'short'].includes(inner.type.kind)
      ? [{ name: attribute.name, inner }]
      : [];
  });
}

/** What tells an element or key from the others. */
function patternOf(value: Value, datum: Datum): Datum {
  if (value.kind !== 'embedded') return datum;
  const [first] = plainFields(value);
  if (!first) throw new NoSampleError('its elements have no plain attribute to tell them apart by');
  return { fields: { [first.name]: field(fieldsOf(datum), first.name) ?? null } };
}

/** Edits one collection of one object, and does what an application must do besides. */
export class CollectionEdits {
  private readonly place: { readonly ref: string; readonly path: readonly string[] };

  constructor(
    private readonly builder: Builder,
    private readonly owner: Actor,
    private readonly path: readonly string[],
    private readonly attribute: CollectionAttribute,
  ) {
    this.place = { ref: owner.ref, path };
  }

  entries(): readonly MapEntryDatum[] {
    const current = valueAt(this.owner.state, this.path) ?? null;
    if (this.attribute.shape === 'map') return entriesOf(current);
    const elements = this.attribute.shape === 'single' ? [current].filter(refOf) : elementsOf(current);
    return elements.map((element) => [element, element]);
  }

  pattern(key: Datum): Datum {
    const { shape, element } = this.attribute;
    return patternOf(shape === 'map' ? this.builder.shapes.keyOf(this.attribute) : element, key);
  }

  replaceFirst(): void {
    const [first] = this.entries();
    if (!first || this.attribute.key?.kind !== 'stored') return;
    const value = this.builder.value(this.owner, this.attribute.element, this.path);
    this.builder.stage.edit({ op: 'put', ...this.place, key: first[0], value });
  }

  changeFirst(): void {
    const [first] = this.entries();
    const target = plainFields(this.attribute.element).at(-1);
    if (!first || !target || this.attribute.key?.kind === 'attribute') return;
    const value = this.builder.sampler.next(target.inner);
    this.builder.stage.edit({ op: 'change', ...this.place, match: this.pattern(first[0]), field: target.name, value });
  }

  dropAt(index: number): void {
    const entry = this.entries().at(index);
    if (!entry) return;
    this.builder.stage.edit({ op: 'drop', ...this.place, match: this.pattern(entry[0]) });
    this.release(entry[1]);
  }

  dropAll(): void {
    const entries = this.entries();
    if (entries.length === 0) return;
    const { stage } = this.builder;
    stage.edit(
      this.attribute.shape === 'single' ? { op: 'set', ...this.place, value: null } : { op: 'clear', ...this.place },
    );
    for (const [, element] of entries) this.release(element);
  }

  /** Does what an application must do for an entity that has left the collection. */
  private release(element: Datum): void {
    const { stage, mappings } = this.builder;
    const { mappedBy, storage } = this.attribute;
    const child = refOf(element) ? stage.actor(refOf(element)) : undefined;
    if (child?.life !== 'live') return;
    const back = mappedBy && attributeAt(child.entity.attributes, mappedBy);
    if (!mappedBy || !back) {
      const needsOwner = entryColumns(this.attribute).some((column) => !mappings.column(column).nullable);
      if (storage === 'element' && needsOwner) stage.remove(child);
    } else if (back.kind === 'collection') {
      const place = { ref: child.ref, path: mappedBy };
      stage.edit(back.shape === 'single' ? { op: 'set', ...place, value: null } : { op: 'clear', ...place });
    } else {
      const member = { path: mappedBy, attribute: back };
      const stuck =
        mappings.isRequired(back) ||
        isFixed(child, member) ||
        entanglement(this.builder, child, back) ||
        columnsOf(back.value).some(({ updatable }) => !updatable);
      if (stuck) stage.remove(child);
      else assign(this.builder, child, member, null);
    }
  }
}
