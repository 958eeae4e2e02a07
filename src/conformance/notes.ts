import type { Repository } from '../model/index.js';
import { counted } from '../support/counted.js';

import { NORMALISED } from './observe/volatile.js';
import type { Recording } from './recording/recording.js';
import { countInferred } from './round-trip.js';

export function mappingNotes(repository: Repository): string[] {
  const [inferred, warnings] = [
    countInferred(repository),
    repository.diagnostics.filter(({ severity }) => severity === 'warning'),
  ];
  return [
    ...(inferred > 0
      ? [
          `The Java type of ${counted(inferred, 'attribute')} was inferred, and may not be the real one. Add the classes or sources to the paths, or give --types.`,
        ]
      : []),
    ...(warnings.length > 0
      ? [`The mappings have ${counted(warnings.length, 'warning')}, which ormxml validate shows.`]
      : []),
  ];
}

/** `named`: the release was the user's choice, and so is also what the user's application boots with. */
export function recordingNotes(
  { standIns, openjpa, entities, scenarios, omissions }: Recording,
  named: boolean,
): string[] {
  const chosen = new Set([...scenarios, ...omissions].map(({ entity }) => entity)).size;

  return [
    ...(chosen < entities.length
      ? [`Only ${chosen} of the unit's ${entities.length} entities had been chosen with --only.`]
      : []),
    ...(standIns.length > 0
      ? [
          `For ${counted(standIns.length, 'class', 'classes')}, OpenJPA ran on a stand-in generated from what ormxml resolved. That checks the mappings, but not the Java types or code.`,
        ]
      : []),
    ...(named
      ? []
      : [`ormxml ran with openjpa: '${openjpa}'. Boot with that option too, or name your release with --openjpa.`]),
  ];
}

export function normalisedIn(recordings: readonly Recording[]): string[] {
  const used = recordings.flatMap(({ scenarios }) =>
    scenarios.flatMap(({ placeholders }) => Object.values(placeholders)),
  );
  return Object.entries(NORMALISED).flatMap(([start, text]) =>
    used.some((each) => each.startsWith(start)) ? [text] : [],
  );
}
