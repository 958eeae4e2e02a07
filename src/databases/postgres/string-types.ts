import type { Compiled } from '../../sql/compile.js';
import { messageOf } from '../driver/messages.js';
import { sqlStateOf } from './errors.js';

const [INFERRED, VARCHAR] = [0, 1043];
const UNDETERMINED = '42P18';
/** A polymorphic or an overloaded function was given a value with no type. */
const UNRESOLVED = /^(42804|42725|42883|42P08)$/;
const MAX_REMEMBERED = 1000;
const MAX_REMEMBERED_LENGTH = 100_000;

/** Has the server parse the statement with these parameter types. Gives its error, which leaves a transaction usable. */
export type TryParse = (types: readonly number[]) => Promise<unknown>;

/**
 * The types of a native statement's parameters. Decimals, UUIDs and `java.time` values are strings here, so a string takes
 * the type that its place asks for. Where the place asks for none, it is a VARCHAR, as in JDBC.
 */
export class StringTypes {
  readonly #known = new Map<string, readonly number[]>();

  async of({ sql, bindings }: Compiled, tryParse: TryParse): Promise<readonly number[]> {
    if (!bindings.some(({ type }) => type === 'other')) return [];
    const known = this.#known.get(sql);
    if (known) return known;
    const asInJdbc = bindings.map(({ type }) => (type === 'other' ? VARCHAR : INFERRED));
    const found = await workingTypes(asInJdbc, tryParse);
    if (this.#known.size >= MAX_REMEMBERED) this.#known.clear();
    if (found && sql.length <= MAX_REMEMBERED_LENGTH) this.#known.set(sql, found);
    return found ?? [];
  }
}

/** Undefined if the statement fails for another reason, which running it will report. */
async function workingTypes(asInJdbc: readonly number[], tryParse: TryParse): Promise<readonly number[] | undefined> {
  const types = asInJdbc.map(() => INFERRED);
  for (let isFirst = true; ; isFirst = false) {
    const error = await tryParse(types);
    if (!error) return types;
    const state = sqlStateOf(error) ?? '';
    if (state !== UNDETERMINED && !UNRESOLVED.test(state)) return undefined;
    const named = state === UNDETERMINED ? Number(/\$(\d+)/.exec(messageOf(error))?.[1]) - 1 : Number.NaN;
    if (isFirst && !(await tryParse(asInJdbc))) return asInJdbc;
    if (asInJdbc[named] !== VARCHAR || types[named] === VARCHAR) return undefined;
    types[named] = VARCHAR;
  }
}
