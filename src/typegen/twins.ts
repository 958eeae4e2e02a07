import { modelOf } from '../databases/registry.js';
import type { Attribute, Repository, Value } from '../model/index.js';
import type { RequiredTwin } from '../model/required-twins.js';
import { allAttributes, valuesOf } from '../model/walks.js';
import type { Handlers } from '../values/handlers.js';
import { missingTwins, unservedCode } from '../values/twins.js';
import { declareEntity } from './entities.js';
import { comment, quoted, TypeDeclarations, union } from './source.js';
import { attributeMember, entityType, scalarType, type TypegenContext, valueType } from './values.js';

const HEADER = `// Written by \`ormxml twins\`. Finish each stub, and give \`handlers\` to the factory. Until then, it refuses.
import * as ormxml from "ormxml";`;

interface Stub {
  readonly note: string;
  /** A function by its signature, or an object of members, each with a function's signature or a value. */
  readonly twin: string | Readonly<Record<string, string>>;
}

function usesOf(attribute: Attribute, name: string): Value[] {
  return valuesOf(attribute).filter((value) =>
    JSON.stringify(value.kind === 'basic' ? value.conversion : value)?.includes(quoted(name)),
  );
}

function conversionStub(
  { name, kind, attribute }: Extract<RequiredTwin, { attribute: Attribute }>,
  context: TypegenContext,
): Stub['twin'] {
  const [value] = usesOf(attribute, name);
  const conversion = value?.kind === 'basic' ? value.conversion : undefined;
  if (!value || !conversion) {
    const own = value?.kind === 'handled' ? valueType(value, context) : 'unknown';
    const columns = value?.kind === 'handled' ? value.columns.map(({ type }) => ({ type: type.java })) : [];
    return {
      columns: JSON.stringify(columns),
      toColumns: `(_value: ${own} | null): unknown[]`,
      fromColumns: `(_columns: unknown[]): ${own}`,
    };
  }
  const [own, stored] = [valueType(value, context), scalarType({ type: conversion.stored }, context)];
  if (kind === 'converter') {
    const [a, b] = [union([own, 'null']), union([stored, 'null'])];
    return { convertToDatabaseColumn: `(_value: ${a}): ${b}`, convertToEntityAttribute: `(_stored: ${b}): ${a}` };
  }
  return conversion.kind === 'externalizer' && conversion.factory === name
    ? `(_stored: ${stored}): ${own}`
    : `(_value: ${own}): ${stored}`;
}

function stubsOf(repository: Repository, handlers: Handlers, context: TypegenContext): Map<string, Stub> {
  const { entities, javaCode } = repository;
  const stubs = new Map<string, Stub>();
  const noteOn = (name: string, role: string) => {
    const reason = javaCode?.untranslated.find((each) => each.name === name)?.reason;
    return reason ? `${role} It is not translated: ${reason}.` : role;
  };
  const missing = missingTwins(repository, handlers);
  for (const required of missing) {
    const { name } = required;
    if (stubs.has(name)) continue;
    if (required.kind === 'callback') {
      const callbacks = missing.flatMap((each) =>
        each.kind === 'callback' && each.name === name ? [each.callback] : [],
      );
      const served = entities.filter((each) => each.callbacks.some((callback) => callbacks.includes(callback)));
      const events = [...new Set(callbacks.map(({ event }) => event))].join(', ');
      stubs.set(name, {
        note: noteOn(name, `Runs at ${events}.`),
        twin: `(_entity: ${union(served.map((each) => entityType(each, context)))}): void`,
      });
    } else if (required.kind === 'generator') {
      stubs.set(name, { note: 'Gives the next id.', twin: '(_entityName: string): unknown' });
    } else {
      stubs.set(name, {
        note: noteOn(name, `Converts ${required.attribute.name}.`),
        twin: conversionStub(required, context),
      });
    }
  }
  const attributes = entities.flatMap((each) => allAttributes(each.attributes));
  for (const { name, kind, attribute: attributeName, takesTwin } of unservedCode(repository, handlers)) {
    const attribute = attributes.find((each) => each.name === attributeName && name.startsWith(`${each.declaredBy}.`));
    if (!attribute || !takesTwin) continue;
    const { type } = attributeMember(attribute, context);
    const isStart = kind === 'initializer';
    const role = isStart
      ? `The ${attribute.name} of a new object.`
      : `What ${attribute.name} is once it is set to a value.`;
    stubs.set(name, {
      note: noteOn(name, role),
      twin: isStart ? `(): ${type}` : `(_value: ${type.replace(/ \| null$/, '')}): ${type}`,
    });
  }
  return stubs;
}

/** A TypeScript module with a stub for each twin that `handlers` lacks. */
export function generateTwins(repository: Repository, handlers: Handlers): { text: string; names: string[] } {
  const context = { model: modelOf(repository), declarations: new TypeDeclarations() };
  const stubs = [...stubsOf(repository, handlers, context)].sort(([a], [b]) => (a < b ? -1 : 1));
  const members = stubs.map(([name, { note, twin }]) => {
    const body = (text: string) => (text.startsWith('(') ? `${text} => ormxml.unfinishedTwin(${quoted(name)})` : text);
    const text =
      typeof twin === 'string'
        ? body(twin)
        : `{\n${Object.entries(twin)
            .map(([key, each]) => `    ${key}: ${body(each)},\n`)
            .join('')}  }`;
    return `  ${comment(note)}\n  ${quoted(name)}: ${text},\n`;
  });
  // An entity's type names those that it relates to, so all are declared if any is.
  if (context.declarations.hasNamed('entity '))
    for (const entity of repository.entities) declareEntity(entity, context);
  const parts = [
    HEADER,
    `export const handlers = {\n${members.join('')}} satisfies ormxml.Handlers;`,
    ...context.declarations.texts(),
  ];
  return { text: `${parts.join('\n\n')}\n`, names: stubs.map(([name]) => name) };
}
