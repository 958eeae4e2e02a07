import type { Driver } from '../../databases/driver/driver.js';
import { native } from '../../sql/build.js';
import { canonical } from '../plan/datum.js';
import { type Datum, entityOfRef, type Ref, type Step } from '../plan/plan.js';
import type { Ids, Outcome, ReadValue, StepError } from '../play/side.js';
import type { MatrixAction, MatrixCell, MatrixProbe } from './cells.js';

export interface MatrixSide {
  play(step: Step): Promise<Outcome>;
  read(refs: readonly Ref[], ids?: Ids): Promise<ReadValue>;
}

/** What each action of a probe showed, as text, up to the first that failed. */
export interface Trace {
  readonly seen: readonly string[];
  readonly error?: StepError;
}

/** OpenJPA gives an owner the id that it was found with, whatever its row holds, so it is known by what it owns. */
function shown(datum: Datum | undefined): string {
  const text = JSON.stringify(canonical(datum ?? null), (key, value) => {
    if (key === 'type') return undefined;
    if (value?.fields?.owned) return { note: value.fields.note, owned: value.fields.owned };
    return key === 'ref' && value.startsWith('P') ? entityOfRef(value) : (value?.fields ?? value?.bag ?? value);
  });
  return text.replaceAll('"', "'");
}

async function act(action: MatrixAction, side: MatrixSide, driver: Driver): Promise<string | StepError> {
  switch (action.kind) {
    case 'sql':
      return (await driver.run(native(action.sql), [])).rows.map((row) => row.join(',')).join(';');
    case 'play': {
      const { error, answer } = await side.play(action.step);
      // OpenJPA answers with a Long in places where JPA says Integer.
      return error ?? (answer === undefined ? '' : shown(answer).replaceAll("'", ''));
    }
    case 'read': {
      const { error, objects } = await side.read(action.refs, action.ids);
      return error ?? Object.values(objects).map(shown).join(';');
    }
  }
}

export function emptySql({ tables }: MatrixCell): string {
  return tables.map(({ name }) => `DELETE FROM ${name}`).join('; ');
}

export async function trace(
  cell: MatrixCell,
  { actions }: MatrixProbe,
  side: MatrixSide,
  driver: Driver,
): Promise<Trace> {
  await driver.run(native(emptySql(cell)), []);
  const seen: string[] = [];
  for (const action of actions) {
    const result = await act(action, side, driver);
    if (typeof result !== 'string') return { seen, error: result };
    seen.push(result);
  }
  return { seen };
}
