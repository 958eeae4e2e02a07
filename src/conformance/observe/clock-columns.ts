import type { Code, CodeOperand } from '../../model/code.js';
import type { ColumnUse, Repository } from '../../model/index.js';
import { classCodeOf, startOperands, stepsBehind } from '../../model/translations.js';
import { columnsOf, inlineValues } from '../../model/walks.js';

const CLOCK = /\.now\(|^(Date|GregorianCalendar)\.new\(\)|^System\.currentTimeMillis|^Calendar\.getInstance/;

function readsClock(code: Code, operand: CodeOperand): boolean {
  return [...stepsBehind(code, operand)].some((index) => CLOCK.test(code.steps[index]?.op ?? ''));
}

/** The columns that an initializer or a callback fills with a value that it works out from the clock. */
export function clockColumns({ entities, javaCode }: Repository): ColumnUse[] {
  return entities.flatMap(({ className, attributes }) => {
    const own = classCodeOf(javaCode, className);
    const started = [...startOperands(own)].filter(([, operand]) => own?.start && readsClock(own.start.code, operand));
    const written = Object.values(own?.callbacks ?? {}).flatMap((code) =>
      code.steps.filter(({ op, args }) => op.startsWith('write') && readsClock(code, args[2] ?? null)),
    );
    const names = [...started.map(([name]) => name), ...written.map(({ args }) => args[1])];
    return inlineValues(attributes.filter(({ name }) => names.includes(name))).flatMap(columnsOf);
  });
}
