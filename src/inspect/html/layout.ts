export interface GridCell {
  column: number;
  row: number;
}

/** Two nodes, by index, that should lie close together. */
export type BoxLink = readonly [number, number];

/** The share of cells that is taken. The gaps set clusters apart and leave room for lines. */
const FILL = 0.75;
/** A cell is this many times as wide as it is high. */
const ASPECT = 3;
const MOVES_PER_NODE = 1500;
const MOST_MOVES = 1_500_000;

/**
 * Gives each node a cell of its own in a grid, so that no two boxes overlap and none has to shrink, however many there
 * are. Each connected group gets a band of rows, the largest first; nodes with no link fill the rows after them.
 */
export function layOut(count: number, links: readonly BoxLink[], columns: number): GridCell[] {
  const neighbours = Array.from({ length: count }, () => new Set<number>());
  for (const [a, b] of links.filter(([a, b]) => a !== b)) {
    neighbours[a]?.add(b);
    neighbours[b]?.add(a);
  }
  const cells: GridCell[] = [];
  let [top, left, height] = [0, 0, 0];
  for (const group of groupsOf(neighbours)) {
    const width = Math.min(columns, group.length, Math.ceil(Math.sqrt(group.length * 1.5)));
    const placed = arrange(group, neighbours, width, Math.min(MOVES_PER_NODE, MOST_MOVES / count));
    const extent = (side: keyof GridCell) => placed.reduce((most, cell) => Math.max(most, cell[side] + 1), 0);
    if (left + extent('column') > columns || (group.length === 1 && height > 1))
      [top, left, height] = [top + height, 0, 0];
    group.forEach((node, index) => {
      cells[node] = { column: left + (placed[index]?.column ?? 0), row: top + (placed[index]?.row ?? 0) };
    });
    left += extent('column');
    height = Math.max(height, extent('row'));
  }
  return cells;
}

/** Connected groups, each in breadth-first order. */
function groupsOf(neighbours: readonly ReadonlySet<number>[]): number[][] {
  const seen = new Set<number>();
  const groups: number[][] = [];
  for (const start of neighbours.keys()) {
    if (seen.has(start)) continue;
    const group = new Set([start]);
    for (const node of group) {
      seen.add(node);
      for (const next of neighbours[node] ?? []) group.add(next);
    }
    groups.push([...group]);
  }
  return groups.sort((a, b) => b.length - a.length);
}

interface Node extends GridCell {
  readonly pulls: { readonly other: Node; readonly weight: number }[];
}

/** Simulated annealing on the length of the links. It is seeded, so the same mappings give the same picture. */
function arrange(
  group: number[],
  neighbours: readonly ReadonlySet<number>[],
  width: number,
  moves: number,
): GridCell[] {
  const nodes = nodesOf(group, neighbours, width);
  const rows = Math.ceil(nodes.length / (nodes.length > 2 ? FILL : 1) / width);
  const occupants: (Node | undefined)[] = [...nodes];
  const swap = (node: Node, { column, row }: GridCell) => {
    const other = occupants[row * width + column];
    occupants[node.row * width + node.column] = other;
    occupants[row * width + column] = node;
    if (other) [other.column, other.row] = [node.column, node.row];
    [node.column, node.row] = [column, row];
  };
  const random = seededRandom();
  const steps = nodes.length > 2 ? nodes.length * moves : 0;
  for (let step = 0; step < steps; step++) {
    const node = nodes[step % nodes.length] as Node;
    const near = node.pulls[Math.floor(random() * node.pulls.length)]?.other ?? node;
    const row = Math.min(rows - 1, Math.max(0, near.row + Math.floor(random() * 9) - 4));
    const [from, to] = [
      { column: node.column, row: node.row },
      { column: Math.floor(random() * width), row },
    ];
    const other = occupants[to.row * width + to.column];
    const before = strain(node) + strain(other);
    swap(node, to);
    const temperature = 4 * (1 - step / steps) ** 2;
    if (strain(node) + strain(other) - before > -temperature * Math.log(random())) swap(node, from);
  }
  const ranks = (side: keyof GridCell) => [...new Set(nodes.map((node) => node[side]))].sort((a, b) => a - b);
  const [usedColumns, usedRows] = [ranks('column'), ranks('row')];
  return nodes.map(({ column, row }) => ({ column: usedColumns.indexOf(column), row: usedRows.indexOf(row) }));
}

function nodesOf(group: number[], neighbours: readonly ReadonlySet<number>[], width: number): Node[] {
  const nodes = new Map<number, Node>(
    group.map((id, index) => [id, { column: index % width, row: Math.floor(index / width), pulls: [] }]),
  );
  for (const [id, node] of nodes) {
    for (const next of neighbours[id] ?? []) {
      // An entity that everything refers to, such as a tenant, would otherwise pull every cluster apart.
      const degree = Math.max(neighbours[id]?.size ?? 0, neighbours[next]?.size ?? 0);
      node.pulls.push({ other: nodes.get(next) ?? node, weight: Math.min(1, 8 / degree) });
    }
  }
  return [...nodes.values()];
}

function strain(node: Node | undefined): number {
  let sum = 0;
  if (!node) return sum;
  for (const { other, weight } of node.pulls) {
    sum += weight * Math.sqrt(((node.column - other.column) * ASPECT) ** 2 + (node.row - other.row) ** 2);
  }
  return sum;
}

function seededRandom(): () => number {
  let state = 1;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 1) / 2 ** 32;
  };
}
