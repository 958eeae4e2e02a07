import type { ColumnDeclaration } from '../../../declarations/index.js';
import type { Attribute, NullIndicator, Value } from '../../../model/index.js';
import { columnsOf, sameColumn } from '../../../model/walks.js';
import { didYouMean } from '../../../support/diagnostics/suggest.js';
import type { ResolvedClass } from '../../resolve/resolved.js';
import { withoutAnnotationDefaults } from '../columns.js';
import type { BuildContext } from '../context.js';
import { inMappingOrder } from '../entities/hierarchy.js';
import { type AttributeSlot, holdsManagedType, labelOf } from '../plans.js';
import { placeValueColumn, type ValueTarget } from './basic.js';
import { FAULTY } from './unsupported.js';

export function mapEmbedded(
  context: BuildContext,
  place: ValueTarget,
  embeddable: ResolvedClass,
  membersOf: () => ReadonlyMap<string, AttributeSlot>,
): Value {
  if (isInside(place.slot, embeddable)) {
    context.reporter.error(
      'recursive-embeddable',
      place.slot.declaration.origin,
      `${labelOf(place.slot)} embeds ${embeddable.className} inside itself, which would take endless columns.`,
      'Make it an entity and refer to it, or make the attribute transient.',
    );
    return FAULTY;
  }
  const members = [...membersOf().values()];
  const ordered = inMappingOrder(members);
  for (const member of ordered.filter((slot) => !holdsManagedType(slot))) context.attributeOf(member);
  for (const member of ordered) context.attributeOf(member);
  // The parts of an id keep the order of its primary key.
  const attributes = (isInsideId(place.slot) ? ordered : members).flatMap(
    (member) => context.attributeOf(member) ?? [],
  );
  const nullIndicator = isInsideId(place.slot) ? undefined : nullIndicatorOf(context, place, embeddable, attributes);
  return { kind: 'embedded', className: embeddable.className, attributes, nullIndicator };
}

function isInside({ holder, owner }: AttributeSlot, embeddable: ResolvedClass): boolean {
  return holder !== undefined && (owner === embeddable || isInside(holder, embeddable));
}

function isInsideId(slot: AttributeSlot): boolean {
  return slot.holder ? isInsideId(slot.holder) : Boolean(slot.declaration.id);
}

/** OpenJPA takes a column that is declared for an embeddable as a whole as its null indicator. */
function indicatingColumn({ provider }: BuildContext, { declared }: ValueTarget): ColumnDeclaration | undefined {
  return provider.named ? declared.columns?.[0] : undefined;
}

function nullIndicatorOf(
  context: BuildContext,
  place: ValueTarget,
  embeddable: ResolvedClass,
  attributes: readonly Attribute[],
): NullIndicator | undefined {
  const mapping = place.declared.embeddedMapping;
  const given = mapping ? undefined : indicatingColumn(context, place);
  const written = mapping?.nullIndicatorAttributeName || mapping?.nullIndicatorColumnName || given?.name;
  if (written === 'false' || (!written && !given && !context.defaults.addNullIndicator)) return undefined;
  const columnsIn = (attribute: Attribute) => (attribute.kind === 'inline' ? columnsOf(attribute.value) : []);
  const [ofAttribute] = attributes.filter(({ name }) => name === written).flatMap(columnsIn);
  if (ofAttribute) return { column: ofAttribute, synthetic: false };
  if (mapping?.nullIndicatorAttributeName && written !== 'true') {
    context.reporter.warning(
      'unknown-null-indicator',
      mapping.origin,
      `The null indicator "${written}" is no attribute of ${embeddable.className}, so it is taken as a column's name.`,
      didYouMean(
        written ?? '',
        attributes.map(({ name }) => name),
      ),
    );
  }

  const column = placeValueColumn(
    context,
    { ...place, purpose: `${place.purpose} (null indicator)` },
    {
      type: { jdbcType: 'INTEGER' },
      name: context.naming.nullIndicatorStem(place.name),
      declared:
        mapping && written && written !== 'true'
          ? withoutAnnotationDefaults({ name: written, origin: mapping.origin })
          : given,
    },
  );
  const own = attributes.flatMap(columnsIn).find((candidate) => sameColumn(candidate, column));
  return { column: own ?? column, synthetic: !own };
}
