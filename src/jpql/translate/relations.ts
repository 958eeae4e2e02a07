import type { Attribute, ColumnRef, EntityMapping, Value } from '../../model/index.js';
import * as sql from '../../sql/build.js';
import type { SqlModel } from '../../sql/model.js';
import { CollectionSource } from '../../sql/sources/collection-source.js';
import type { EntitySource } from '../../sql/sources/entity-source.js';
import type { Condition, Expression } from '../../sql/tree.js';
import { required } from '../../support/required.js';
import { doubt } from '../error.js';
import type { Node } from '../syntax/tree.js';
import {
  type CollectionOperand,
  type EntityOperand,
  type EntriesOperand,
  type Holder,
  type Operand,
  typed,
} from './operands.js';
import { type FromItem, fromItem, type Joined, type QueryScope } from './scope.js';
import type { Translation } from './translation.js';

export function entityRow(source: EntitySource, item: FromItem, optional: boolean): EntityOperand {
  const holder: Holder = {
    column: (ref) => source.column(ref),
    source: () => source,
    presence: () => required(source.key()[0], `an id for ${source.entity.name}`),
    item,
    optional,
  };
  return { kind: 'entity', entity: source.entity, via: { kind: 'row', holder } };
}

export function attributeOperand(
  attribute: Attribute,
  holder: Holder,
  label: string,
  node: Node,
  scope: QueryScope,
): Operand {
  if (attribute.kind === 'inline') {
    return valueOperand(attribute.value, holder, { label, guessed: isGuessed(attribute) }, node, scope);
  }
  const { shape, element } = attribute;
  if (shape !== 'single' || element.kind !== 'entity') return { kind: 'collection', attribute, owner: holder, label };
  const entity = scope.translation.model.entity(element.target);
  return { kind: 'entity', entity, via: { kind: 'inverse', from: holder, attribute } };
}

export function isGuessed({ typeFrom }: Attribute): boolean {
  return typeFrom === 'inferred' || typeFrom === 'database';
}

export function valueOperand(
  value: Value,
  holder: Holder,
  about: { readonly label: string; readonly guessed: boolean },
  node: Node,
  { translation: { model } }: QueryScope,
): Operand {
  switch (value.kind) {
    case 'basic': {
      // A query gives null for a null column, even where the field is a primitive.
      const java = 'primitive' in value.type ? { ...value.type, primitive: false } : value.type;
      const { jdbcType } = model.column(value.column);
      const type = { ...about, java, conversion: value.conversion, sqlType: model.sqlType(value.column), jdbcType };
      const present = !holder.optional && isRequired(value.column, model);
      return { ...typed(holder.column(value.column), type), present };
    }
    case 'embedded':
    case 'handled':
      return { kind: 'composite', value, holder, label: about.label };
    case 'entity': {
      const join = required(value.join, `the join of ${about.label}`);
      return { kind: 'entity', entity: model.entity(value.target), via: { kind: 'reference', from: holder, join } };
    }
    case 'unsupported':
      return doubt('jpql-unsupported', node, `${about.label} cannot be queried: ${value.reason}`);
  }
}

function isRequired(ref: ColumnRef, model: SqlModel): boolean {
  return model.findColumn(ref)?.nullable === false && model.table(ref.table).role !== 'secondary';
}

/** Joins a collection's entries. Unless `withElements`, entities in a container table are known by their key alone. */
export function joinEntries(
  collection: CollectionOperand,
  type: FromItem['type'],
  node: Node,
  scope: QueryScope,
  withElements = true,
): EntriesOperand & { readonly item: FromItem } {
  const { model, nextAlias } = scope.translation;
  const { attribute, owner, label } = collection;
  const source = new CollectionSource(model, attribute, nextAlias);
  const item = fromItem(type, () => source.from(), source.ownedBy(owner.source()));
  const optional = type === 'left' || (type === 'implicit' && owner.optional);
  const holder: Holder = {
    column: (ref) => source.column(ref),
    source: () => owner.source(),
    presence: () => source.column(required(attribute.owner.columns[0], `the join of ${label}`).column),
    item,
    optional,
  };
  const element =
    attribute.element.kind === 'entity' && (withElements || attribute.storage === 'element')
      ? entityRow(source.element(), item, optional)
      : valueOperand(attribute.element, holder, { label, guessed: isGuessed(attribute) }, node, scope);
  return { collection, holder, element, item };
}

