import type { JoinColumnDeclaration } from '../../../declarations/index.js';
import type { ResolvedAttribute } from '../../resolve/resolved.js';
import type { BuildContext } from '../context.js';
import { ancestry } from '../entities/hierarchy.js';
import { inheritedAttributes, type Override } from './overrides.js';
import { classEmbeddedBy } from './slot.js';

interface Leaf {
  readonly path: readonly string[];
  readonly attribute: ResolvedAttribute;
}

export function mapsIdPath(mapsId: string): string[] {
  return mapsId === '' ? [] : mapsId.split('.');
}

/** The join columns of a relation that maps the id are the id's columns, so the id takes their names. */
export function withDerivedColumnNames(
  context: BuildContext,
  attributes: readonly ResolvedAttribute[],
): ResolvedAttribute[] {
  const relations = attributes.filter((attribute) => namesIdColumns(context, attribute));
  return attributes.map((attribute) =>
    attribute.id ? relations.reduce((id, relation) => renamed(context, id, relation), attribute) : attribute,
  );
}

function namesIdColumns(context: BuildContext, { mapsId, value }: ResolvedAttribute): boolean {
  const origin = value.joinColumns?.[0]?.origin;
  if (mapsId === undefined || !origin) return false;

  return origin.form !== 'xml' || !context.provider.departs('joinColumnOfMappedId', {}, origin, context.reporter);
}

function renamed(
  context: BuildContext,
  id: ResolvedAttribute,
  { mapsId = '', value }: ResolvedAttribute,
): ResolvedAttribute {
  const joinColumns = value.joinColumns ?? [];
  const prefix = mapsIdPath(mapsId);
  if (!classEmbeddedBy(context, id)) {
    const applies = joinColumns.length === 1 && (mapsId === '' || mapsId === id.name);
    return applies ? { ...id, value: { ...id.value, columns: joinColumns } } : id;
  }
  const leaves = leavesOf(context, id, []).filter(({ path }) => prefix.every((name, depth) => path[depth] === name));
  const overrides = joinColumns.flatMap((column): Override[] => {
    const leaf = leaves.length === 1 ? leaves[0] : leaves.find(({ attribute }) => isReferenced(attribute, column));
    return leaf
      ? [{ kind: 'attribute', name: leaf.path.join('.'), columns: [column], replaces: true, origin: column.origin }]
      : [];
  });
  return { ...id, overrides: [...(id.overrides ?? []), ...overrides] };
}

/** No id is nested this deep, unless an embeddable embeds itself. */
const DEEPEST_ID = 8;

function leavesOf(context: BuildContext, attribute: ResolvedAttribute, path: readonly string[]): Leaf[] {
  const embeddable = classEmbeddedBy(context, attribute);
  if (!embeddable || path.length > DEEPEST_ID) return [{ path, attribute }];
  const members = inheritedAttributes(context, ancestry(context, embeddable));
  return [...members.values()].flatMap((member) => leavesOf(context, member, [...path, member.name]));
}

function isReferenced(attribute: ResolvedAttribute, { referencedColumnName = '' }: JoinColumnDeclaration): boolean {
  const name = attribute.value.columns?.[0]?.name ?? attribute.name;
  return name.toUpperCase() === referencedColumnName.toUpperCase();
}
