import type { Executor } from '../../databases/driver/driver.js';
import type { Row } from '../../sql/types.js';
import { range } from '../../support/collections.js';
import { type Cell, coerce, keyText, settle } from '../plans/keys.js';
import type { KeyedSelect } from './selects.js';

export interface Reading {
  readonly executor: Executor;
  /** The most keys that one statement takes. */
  readonly maxKeys: number;
}

const NO_ROWS: readonly Row[] = [];

/** Runs a select for many keys, in as few statements as the database allows, and gives the rows of each key in turn. */
export async function rowsByKey(
  { executor, maxKeys }: Reading,
  { statement, positions, types }: KeyedSelect,
  keys: readonly (readonly Cell[])[],
): Promise<(readonly Row[])[]> {
  const inKey = range(types.length);
  const groups = new Map<string | undefined, Row[]>();
  const distinct: Row[] = [];
  const grouped = keys.map((key) => {
    const text = keyText(key, inKey, types);
    if (text === undefined) return NO_ROWS;
    let group = groups.get(text);
    if (!group) {
      group = [];
      groups.set(text, group);
      distinct.push(types.map((type, index) => coerce(settle(key[index] ?? null, type), type)));
    }
    return group;
  });
  let folded: Map<string | undefined, Row[]> | undefined;
  for (let start = 0; start < distinct.length; start += maxKeys) {
    const { rows } = await executor.run(statement, [distinct.slice(start, start + maxKeys)]);
    let [lastText, group]: [string | undefined, Row[] | undefined] = [undefined, undefined];
    for (const row of rows) {
      const text = keyText(row, positions, types);
      if (text !== lastText) group = groups.get(text);
      lastText = text;
      if (!group) {
        folded ??= new Map(Array.from(groups, ([key, each]) => [fold(key), each]));
        group = folded.get(fold(text));
      }
      group?.push(row);
    }
  }
  return grouped;
}

/** A collation may match a key that differs in case or in trailing spaces. */
function fold(text: string | undefined): string | undefined {
  return text?.trimEnd().toLowerCase();
}
