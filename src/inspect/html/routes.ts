import type { GridCell } from './layout.js';
import { BOX, type Point } from './shapes.js';

export const CELL = { width: BOX.width + 38, height: BOX.height + 36 };
/** Room for the lines that run along the outermost boxes. */
export const MARGIN = 10;
/** Offsets from the middle of the gap between two columns or rows, in the order of preference. */
const LANES = [0, -4, 4, -8, 8];
const CORNER = 7;

export function centreOf({ column, row }: GridCell): Point {
  return { x: MARGIN + (column + 0.5) * CELL.width, y: (row + 0.5) * CELL.height };
}

/**
 * Leads lines through the gaps of the grid, so that none passes under a box and seems to end there. Lines to one
 * entity may merge; others keep to lanes of their own while there are any.
 */
export class Router {
  readonly #taken = new Map<string, { low: number; high: number; target: GridCell }[]>();

  /** The data of an SVG path. */
  path(source: GridCell, target: GridCell): string {
    const [from, to] = [centreOf(source), centreOf(target)];
    const [across, down] = [target.column - source.column, target.row - source.row];
    if (Math.abs(across) <= 1 && Math.abs(down) <= 1)
      return rounded([edge(from, across, down), edge(to, -across, -down)]);

    const side = Math.sign(across || down);
    const start = { x: from.x + (side * BOX.width) / 2, y: from.y + 10 + 2 * side };
    const gap = from.x + (side * CELL.width) / 2;
    if (Math.abs(across) <= 1) {
      const facing = across === 0 ? side : -side;
      const end = { x: to.x + (facing * BOX.width) / 2, y: to.y - 10 + 2 * facing };
      const x = this.#lane('x', gap, start.y, end.y, target);
      return rounded([start, { x, y: start.y }, { x, y: end.y }, end]);
    }
    const facing = down > 0 ? -1 : 1;
    const end = { x: to.x - side * 30, y: to.y + (facing * BOX.height) / 2 };
    const y = this.#lane('y', to.y + (facing * CELL.height) / 2, gap, end.x, target);
    const x = this.#lane('x', gap, start.y, y, target);
    return rounded([start, { x, y: start.y }, { x, y }, { x: end.x, y }, end]);
  }

  #lane(axis: 'x' | 'y', gap: number, a: number, b: number, target: GridCell): number {
    const stretch = { low: Math.min(a, b), high: Math.max(a, b), target };
    const lanes = LANES.map((offset) => {
      const taken = this.#taken.get(`${axis}${gap + offset}`) ?? [];
      const beside = taken.filter(({ low, high }) => low <= stretch.high && stretch.low <= high);
      const strangers = beside.filter((each) => each.target !== target).length;
      return { place: gap + offset, taken, cost: strangers || -beside.length };
    });
    const { place, taken } = lanes.reduce((best, lane) => (lane.cost < best.cost ? lane : best));
    this.#taken.set(`${axis}${place}`, [...taken, stretch]);
    return place;
  }
}

/** The middle of the side, or the corner, that faces a neighbouring cell. */
function edge({ x, y }: Point, across: number, down: number): Point {
  return { x: x + across * (BOX.width / 2 - (down === 0 ? 0 : 8)), y: y + (down * BOX.height) / 2 };
}

/** The data of an SVG path through some points, with its right angles rounded. */
export function rounded(points: readonly Point[]): string {
  const towards = (from: Point, to: Point) => {
    const step = (distance: number) => Math.sign(distance) * Math.min(CORNER, Math.abs(distance) / 2);
    return `${from.x + step(to.x - from.x)} ${from.y + step(to.y - from.y)}`;
  };
  const parts = points.map((point, index) => {
    const [before, after, here] = [points[index - 1], points[index + 1], `${point.x} ${point.y}`];
    if (!before) return `M${here}`;
    return after ? `L${towards(point, before)}Q${here} ${towards(point, after)}` : `L${here}`;
  });
  return parts.join('');
}
