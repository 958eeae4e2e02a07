import type { FetchGroupDeclaration } from '../../../declarations/index.js';
import type { FetchGroup } from '../../../model/index.js';
import { didYouMean } from '../../../support/diagnostics/suggest.js';
import { type BuildContext, severityOfMissingName } from '../context.js';
import type { EntityPlan } from '../plans.js';
import { ancestry } from './hierarchy.js';

/** An entity's fetch groups. A group that a subclass declares again gains its attributes. */
export function fetchGroupsOf(context: BuildContext, plan: EntityPlan): FetchGroup[] {
  const declared = ancestry(context, plan.source).flatMap((source) => source.fetchGroups ?? []);
  for (const group of plan.source.fetchGroups ?? []) checkAttributes(context, plan, group);
  return [...new Set(declared.map(({ name }) => name))].map((name) => {
    const included = new Set([name]);
    const depths = new Map<string, number>();
    // A set visits what is added to it on the way, and each item once, so groups may include each other.
    for (const next of included) {
      for (const group of declared.filter((candidate) => candidate.name === next)) {
        for (const other of group.fetchGroups) included.add(other);
        for (const attribute of group.attributes) {
          if (plan.slots.has(attribute.name) && !depths.has(attribute.name)) {
            depths.set(attribute.name, attribute.recursionDepth ?? 1);
          }
        }
      }
    }
    return {
      name,
      attributes: [...depths].map(([attribute, recursionDepth]) => ({ name: attribute, recursionDepth })),
    };
  });
}

function checkAttributes(context: BuildContext, { source, slots }: EntityPlan, group: FetchGroupDeclaration): void {
  for (const { name } of group.attributes.filter((attribute) => !slots.has(attribute.name))) {
    context.reporter.report(
      severityOfMissingName(source),
      'unknown-field',
      group.origin,
      `The fetch group "${group.name}" names "${name}", which is no attribute of ${source.name}.`,
      didYouMean(name, slots.keys()),
    );
  }
}
