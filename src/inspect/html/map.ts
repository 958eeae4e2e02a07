import type { EntityOverview } from '../overview.js';
import type { Relation } from '../relations.js';
import { type Link, layOut } from './layout.js';
import { anchor, html, type Markup } from './markup.js';
import { BOX, box, described, lineClass, type Point } from './shapes.js';

const CELL = { width: BOX.width + 36, height: BOX.height + 28 };
/** What a laptop shows at full size. A large model grows downwards, and is scrolled like a page. */
const COLUMNS = 6;
/** An entity that more refer to is a hub, whose lines would hide all others. */
const MOST_REFERRERS = 15;

/** Every entity and relation in one diagram. */
export function renderMap(entities: readonly EntityOverview[], relations: readonly Relation[]): Markup {
  const indexes = new Map(entities.map((entity, index) => [entity, index]));
  const between = relations.filter(({ from, to }) => from !== to);
  const links = between.map(({ from, to }): Link => [indexes.get(from) ?? 0, indexes.get(to) ?? 0]);
  const points = layOut(entities.length, links, COLUMNS).map(({ column, row }) => ({
    x: (column + 0.5) * CELL.width,
    y: (row + 0.5) * CELL.height,
  }));
  const pointOf = (entity: EntityOverview) => points[indexes.get(entity) ?? 0] ?? { x: 0, y: 0 };
  const width = points.reduce((most, { x }) => Math.max(most, x + CELL.width / 2), 0);
  const height = points.reduce((most, { y }) => Math.max(most, y + CELL.height / 2), 0);
  const hubs = hubsOf(between);
  const lines = between.map((relation) => {
    const { from, to } = relation;
    const ends = [from, to].map(({ name }) => `#${anchor('entity', name)}`).join(' ');
    const path = curve(pointOf(from), pointOf(to));
    return html`<path class="${lineClass(relation)}${hubs.has(to) && ' to-hub'}" data-ends="${ends}" d="${path}"><title>${described(relation)}</title></path>`;
  });
  const hubNames = [...hubs].map(({ name }) => name).join(', ');
  return html`<p class="legend">Point at an entity to see its relations, and click to open it.
    ${[
      ['one', 'refers to one'],
      ['many', 'refers to many'],
      ['parent', 'extends'],
    ].map(
      ([kind, text]) =>
        html`<span><svg width="40" height="12"><path class="line ${kind}" d="M0 6H38"/></svg> ${text}</span>`,
    )}
    ${hubs.size > 0 && html`<label><input type="checkbox" id="hubs"> Always show the many lines to ${hubNames}</label>`}</p>
    <div class="diagram"><svg id="whole" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
    <g>${lines}</g><g>${entities.map((entity) => box(entity, pointOf(entity)))}</g></svg></div>`;
}

function hubsOf(relations: readonly Relation[]): Set<EntityOverview> {
  const referrers = new Map<EntityOverview, Set<EntityOverview>>();
  for (const { from, to } of relations) referrers.set(to, (referrers.get(to) ?? new Set()).add(from));
  return new Set([...referrers].filter(([, { size }]) => size > MOST_REFERRERS).map(([entity]) => entity));
}

/** A line that passes other cells bends, so that it does not seem to end at a box that lies in its way. */
function curve(from: Point, to: Point): string {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const adjacent = Math.abs(dx) <= CELL.width && Math.abs(dy) <= CELL.height;
  const control = { x: from.x + dx / 2, y: from.y + dy / 2 };
  if (!adjacent && dx === 0) control.x += CELL.width * 0.95 * Math.sign(dy);
  if (!adjacent && dy === 0) control.y += CELL.height * 0.95 * Math.sign(dx);
  const pair = ({ x, y }: Point) => `${Math.round(x)} ${Math.round(y)}`;
  return `M${pair(onBorder(from, control))}Q${pair(control)} ${pair(onBorder(to, control))}`;
}

function onBorder(centre: Point, towards: Point): Point {
  const [dx, dy] = [towards.x - centre.x, towards.y - centre.y];
  const share = Math.min(BOX.width / 2 / Math.abs(dx), BOX.height / 2 / Math.abs(dy));
  return { x: centre.x + dx * share, y: centre.y + dy * share };
}
