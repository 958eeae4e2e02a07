import type { Datum, Operation, QueryCall, Ref, ScalarShape, Step } from '../plan/plan.js';
import type { Ids } from '../play/side.js';
import type { MatrixColumn, MatrixKey, MatrixRow } from './types.js';

/** One thing that a side does, or that is looked at. */
export type MatrixAction =
  | { readonly kind: 'play'; readonly step: Step }
  /** With `ids`, of rows that the side did not write. */
  | { readonly kind: 'read'; readonly refs: readonly Ref[]; readonly ids?: Ids }
  /** SQL that goes to the database directly. Its rows are compared. */
  | { readonly kind: 'sql'; readonly sql: string };

/** Actions that start from empty tables, and end at the first that fails. */
export interface MatrixProbe {
  readonly title: string;
  /** `use`: the least that an application needs. `edge`: an awkward value is written. `stored`: one is read. */
  readonly kind: 'use' | 'edge' | 'stored';
  readonly actions: readonly MatrixAction[];
}

/** One Java type in one column type, as a value, a key or a version. */
export interface MatrixCell {
  readonly title: string;
  /** Its classes, on one line. */
  readonly java: string;
  readonly tables: readonly { readonly name: string; readonly columns: string }[];
  /** Inserts every value that a `stored` probe reads. */
  readonly stored: readonly string[];
  /** How OpenJPA misreads the column, if it does. */
  readonly misread?: string;
  /** `shape` is that of the row's Java type. */
  probes(shape: ScalarShape): MatrixProbe[];
}

/** The first entity of each row's unit, from which the shape of its Java type is taken. */
export const SPECIMEN = { entity: 'V0', attribute: 'val' } as const;

const play = (operations: readonly Operation[], more: Partial<Step> = {}): MatrixAction => ({
  kind: 'play',
  step: { title: '', operations, read: [], ...more },
});
const sql = (text: string): MatrixAction => ({ kind: 'sql', sql: text });
const create = (ref: Ref, fields: Record<string, Datum>): Operation => ({ op: 'create', ref, fields });
const setNote = (ref: Ref, value: string): Operation => ({ op: 'set', ref, path: ['note'], value });
const ask = (text: string, shape: ScalarShape, value: Datum): MatrixAction => {
  const query: QueryCall = { text, updates: false, ordered: false, parameters: [{ key: 'p', shape, value }] };
  return play([], { query });
};

function valueCell(
  { declaration, samples, misread }: MatrixRow,
  [type, ...stored]: MatrixColumn,
  index: number,
): MatrixCell {
  const name = `V${index}`;
  const ref = `${name}#1`;
  const insert = (value: string, id: number) => `INSERT INTO ${name} VALUES (${id}, ${value})`;
  const written = (value: Datum): MatrixAction[] => [
    play([create(ref, { id: 1, val: value })]),
    sql(`SELECT val::text FROM ${name}`),
    { kind: 'read', refs: [ref] },
  ];
  return {
    title: `a value in ${type}`,
    java: `@Entity class ${name} { @Id int id; ${declaration} val; }`,
    tables: [{ name, columns: `id integer PRIMARY KEY, val ${type}` }],
    stored: stored.map(insert),
    misread: misread?.columns.test(type) ? misread.how : undefined,
    probes: (shape) => [
      ...samples.map((value, position): MatrixProbe => {
        // OpenJPA binds a parameter otherwise when it meets a text again, so each has an alias of its own.
        const query = `select v${position}.id from ${name} v${position} where v${position}.val = :p`;
        // PostgreSQL has no equality for json.
        const sought = type === 'json' ? [] : [ask(query, shape, value)];
        return {
          title: `write ${value}`,
          kind: position === 0 ? 'use' : 'edge',
          actions: [...written(value), ...sought],
        };
      }),
      ...stored.map(
        (value): MatrixProbe => ({
          title: `read ${value}`,
          kind: 'stored',
          actions: [sql(insert(value, 1)), { kind: 'read', refs: [ref], ids: { [ref]: 1 } }],
        }),
      ),
    ],
  };
}

