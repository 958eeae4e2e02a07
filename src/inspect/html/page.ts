import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/package-path.js';
import type { EntityOverview, Overview } from '../overview.js';
import { commonFolder, summaryOf } from '../phrases.js';
import { relationsOf } from '../relations.js';
import { renderMap } from './map.js';
import { anchor, html, Markup } from './markup.js';
import { MARKERS } from './shapes.js';
import { columnsSection, Views } from './views.js';

/** One page that needs no other file. Its policy lets nothing load, and no script or style run but its own. */
export function renderHtml(overview: Overview): string {
  const { unit, entities, tables, generators, sequences, namedQueries, diagnostics } = overview;
  const folder = commonFolder(overview);
  const views = new Views(overview, folder);
  const relations = relationsOf(entities);
  const relationsAt = indexBy(relations, ({ from, to }) => [from, to]);
  const usersOf = indexBy(entities, (entity) => [
    ...entity.tables,
    ...columnsSection(entity).map(({ table }) => table),
  ]);
  const lists = [
    { id: 'generators', title: 'Generators', count: generators.length, content: views.generators() },
    { id: 'sequences', title: 'Sequences', count: sequences.length, content: views.sequences() },
    { id: 'queries', title: 'Named queries', count: namedQueries.length, content: views.queries() },
    { id: 'findings', title: 'Findings', count: diagnostics.length, content: views.findings() },
  ].filter(({ count }) => count > 0);
  const [style, script] = [asset('inspect.css'), asset('inspect.js')];
  const title = unit ?? 'Mappings';

  return html`<!DOCTYPE html>
    <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hashOf(style)}; script-src ${hashOf(script)}">
    <title>${title} · ormxml</title><style>${style}</style></head>
    <body>${MARKERS}<nav><h1>${title}</h1>
    <input type="search" id="search" placeholder="Search names and columns" aria-label="Search" autocomplete="off" spellcheck="false">
    <ul><li><a href="#diagram">Diagram</a></li>
    ${lists.map(({ id, title, count }) => html`<li><a href="#${id}">${title} <small>${count}</small></a></li>`)}</ul>
    <div id="index"><p id="matches" role="status"></p>
    <h2>Entities</h2><ul>${entities.map((entity) => entry('entity', entity.name, termsOf(entity)))}</ul>
    <h2>Tables</h2><ul>${tables.map(({ id, columns }) =>
      entry(
        'table',
        id,
        columns.map(({ name }) => name),
      ),
    )}</ul>
    </div></nav>
    <main><section id="diagram"><h2>Diagram <small>${summaryOf(overview)}</small></h2>
    ${folder && html`<p class="place">Files are in ${folder}</p>`}${renderMap(entities, relations)}</section>
    ${entities.map((entity) => views.entity(entity, relationsAt.get(entity) ?? []))}
    ${tables.map((table) => views.table(table, usersOf.get(table.id) ?? []))}
    ${lists.map(({ id, title, content }) => html`<section id="${id}"><h2>${title}</h2>${content}</section>`)}
    </main><script type="module">${script}</script></body></html>
    `.text;
}

function entry(kind: 'entity' | 'table', name: string, terms: readonly string[]): Markup {
  const list = JSON.stringify([...new Set(terms)]);
  return html`<li data-terms="${list}"><a href="#${anchor(kind, name)}"><span>${name}</span><small></small></a></li>`;
}

/** What an entity is found by, beside its name. */
function termsOf(entity: EntityOverview): string[] {
  const columns = columnsSection(entity);
  return [
    ...entity.tables,
    ...entity.attributes.map(({ name }) => name),
    ...columns.flatMap(({ table, name }) => [name, table]),
    entity.className,
  ];
}

function indexBy<T, Key>(items: readonly T[], keysOf: (item: T) => Key[]): Map<Key, T[]> {
  const index = new Map<Key, T[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) {
      if (!index.has(key)) index.set(key, []);
      index.get(key)?.push(item);
    }
  }
  return index;
}

function asset(name: string): Markup {
  // A browser hashes the text with its line ends made uniform, whatever a checkout did to them.
  return new Markup(readFileSync(packagePath(`assets/${name}`), 'utf8').replaceAll('\r', ''));
}

function hashOf({ text }: Markup): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
