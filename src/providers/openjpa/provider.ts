import type { Provider, ProviderIdentity } from '../provider.js';
import { columnTypes } from './dictionary/column-types.js';
import { idRules } from './ids.js';
import { OpenjpaNaming } from './naming.js';
import { releaseHas } from './releases.js';
import { readSettings } from './settings/settings.js';
import { keptClass, keptFile } from './skips/classes.js';
import { reportDeparture, storesNatively } from './skips/departures.js';

export function openjpaProvider(identity: ProviderIdentity): Provider {
  const { openjpa: release, line } = identity;
  const named = release !== undefined;
  return {
    ...identity,
    named,
    record: {
      name: identity.name,
      lines: line === undefined ? [] : [line],
      rules: {
        firstVersion: 1,
        lowestTableId: 1,
        blocksPerEntity: true,
        truncatesAverages: named,
        nullInListIsFalse: named,
        outerPathsJoinOutside: named,
        mergeSkipsNulls: named,
      },
    },
    has: (trait) => releaseHas(line, trait),
    keptFile: (file, reporter) => keptFile(file, { release, reporter }),
    keptClass: (declared, reporter) => keptClass(declared, { release, reporter }),
    departs: (name, details, at, reporter) => reportDeparture(name, details, at, { release, reporter }),
    storesNatively: (attribute, reporter) => storesNatively(attribute, { release, reporter }),
    conventions(unit, database, reporter) {
      const settings = readSettings(unit.settings, database.name, line, reporter);
      const { dictionary, defaults, compatibility, schema, systemSequence, systemSequenceAt } = settings;
      return {
        dictionary,
        defaults: { ...defaults, collectionsAsBlobs: compatibility.collectionsAsBlobs },
        schema,
        nullTakesDefault: settings.readsSchema,
        naming: new OpenjpaNaming(settings, line, unit.delimitedIdentifiers),
        types: columnTypes(dictionary, database),
        ids: idRules({ source: systemSequence, at: systemSequenceAt }, line, { release, reporter }),
      };
    },
  };
}
