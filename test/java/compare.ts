import { isDeepStrictEqual } from 'node:util';
import { gatherInputs } from '../../src/input/gather.js';
import { readAnnotations } from '../../src/java/annotations/read.js';
import { openClassPath } from '../../src/java/class-path.js';
import { Reporter } from '../../src/support/diagnostics/reporter.js';

const MAPPING = /^(javax|jakarta)\.(persistence|xml\.bind)\.|^org\.apache\.openjpa\.persistence\.(jdbc\.)?[A-Z]/;

export async function open(...paths: string[]) {
  const reporter = new Reporter();
  const classPath = await openClassPath(await gatherInputs(paths, reporter), reporter);
  return { classPath, reporter };
}

/** The compiler wraps a repeated annotation in its plural. */
function unwrapped(annotation) {
  const items = [annotation.values.get('value')].flat();
  return annotation.values.size === 1 && items[0]?.annotation ? items.map((each) => each.annotation) : annotation;
}

/** Without places, and without what only a source keeps: annotations such as `@Override`, and a lone item's braces. */
export function comparable(value, key = '') {
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([name, each]) => [name, comparable([each].flat())]));
  if (Array.isArray(value)) {
    const items = key === 'annotations' ? value.filter(({ type }) => MAPPING.test(type)).flatMap(unwrapped) : value;
    return items.map((each) => comparable(each));
  }
  if (typeof value !== 'object') return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([name, each]) => each !== undefined && !/^(at|from|guessed|enhancedAttributes|file|line)$/.test(name))
      .filter(([name, each]) => name !== 'column' || typeof each !== 'number')
      .map(([name, each]) => [name, comparable(each, name)]),
  );
}

/** The enhancer adds what serialization needs, which cannot be told from the author's own, and reorders interfaces. */
export function comparableShape(shape) {
  const own = (member) => !/^(serialVersionUID|(read|write)(Object|External))$/.test(member.name);
  const interfaces = shape.interfaces.toSorted((a, b) => a.name.localeCompare(b.name));
  return comparable({ ...shape, interfaces, fields: shape.fields.filter(own), methods: shape.methods.filter(own) });
}

export function declarationsOf(shape) {
  const reporter = new Reporter();
  const declarations = comparable(readAnnotations(shape, reporter));
  const findings = reporter.diagnostics().map(({ message }) => message);
  return { declarations, findings: findings.sort() };
}

/** Where two values first differ, or nothing. */
export function difference(a, b, path = ''): string | undefined {
  if (isDeepStrictEqual(a, b)) return undefined;
  const keys = typeof a === 'object' && typeof b === 'object' ? Object.keys({ ...a, ...b }) : [];
  const key = keys.find((each) => !isDeepStrictEqual(a[each], b[each]));
  if (key !== undefined) return difference(a[key], b[key], `${path}.${a[key]?.name ?? key}`);
  const show = (value) => JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? `${each}n` : each));
  return `${path}: ${show(a)} in the class file, ${show(b)} in the source`;
}
