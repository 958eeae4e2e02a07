import type { Encoding, ParameterKey, QueryPlan } from '../../jpql/plan.js';
import { parameterName } from '../../jpql/syntax/literals.js';
import { parseJpql } from '../../jpql/syntax/parse.js';
import type { ParsedQuery } from '../../jpql/syntax/tree.js';
import { translate } from '../../jpql/translate/index.js';
import type { ScalarType } from '../../model/index.js';
import { namedQuery } from '../../runtime/query/index.js';
import type { SqlModel } from '../../sql/model.js';
import { UsageError } from '../../support/errors.js';
import type { ValueContext } from '../../values/context.js';
import { parseMoment } from '../../values/moment.js';
import { scalarCodec } from '../../values/scalar-codec.js';
import type { SharedFlags } from '../shared.js';

export interface QueryFlags extends SharedFlags {
  readonly jpql?: string;
  readonly named?: string;
  readonly param?: readonly (readonly [name: string, value: string])[];
  readonly null?: readonly string[];
  readonly first?: number;
  readonly max?: number;
  readonly write?: boolean;
  readonly sql?: boolean;
}

/** The query that the flags name. A native one is not parsed. */
export interface Asked {
  readonly text: string;
  readonly jpql?: { readonly parsed: ParsedQuery; readonly plan: QueryPlan };
  readonly parameters: ReadonlyMap<ParameterKey, unknown>;
}

/** Fails on what can be told before the mappings are loaded. */
export function checkFlags({ jpql, named }: QueryFlags): void {
  if (jpql !== undefined) parseJpql(jpql);
  else if (named === undefined) throw new UsageError('no-query', 'Give the query with --jpql or --named.');
}

export function askedBy(flags: QueryFlags, model: SqlModel, context: ValueContext): Asked {
  const { text, language } =
    flags.named === undefined
      ? { text: flags.jpql ?? '', language: 'jpql' }
      : namedQuery(model.repository, flags.named);
  const parsed = language === 'jpql' ? parseJpql(text) : undefined;
  const jpql = parsed && { parsed, plan: translate(parsed, model) };
  const lists = new Map<ParameterKey, unknown[]>();
  const add = (key: ParameterKey, value: unknown) => lists.set(key, [...(lists.get(key) ?? []), value]);
  for (const name of flags.null ?? []) add(keyOf(name), null);
  for (const [name, written] of flags.param ?? []) {
    const key = keyOf(name);
    add(key, parsedAs(javaTypeOf(jpql?.plan.uses.get(key)?.encoding, key), written, key, context));
  }
  const parameters = new Map(Array.from(lists, ([key, values]) => [key, values.length === 1 ? values[0] : values]));
  return { text, jpql, parameters };
}

function keyOf(name: string): ParameterKey {
  const bare = name.replace(/^[:?]/, '');
  return /^\d+$/.test(bare) ? Number(bare) : bare;
}

/** An entity is given by its id. */
function javaTypeOf(encoding: Encoding | undefined, key: ParameterKey): ScalarType | undefined {
  if (!encoding || encoding.kind === 'scalar') return encoding?.type.java;
  const [part, another] = encoding.kind === 'entity' ? encoding.entity.identity.parts : [];
  if (part?.idPath.length === 0 && !another) return part.value.type;
  const problem = `${parameterName(key)} stands for several columns, which --param cannot give.`;
  throw new UsageError('invalid-value', `${problem} Compare its attributes one by one.`);
}

function parsedAs(type: ScalarType | undefined, written: string, key: ParameterKey, context: ValueContext): unknown {
  const refuse = (expected: string): never => {
    throw new UsageError('invalid-value', `The parameter ${parameterName(key)} takes ${expected}.`);
  };
  switch (type?.kind) {
    case 'boolean':
      return written === 'true' || (written === 'false' ? false : refuse('true or false'));
    case 'long':
    case 'big-integer':
      return /^[+-]?\d+$/.test(written) ? BigInt(written) : refuse('a whole number');
    case 'byte':
    case 'short':
    case 'int':
    case 'float':
    case 'double':
      return written.trim() && Number.isFinite(Number(written)) ? Number(written) : refuse('a number');
    case 'enum':
      return type.constants || type.storage === 'string' || !/^\d+$/.test(written) ? written : Number(written);
    case 'date':
    case 'instant':
      // Read as a column would be, so that a time with no offset is the JVM's.
      if (!parseMoment(written)) refuse('a date or a time such as 2024-02-29T13:45:00');
      return scalarCodec({ type, sqlType: 'timestamp', label: parameterName(key), context }).decode(written);
    default:
      return written;
  }
}
