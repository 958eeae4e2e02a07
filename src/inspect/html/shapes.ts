import type { EntityOverview } from '../overview.js';
import type { ShownRelation } from '../relations.js';
import { anchor, html, type Markup } from './markup.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const BOX = { width: 156, height: 38 };
/** What fits on a line of a box. The diagrams use a font of fixed width, so that this holds in every browser. */
const LINE_LENGTH = 20;

/** The ends of lines, which every diagram of the page refers to. */
export const MARKERS = html`<svg class="markers" aria-hidden="true"><defs>
  <marker id="one" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 1L10 5L0 9z"/></marker>
  <marker id="many" viewBox="0 0 18 10" refX="18" refY="5" markerWidth="16" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 1L10 5L0 9zM8 1L18 5L8 9z"/></marker>
  <marker id="parent" viewBox="0 0 12 12" refX="11" refY="6" markerWidth="12" markerHeight="12" markerUnits="userSpaceOnUse" orient="auto"><path d="M1 1L11 6L1 11z"/></marker>
  </defs></svg>`;

/** An entity's name in a box that links to its view. */
export function box({ name, abstract, tables }: EntityOverview, { x, y }: Point, current = false): Markup {
  const lines = wrapped(name);
  const classes = ['box', abstract && 'abstract', current && 'current'].filter(Boolean).join(' ');
  return html`<a class="${classes}" href="#${anchor('entity', name)}"><title>${name} (${tables[0] ?? 'no table'})</title>
    <rect x="${x - BOX.width / 2}" y="${y - BOX.height / 2}" width="${BOX.width}" height="${BOX.height}" rx="5"/>
    ${lines.map((line, index) => html`<text x="${x}" y="${y + 4 + 14 * index - 7 * (lines.length - 1)}">${line}</text>`)}</a>`;
}

/** One line or two, broken between the words of a camel-cased name where that is possible. */
function wrapped(name: string): string[] {
  if (name.length <= LINE_LENGTH) return [name];
  const starts = [...name.slice(0, LINE_LENGTH + 1).matchAll(/(?<=[\p{Ll}_$])\p{Lu}/gu)].map(({ index }) => index);
  const cut = starts.findLast((start) => name.length - start <= LINE_LENGTH) ?? LINE_LENGTH;
  return [name.slice(0, cut), shortened(name.slice(cut), LINE_LENGTH)];
}

/** Keeps the end, since that is where long names differ. */
export function shortened(text: string, length: number): string {
  return text.length > length ? `…${text.slice(1 - length)}` : text;
}

export function lineClass({ kind }: ShownRelation): string {
  return `line ${kind === 'extends' ? 'parent' : kind.endsWith('many') ? 'many' : 'one'}`;
}

export function described({ from, to, kind, label, inverse }: ShownRelation): string {
  if (kind === 'extends') return `${from.name} extends ${to.name}`;
  return `${from.name}.${label}: ${kind} ${to.name}${inverse ? `, which has it as ${inverse}` : ''}`;
}
