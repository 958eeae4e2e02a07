import { javaNameOf } from '../../model/required-twins.js';
import { classCodeOf } from '../../model/translations.js';
import { columnsOf, inlineValues } from '../../model/walks.js';
import type { SqlModel } from '../../sql/model.js';
import { observedName } from '../compare/origins.js';
import { REFERENCE_DIALECT } from '../reference-database.js';
import type { Sketch } from './generator.js';
import type { Program, ProgramResult } from './program.js';
import type { Discrepancy, NodeResult } from './trial.js';

/** A program on which the two sides differ. */
export interface ProgramComparison {
  readonly model: SqlModel;
  /** The unit's persistence.xml is of version 1.0, for which OpenJPA keeps its older ways. */
  readonly isJpa1: boolean;
  readonly sketch: Sketch;
  readonly program: Program;
  readonly theirs: ProgramResult;
  readonly ours: NodeResult;
  readonly discrepancies: readonly Discrepancy[];
}

type Sign = (discrepancy: Discrepancy, evidence: ProgramComparison) => boolean;

const NO_ROW = 'no such row';
const rowLost: Sign = ({ kind, expected }) => kind === 'row' && expected === NO_ROW;
const rowLeft: Sign = ({ kind, actual }) => kind === 'row' && actual === NO_ROW;
const cellLost: Sign = ({ kind, expected }) => kind === 'row' && expected === 'null';
const otherCell: Sign = ({ kind, column }) => kind === 'row' && column !== undefined;
const otherAnswer: Sign = ({ kind }) => kind === 'answer';

const otherConflict: Sign = ({ kind }, { theirs, ours }) =>
  kind === 'error' && [theirs, ours].every(({ error }) => !error || error.kind === 'conflict');

const inJpa1: Sign = (discrepancy, evidence) => evidence.isJpa1 && otherCell(discrepancy, evidence);

/** The column is one that a translated `preUpdate` callback sets. */
const setBeforeUpdate: Sign = ({ kind, table, column }, { model }) =>
  kind === 'row' &&
  model.repository.entities.some(({ className, callbacks, attributes }) => {
    const code = classCodeOf(model.repository.javaCode, className)?.callbacks;
    const steps = callbacks.flatMap((each) => (each.event === 'preUpdate' && code?.[javaNameOf(each)]?.steps) || []);
    const written = attributes.filter(({ name }) =>
      steps.some(({ op, args }) => op.startsWith('write') && args[1] === name),
    );
    return inlineValues(written)
      .flatMap(columnsOf)
      .some(
        (each) => observedName(model.table(each.table)) === table && REFERENCE_DIALECT.stored(each.name) === column,
      );
  });

function versionIs(sign: 1 | -1): Sign {
  return ({ table, column, expected, actual }, { model }) => {
    const versions = model.repository.entities.flatMap(({ version }) =>
      version && 'columns' in version ? version.columns : [],
    );
    const isIt = ({ column: each }: (typeof versions)[number]) =>
      observedName(model.table(each.table)) === table && REFERENCE_DIALECT.stored(each.name) === column;
    return versions.some(isIt) && Math.sign(Number(JSON.parse(expected)) - Number(JSON.parse(actual))) === sign;
  };
}

/**
 * What OpenJPA does where ormxml keeps to the specification, and the signs by which it shows. docs/differences.md
 * explains each under its name.
 */
const DEPARTURES = {
  'undone-edit': [versionIs(1), setBeforeUpdate],
  'callbacks-on-return': [otherCell],
  'second-lock-ignored': [versionIs(-1)],
  'stale-merge-unnoticed': [otherConflict],
  'null-version': [otherConflict],
  'merge-keeps-an-empty-array': [otherCell],
  'query-without-flush': [otherAnswer],
  'orphan-of-new-owner': [rowLeft, otherAnswer],
  'dependent-persisted-again': [rowLost],
  'orphan-with-another-owner': [rowLost],
  'unlink-from-another-owner': [cellLost],
  'merge-drops-an-addition': [rowLost, cellLost],
  'embeddable-written-whole': [otherCell, rowLost],
  'stale-lock-unnoticed': [otherConflict],
  'detach-flushes': [inJpa1],
} satisfies Record<string, readonly Sign[]>;

export type DepartureName = keyof typeof DEPARTURES;

export const DEPARTURE_NAMES = Object.keys(DEPARTURES) as DepartureName[];

/**
 * The hazards of a program that explain all its discrepancies. There are none unless ormxml did what the specification
 * says, so a fault of ours never passes for a departure of OpenJPA's.
 */
export function departuresIn(evidence: ProgramComparison): Program['hazards'] {
  const { program, ours, discrepancies } = evidence;
  if (ours.unforeseen.length > 0) return [];
  const explains = (name: DepartureName, discrepancy: Discrepancy) =>
    DEPARTURES[name].some((sign) => sign(discrepancy, evidence));
  const shown = program.hazards.filter(({ name }) => discrepancies.some((each) => explains(name, each)));
  return discrepancies.every((each) => shown.some(({ name }) => explains(name, each))) ? shown : [];
}
