import { didYouMean } from '../support/diagnostics/suggest.js';
import { UsageError } from '../support/errors.js';
import type { ConformancePlan } from './plan/plan.js';

/** The names that `--only` asks for. One that fits nothing would pass in silence, so it is refused. */
export function selected(names: readonly string[], only: readonly string[] | undefined, what: string): string[] {
  if (!only) return [...names];
  const chosen = only.flatMap((text) => {
    const pattern = new RegExp(`^${text.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`);
    const fitting = names.filter((name) => pattern.test(name));
    if (fitting.length > 0) return fitting;
    throw new UsageError('nothing-selected', `There is no ${what} "${text}". ${didYouMean(text, names) ?? ''}`.trim());
  });
  return names.filter((name) => chosen.includes(name));
}

export function narrowed<P extends ConformancePlan>(plan: P, only: readonly string[] | undefined): P {
  const names = selected(
    plan.entities.map(({ name }) => name),
    only,
    'entity',
  );
  const isChosen = ({ entity }: { readonly entity: string }) => names.includes(entity);
  return { ...plan, scenarios: plan.scenarios.filter(isChosen), omissions: plan.omissions.filter(isChosen) };
}
