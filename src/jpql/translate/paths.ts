import type { Attribute, EntityMapping } from '../../model/index.js';
import { asQueried } from '../../model/walks.js';
import { didYouMean } from '../../support/diagnostics/suggest.js';
import { doubt, fail } from '../error.js';
import { dotted } from '../syntax/scalars.js';
import type { Name, Node, Path, PathRoot } from '../syntax/tree.js';
import { constant, entityName } from './constants.js';
import { describe, type EntityOperand, type EntriesOperand, type Holder, type Operand } from './operands.js';
import {
  attributeOperand,
  elementsOf,
  foreignKeyPart,
  isGuessed,
  joinEntity,
  rowOf,
  valueOperand,
} from './relations.js';
import type { QueryScope, Variable } from './scope.js';
import { isComplete, SUPPLY_CLASSES } from './translation.js';
import { type XmlPathUse, xmlValue } from './xml.js';

/** `joined` makes a path that ends in a related entity's id drop the rows that have no such entity, as any other does. */
export function pathOperand(path: Path, scope: QueryScope, use: XmlPathUse = 'other', joined = false): Operand {
  const { operand, names, home } = start(path, scope);
  const { outerPathsJoinOutside } = scope.translation.model.repository.provider.rules;
  // A subquery in another clause only gives a value, and no row is dropped for that.
  const correlated = outerPathsJoinOutside && home !== scope && home?.clause === 'WHERE' && !scope.inMemberOf;
  return navigate(operand, names, { path, scope, use, joined, outer: correlated ? { home, operand } : undefined });
}

interface Walk {
  readonly path: Path;
  readonly scope: QueryScope;
  readonly use: XmlPathUse;
  readonly joined: boolean;
  /** Set if it is in a subquery, and starts at a variable of a query around that. */
  readonly outer?: { readonly home: QueryScope; readonly operand: Operand };
}

interface Start {
  readonly operand: Operand;
  readonly names: readonly Name[];
  /** The query whose variable it is. */
  readonly home?: QueryScope;
}

function start(path: Path, scope: QueryScope): Start {
  const { root, names } = path;
  const [first, ...rest] = names;
  if (root) {
    const home = root.kind === 'value' ? scope.declaring(root.variable.text) : undefined;
    return { operand: rootOperand(root, path, scope), names, home };
  }
  if (!first) return fail('jpql-syntax', path, 'A path needs a name.');
  const variable = scope.find(first.text);
  const entity = scope.translation.model.findEntity(dotted(names));
  // `Manager` is the entity even beside a variable `manager`.
  if (variable && (!entity || variable.name.text === first.text)) {
    return { operand: variable.operand, names: rest, home: scope.declaring(first.text) };
  }
  const home = implying(first, scope);
  if (home?.implied) return { operand: home.implied, names, home };
  const named = scope.translation.findEntity(dotted(names));
  if (named) return { operand: entityName(named, scope), names: [] };
  if (/^\p{Lu}/u.test(names.at(-2)?.text ?? '') && (names.length > 2 || first.text.length > 1)) {
    return { operand: constant(path, scope), names: [] };
  }
  return unknownVariable(first, scope);
}

/** The query whose entity has this attribute, and needs no variable before it. */
function implying(name: Name, scope: QueryScope | undefined): QueryScope | undefined {
  if (!scope) return undefined;
  const { implied } = scope;
  return implied?.kind === 'entity' && hasAttribute(implied.entity, name) ? scope : implying(name, scope.outer);
}

function hasAttribute(entity: EntityMapping, name: Name): boolean {
  return entity.attributes.some((each) => each.name === name.text);
}

function unknownVariable(name: Name, scope: QueryScope): never {
  const variables = scope.variables();
  const owner = variables.find(({ operand }) => operand.kind === 'entity' && hasAttribute(operand.entity, name));
  // A capitalized word on its own is most likely meant as an entity type.
  if (!owner && /^\p{Lu}\p{Ll}/u.test(name.text)) scope.translation.entity(name);
  const declared = variables.map((each) => each.name.text);
  const listing = declared.length > 0 ? `The query declares ${declared.slice(0, 10).join(', ')}.` : undefined;
  const hint = owner ? `Did you mean "${owner.name.text}.${name.text}"?` : listing;
  return fail('jpql-unknown-variable', name, `"${name.text}" is not a declared variable.`, hint);
}

export function variableNamed(name: Name, scope: QueryScope): Variable {
  return scope.find(name.text) ?? unknownVariable(name, scope);
}

function rootOperand(root: PathRoot, path: Path, scope: QueryScope): Operand {
  if (root.kind !== 'treat') {
    const entries = mapEntries(root.variable, root.kind.toUpperCase(), scope);
    return root.kind === 'key' ? mapKey(entries, path, scope) : entries.element;
  }
  const operand = pathOperand(root.path, scope);
  const narrowed = treated(operand.kind === 'collection' ? elementsOf(operand, path, scope) : operand, root, scope);
  scope.guards.push(narrowed.guard);
  return narrowed.operand;
}

/** An entity seen as one of its subclasses, and the condition under which it is one. */
export function treated(operand: Operand, root: Extract<PathRoot, { kind: 'treat' }>, scope: QueryScope) {
  const { translation } = scope;
  const entity = translation.entity(root.entity);
  if (operand.kind !== 'entity')
    fail('jpql-type', root.path, `TREAT needs an entity, and this is ${describe(operand)}.`);
  if (!translation.model.isSubtype(entity, operand.entity)) {
    const report = isComplete(entity.attributes) ? fail : doubt;
    report('jpql-type', root.entity, `${entity.name} is not a subclass of ${operand.entity.name}.`);
  }
  const holder = rowOf(operand, root.path, scope);
  const narrowed: EntityOperand = { kind: 'entity', entity, via: { kind: 'row', holder } };
  return { operand: narrowed, guard: holder.source().isAnyOf(translation.model.subtypes(entity)) };
}

