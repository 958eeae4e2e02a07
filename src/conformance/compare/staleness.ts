import type { Repository } from '../../model/index.js';
import type { Handlers } from '../../values/handlers.js';
import type { EntityShape } from '../plan/plan.js';
import { SampleModel } from '../plan/sample-model.js';
import { Shapes } from '../plan/shapes.js';
import { withConversions, withoutCodeOf } from '../plan/translations.js';
import { queryTexts } from '../recording/record.js';
import type { Recording } from '../recording/recording.js';
import type { Difference } from '../report/report.js';
import type { Origins } from './origins.js';

function byName(entities: readonly EntityShape[]): Map<string, string> {
  return new Map(
    entities.flatMap(({ name, slots }) => [
      [name, 'an entity'] as const,
      ...slots.map((slot) => [`${name}.${slot.name}`, JSON.stringify(slot.shape)] as const),
    ]),
  );
}

function changes(recorded: ReadonlyMap<string, string>, now: ReadonlyMap<string, string>) {
  return [...new Set([...recorded.keys(), ...now.keys()])]
    .filter((name) => recorded.get(name) !== now.get(name))
    .map((name) => ({ name, expected: recorded.get(name) ?? 'nothing', actual: now.get(name) ?? 'nothing' }));
}

/** The entities, attributes and named queries that are not as they were, so that the recording cannot vouch for them. */
export function staleParts(recording: Recording, repository: Repository, handlers: Handlers, origins: Origins) {
  const changedWith = (twins: Handlers) => {
    const shapes = new Shapes(new SampleModel(repository), twins);
    return changes(byName(recording.entities), byName(repository.entities.map((each) => shapes.entity(each))));
  };
  // A recording may be older than the translation of a conversion, and then leaves its attribute out.
  const running = withoutCodeOf(repository, recording.standIns);
  const members =
    changedWith(handlers).length > 0 ? changedWith(withConversions(running, handlers, recording.timeZone)) : [];
  const queries = changes(new Map(Object.entries(recording.queries)), new Map(Object.entries(queryTexts(repository))));
  const differences: Omit<Difference, 'seed' | 'kind'>[] = [];
  for (const { name, ...values } of members) {
    const [entity = '', ...path] = name.split('.');
    const wholeEntity = path.length > 0 && members.some((each) => each.name === entity);
    if (!wholeEntity) differences.push({ ...origins.ofAttribute(entity, path), subject: name, ...values });
  }
  for (const { name, ...values } of queries) {
    const origin = repository.namedQueries.find((query) => query.name === name)?.origin;
    differences.push({ subject: `query ${name}`, origin, ...values });
  }
  return differences;
}
