import type { EntityOverview } from '../overview.js';
import type { ShownRelation } from '../relations.js';
import { html, type Markup } from './markup.js';
import { rounded } from './routes.js';
import { BOX, box, described, lineClass, shortened } from './shapes.js';

const ROW = BOX.height + 8;
/** Between two columns of boxes: a straight part that carries the label, and a bend. */
const [STRAIGHT, BEND] = [170, 60];
const LABEL_LENGTH = 23;

/** An entity between those that refer to it, on the left, and those that it refers to. */
export function renderNeighbours(entity: EntityOverview, relations: readonly ShownRelation[]): Markup | undefined {
  if (relations.length === 0) return undefined;
  const incoming = relations.filter(({ from }) => from !== entity);
  const outgoing = relations.filter(({ from }) => from === entity);
  const step = BOX.width + STRAIGHT + BEND;
  const x = BOX.width / 2 + 2 + (incoming.length > 0 ? step : 0);
  const rows = Math.max(incoming.length, outgoing.length);
  // Beside a long column, the entity stays near the top, where it is seen without scrolling.
  const y = (Math.min(rows, 7) * ROW) / 2;

  const side = (members: readonly ShownRelation[], direction: -1 | 1) =>
    members.map((relation, index) => {
      const rowY = Math.max(0, y - (members.length * ROW) / 2) + (index + 0.5) * ROW;
      const inner = x + (direction * BOX.width) / 2;
      const [trunk, outer] = [inner + (direction * BEND) / 2, inner + direction * (BEND + STRAIGHT)];
      const points = [
        { x: inner, y },
        { x: trunk, y },
        { x: trunk, y: rowY },
        { x: outer, y: rowY },
      ];
      const path = rounded(direction > 0 ? points : points.toReversed());
      const labelX = inner + direction * (BEND + STRAIGHT / 2);
      return html`<g><title>${described(relation)}</title><path class="${lineClass(relation)}" d="${path}"/>
        <text class="label" x="${labelX}" y="${rowY - 6}">${shortened(relation.label, LABEL_LENGTH)}</text></g>
        ${box(direction > 0 ? relation.to : relation.from, { x: x + direction * step, y: rowY })}`;
    });

  const width = x + BOX.width / 2 + 2 + (outgoing.length > 0 ? step : 0);
  return html`<h3>Relations <small>${incoming.length} to it, ${outgoing.length} from it</small></h3>
    <div class="diagram near"><svg width="${width}" height="${rows * ROW}">
    ${side(incoming, -1)}${side(outgoing, 1)}${box(entity, { x, y }, true)}</svg></div>`;
}
