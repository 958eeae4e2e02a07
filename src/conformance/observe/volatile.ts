import type { ColumnRef, Repository } from '../../model/index.js';
import { columnsOf, membersOf } from '../../model/walks.js';
import { fixedOffset, type TimeZone, timeZoneNamed } from '../../values/time-zone.js';
import { observedName } from '../compare/origins.js';
import { REFERENCE_DIALECT } from '../reference-database.js';
import { clockColumns } from './clock-columns.js';
import type { Observation } from './observation.js';

/** What stands for each text that no second run would give. */
export type Placeholders = Readonly<Record<string, string>>;

const TIME = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d:\d\d(?:\.\d+)?)(Z|[+-][\d:]+)?)?$/;
/** A random one, with or without its dashes. A sample begins with zeros. */
const RANDOM_UUID = /(?!0{8})[\da-f]{8}-?[\da-f]{4}-?4[\da-f]{3}-?[89ab][\da-f]{3}-?[\da-f]{12}/gi;
const DAY = 86_400_000;
/** A coarse date precision rounds, and a database server has a clock of its own. */
const SLACK = 120_000;

export const NORMALISED = {
  '<the time': 'clock values, which are still held to the step that set them and to the time zone',
  '<today': "today's date",
  '<a uuid': 'generated uuids, which are still held to their length and their object',
} as const;

export function replaceTexts<T>(value: T, placeholders: Placeholders): T {
  if (Object.keys(placeholders).length === 0) return value;
  return JSON.parse(JSON.stringify(value), (_, each) =>
    typeof each === 'string' && Object.hasOwn(placeholders, each) ? placeholders[each] : each,
  );
}

function textsOf(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsOf) : [];
}

function uuidColumns({ entities, generators }: Repository) {
  const isUuid = (name?: string) => generators.some((each) => each.name === name && each.kind === 'uuid');
  return entities.flatMap(({ identity, attributes }) => [
    ...(isUuid(identity.generator) ? identity.parts.map(({ value }) => value.column) : []),
    ...membersOf(attributes).flatMap(({ attribute }) =>
      attribute.kind === 'inline' && isUuid(attribute.generator) ? columnsOf(attribute.value) : [],
    ),
  ]);
}

type Cell = readonly [table: string, column: string];

/** Watches one side play one scenario for the only values that are normalised: clock values and generated uuids. */
export class Volatiles {
  readonly placeholders: Record<string, string> = {};
  private readonly started = Date.now();
  private readonly zone: TimeZone;
  /** The application's own code may make uuids, and keep the clock in a long. */
  private readonly hasCode: boolean;
  private readonly uuidCells: readonly Cell[];
  private readonly clockCells: readonly Cell[];

  constructor(repository: Repository, timeZone: string) {
    this.zone = timeZoneNamed(timeZone);
    this.hasCode = repository.javaCode !== undefined;
    const cellsOf = (columns: readonly ColumnRef[]) =>
      columns.flatMap(({ table, name }) =>
        repository.tables
          .filter(({ id }) => id === table)
          .map((each) => [observedName(each), REFERENCE_DIALECT.stored(name)] as const),
      );
    this.uuidCells = cellsOf(uuidColumns(repository));
    this.clockCells = cellsOf(clockColumns(repository));
  }

  /** To be called at once, while the clock still tells. */
  note(observation: Observation, stepNumber: number): void {
    const { rows, outcome } = observation;
    const textsIn = (cells: readonly Cell[]) =>
      cells.flatMap(([table, column]) => rows[table]?.flatMap((row) => row[column] ?? []) ?? []);
    for (const text of textsIn(this.uuidCells)) {
      const [owner = `step ${stepNumber}`] = Object.entries(outcome.ids).find(([, id]) => id === text) ?? [];
      this.placeholders[text] ??= `<a uuid of ${text.length} characters for ${owner}>`;
    }
    for (const text of this.hasCode ? textsOf(observation) : []) {
      // Any long run of bytes holds something that looks like one.
      if (/^(\\x)?[\da-f]{40,}$/.test(text)) continue;
      const form = text.replace(RANDOM_UUID, ({ length }) => `(${length} characters)`);
      if (form !== text) this.placeholders[text] ??= `<a uuid of step ${stepNumber} in ${form}>`;
    }
    const now = Date.now();
    const wallClock = now + this.zone.offsetAt(now);
    const midnight = this.zone.instantOf(wallClock - (wallClock % DAY));
    // A deadline, say. The samples of such a column lie further from the present.
    const shifted = textsIn(this.clockCells)
      .map((text) => this.instantOf(text))
      .filter((instant) => instant > now - 31 * DAY && instant < now + 4000 * DAY);
    for (const text of textsOf(observation)) {
      const instant = this.instantOf(text);
      if (instant === midnight) this.placeholders[text] ??= '<today>';
      else if (instant > this.started - SLACK && instant < now + SLACK) {
        this.placeholders[text] ??= `<the time of step ${stepNumber}>`;
      } else if (shifted.includes(instant)) {
        const isDate = (instant + this.zone.offsetAt(instant)) % DAY === 0;
        const minutes = Math.round((instant - (isDate ? midnight : now)) / (5 * 60_000)) * 5;
        this.placeholders[text] ??= isDate
          ? `<today and ${minutes} minutes>`
          : `<the time of step ${stepNumber} and ${minutes} minutes>`;
      }
    }
  }

  private instantOf(text: string): number {
    if (this.hasCode && /^(\d{10}|\d{13})$/.test(text)) return Number(text.padEnd(13, '0'));
    const [, date, time = '00:00:00', offset] = TIME.exec(text) ?? [];
    if (!date) return Number.NaN;
    const wallClock = Date.parse(`${date}T${time}Z`);
    if (Number.isNaN(wallClock)) return wallClock;
    return offset ? wallClock - (fixedOffset(offset) ?? 0) : this.zone.instantOf(wallClock);
  }
}
