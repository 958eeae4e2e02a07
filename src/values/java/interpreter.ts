import type { Code, CodeOperand } from '../../model/code.js';
import { isStepOperand, valueOfLiteral } from '../../model/translations.js';
import { RefusedError } from '../../support/errors.js';
import { JavaExceptionError } from '../../support/java-exception.js';
import type { TimeZone } from '../time-zone.js';
import { JDK } from './jdk.js';
import { OPERATORS } from './operators.js';
import { Thrown } from './table.js';

export { hiddenFields } from './operators.js';

/** What one step does, or nothing if this release has no such step. */
export function operationOf(op: string): ((args: readonly unknown[], zone?: TimeZone) => unknown) | undefined {
  if (!Object.hasOwn(OPERATORS, op)) return JDK.get(op)?.run;
  const operator = OPERATORS[op] as (...args: unknown[]) => unknown;
  return (args) => operator(...args);
}

function reader(operand: CodeOperand): (values: readonly unknown[]) => unknown {
  if (isStepOperand(operand)) return (values) => values[operand.step];
  const constant = valueOfLiteral(operand);
  return () => constant;
}

function refusal(source: string, what: string): RefusedError {
  return new RefusedError(
    'untranslated-value',
    `The translation of ${source} does not cover ${what}. Give its JavaScript twin in \`handlers\`.`,
  );
}

/** Makes a function of translated code. `source` names the code in messages. */
export function interpret(code: Code, source: string, zone: TimeZone): (...args: unknown[]) => unknown {
  const steps = code.steps.map(({ op, args, when }) => {
    const run = operationOf(op);
    if (!run && op !== 'argument') throw refusal(source, `${op}, which a later release of ormxml wrote`);
    return { run, when, args: args.map(reader), hasFixedMessage: typeof args[1] === 'string' };
  });
  const result = reader(code.result);
  return (...given) => {
    const values: unknown[] = [];
    try {
      for (const { run, when, args } of steps) {
        if (when !== undefined && !values[when]) {
          values.push(undefined);
          continue;
        }
        const operands = args.map((read) => read(values));
        values.push(run ? run(operands, zone) : (given[Number(operands[0])] ?? null));
      }
    } catch (error) {
      if (error instanceof RangeError) throw refusal(source, error.message);
      if (!(error instanceof Thrown)) throw error;
      const isFixed = Boolean(steps[values.length]?.hasFixedMessage);
      throw new JavaExceptionError(source, error.javaClass, error.javaMessage, isFixed);
    }
    return result(values);
  };
}