/** Joins the row of an entity that is so far known only by a relation or a key. */
export function joinEntity(operand: EntityOperand, type: FromItem['type'], node: Node, scope: QueryScope): Joined {
  const { via, entity } = operand;
  if (via.kind === 'inverse') {
    const { item, element } = joinEntries(inverseEntries(via, entity), type, node, scope);
    return { item, operand: element };
  }
  const source = scope.translation.source(entity, node);
  const on =
    via.kind === 'reference'
      ? source.joinedBy(via.join, (ref: ColumnRef) => via.from.column(ref))
      : sameKey(source.key(), keyOf(operand, node, scope));
  const item = fromItem(type, () => source.from(), on, source.restriction());
  const optional = type === 'left' || (type === 'implicit' && via.kind === 'reference' && via.from.optional);
  return { item, operand: entityRow(source, item, optional) };
}

export function inverseEntries(
  via: Extract<EntityOperand['via'], { kind: 'inverse' }>,
  entity: EntityMapping,
): CollectionOperand {
  return { kind: 'collection', attribute: via.attribute, owner: via.from, label: entity.name };
}

/** The row of an entity, joined if need be. `needed` makes that an inner join, where a path may make one. */
export function rowOf(operand: EntityOperand, node: Node, scope: QueryScope, needed = true): Holder {
  const { via } = operand;
  if (via.kind === 'row') return via.holder;
  const join = () => joinEntity(operand, 'implicit', node, scope);
  let joined: Joined;
  if (via.kind === 'key') {
    joined = join();
    scope.add(joined.item);
  } else {
    joined = scope.joinOnce(via.from, via.kind === 'reference' ? via.join : via.attribute, join);
    if (needed && !via.from.optional) scope.need(joined.item);
  }
  return joined.operand.kind === 'entity' ? rowOf(joined.operand, node, scope) : required<Holder>(undefined, 'a row');
}

/** The elements of a collection that a path passes through. JPQL forbids that, and OpenJPA 2.4 refuses it. */
export function elementsOf(collection: CollectionOperand, node: Node, scope: QueryScope): Operand {
  const { item, operand } = scope.joinOnce(collection.owner, collection.attribute, () => {
    const entries = joinEntries(collection, 'implicit', node, scope);
    return { item: entries.item, operand: entries.element };
  });
  scope.repeatsRows = true;
  if (!collection.owner.optional) scope.need(item);
  return operand;
}

/** The columns of an entity's id. A foreign key to them saves the join. */
export function keyOf(operand: EntityOperand, node: Node, scope: QueryScope): readonly Expression[] {
  const { via, entity } = operand;
  if (via.kind === 'key') return via.key;
  const { parts } = entity.identity;
  const direct = parts.flatMap((_, index) => foreignKeyPart(operand, index) ?? []);
  if (direct.length === parts.length) return direct;
  const row = rowOf(operand, node, scope, false);
  return parts.map((part) => row.column(part.value.column));
}

export function foreignKeyPart({ via }: EntityOperand, keyPart: number): Expression | undefined {
  if (via.kind !== 'reference' || via.join.constants?.length) return undefined;
  const found = via.join.columns.find((each) => each.keyPart === keyPart);
  return found && via.from.column(found.column);
}

export function keyTypes(entity: EntityMapping, { model }: Translation) {
  return entity.identity.parts.map((part) => model.sqlType(part.value.column));
}

export function sameKey(left: readonly Expression[], right: readonly Expression[]): Condition {
  return sql.and(...left.map((each, index) => sql.equal(each, required(right[index], 'keys of equal length'))));
}
