import type { ColumnUse, UnsupportedValue } from '../../../model/index.js';
import type { BuildContext } from '../context.js';
import { type AttributeSlot, labelOf } from '../plans.js';

/** A mapping that OpenJPA takes, and whose values ormxml will refuse to touch. */
export function unsupported(
  context: BuildContext,
  slot: AttributeSlot,
  reason: string,
  columns: readonly ColumnUse[] = [],
  suggestion = 'The other attributes of the entity can still be used.',
): UnsupportedValue {
  const message = `ormxml cannot read or write ${labelOf(slot)}: ${reason}.`;
  context.reporter.warning('unsupported-mapping', slot.declaration.origin, message, suggestion);
  return { kind: 'unsupported', reason, columns };
}

/** What stands for an attribute whose mapping has a fault that is already reported. */
export const FAULTY: UnsupportedValue = { kind: 'unsupported', reason: 'its mapping has an error', columns: [] };
