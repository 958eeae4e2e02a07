import assert from 'node:assert/strict';
import { buildApplication, FIRST_ROW } from './application.mjs';
import { againstTarget, interleave, milliseconds, printHead, printRatioHead, printRow, ratioRow } from './figures.mjs';
import { timeProcess } from './processes.mjs';

const FROM_XML = 'ormxml from XML';

export function firstQuery(command) {
  const { time, lines } = timeProcess(command);
  assert.equal(lines[0], 'first');
  return { time, megabytes: Number(lines[1]) };
}

export async function measureBoot({ database, folder, names, rounds }) {
  await database.run(FIRST_ROW);
  const commands = await buildApplication(folder, 200, database.url);
  const medians = await interleave(
    [...names, FROM_XML],
    { warmUps: 1, rounds },
    (name) => firstQuery(commands[name]).time,
  );
  const [fromXml, java] = [medians.get(FROM_XML), medians.get('openjpa')];
  medians.delete(FROM_XML);
  printRatioHead('Boot', names);
  printRow(ratioRow('Whole process to first query, 200 entities (ormxml from a snapshot)', medians, 1.3));
  printHead(['Boot', 'ormxml', 'openjpa', 'ormxml, × openjpa', 'Target']);
  const compared = java
    ? [milliseconds(java), (fromXml / java).toFixed(2), againstTarget(fromXml / java, 0.5)]
    : ['not run', '', ''];
  printRow(['The same from XML and a jar, with validation', milliseconds(fromXml), ...compared]);
}
