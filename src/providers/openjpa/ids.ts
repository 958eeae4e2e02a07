import type { GeneratorDeclaration } from '../../declarations/index.js';
import { parsePlugin } from '../../declarations/plugin-string.js';
import type { IdRules, IdSource } from '../ids.js';
import { releaseHas } from './releases.js';
import { defaultIdSource, readIdSource } from './settings/sequence-plugin.js';
import type { SkipContext } from './skips/skip.js';
import { reportRefusal } from './skips/skip.js';

export function idRules(system: IdRules['system'], line: string | undefined, context: SkipContext): IdRules {
  return {
    system,
    sourceOf: (declared) => declaredSource(declared, context),
    stepsOf({ increment, allocationSize }) {
      if (releaseHas(line, 'sequenceStepsByAllocation'))
        return { increment: increment * allocationSize, allocationSize };
      // Before 2.2, OpenJPA asks the database for every id, and has the database cache them.
      const steps = { increment, cache: allocationSize > 1 ? allocationSize : undefined, allocationSize: 1 };
      if (increment > 1 || !releaseHas(line, 'allocationAsIncrement')) return steps;
      // That only leaves gaps.
      return { ...steps, increment: allocationSize, implicitIncrement: allocationSize === 1 || undefined };
    },
    blockOffset: () => 0,
  };
}

function declaredSource(declared: GeneratorDeclaration, context: SkipContext): IdSource {
  const { origin, schema } = declared;
  const allocationSize = Math.max(1, declared.allocationSize ?? 50);
  if (declared.kind === 'table') {
    const defaults = defaultIdSource('value-table');
    return {
      ...defaults,
      name: declared.table || defaults.name,
      schema,
      keyColumn: declared.pkColumnName || defaults.keyColumn,
      valueColumn: declared.valueColumnName || defaults.valueColumn,
      key: declared.pkColumnValue || defaults.key,
      initialValue: declared.initialValue ?? (origin.form === 'annotation' ? 0 : 1),
      allocationSize,
      uniques: declared.uniqueConstraints,
    };
  }
  const { sequenceName = '' } = declared;
  const initialValue = declared.initialValue || 1;
  if (sequenceName.includes('(')) {
    const setting = {
      key: `The generator ${declared.name}`,
      value: sequenceName,
      at: origin,
      ...parsePlugin(sequenceName),
    };
    const source = readIdSource(setting, context.reporter);
    return { ...source, schema: schema || source.schema, initialValue, allocationSize };
  }
  const defaults = defaultIdSource('native');
  if (!sequenceName && releaseHas(context.release, 'sequenceNeedsName')) {
    const what = `the generator "${declared.name}", which names no sequence`;
    reportRefusal(what, `Give a sequence name; ormxml uses ${defaults.name}.`, origin, context);
  }
  return { ...defaults, name: sequenceName || defaults.name, schema, initialValue, allocationSize };
}
