import { describe, expect, test } from 'vitest';
import { renderMermaid } from '../../src/inspect/mermaid.js';
import { renderText } from '../../src/inspect/text.js';
import { orm } from '../descriptor/support/read.js';
import { folderWith } from '../support/files.js';
import { HOSTILE, hostileDescriptor, largeDescriptor, overviewAt } from './support/units.js';

const overviewFor = (descriptor, files = {}) => overviewAt(folderWith({ 'orm.xml': descriptor, ...files }));

const FLEET = orm(`<entity class="Car"><table name="CARS"/><attributes>
  <id name="id"><generated-value strategy="IDENTITY"/></id>
  <basic name="plate"><column name="PLATE" length="9" nullable="false"/></basic>
  <many-to-one name="owner" optional="false"><join-column name="OWNER"/></many-to-one>
</attributes></entity>
<entity class="Van"/>
<entity class="Driver"><attributes>
  <id name="code"/>
  <one-to-many name="cars" mapped-by="owner" target-entity="Car"/>
</attributes></entity>`);
const SOURCES = {
  'Car.java': 'public class Car { long id; String plate; Driver owner; }',
  'Van.java': 'public class Van extends Car {\n int load; }',
};

describe('the text', () => {
  test('gives each column its type, purpose and origin, and marks inferred types', async () => {
    const lines = renderText(await overviewFor(FLEET, SOURCES))
      .split('\n')
      .map((line) => line.trim().split(/ {2,}/).join(' | '));
    expect(lines).toEqual(
      expect.arrayContaining([
        'Entity Car | Car | orm.xml:2',
        'plate | String | basic | PLATE',
        'code | String (inferred) | basic | code | id',
        'extends: Car, single-table',
        'PLATE | VARCHAR(9) | not null | Car.plate | orm.xml:4',
        'load | INTEGER | default name | Van.load | Van.java:2',
      ]),
    );
  });

  test('says where ids come from, and which Java methods an entity calls', async () => {
    const text = renderText(
      await overviewFor(
        orm(`<table-generator name="ids" table="COUNTERS" pk-column-value="cars" allocation-size="10"/>
        <entity class="Car"><pre-persist method-name="stamp"/>
        <attributes><id name="id"><generated-value strategy="TABLE" generator="ids"/></id></attributes></entity>`),
      ),
    );
    expect(text).toContain('ids  row cars of the table COUNTERS, 10 at a time  orm.xml:2');
    expect(text).toContain('prePersist: Car.stamp');
  });

  test('prints no control character of a name', async () => {
    expect(renderText(await overviewFor(hostileDescriptor('a\u009b2J\nb')))).toMatch(/^[^\u009b]*Entity a 2J b /);
  });
});

describe('the Mermaid diagram', () => {
  test('draws a relation once, from its owner, and an inherited attribute once', async () => {
    expect(renderMermaid(await overviewFor(FLEET, SOURCES)).split('\n')).toEqual([
      'erDiagram',
      '  e1["Car"] {',
      '    long id PK "id"',
      '    Driver owner FK "OWNER"',
      '    String plate "PLATE"',
      '  }',
      '  e2["Driver"] {',
      '    String code PK "code (type inferred)"',
      '  }',
      '  e3["Van"] {',
      '    int load "load"',
      '  }',
      '  e1 }o--|| e2 : "owner / cars"',
      '  e3 |o..|| e1 : "extends"',
      '',
    ]);
  });

  test('leaves out attributes where Mermaid would refuse the whole for its size', async () => {
    const diagram = renderMermaid(await overviewFor(largeDescriptor()));
    expect(diagram.length).toBeLessThan(50_000);
    expect(diagram.match(/^ {2}e\d+\["\w+"\]$/gm)).toHaveLength(200);
  });

  test.each([HOSTILE, 'x"] {\n}\nclick e1 call f()', '%%{init: {}}%% `**b**` direction LR', 'PK', '$$x$$ #35;'])(
    'keeps the name %j out of its syntax',
    async (name) => {
      const [text, word] = [String.raw`"(?:[\p{L}\d .,()/_-]|#\d+;)+"`, String.raw`(?![PFU]K\b)[\p{L}_][\p{L}\d_()]*`];
      const forms = [
        'erDiagram',
        `e\\d\\[${text}\\] \\{`,
        `${word} ${word}( [PF]K)? ${text}`,
        '\\}',
        `e1 \\S+ e2 : ${text}`,
        `e2 \\S+ e1 : ${text}`,
      ];
      const lines = renderMermaid(await overviewFor(hostileDescriptor(name)))
        .trim()
        .split('\n');
      expect(lines).toHaveLength(10);
      for (const line of lines) expect(line.trim()).toMatch(new RegExp(`^(?:${forms.join('|')})$`, 'u'));
    },
  );
});