function keyCell(row: MatrixRow, [id, reference = id, own]: MatrixKey, index: number): MatrixCell {
  const { declaration } = row;
  const samples = own ?? row.samples;
  const [parent, child] = [`P${index}`, `C${index}`];
  const [first, second] = [`${parent}#1`, `${parent}#2`];
  const children = [first, first, second].map((owner, position) =>
    create(`${child}#${position + 1}`, { id: position + 1, owner: { ref: owner } }),
  );
  const rows = sql(
    `SELECT id::text, note FROM ${parent} UNION ALL SELECT owner_id::text, id::text FROM ${child} ORDER BY 2`,
  );
  const actions: MatrixAction[] = [
    play([
      create(first, { id: samples[0], note: 'a' }),
      create(second, { id: samples[1], note: 'b' }),
      ...children.slice(0, 1),
    ]),
    // These take their keys from rows that were read.
    play(children.slice(1)),
    rows,
    { kind: 'read', refs: [first, second, `${child}#1`, `${child}#3`] },
    play([], { query: { text: `select p.id from ${parent} p`, updates: false, ordered: false, parameters: [] } }),
    play([setNote(first, 'changed'), { op: 'remove', ref: `${child}#3` }, { op: 'remove', ref: second }]),
    rows,
  ];
  return {
    title: `a key in ${id}, from ${reference}`,
    java:
      `@Entity class ${parent} { @Id ${declaration} id; String note; @OneToMany(mappedBy = "owner") java.util.List<${child}> owned; } ` +
      `@Entity class ${child} { @Id int id; @ManyToOne ${parent} owner; }`,
    tables: [
      { name: parent, columns: `id ${id} PRIMARY KEY, note text` },
      { name: child, columns: `id integer PRIMARY KEY, owner_id ${reference}` },
    ],
    stored: [],
    probes: () => [{ title: 'relate, change and remove', kind: 'use', actions }],
  };
}

function versionCell({ declaration }: MatrixRow, [type, stored = 'NULL']: MatrixColumn, index: number): MatrixCell {
  const name = `S${index}`;
  const ref = `${name}#1`;
  // The side must know the object, so it writes the row, whose version is then replaced.
  const start = [play([create(ref, { id: 1, note: 'a' })]), sql(`UPDATE ${name} SET val = ${stored}`)];
  const moved = /^\d/.test(stored) ? 'val::text' : `val > ${stored}`;
  const rows = sql(`SELECT note, ${moved} FROM ${name}`);
  const stale = play([setNote(ref, 'late')], { meanwhile: [setNote(ref, 'early')] });
  return {
    title: `a version in ${type}`,
    java: `@Entity class ${name} { @Id int id; String note; @Version ${declaration} val; }`,
    tables: [{ name, columns: `id integer PRIMARY KEY, note text, val ${type}` }],
    stored: [],
    probes: () => [
      { title: 'change', kind: 'use', actions: [...start, play([setNote(ref, 'changed')]), rows] },
      { title: 'change with a stale version', kind: 'edge', actions: [...start, stale] },
    ],
  };
}

export function cellsOf(row: MatrixRow): MatrixCell[] {
  return [
    ...row.values.map((column, index) => valueCell(row, column, index)),
    ...(row.keys ?? []).map((columns, index) => keyCell(row, columns, index)),
    ...(row.versions ?? []).map((column, index) => versionCell(row, column, index)),
  ];
}

/** One file with a line for each cell, by which a finding is traced to its cell. */
export function sourceOf(cells: readonly MatrixCell[], jakarta: boolean): string {
  const header = `package matrix; import ${jakarta ? 'jakarta' : 'javax'}.persistence.*;`;
  return [header, ...cells.map(({ java }) => java), ''].join('\n');
}

export const ENUM_SOURCE = 'package matrix; public enum Tier { LOW, HIGH }';

export function lineOf(index: number): number {
  return index + 2;
}
