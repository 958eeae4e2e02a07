import type { EntityOverview } from '../overview.js';
import type { ShownRelation } from '../relations.js';
import { type BoxLink, layOut } from './layout.js';
import { anchor, html, type Markup } from './markup.js';
import { CELL, centreOf, MARGIN, Router } from './routes.js';
import { box, described, lineClass } from './shapes.js';

/** What a laptop shows at full size. A large model grows downwards, and is scrolled like a page. */
const COLUMNS = 6;
/** An entity that more refer to is a hub, whose lines would hide all others. */
const MOST_REFERRERS = 15;

/** Every entity and relation in one diagram. */
export function renderMap(entities: readonly EntityOverview[], relations: readonly ShownRelation[]): Markup {
  const indexes = new Map(entities.map((entity, index) => [entity, index]));
  const between = relations.filter(({ from, to }) => from !== to);
  const links = between.map(({ from, to }): BoxLink => [indexes.get(from) ?? 0, indexes.get(to) ?? 0]);
  const cells = layOut(entities.length, links, COLUMNS);
  const cellOf = (entity: EntityOverview) => cells[indexes.get(entity) ?? 0] ?? { column: 0, row: 0 };
  const width = cells.reduce((most, { column }) => Math.max(most, column + 1), 0) * CELL.width + 2 * MARGIN;
  const height = cells.reduce((most, { row }) => Math.max(most, row + 1), 0) * CELL.height + MARGIN;
  const hubs = hubsOf(between);
  const router = new Router();
  const hubsLast = between.toSorted((a, b) => Number(hubs.has(a.to)) - Number(hubs.has(b.to)));
  const lines = hubsLast.map((relation) => {
    const { from, to } = relation;
    const ends = [from, to].map(({ name }) => `#${anchor('entity', name)}`).join(' ');
    const path = router.path(cellOf(from), cellOf(to));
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
    <g>${lines}</g><g>${entities.map((entity) => box(entity, centreOf(cellOf(entity))))}</g></svg></div>`;
}

function hubsOf(relations: readonly ShownRelation[]): Set<EntityOverview> {
  const referrers = new Map<EntityOverview, Set<EntityOverview>>();
  for (const { from, to } of relations) referrers.set(to, (referrers.get(to) ?? new Set()).add(from));
  return new Set([...referrers].filter(([, { size }]) => size > MOST_REFERRERS).map(([entity]) => entity));
}
