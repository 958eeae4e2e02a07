import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readRecordingFile, writeRecordingFile } from '../../src/conformance/recording/file.js';
import { loadRecording, storeRecording } from '../../src/conformance/recording/format.js';
import { RECORDED, readResults, saveResult } from '../../src/conformance/suite/recorded.js';
import { folderWith } from '../support/files.js';

const object = (fields) => ({ objects: { 'Note#1': fields && { type: 'Note', fields } } });
const observations = [
  {
    outcome: { ids: { 'Note#1': '1' } },
    rows: { note: [{ id: '1', text: 'a long text' }, { id: '2' }] },
    reading: object({ id: '1', text: 'a' }),
  },
  {
    outcome: { ids: {} },
    rows: { note: [{ id: '1' }, { id: '2' }], constructor: [{ valueOf: 'x' }] },
    reading: object({ id: '1', text: null }),
  },
  {
    outcome: { ids: {}, error: { kind: 'conflict', message: 'stale' } },
    rows: { note: [{ id: '2' }] },
    reading: object(null),
  },
  { outcome: { ids: {}, answer: { bag: [] } }, rows: {}, reading: { objects: {} } },
];
const steps = observations.map((_, index) => ({ title: `step ${index}`, operations: [], read: [] }));
const recording = {
  openjpa: '2.4.3',
  seed: 1,
  entities: [],
  scenarios: [{ entity: 'Note', title: 'life cycle', steps, observations, placeholders: {} }],
};

describe('a recording', () => {
  test('comes back from its file as it was', () => {
    const file = join(folderWith(), 'new/recording.json');
    writeRecordingFile(file, storeRecording(recording));
    expect(loadRecording(readRecordingFile(file), file)).toEqual(recording);
  });

  test.each([
    ['another kind of file', { name: 'package' }, 'r.json is not a recording'],
    ['null', null, 'r.json is not a recording'],
    ['a newer format', { ...storeRecording(recording), version: 2 }, 'has format 2, and this ormxml reads format 1'],
    [
      'an edited result',
      JSON.parse(JSON.stringify(storeRecording(recording)).replace('stale', 'fresh')),
      'has been changed or damaged',
    ],
  ])('is not taken from %s', (_, stored, message) => {
    expect(() => loadRecording(stored, 'r.json')).toThrow(message);
  });

  test('that is missing or cut short gets a clear error', () => {
    const folder = folderWith({ 'cut.json': '{"format": "ormxml-rec' });
    expect(() => readRecordingFile(join(folder, 'cut.json'))).toThrow('it is not JSON, or is cut short');
    expect(() => readRecordingFile(join(folder, 'none.json'))).toThrow(/Cannot read the recording .*no such file/);
  });
});

test("a case's file holds what two releases did alike only once", () => {
  const folder = folderWith();
  const { '2.4': model } = readResults(RECORDED, 'enums');
  const results = { '2.4': model, '3.2': { ...model, openjpa: '3.2.2' }, '4.1': { openjpa: '4.1.1', refusal: 'no' } };
  for (const [release, result] of Object.entries(results)) saveResult(folder, 'enums', release, result);
  expect(JSON.parse(readFileSync(join(folder, 'enums.json'), 'utf8'))['3.2']).toEqual({
    openjpa: '3.2.2',
    sameAs: '2.4',
  });
  expect(readResults(folder, 'enums')).toEqual(results);
});
