import type { Executor } from '../../databases/driver/driver.js';
import type { Row, SqlValue } from '../../sql/types.js';
import { chunks, range } from '../../support/collections.js';
import { type Cell, coerce, keyText, settle, unpadded } from '../plans/keys.js';
import { matchInDatabase, type SoughtKey } from './key-matching.js';
import type { KeyedSelect, SelectKey } from './selects.js';

export interface Reading {
  readonly executor: Executor;
  /** The most keys that one statement takes. */
  readonly maxKeys: number;
}

interface BatchedKey extends SoughtKey {
  /** Which statement asks for it. */
  readonly batch: number;
}

const NO_ROWS: readonly Row[] = [];

/** Runs a select for many keys, in as few statements as the database allows, and gives the rows of each key in turn. */
export async function rowsByKey(
  { executor, maxKeys }: Reading,
  select: KeyedSelect,
  keys: readonly (readonly Cell[])[],
): Promise<(readonly Row[])[]> {
  const { positions, types, collated, padding } = select.key;
  const inKey = range(types.length);
  const isPadded = padding.some((length) => length !== undefined);
  const compared = types.map((type, part) => (padding[part] === undefined ? type : 'char'));
  const most = Math.floor(maxKeys / (isPadded ? 2 : 1));
  const byText = new Map<string | undefined, BatchedKey>();
  const sought = keys.map((key) => {
    const values = types.map((type, part) => coerce(settle(key[part] ?? null, type), type));
    const text = keyText(values, inKey, compared);
    if (text === undefined) return undefined;
    let known = byText.get(text);
    if (!known) {
      known = {
        spellings: isPadded ? bothSpellings(values, padding) : [values],
        rows: [],
        batch: Math.floor(byText.size / most),
      };
      byText.set(text, known);
    }
    return known;
  });

  /** Gives each row to the key that is spelled like its own, and tells whether every row had one. */
  const shareOut = (rows: readonly Row[], batch: number): boolean => {
    let [lastText, owner]: [string | undefined, BatchedKey | undefined] = [undefined, undefined];
    for (const row of rows) {
      const text = keyText(row, positions, compared);
      if (text !== lastText) owner = byText.get(text);
      lastText = text;
      if (owner?.batch !== batch) return false;
      owner.rows.push(row);
    }
    return true;
  };

  for (const [index, batch] of chunks([...byText.values()], most).entries()) {
    const [only] = batch;
    if (collated && batch.length > 1) {
      await matchInDatabase(executor, select, batch);
      continue;
    }
    const tuples = isPadded ? batch.flatMap((each) => each.spellings) : batch.map((each) => each.spellings[0] ?? []);
    const { rows } = await executor.run(select.statement, [tuples]);
    if (only && batch.length === 1) only.rows = rows as Row[];
    else if (!shareOut(rows, index)) await matchInDatabase(executor, select, batch);
  }
  return sought.map((each) => each?.rows ?? NO_ROWS);
}

/** A key from a CHAR column may have been copied into another column with its blanks, or without them. */
function bothSpellings(values: readonly SqlValue[], padding: SelectKey['padding']): Row[] {
  const spelled = (spell: (text: string, length: number) => string) =>
    values.map((value, part) => {
      const length = padding[part];
      return length === undefined ? value : spell(String(value), length);
    });
  return [spelled(unpadded), spelled((text, length) => text + ' '.repeat(Math.max(0, length - [...text].length)))];
}
