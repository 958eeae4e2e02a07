import type { NamedQueryDeclaration } from '../declarations/index.js';
import type { Encoding, Output, ValueType } from '../jpql/plan.js';
import { parseJpql } from '../jpql/syntax/parse.js';
import { translate } from '../jpql/translate/index.js';
import { OrmxmlError } from '../support/errors.js';
import { idType } from './entities.js';
import { arrayOf, inline, quoted, twinType, union } from './source.js';
import { entityType, inputType, scalarType, type TypegenContext, valueType } from './values.js';

interface Signature {
  readonly result: string;
  readonly parameters: string;
}

const UNCHECKED: Signature = { result: 'ormxml.Unchecked', parameters: 'ormxml.AnyParameters' };

/** A query that does not compile stays unchecked here; `validate` says what is wrong with it. */
export function signatureOf(query: NamedQueryDeclaration, context: TypegenContext): Signature {
  if (query.language === 'sql') return { ...UNCHECKED, result: nativeResult(query, context) };
  try {
    return jpqlSignature(query.text, context);
  } catch (error) {
    if (error instanceof OrmxmlError) return UNCHECKED;
    throw error;
  }
}

function jpqlSignature(text: string, context: TypegenContext): Signature {
  const query = parseJpql(text);
  const plan = translate(query, context.model);
  const parameters = query.parameters.map(({ key }) => {
    const { encoding, inList } = plan.uses.get(key) ?? {};
    const one = encoding && parameterType(encoding, context);
    return {
      name: key,
      type: one ? union([one, inList && `readonly ${arrayOf(one)} | ReadonlySet<${one}>`, 'null']) : 'unknown',
    };
  });
  const result = plan.kind === 'select' ? tupleOf(plan.outputs.map((each) => outputType(each, context))) : 'never';
  return { result, parameters: inline(parameters) };
}

function tupleOf(types: readonly string[]): string {
  return types.length === 1 ? union(types) : `[${types.join(', ')}]`;
}

function parameterType(encoding: Encoding, context: TypegenContext): string | undefined {
  switch (encoding.kind) {
    case 'entity':
      return union([entityType(encoding.entity, context), idType(encoding.entity, context)]);
    case 'composite':
      return valueType(encoding.value, context);
    case 'scalar':
      return encoding.type.guessed ? undefined : singleType(encoding.type, inputType, context);
  }
}

function singleType(
  { java, conversion, entityName, anyClass }: ValueType,
  typeOf: typeof scalarType,
  context: TypegenContext,
): string {
  if (entityName) return 'keyof Mappings["entities"]';
  if (anyClass && java.kind === 'enum') return union((java.constants ?? []).map(quoted));
  return typeOf({ type: java, conversion }, context);
}

function outputType(output: Output, context: TypegenContext): string {
  switch (output.kind) {
    case 'scalar':
      return union([singleType(output.type, scalarType, context), output.nullable && 'null']);
    case 'entity':
      return union([entityType(output.selection.entity, context), output.nullable && 'null']);
    case 'composite': {
      const { value } = output.selection;
      const nullable = output.presence !== undefined || value.kind !== 'embedded' || value.nullIndicator !== undefined;
      return union([valueType(value, context), nullable && 'null']);
    }
    case 'object': {
      const plain = inline(output.parts.map((part) => ({ name: part.name, type: outputType(part, context) })));
      return output.className ? twinType(output.className, plain) : plain;
    }
  }
}

function nativeResult({ resultClass = '', resultSetMapping }: NamedQueryDeclaration, context: TypegenContext): string {
  const typeOf = (className: string) => {
    const entity = context.model.findEntity(className);
    return entity ? entityType(entity, context) : UNCHECKED.result;
  };
  const mapping = context.model.repository.resultSetMappings.find(({ name }) => name === resultSetMapping);
  if (!mapping) return typeOf(resultClass);
  const others = [...mapping.constructors, ...mapping.columns].map(() => UNCHECKED.result);
  return tupleOf([...mapping.entities.map(({ className }) => typeOf(className)), ...others]);
}
