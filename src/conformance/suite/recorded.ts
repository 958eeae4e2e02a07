import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Release } from '../../model/index.js';
import { InputError } from '../../support/errors.js';
import { packagePath } from '../../support/package-path.js';
import { readRecordingFile, writeRecordingFile } from '../recording/file.js';
import { loadRecording, storeRecording } from '../recording/format.js';
import type { Recording } from '../recording/recording.js';
import { SUITE_RELEASES } from './cases.js';

export const RECORDED = packagePath('conformance/recorded');

/** What one release made of a case. */
export type RecordedResult = Recording | { readonly openjpa: string; readonly refusal: string };
export type Results = Partial<Record<Release, RecordedResult>>;

/** A case has one file, in which a release that did the same as an earlier one only says so. */
export function readResults(folder: string, name: string): Results {
  const file = join(folder, `${name}.json`);
  if (!existsSync(file)) return {};
  const stored = Object(readRecordingFile(file));
  const results: Results = {};
  for (const release of SUITE_RELEASES.filter((each) => each in stored)) {
    const { sameAs, openjpa, refusal } = Object(stored[release]);
    const model = results[sameAs as Release];
    if (sameAs !== undefined && !model)
      throw new InputError('invalid-recording', `${file} lacks its release ${sameAs}.`);
    if (model) results[release] = { ...model, openjpa };
    else results[release] = refusal === undefined ? loadRecording(stored[release], file) : { openjpa, refusal };
  }
  return results;
}

export function saveResult(folder: string, name: string, release: Release, result: RecordedResult): void {
  const results = { ...readResults(folder, name), [release]: result };
  const stored = new Map<string, object>();
  const firsts = new Map<string, string>();
  for (const each of SUITE_RELEASES) {
    const found = results[each];
    if (!found) continue;
    // Through the stored form, so that a fresh result and one that was read back are spelled alike.
    const content = 'refusal' in found ? found : storeRecording(loadRecording(storeRecording(found), name));
    const print = JSON.stringify({ ...content, openjpa: undefined, checksum: undefined });
    const sameAs = firsts.get(print);
    stored.set(each, sameAs ? { openjpa: found.openjpa, sameAs } : content);
    firsts.set(print, sameAs ?? each);
  }
  writeRecordingFile(join(folder, `${name}.json`), Object.fromEntries(stored));
}
