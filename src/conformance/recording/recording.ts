import type { Observation } from '../observe/observation.js';
import type { SchemaFacts } from '../observe/schema.js';
import type { Placeholders } from '../observe/volatile.js';
import type { ConformancePlan, Scenario } from '../plan/plan.js';
import type { RecordedProgram } from '../programs/program.js';

/** A scenario, with what OpenJPA did at each of its steps. */
export interface Track extends Scenario {
  readonly observations: readonly Observation[];
  readonly placeholders: Placeholders;
}

/** OpenJPA's side of a comparison. It holds its own plan, so a later planner does not make it stale. */
export interface Recording extends ConformancePlan {
  /** The full version. */
  readonly openjpa: string;
  /** The classes that were generated, and are not the user's. */
  readonly standIns: readonly string[];
  /** The text of each named query of the unit. */
  readonly queries: Readonly<Record<string, string>>;
  readonly schema: SchemaFacts;
  readonly scenarios: readonly Track[];
  readonly programs?: readonly RecordedProgram[];
}
