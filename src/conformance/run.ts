import { sessionZone } from '../databases/driver/options.js';
import type { Scratch } from '../databases/scratch.js';
import type { ConformOptions } from './options.js';
import type { ConformancePlan, Scenario } from './plan/plan.js';
import { type Check, Findings } from './report/report.js';
import { withScratch } from './scratch/open.js';
import { prepareScript } from './scratch/scripted.js';

/** What every part of one run shares. */
export interface Run {
  readonly scratch: Scratch;
  /** Looked at between steps. */
  readonly signal?: AbortSignal;
  onProgress(message: string): void;
  /** Told each verdict as soon as it is known. */
  onCheck(check: Check): void;
}

export async function withRun<T>(options: ConformOptions, work: (run: Run) => Promise<T>): Promise<T> {
  const { connection = {}, schema, signal, onProgress = () => {}, onCheck = () => {} } = options;
  signal?.throwIfAborted();
  const applyScript = schema === undefined ? undefined : await prepareScript(schema, connection);
  return withScratch(connection, onProgress, async (empty) => {
    const scratch = applyScript ? await applyScript(empty, sessionZone(options)) : empty;
    return work({ scratch, signal, onProgress, onCheck });
  });
}

/** A check for each entity that the plan has scenarios or omissions for. */
export async function checkEntities<S extends Scenario>(
  plan: Omit<ConformancePlan, 'scenarios'> & { readonly scenarios: readonly S[] },
  run: Run,
  play: (scenario: S, findings: Findings) => Promise<void>,
): Promise<Check[]> {
  const checks: Check[] = [];
  for (const { name } of plan.entities) {
    const scenarios = plan.scenarios.filter(({ entity }) => entity === name);
    const omissions = plan.omissions.filter(({ entity }) => entity === name);
    if (scenarios.length + omissions.length === 0) continue;
    const findings = new Findings(name, plan.seed);
    for (const { subject = name, reason } of omissions) findings.skip(subject, reason);
    for (const scenario of scenarios) await play(scenario, findings);
    const check = findings.check();
    run.onCheck(check);
    checks.push(check);
  }
  return checks;
}
