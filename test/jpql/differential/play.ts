// The Node side of recorder/Recorder.java: it reads the same lines, and gives answers in the same form.
import { inspect } from 'node:util';
import { stateOf } from '../../../src/runtime/context/state.js';

const PARSERS = {
  int: Number,
  double: Number,
  long: BigInt,
  boolean: (text) => text === 'true',
  date: (text) => new Date(text),
  result: (text, em) => em.createQuery(text).getSingleResult(),
};

async function parsed(written: string, em) {
  if (written === 'null') return null;
  if (written.startsWith('[')) {
    const items = [];
    for (const item of written.slice(1, -1).split(', ').filter(Boolean)) items.push(await parsed(item, em));
    return items;
  }
  const [, type, text] = /^(\S+) (.*)$/.exec(written);
  return (PARSERS[type] ?? String)(text, em);
}

export async function queryOf(line: string, em) {
  const [text, ...settings] = line.split(' ;; ');
  const [, kind, rest] = /^(?:(named|native) )?(.*)$/.exec(text);
  const query = kind === 'named' ? em.createNamedQuery(rest) : kind ? em.createNativeQuery(rest) : em.createQuery(rest);
  for (const setting of settings) {
    const [, name, value] = /^(.*?)=(.*)$/.exec(setting);
    if (name === 'first') query.setFirstResult(Number(value));
    else if (name === 'max') query.setMaxResults(Number(value));
    else query.setParameter(name[0] === '?' ? Number(name.slice(1)) : name.slice(1), await parsed(value, em));
  }
  return query;
}

const IDS = {
  Room: ({ building, door }) => `${building}/${door}`,
  Booking: ({ slot }) => `${slot.dayNo}/${slot.hourNo}`,
  Note: ({ text }) => text,
  Country: ({ code }) => code,
};

function marked(value, em) {
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (Array.isArray(value)) return value.map((item) => marked(item, em));
  if (typeof value !== 'object' || value === null) return value;
  if (!stateOf(value)) return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, marked(item, em)]));
  const name = em.getEntityName(value);
  return `${name} ${IDS[name]?.(value) ?? value.id}`;
}

async function allRows(em) {
  const tables = await em
    .createNativeQuery("select tablename from pg_tables where schemaname = 'public'")
    .getResultList();
  const selects = tables.map((table) => `select '${table} ' || t::text from ${table} t`);
  return (await em.createNativeQuery(selects.join(' union all ')).getResultList()).sort();
}

export function isWrite(line: string) {
  return /^(native )?(update|delete) /i.test(line);
}

export async function answer(line: string, em) {
  const query = await queryOf(line, em);
  if (!isWrite(line)) return marked(await query.getResultList(), em);
  const before = await allRows(em);
  const count = await query.executeUpdate();
  const after = await allRows(em);
  return {
    count,
    gone: before.filter((row) => !after.includes(row)),
    added: after.filter((row) => !before.includes(row)),
  };
}

/** Rows count in their order only where the query asks for one. */
export function comparable(line: string, given) {
  if (!Array.isArray(given) || /order by|^named (Task|Employee.(older|all))/.test(line)) return given;
  const text = (row) => inspect(row, { sorted: true, depth: null });
  return [...given].sort((a, b) => text(a).localeCompare(text(b)));
}

class Summary {
  constructor(
    readonly label,
    readonly figure,
  ) {}
}

export const TWINS = { 'firm.Summary': Summary };
