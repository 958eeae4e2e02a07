import type { Attribute, BasicValue, EntityMapping, Repository, ScalarType, Value } from '../../model/index.js';
import { attributeAt } from '../../model/walks.js';
import type { Handlers } from '../../values/handlers.js';
import { twinOf } from './coded.js';
import type { AttributeShape, CodedShape, EntityShape, ScalarShape, ValueShape } from './plan.js';
import { NoSampleError, type SampleModel } from './sample-model.js';
import { xmlShape } from './xml.js';

export function scalarShape(type: ScalarType): ScalarShape {
  if (type.kind === 'xml') return { kind: 'scalar', type: 'string', java: 'java.lang.String' };
  const unnamed = type.kind === 'enum' && !type.constants && type.storage === 'ordinal';
  return { kind: 'scalar', type: unnamed ? 'ordinal' : type.kind, java: type.java };
}

function codeOf({ conversion }: BasicValue): CodedShape | undefined {
  if (!conversion || conversion.kind === 'external-values') return undefined;
  const stored = [scalarShape(conversion.stored)];
  if (conversion.kind === 'converter') return { kind: 'coded', by: 'converter', code: conversion.className, stored };
  return { kind: 'coded', by: 'externalizer', code: conversion.externalizer, factory: conversion.factory, stored };
}

/** Describes attributes to the players. Each method throws `NoSampleError` for a value that Node cannot read. */
export class Shapes {
  private readonly repository: Repository;

  constructor(
    private readonly mappings: SampleModel,
    readonly handlers: Handlers,
  ) {
    this.repository = mappings.repository;
  }

  entity({ name, className, identity, attributes }: EntityMapping): EntityShape {
    const [part, ...others] = identity.parts;
    const id = part && others.length === 0 && part.idPath.length === 0 ? scalarShape(part.value.type) : undefined;
    return { name, className, id, slots: this.slots(attributes) };
  }

  attribute(attribute: Attribute): ValueShape {
    if (attribute.kind === 'inline') return this.value(attribute.value);
    const element = this.value(attribute.element);
    if (attribute.shape === 'single') return element;
    if (attribute.shape === 'map') return { kind: 'map', key: this.value(this.keyOf(attribute)), element };
    const set = attribute.shape === 'set';
    const kept = attribute.order?.kind === 'by' || (attribute.order?.column.insertable ?? false);
    return { kind: 'collection', set, ordered: kept && !set, element };
  }

  /** The mapping of a map's key, be it stored for the map or an attribute of the element. */
  keyOf({ key, element, name }: Extract<Attribute, { kind: 'collection' }>): Value {
    if (key?.kind === 'stored') return key.value;
    const target = element.kind === 'entity' ? this.mappings.entity(element.target) : undefined;
    const path = key?.path.length ? key.path : target?.identity.attributes;
    const found =
      path && attributeAt(target?.attributes ?? (element.kind === 'embedded' ? element.attributes : []), path);
    if (found?.kind !== 'inline') throw new NoSampleError(`the key of ${name} is not one attribute of its element`);
    return found.value;
  }

  value(value: Value): ValueShape {
    switch (value.kind) {
      case 'entity':
        return { kind: 'entity' };
      case 'embedded':
        return { kind: 'embeddable', className: value.className, slots: this.slots(value.attributes) };
      case 'unsupported':
        throw new NoSampleError(value.reason);
      case 'handled': {
        const stored = value.columns.map(({ type }) => scalarShape(type));
        return this.withTwin({ kind: 'coded', by: 'handler', code: value.handler, stored });
      }
      case 'basic': {
        if (value.type.kind === 'xml') return xmlShape(this.repository, value.type.java);
        const code = codeOf(value);
        if (code) this.withTwin(code);
        return code && value.type.kind === 'serialized' ? code : scalarShape(value.type);
      }
    }
  }

  /** Why the attribute cannot be read, if it cannot. */
  problemOf(attribute: Attribute): string | undefined {
    try {
      this.attribute(attribute);
      return undefined;
    } catch (error) {
      if (error instanceof NoSampleError) return error.message;
      throw error;
    }
  }

  private slots(attributes: readonly Attribute[]): AttributeShape[] {
    const readable = attributes.filter((attribute) => this.problemOf(attribute) === undefined);
    return readable.map((attribute) => ({ name: attribute.name, shape: this.attribute(attribute) }));
  }

  private withTwin(shape: CodedShape): CodedShape {
    twinOf(shape, this.handlers);
    return shape;
  }
}
