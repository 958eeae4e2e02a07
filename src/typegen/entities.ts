import { isDeepStrictEqual } from 'node:util';
import type { EntityMapping, KeyPart } from '../model/index.js';
import { block, comment, inline, type TypeMember } from './source.js';
import { attributeMember, entityType, inputType, type TypegenContext } from './values.js';

export function declareEntity(entity: EntityMapping, context: TypegenContext): void {
  const members = membersOf(entity, context);
  const parent = entity.parent === undefined ? undefined : context.model.entity(entity.parent);
  const inherited = parent ? membersOf(parent, context) : [];
  // A type argument may narrow what is inherited, and an interface cannot always restate that.
  const extended =
    parent &&
    inherited.every((each) => members.some((own) => isDeepStrictEqual({ ...own, note: '' }, { ...each, note: '' })));
  const own = extended ? members.filter(({ name }) => !inherited.some((each) => each.name === name)) : members;
  const base = extended ? ` extends ${entityType(parent, context)}` : '';
  context.declarations.declare(
    `entity ${entity.name}`,
    entity.name,
    (name) => `${comment(entity.className)}\nexport interface ${name}${base} ${block(own)}`,
  );
}

function membersOf({ className, attributes, identity, version }: EntityMapping, context: TypegenContext): TypeMember[] {
  const versionName = version?.kind === 'state-comparison' ? undefined : version?.attribute;
  return attributes.map((each) => {
    const isVersion = each.name === versionName;
    return {
      ...attributeMember(each, context, isVersion || identity.attributes.includes(each.name), className),
      readonly: isVersion,
    };
  });
}

/** The id as `find` takes it. A hierarchy has one. */
export function idType(entity: EntityMapping, context: TypegenContext): string {
  const root = context.model.root(entity);
  return context.declarations.declare(
    `id ${root.name}`,
    `${root.name}Id`,
    (name) => `export type ${name} = ${partsType(root.identity.parts, 0, context)};`,
  );
}

function partsType(parts: readonly KeyPart[], depth: number, context: TypegenContext): string {
  const [first] = parts;
  if (first?.idPath.length === depth) return inputType(first.value, context);
  const names = [...new Set(parts.flatMap(({ idPath }) => idPath[depth] ?? []))];
  const within = (name: string) => parts.filter(({ idPath }) => idPath[depth] === name);
  return inline(names.map((name) => ({ name, type: partsType(within(name), depth + 1, context) })));
}
