import type { Column, Evidence, Table } from '../../model/index.js';
import type { Diagnostic, Location } from '../../support/diagnostics/diagnostic.js';
import { formatDiagnostic } from '../../support/diagnostics/format.js';
import type { AttributeOverview, ColumnOverview } from '../attributes.js';
import type { EntityOverview, Overview } from '../overview.js';
import {
  attributeFacts,
  columnFacts,
  columnList,
  constraintsOf,
  entityFacts,
  generatorSource,
  originIn,
  shortType,
} from '../phrases.js';
import type { ShownRelation } from '../relations.js';
import { anchor, grid, html, joined, link, type Markup } from './markup.js';
import { renderNeighbours } from './neighbours.js';

const EVIDENCE: Readonly<Record<Evidence, string>> = {
  option: 'given in the types option',
  'class-file': 'read from its class file',
  source: 'read from its Java source',
  database: 'learnt from the database',
  descriptor: 'named by the descriptor',
  inferred: 'a guess: supply the classes, the sources or --types',
};

/** The views of a page, of which the address picks one. */
export class Views {
  readonly #tables: ReadonlyMap<string, Table>;

  constructor(
    private readonly overview: Overview,
    private readonly folder: string,
  ) {
    this.#tables = new Map(overview.tables.map((table) => [table.id, table]));
  }

  entity(entity: EntityOverview, relations: readonly ShownRelation[]): Markup {
    const { name, className, abstract, attributes, origin } = entity;
    const rows = attributes.map((attribute) => [
      html`<b>${attribute.name}</b>`,
      typeOf(attribute),
      html`<span class="whole">${attribute.mapping}</span>`,
      columnList(attribute.columns, entity),
      attributeFacts(attribute).join('; '),
      this.#place(attribute.origin),
    ]);
    const used = columnsSection(entity);
    const tables = [...new Set([...entity.tables, ...used.map(({ table }) => table)])]
      .flatMap((id) => this.#tables.get(id) ?? [])
      .map((table) => {
        const names = new Set(used.filter((column) => column.table === table.id).map((column) => column.name));
        const own = table.columns.filter(({ name }) => names.has(name) || table.primaryKey?.columns.includes(name));
        const share = own.length < table.columns.length && `${own.length} of its ${table.columns.length} columns`;
        return html`<h3>Table ${link('table', table.id)} <small>${share}</small></h3>${this.#columns(table, own)}`;
      });
    return html`<section id="${anchor('entity', name)}">
      <h2>${name} <small>${abstract && 'abstract '}${className}</small></h2>
      <dl>${entityFacts(entity).map(([label, fact]) => html`<dt>${label}</dt><dd>${fact}</dd>`)}
      <dt>declared at</dt><dd>${this.#place(origin)}</dd></dl>
      ${renderNeighbours(entity, relations)}
      <h3>Attributes</h3>${grid(['Name', 'Java type', 'Mapping', 'Columns', 'Notes', 'Declared at'], rows)}
      ${tables}</section>`;
  }

  table(table: Table, users: readonly EntityOverview[]): Markup {
    const links = users.map(({ name }) => link('entity', name));
    return html`<section id="${anchor('table', table.id)}">
      <h2>${table.id} <small>${table.role} table</small></h2>
      <dl>${links.length > 0 && html`<dt>used by</dt><dd>${joined(links, ', ')}</dd>`}
      <dt>declared at</dt><dd>${this.#place(table.origin)}</dd></dl>
      ${this.#columns(table, table.columns)}
      <ul>${constraintsOf(table).map((constraint) => html`<li>${constraint}</li>`)}</ul></section>`;
  }

  generators(): Markup {
    const rows = this.overview.generators.map((generator) => [
      html`<b>${generator.name}</b>`,
      generatorSource(generator),
      this.#place(generator.origin),
    ]);
    return grid(['Name', 'Ids come from', 'Declared at'], rows);
  }

  sequences(): Markup {
    const rows = this.overview.sequences.map(({ name, start, increment, origin }) => [
      html`<b>${name}</b>`,
      start,
      increment,
      this.#place(origin),
    ]);
    return grid(['Name', 'Start', 'Increment', 'Declared at'], rows);
  }

  queries(): Markup {
    return html`${this.overview.namedQueries.map(
      ({ name, language, text, origin }) =>
        html`<h3>${name} <small>${language.toUpperCase()}</small> ${this.#place(origin)}</h3><pre>${text.replace(/\n\s+/g, '\n  ')}</pre>`,
    )}`;
  }

  findings(): Markup {
    const shown = (diagnostic: Diagnostic) => ({
      ...diagnostic,
      file: originIn(this.folder, { ...diagnostic, line: 0 }),
    });
    return html`${this.overview.diagnostics.map(
      (diagnostic) => html`<pre class="${diagnostic.severity}">${formatDiagnostic(shown(diagnostic))}</pre>`,
    )}`;
  }

  #columns(table: Table, columns: readonly Column[]): Markup {
    const rows = columns.map((column) => [
      html`<b>${column.name}</b>`,
      column.sqlType,
      columnFacts(column, table).join(', '),
      column.purpose,
      this.#place(column.origin),
    ]);
    return grid(['Column', 'SQL type', 'Notes', 'Stores', 'Declared at'], rows);
  }

  #place(origin: Location): Markup {
    const place = originIn(this.folder, origin);
    return html`<span class="place" title="${place}">${place.replace(/.*[/\\]/s, '')}</span>`;
  }
}

function typeOf({ javaType, typeFrom, inferred, target }: AttributeOverview): Markup {
  const type = target === undefined ? shortType(javaType) : link('entity', target, shortType(javaType));
  return html`<span title="${javaType}, ${EVIDENCE[typeFrom]}">${type}${inferred && html` <mark>inferred</mark>`}</span>`;
}

/** Every column that an entity reads or writes. */
export function columnsSection({ identity, version, discriminator, attributes }: EntityOverview): ColumnOverview[] {
  return [
    ...identity.columns,
    ...(version?.columns ?? []),
    ...(discriminator ? [discriminator.column] : []),
    ...attributes.flatMap(({ columns, mappedBy }) => columns.filter(({ role }) => !mappedBy || role !== 'owner')),
  ];
}
