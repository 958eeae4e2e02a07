import type { Entity } from '../api.js';
import { isMutable, own } from '../context/ownership.js';
import type { Baseline } from '../context/state.js';
import { type EmbeddedField, type Field, type RelationField, readsAsNull, type ValueField } from '../plans/fields.js';
import { isDeferred, markUnloaded } from '../plans/properties.js';

/** Is told of each relation in a row, and fills it now, later or never. */
export interface RelationSink {
  relation(field: RelationField, holder: Entity, baseline: Baseline): void;
}

/** Sets the properties that a row gives. Those that it does not give must be marked as not loaded already. */
export function readFields(fields: readonly Field[], holder: Entity, baseline: Baseline, sink: RelationSink): void {
  const { row } = baseline;
  for (const field of fields) {
    switch (field.kind) {
      case 'basic':
        if (!field.lazy) setOwn(holder, field, field.codec.decode(row[field.slot] ?? null));
        break;
      case 'handled':
      case 'embedded':
        if (!field.lazy) setOwn(holder, field, readValue(field, baseline, sink));
        break;
      case 'reference':
      case 'collection':
        sink.relation(field, holder, baseline);
        break;
      case 'refused':
        break;
    }
  }
}

function setOwn(holder: Entity, field: ValueField, value: unknown): void {
  holder[field.name] = value;
  if (typeof value === 'object' && value !== null && isMutable(field)) own(value, holder, field);
}

export function readValue(field: ValueField, baseline: Baseline, sink: RelationSink): unknown {
  const { row } = baseline;
  switch (field.kind) {
    case 'basic':
      return field.codec.decode(row[field.slot] ?? null);
    case 'handled':
      return field.codec.decode(field.slots.map((slot) => row[slot] ?? null));
    case 'embedded':
      return readsAsNull(field, row) ? null : readEmbedded(field, baseline, sink);
  }
}

function readEmbedded(field: EmbeddedField, baseline: Baseline, sink: RelationSink): Entity {
  const value: Entity = {};
  for (const each of field.fields) if (isDeferred(each)) markUnloaded(value, each);
  readFields(field.fields, value, baseline, sink);
  return value;
}
