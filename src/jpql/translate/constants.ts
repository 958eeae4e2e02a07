import type { Attribute, EntityMapping, ScalarType } from '../../model/index.js';
import { allValues } from '../../model/walks.js';
import { didYouMean } from '../../support/diagnostics/suggest.js';
import { doubt, fail } from '../error.js';
import type { ValueType } from '../plan.js';
import { dotted } from '../syntax/scalars.js';
import type { Literal, Name, Path } from '../syntax/tree.js';
import { type Open, typed } from './operands.js';
import { boundLiteral, literal } from './parameters-and-literals.js';
import type { QueryScope } from './scope.js';
import { SUPPLY_CLASSES } from './translation.js';
import { describeType, ENTITY_NAME, STRING } from './value-types.js';

type EnumType = Extract<ScalarType, { kind: 'enum' }>;

/** OpenJPA reads any static field by reflection. These are the JDK's that queries use. */
const JDK_CONSTANTS = new Map<string, (at: number) => Literal>([
  ['Boolean.TRUE', (at) => ({ kind: 'boolean', value: true, at })],
  ['Boolean.FALSE', (at) => ({ kind: 'boolean', value: false, at })],
  ['Integer.MAX_VALUE', (at) => ({ kind: 'number', type: 'int', digits: '2147483647', at })],
  ['Integer.MIN_VALUE', (at) => ({ kind: 'number', type: 'int', digits: '-2147483648', at })],
  ['Long.MAX_VALUE', (at) => ({ kind: 'number', type: 'long', digits: '9223372036854775807', at })],
  ['Long.MIN_VALUE', (at) => ({ kind: 'number', type: 'long', digits: '-9223372036854775808', at })],
]);

export function entityName(entity: EntityMapping, scope: QueryScope): Open {
  const as = () => typed(scope.translation.bound({ kind: 'stored', value: entity.name }, 'text'), ENTITY_NAME);
  return { kind: 'open', natural: ENTITY_NAME, names: entity, as };
}

/** `package.Class.NAME`: an enum constant, unless it is one of the JDK's. */
export function constant(path: Path, scope: QueryScope): Open {
  const known = JDK_CONSTANTS.get(dotted(path.names).replace(/^java\.lang\./, ''));
  if (known) return literal(known(path.at), scope);
  const className = dotted(path.names.slice(0, -1));
  const name = path.names.at(-1) ?? { text: '', at: path.at };
  const enums = scope.translation.model.repository.entities.flatMap((entity) => enumsIn(entity.attributes));
  const declared = enums.find((each) => isNamed(each, className));
  const natural: ValueType | undefined = declared && { ...STRING, java: { ...declared, storage: 'string' } };
  const as = (met: ValueType | undefined) => {
    const type = met ?? natural;
    if (type?.java.kind === 'enum') {
      checkConstant(type, type.java, { text: className, at: path.at }, name, declared !== undefined);
      return boundLiteral(name.text, type, scope);
    }
    if (declared && type && !type.guessed) {
      fail('jpql-type', path, `This is a constant of ${declared.java}, but ${describeType(type)} is expected.`);
    }
    const advice = type?.guessed
      ? SUPPLY_CLASSES
      : 'Only enum constants can be read without Java: pass it as a parameter.';
    return doubt('jpql-unknown-constant', path, `The value of ${dotted(path.names)} is not known.`, advice);
  };
  return { kind: 'open', natural, as };
}

function checkConstant(type: ValueType, java: EnumType, className: Name, name: Name, declared: boolean): void {
  if (java.constants && !type.anyClass && !isNamed(java, className.text)) {
    const message = `${type.label} is a ${java.java}, not a ${className.text}.`;
    if (declared) fail('jpql-type', className, message);
    doubt('jpql-unknown-constant', className, message, didYouMean(className.text, [java.java]));
  }
  checkEnumName(type, java, name);
}

export function checkEnumName(type: ValueType, { java, constants, storage }: EnumType, name: Name): void {
  if (constants && !constants.includes(name.text)) {
    const hint = didYouMean(name.text, constants) ?? `It has ${constants.slice(0, 30).join(', ')}.`;
    fail('jpql-unknown-constant', name, `${java} has no constant "${name.text}".`, hint);
  }
  if (!constants && storage === 'ordinal' && !type.conversion) {
    const message = `${type.label} is stored by ordinal, and that of "${name.text}" is not known.`;
    doubt('jpql-unknown-constant', name, message, SUPPLY_CLASSES);
  }
}

/** OpenJPA also takes the simple name of an enum in the entity's package. */
function isNamed({ java }: EnumType, className: string): boolean {
  return `.${java.replaceAll('$', '.')}`.endsWith(`.${className.replaceAll('$', '.')}`);
}

function enumsIn(attributes: readonly Attribute[]): EnumType[] {
  return allValues(attributes).flatMap((value) =>
    value.kind === 'basic' && value.type.kind === 'enum' ? [value.type] : [],
  );
}
