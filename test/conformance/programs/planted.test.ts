// Each fault was once in the runtime. It is planted again here, and the generated programs must find it by themselves.
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as adoption from '../../../src/runtime/context/adoption.js';
import * as blanks from '../../../src/runtime/context/blanks.js';
import { MergeChoice } from '../../../src/runtime/context/merge-choice.js';
import * as ownership from '../../../src/runtime/context/ownership.js';
import { PendingRemovals } from '../../../src/runtime/context/pending-removals.js';
import { RowWrite } from '../../../src/runtime/flush/row-write.js';
import { hasJava } from '../../support/environment.js';
import { runPrograms } from './support.js';

afterEach(() => vi.restoreAllMocks());

const disable = (module, ...names) => {
  for (const name of names) vi.spyOn(module, name).mockImplementation(() => {});
};

/** The unit, what is planted, what the shortest program must hold, and how many programs OpenJPA is to play. */
const FAULTS = {
  'a persist that does not rescue the children of a removed parent': [
    'boxes',
    () => vi.spyOn(PendingRemovals.prototype, 'persistedAt').mockReturnValue(0),
    /em\.remove\(box\d\);.*em\.persist\(/s,
  ],
  'a moved element that loses its new owner': [
    'boxes',
    () => {
      const { identify } = RowWrite.prototype;
      vi.spyOn(RowWrite.prototype, 'identify').mockImplementation(function (column, cell) {
        const isOwnerCheck = this.where.some((each) => each !== undefined) && this.kind === 'update' && !this.state;
        if (!isOwnerCheck) identify.call(this, column, cell);
      });
    },
    /\.items\.splice\(/,
  ],
  'a merge that deletes a child which another transaction added': [
    'teams',
    () => {
      const { copies } = MergeChoice.prototype;
      vi.spyOn(MergeChoice.prototype, 'knew').mockReturnValue(() => true);
      vi.spyOn(MergeChoice.prototype, 'copies').mockImplementation(function (field, holder) {
        return (field.kind === 'collection' && holder[field.name] !== null) || copies.call(this, field, holder);
      });
    },
    /async \(other\).*players\.push.*em\.merge\(/s,
    // OpenJPA loses that child too if the collection was changed, so fewer programs show it.
    300,
  ],
  'an orphan that was never flushed and is inserted': [
    'teams',
    () => disable(adoption, 'findOwner', 'watchDependents', 'adoptHeld'),
    /em\.persist\(player\d\).*\.players\.(splice|length)/s,
  ],
  'a merge of a new object that erases what OpenJPA keeps': [
    'clients',
    () => {
      const { copies } = MergeChoice.prototype;
      vi.spyOn(MergeChoice.prototype, 'copies').mockImplementation(function (field, holder) {
        return holder[field.name] === null || copies.call(this, field, holder);
      });
    },
    /Outside = em\.create\(.*null.*em\.merge\(/s,
  ],
  'an edit of a shared embeddable that writes another entity': [
    'clients',
    () => disable(ownership, 'separate'),
    /\.place = await em\.load\(client\d, 'place'\).*\.place\.city = /s,
  ],
  'an assignment of undefined that erases data': [
    'clients',
    () =>
      vi.spyOn(blanks, 'fillBlanks').mockImplementation(({ entity }) => {
        for (const name of ['name', 'nickname', 'place']) entity[name] ??= null;
        return false;
      }),
    / = undefined;/,
  ],
};

describe.for([
  ['the specification', false],
  ['live OpenJPA', true],
])('against %s, the programs find', ([, live]) => {
  test.skipIf(live && !hasJava).for(Object.entries(FAULTS))('%s', async ([, [unit, plant, shown, many = 40]]) => {
    plant();

    const { report, check } = await runPrograms(unit, live ? many : 40, { live });
    expect(check.differences.map(({ program }) => program)).toContainEqual(expect.stringMatching(shown));
    expect(report.verdict).toMatch(/^FAILED.* Of \d+ programs, .*\d+ differed/);
  });
});