export function mapEntries(name: Name, operator: string, scope: QueryScope): EntriesOperand {
  const { entries } = variableNamed(name, scope);
  if (entries?.collection.attribute.shape === 'map') return entries;
  const report = entries && !isComplete([entries.collection.attribute]) ? doubt : fail;
  return report('jpql-type', name, `${operator} needs a variable that is joined to a map.`);
}

export function mapKey({ collection, holder, element }: EntriesOperand, path: Path, scope: QueryScope): Operand {
  const { attribute, label } = collection;
  const { key } = attribute;
  if (key?.kind === 'stored') {
    return valueOperand(
      key.value,
      holder,
      { label: `The key of ${label}`, guessed: isGuessed(attribute) },
      path,
      scope,
    );
  }
  const id = element.kind === 'entity' ? element.entity.identity.attributes : [];
  const steps = key?.path.length ? key.path : id.length === 1 ? id : [];
  if (steps.length === 0) return doubt('jpql-unsupported', path, `The key of ${label} is not one attribute.`);
  const names = steps.map((text) => ({ text, at: path.at }));
  return navigate(element, names, { path, scope, use: 'other', joined: false });
}

function navigate(from: Operand, names: readonly Name[], walk: Walk): Operand {
  const { scope } = walk;
  const [name, ...rest] = names;
  if (!name) return from;
  switch (from.kind) {
    case 'collection':
      return navigate(elementsOf(from, name, scope), names, { ...walk, outer: undefined });
    case 'entity': {
      const id = idThroughForeignKey(from, names, walk);
      if (id) return id;
      const attribute = attributeNamed(from.entity.attributes, from.entity.name, name, from.entity, scope);
      const label = `${from.entity.name}.${name.text}`;
      return navigate(
        attributeOperand(asQueried(attribute), rowOnPath(from, name, walk), label, name, scope),
        rest,
        walk,
      );
    }
    case 'composite': {
      if (from.value.kind !== 'embedded') break;
      const attribute = attributeNamed(from.value.attributes, from.label, name, undefined, scope);
      return navigate(attributeOperand(attribute, from.holder, `${from.label}.${name.text}`, name, scope), rest, walk);
    }
    case 'typed':
      if (from.type.java.kind === 'xml') return xmlValue(from, walk.path, names, walk.use, scope);
      if (!from.type.guessed) break;
      return doubt('jpql-invalid-path', name, `${from.type.label} is not known to have attributes.`, SUPPLY_CLASSES);
  }
  return fail(
    'jpql-invalid-path',
    name,
    `The path before "${name.text}" is ${describe(from)}, which has no attributes.`,
  );
}

/**
 * In a subquery, OpenJPA makes inner joins for a path from an outer variable, whatever OR or NOT stands around it. From
 * a variable that ranges over an entity, every step joins the outer query. From a joined one, the first joins the subquery.
 */
function rowOnPath(from: EntityOperand, node: Node, { scope, outer }: Walk): Holder {
  const { via } = from;
  if (!outer || via.kind === 'row' || via.kind === 'key') return rowOf(from, node, scope);
  if (outer.home.rangesOver(outer.operand)) {
    const row = rowOf(from, node, outer.home);
    if (row.item) outer.home.force(row.item);
    return row;
  }
  if (!scope.holds(via.from.item)) {
    scope.joinHere(via.from, via.kind === 'reference' ? via.join : via.attribute, () =>
      joinEntity(from, 'inner', node, scope),
    );
  }
  return rowOf(from, node, scope);
}

function idThroughForeignKey(from: EntityOperand, names: readonly Name[], walk: Walk): Operand | undefined {
  const { entity, via } = from;
  const written = dotted(names);
  const index = entity.identity.parts.findIndex((part) => part.attributePath.join('.') === written);
  const part = entity.identity.parts[index];
  const column = foreignKeyPart(from, index);
  if (!part || !column || via.kind !== 'reference') return undefined;
  // OpenJPA spares the join only for an id of one column, which shows in a test for null.
  if (walk.joined || entity.identity.parts.length > 1) rowOnPath(from, walk.path, walk);
  const holder: Holder = { ...via.from, column: () => column };
  const guessed = entity.attributes.some((each) => each.name === names[0]?.text && isGuessed(each));
  return valueOperand(part.value, holder, { label: `${entity.name}.${written}`, guessed }, walk.path, walk.scope);
}

export function attributeNamed(
  attributes: readonly Attribute[],
  owner: string,
  name: Name,
  entity: EntityMapping | undefined,
  scope: QueryScope,
): Attribute {
  const found = attributes.find((each) => each.name === name.text);
  if (found) return found;
  const message = `${owner} has no persistent attribute "${name.text}".`;
  const subclass = entity && scope.translation.model.subtypes(entity).find((each) => hasAttribute(each, name));
  const names = attributes.map((each) => each.name);
  const hint = subclass
    ? `${subclass.name} has one: reach it with TREAT(… AS ${subclass.name}).${name.text}.`
    : didYouMean(name.text, names);
  return isComplete(attributes)
    ? fail('jpql-unknown-attribute', name, message, hint ?? `It has ${names.slice(0, 30).join(', ')}.`)
    : doubt('jpql-unknown-attribute', name, message, hint ?? SUPPLY_CLASSES);
}
