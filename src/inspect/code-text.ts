import type { AccessorCode, ClassCode, Code, CodeOperand, CodeStep } from '../model/code.js';
import { isStepOperand, startOperands, stepsBehind, valueOfLiteral } from '../model/translations.js';

/** Steps that only change the form of a value. */
const TRANSPARENT =
  /^(enter|leave|oneOf|String\.toString\(\)|(Boolean|Character|Byte|Short|Integer|Long|Float|Double)\.(boolean|char|int|long|double)Value\(\))$/;
const STATEMENT = /^(write|writeField|throw)$/;
const INFIX = /^(?:(?:int|long|float|double)\.)?([-+*/%&|^<>=]+)(?:\(\w+,\w+\))?$/;

function literalText(operand: Exclude<CodeOperand, { step: number }>): string {
  const value = valueOfLiteral(operand);
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

const bare = (text: string) => (/^\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)$/.test(text) ? text.slice(1, -1) : text);
const pairs = (args: readonly string[], join: (key: string, value: string) => string) =>
  args.flatMap((key, index) => (index % 2 ? [] : [join(key, bare(args[index + 1] ?? ''))])).join(', ');
const unquoted = (text = '') => text.slice(1, -1);

function call(op: string, args: readonly string[]): string {
  const [, owner = '', name = '', list] = /^(.+)\.([^.(]+)(?:\((.*)\))?$/.exec(op) ?? [];
  if (list === undefined) return owner ? op : `${op}(${args.map(bare).join(', ')})`;
  const isStatic = args.length === (list === '' ? 0 : list.split(',').length);
  const given = (isStatic ? args : args.slice(1)).map(bare).join(', ');
  if (name === 'new') return `new ${owner}(${given})`;
  if (name === 'cast') return `(${owner}) ${args[0]}`;
  return name === '-' ? `-${args[0]}` : `${isStatic ? owner : args[0]}.${name}(${given})`;
}

function stepText({ op }: CodeStep, args: readonly string[], parameters: readonly string[]): string {
  const [first = '', second = '', third = ''] = args;
  const sign = INFIX.exec(op)?.[1];
  if (sign) return `(${first} ${sign} ${second})`;
  if (TRANSPARENT.test(op)) return first;
  switch (op) {
    case 'argument':
      return parameters[Number(first)] ?? 'value';
    case '!':
      return /^\([\w.]+ == [^()]*\)$/.test(first) ? first.replace(' == ', ' != ') : `!${first}`;
    case '?:':
      return `(${bare(first)} ? ${second} : ${third})`;
    case 'concat':
      return args.length === 1 ? `("" + ${first})` : `(${args.join(' + ')})`;
    case 'read':
    case 'readField':
      return `${first}.${unquoted(second)}`;
    case 'write':
    case 'writeField':
      return `${first}.${unquoted(second)} = ${bare(third)}`;
    case 'throw':
      return `throw new ${unquoted(first).replace(/.*\./, '')}(${second === 'null' ? '' : bare(second)})`;
    case 'object':
      return `{ ${pairs(args, (key, value) => `${unquoted(key)}: ${value}`)} }`;
    default:
      return call(op, args);
  }
}

/** Translated code in words that are close to Java's: its statements, and the expression that each operand stands for. */
function readCode({ steps, result }: Code, parameters: readonly string[]) {
  const lastUse = new Map<number, number>();
  const uses = new Map<number, number>();
  const use = (operand: CodeOperand, at: number) => {
    if (!isStepOperand(operand)) return;
    uses.set(operand.step, (uses.get(operand.step) ?? 0) + 1);
    lastUse.set(operand.step, at);
  };
  for (const [at, { args, when }] of steps.entries()) {
    for (const each of args) use(each, at);
    if (when !== undefined) lastUse.set(when, at);
  }
  use(result, steps.length);
  const texts: string[] = [];
  const statements: string[] = [];
  const textOf = (operand: CodeOperand) =>
    isStepOperand(operand) ? (texts[operand.step] ?? '') : literalText(operand);
  let names = 0;
  for (const [at, step] of steps.entries()) {
    const text = stepText(step, step.args.map(textOf), parameters);
    const condition = step.when === undefined ? '' : `if (${bare(texts[step.when] ?? '')}) `;
    const isOverwritten =
      step.op.startsWith('read') &&
      steps.some(
        (each, index) =>
          index > at &&
          each.op.startsWith('write') &&
          each.args[1] === step.args[1] &&
          steps.slice(index + 1).some(({ op }) => STATEMENT.test(op)),
      );
    const isShort = /^[\w.]+$/.test(text) || (text.length < 60 && /^[!=<>&|]+$/.test(step.op));
    const isNamed = lastUse.has(at) && (isOverwritten || (!isShort && ((uses.get(at) ?? 0) > 1 || text.length > 200)));
    if (isNamed) statements.push(`${condition}v${++names} = ${bare(text)}`);
    else if (STATEMENT.test(step.op) || (!lastUse.has(at) && !isShort)) statements.push(condition + bare(text));
    texts.push(isNamed ? `v${names}` : text);
  }
  return { statements, textOf: (operand: CodeOperand) => bare(textOf(operand)) };
}

/** One line. With `gives`, the code has a result. */
export function codeText(code: Code, parameters: readonly string[], gives: boolean): string {
  const { statements, textOf } = readCode(code, parameters);
  return [...statements, ...(gives ? [textOf(code.result)] : [])].join('; ') || 'nothing';
}

/** The value that each attribute of a class starts with, where it has one. */
export function defaultTexts(code: ClassCode | undefined): Map<string, string> {
  const texts = new Map(Object.entries(code?.constants ?? {}).map(([name, value]) => [name, literalText(value)]));
  const start = code?.start?.code;
  for (const [name, operand] of startOperands(code))
    if (start) texts.set(name, codeText(sliced(start, operand), [], true));
  for (const each of code?.accessors ?? [])
    if (each.start.result !== null) texts.set(each.attribute, startBehind(each));
  return texts;
}

/** The code for one operand. The steps that it does not need become empty, so that the others keep their numbers. */
function sliced(code: Code, result: CodeOperand): Code {
  const needed = stepsBehind(code, result);
  return {
    steps: code.steps.map(({ op, args }, index) => (needed.has(index) ? { op, args } : { op: 'argument', args: [0] })),
    result,
  };
}

/** What the getter makes of the value that its field starts with. */
function startBehind({ start, get }: AccessorCode): string {
  const [field, given] = [codeText(start, [], true), codeText(get, ['field'], true)];
  return given === 'field' ? field : `${given}, where field is ${field}`;
}
