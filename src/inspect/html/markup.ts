import { escapeMarkup } from '../../xml/serialize.js';

/** Text that is HTML already. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

/** Builds HTML in which every string is escaped, so that a name cannot become markup by an oversight. */
export function html(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(literals.map((literal, index) => literal.replace(/\n\s*/g, '\n') + written(parts[index])).join(''));
}

function written(part: Part): string {
  if (part === undefined || part === false) return '';
  if (part instanceof Markup) return part.text;
  return typeof part === 'object' ? part.map(written).join('') : escapeMarkup(String(part));
}

export function joined(parts: readonly Part[], separator: string): Markup {
  return html`${parts.map((part, index) => [index > 0 && separator, part])}`;
}

/** The id of an entity's or table's view, which stays the same from run to run so that links to it last. */
export function anchor(kind: 'entity' | 'table', name: string): string {
  return `${kind}-${name.replace(/[^\w.]/g, (character) => `-${character.charCodeAt(0)}-`)}`;
}

export function link(kind: 'entity' | 'table', name: string, text = name): Markup {
  return html`<a href="#${anchor(kind, name)}">${text}</a>`;
}

export function grid(headings: readonly string[], rows: readonly (readonly Part[])[]): Markup {
  return html`<div class="grid"><table>
    <thead><tr>${headings.map((heading) => html`<th>${heading}</th>`)}</tr></thead>
    <tbody>${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
    </table></div>`;
}
