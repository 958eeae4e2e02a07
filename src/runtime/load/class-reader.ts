import type { EntitySelection } from '../../sql/sources/entity-source.js';
import type { Row } from '../../sql/types.js';
import { memoize } from '../../support/memoize.js';
import { unreadable } from '../../support/value-errors.js';
import type { StoredRow } from '../context/state.js';
import type { EntityType } from '../plans/entity-type.js';
import type { Plans } from '../plans/plans.js';

/** Takes the rows of one class from a selection. */
class ClassReader {
  readonly type: EntityType;
  readonly #positions: readonly number[];
  /** The selection starts with exactly the type's slots, so a row can be kept as it came. */
  readonly #direct: boolean;

  constructor(type: EntityType, positions: readonly number[]) {
    this.type = type;
    this.#positions = positions;
    this.#direct =
      type.shape.respelled.length === 0 &&
      positions.length === type.shape.uses.length &&
      positions.every((position, slot) => position === slot);
  }

  row(selected: Row, offset: number): StoredRow {
    return this.#direct && offset === 0 ? selected : this.type.shape.rowFrom(selected, this.#positions, offset);
  }
}

export interface ClassChooser {
  readonly selection: EntitySelection;
  /** The reader for the class of a row. */
  readerOf(row: Row, offset: number): ClassReader;
}

export const classChooser = memoize((selection: EntitySelection, plans: Plans): ClassChooser => {
  const { tag, classes, entity } = selection;
  const readerFor = memoize(
    (each: EntitySelection['classes'][number]) => new ClassReader(plans.type(each.entity.name), each.positions),
  );
  if (tag === undefined && classes[0]) {
    const only = readerFor(classes[0]);
    return { selection, readerOf: () => only };
  }
  const byTag = new Map(classes.map((each) => [each.tag?.trimEnd(), each]));
  return {
    selection,
    readerOf(row, offset) {
      const stored = row[offset + (tag ?? 0)];
      const found = stored === null ? undefined : byTag.get(String(stored).trimEnd());
      if (found) return readerFor(found);
      const known = classes.flatMap((each) => each.tag ?? []).join(', ');
      throw unreadable(`A row of ${entity.name}`, `its discriminator is none of those that are mapped (${known})`);
    },
  };
});
