import { sameStored } from '../../values/codec.js';
import type { EntityState } from '../context/state.js';
import { EntityStateError } from '../errors.js';
import { type Cell, PendingValue } from '../plans/keys.js';
import type { Cells, TablePlan, WriteShape } from '../plans/table-plan.js';

/**
 * The order among writes that no key orders. It is OpenJPA's, so that both take their locks in the same order, and so
 * that a constraint which the mappings do not declare meets the order that the application was built with.
 */
export const STAGE = { unlink: 0, insert: 1, update: 2, delete: 3, link: 4, order: 5 } as const;

/** `from` must run before `to`. */
export interface Dependency {
  from: RowWrite;
  to: RowWrite;
  /** `defer`: `to` could leave `columns` null and set them later. `release`: `from` could null them beforehand. */
  readonly remedy: 'defer' | 'release';
  readonly columns: readonly number[];
  /** `needed`: a generated value flows along it. `deferred`: the database checks at commit. `assumed`: no key is declared. */
  readonly force: 'needed' | 'enforced' | 'assumed' | 'deferred';
}

const NO_CELLS: Cells = [];
const NO_COLUMNS: readonly number[] = [];

/** One insert, update or delete. Its cells are by the position of the column in the table. */
export class RowWrite implements WriteShape {
  readonly kind: WriteShape['kind'];
  readonly table: TablePlan;
  readonly stage: number;
  /** The entity whose row it is. Such a write must find its row. */
  readonly state: EntityState | undefined;
  readonly values: Cells;
  readonly where: Cells;
  /** What the row holds now, as far as that is known. */
  readonly before: Cells;
  /** The columns that identify an entity's row. */
  key: readonly number[] = NO_COLUMNS;
  generated: { readonly column: number; readonly pending: PendingValue } | undefined = undefined;
  waitsFor: Dependency[] | undefined = undefined;
  holdsUp: Dependency[] | undefined = undefined;
  /** How many of `waitsFor` have not run. */
  waiting = 0;

  constructor(kind: WriteShape['kind'], table: TablePlan, stage: number, state?: EntityState) {
    this.kind = kind;
    this.table = table;
    this.stage = stage;
    this.state = state;
    const width = table.types.length;
    this.values = kind === 'delete' ? NO_CELLS : new Array(width);
    this.where = kind === 'insert' ? NO_CELLS : new Array(width);
    this.before = kind === 'insert' ? NO_CELLS : new Array(width);
  }

  identify(column: number, cell: Cell): void {
    if (this.kind === 'insert') {
      this.set(column, cell);
    } else {
      this.where[column] = cell;
      this.before[column] = cell;
    }
  }

  /** Where several mappings write one column, a value wins over null and zero, as in OpenJPA. Two values must agree. */
  set(column: number, cell: Cell): void {
    const earlier = this.values[column];
    if (earlier === undefined || earlier === null || (isZero(earlier) && cell !== null)) {
      this.values[column] = cell;
    } else if (cell !== null && !isZero(cell) && !sameCell(earlier, cell)) {
      const { name, columns } = this.table.table;
      throw new EntityStateError(
        'conflicting-values',
        `Two attributes give the column ${name}.${columns[column]?.name} different values.`,
      );
    }
  }

  /** What a column will hold, if that is known. */
  after(column: number): Cell | undefined {
    if (this.generated?.column === column) return this.generated.pending;
    const value = this.values[column];
    return value === undefined ? this.before[column] : value;
  }
}

function isZero(cell: Cell): boolean {
  return cell === 0 || cell === '0';
}

function sameCell(a: Cell | undefined, b: Cell | undefined): boolean {
  if (a === undefined || b === undefined || a instanceof PendingValue || b instanceof PendingValue) return a === b;
  return sameStored(a, b);
}

export function depend(dependency: Dependency): void {
  const { from, to } = dependency;
  if (from.holdsUp) from.holdsUp.push(dependency);
  else from.holdsUp = [dependency];
  if (to.waitsFor) to.waitsFor.push(dependency);
  else to.waitsFor = [dependency];
}
