import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Release } from '../../model/index.js';
import { readRecordingFile, writeRecordingFile } from '../recording/file.js';
import type { Trace } from './probe.js';

/** What one release did in one row of the matrix: by cell and probe, as `cell: probe`. */
export interface RowRecording {
  readonly openjpa: string;
  readonly steps: Readonly<Record<string, Trace>>;
}

type RowFile = Partial<Record<Release, RowRecording | { readonly openjpa: string; readonly sameAs: Release }>>;

export const MATRIX_FOLDER = 'column-types';

const fileOf = (folder: string, row: string) => join(folder, MATRIX_FOLDER, `${row}.json`);

/** A release that did the same as an earlier one shares its `steps`. */
export function readRow(folder: string, row: string): Partial<Record<Release, RowRecording>> {
  const stored: RowFile = existsSync(fileOf(folder, row)) ? Object(readRecordingFile(fileOf(folder, row))) : {};
  return Object.fromEntries(
    Object.entries(stored).map(([release, each]) => [
      release,
      'sameAs' in each ? { ...stored[each.sameAs], openjpa: each.openjpa } : each,
    ]),
  );
}

export function saveRow(folder: string, row: string, release: Release, recording: RowRecording): void {
  const all = Object.entries({ ...readRow(folder, row), [release]: recording }).sort(([a], [b]) => a.localeCompare(b));
  const stored = all.map(([name, each]) => {
    const [sameAs] = all.find(([, { steps }]) => JSON.stringify(steps) === JSON.stringify(each.steps)) ?? [];
    return [name, sameAs === name ? each : { openjpa: each.openjpa, sameAs }];
  });
  writeRecordingFile(fileOf(folder, row), Object.fromEntries(stored));
}
