import { expect, it } from 'vitest';
import { ormxml } from '../support/cli.js';
import { folderWith } from '../support/files.js';

const classes = Array.from({ length: 12 }, (_, n) => `<class>app.Absent${n}</class>`).join('\n');
const folder = folderWith({
  'META-INF/persistence.xml': `<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="2.0">
    <persistence-unit name="u"><class>app.Here</class>${classes}</persistence-unit></persistence>`,
  'app/Here.java': 'package app; @javax.persistence.Entity public class Here { @javax.persistence.Id long id; }',
});

it('folds a warning that repeats, counts all of it, and shows all on request', async () => {
  const named = ({ stdout }) => new Set(stdout.match(/app\.Absent\d+/g)).size;
  const folded = await ormxml(['validate', folder]);
  expect([named(folded), folded.status]).toEqual([5, 0]);
  expect(folded.stdout).toMatch(/and 7 more of missing-class[\s\S]*12 warnings/);
  expect(named(await ormxml(['validate', folder, '--all-warnings']))).toBe(12);
  expect(named(await ormxml(['validate', folder, '--json']))).toBe(12);
});

it.for([
  [['nonsense'], /unknown command/],
  [['validate', '--no-config'], /at least one path/],
  [['validate', 'no/such/path'], /no\/such\/path/],
  [['validate', folder, '--openjpa', 'latest'], /latest/],
  [['validate', folder, '--property', 'novalue'], /KEY=VALUE/],
])('ends the wrong call %j with status 2 and no stack trace', async ([args, message]) => {
  const { status, stderr } = await ormxml(args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/\n\s+at /);
});
