import { describe, expect, test } from 'vitest';
import { extended, ORM, orm, read, validateAll } from './support/read.js';

/** Each finding as `line:column severity code: message suggestion`. */
async function findings(content: string, options = {}) {
  const [found] = await validateAll([content], options);
  return found.map((each) =>
    `${each.line}:${each.column} ${each.severity} ${each.code}: ${each.message} ${each.suggestion ?? ''}`.trim(),
  );
}

/** The attributes begin on line 3. */
const entity = (attributes, version?) =>
  orm(`<entity class="A"><attributes>\n${attributes}\n</attributes></entity>`, version);
const persistence = (body, version = '2.0') =>
  `<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="${version}">\n${body}\n</persistence>`;
const query = (name, kind = 'named-query') => `<${kind} name="${name}"><query>q</query></${kind}>\n`;
const PLACEHOLDER = ['$', '{prefix}'].join('');

describe('a breach of the schema', () => {
  test.each([
    [
      entity('<basic name="a"><colum/></basic>'),
      /^3:17 error unknown-element: <basic> cannot hold <colum>. Did you mean "column"/,
    ],
    [entity('<column/>'), /^3:1 .* It belongs inside <id>, <basic>/],
    [entity('<basic name="a"><fetch/></basic>'), /Write it as an attribute: fetch=/],
    [entity('<basic name="a" fecth="LAZY"/>'), /^3:17 error unknown-xml-attribute: .* Did you mean "fetch"/],
    [entity('<basic name="a" fetch="lazy"/>'), /^3:17 error invalid-value: .* Did you mean "LAZY"/],
    [entity('<basic name="a"><column length="ten"/></basic>'), /^3:25 .* Write a whole number/],
    [entity('<basic/>'), /^3:1 error missing-attribute: <basic> lacks the attribute "name"/],
    [entity('<basic name="a"/>\n<id name="b"/>'), /^4:1 error misplaced-element: .* before the <basic> of line 3/],
    [entity('<basic name="a"><column/><column/></basic>'), /^3:26 error repeated-element/],
    [entity('<basic name="a"><lob/><temporal>DATE</temporal></basic>'), /^3:23 error conflicting-elements: .* <lob>/],
    [entity('<basic name="a"/> oops'), /^3:19 error stray-text/],
    [orm('<named-query name="a"/>'), /^2:\d+ error missing-element: <named-query> lacks a <query>/],
    [orm(query('a', 'named-native-query') + query('b') + query('c') + query('d')), /^3:1 .* like 2 more after it/],
    [orm('').replace('2.0', '2.7'), /unknown-version: .* Write 1.0 or 2.0/],
    [orm('').replace('2.0', '2.1'), /wrong-namespace: .* Write xmlns="http:\/\/xmlns.jcp.org.*, or version="2.0"/],
    [entity('<o:attributes xmlns:o="http://openjpa.apache.org/ns/orm"/>'), /only in an extension descriptor/],
  ])('is told once, with its place and cure: %#', async (content, expected) => {
    expect(await findings(content)).toEqual([expect.stringMatching(expected)]);
  });

  test('in a file with neither namespace nor version suggests those of 2.0', async () => {
    expect(await findings('<entity-mappings><entity class="A"/></entity-mappings>')).toEqual([
      expect.stringContaining(`Write xmlns="${ORM['2.0']}"`),
      expect.stringContaining('Add version="2.0"'),
    ]);
  });

  test('does not hide those after it', async () => {
    const found = await findings(entity('<basic name="a"/>\n<id name="b"/>\n<odd/>\n<version name="c" x="1"/>'));
    expect(found.map((each) => each.split(':')[0])).toEqual(['4', '5', '6']);
  });

  test.each([
    [entity('<element-collection name="a"/>', '1.0'), '<element-collection> needs version 2.0'],
    [entity('<basic name="a"><convert/></basic>'), `Write version="2.1" and xmlns="${ORM['2.1']}"`],
    [
      entity('<one-to-one name="a" orphan-removal="true"/>', '1.0'),
      '"orphan-removal" of <one-to-one> needs version 2.0',
    ],
    [entity('<id name="a"><generated-value strategy="UUID"/></id>', '3.0'), 'The value "UUID" needs version 3.1'],
    [
      persistence('<persistence-unit name="a"><shared-cache-mode>ALL</shared-cache-mode></persistence-unit>', '1.0'),
      'version 2.0',
    ],
  ])('names the version that the file needs: %#', async (content, expected) => {
    expect(await findings(content)).toEqual([expect.stringContaining(expected)]);
  });
});

describe('lenient', () => {
  const content = entity('<basic name="a" fetch="lazy"><convert converter="C"/></basic>\n<id name="b" odd="1"/>');

  test('is offered once, for a file that it would load', async () => {
    expect((await findings(content)).map((each) => each.includes('--lenient'))).toEqual([true, false, false, false]);
  });

  test('warns, applies what is clear, and says what it leaves out', async () => {
    expect(await findings(content, { lenient: true })).toEqual([
      expect.stringMatching(/warning invalid-value/),
      expect.stringMatching(/warning needs-version/),
      expect.stringMatching(/warning misplaced-element/),
      expect.stringMatching(/warning unknown-xml-attribute: .* It is ignored/),
    ]);
    expect(read(content).mappings.classes[0].attributes).toMatchObject([
      { fetch: 'LAZY', converts: [{ converter: 'C' }] },
      { name: 'b', id: true },
    ]);
  });

  test.each([
    '<basic name="a"><enumerated>NAME</enumerated></basic>',
    '<basic name="a" optional="no"/>',
    '<basic/>',
    '<basic name=" "/>',
  ])('does not guess at %s', async (attribute) => {
    expect(await findings(entity(attribute), { lenient: true })).toEqual([expect.stringMatching(/^\S+ error /)]);
    expect((await findings(entity(attribute))).join()).not.toContain('--lenient');
  });
});

describe('an extension descriptor', () => {
  const attributes = (body) =>
    extended(`<entity class="A"><attributes><o:attributes>${body}</o:attributes></attributes></entity>`);

  test.each(['http://openjpa.apache.org/ns/orm', 'http://www.apache.org/openjpa/ns/orm'])(
    'may spell its namespaces %s',
    async (base) => {
      const content = extended(
        '<entity class="A"><o:entity><o:data-store-id-column name="K"/></o:entity></entity>',
        base,
      );
      expect(await findings(content, { libxml2: true })).toEqual([]);
      expect(read(content).mappings.classes[0].dataStoreIdColumn.name).toBe('K');
    },
  );

  test.each([
    attributes('<o:persistent name="a"/><o:persistent name="b"/>'),
    attributes('<o:persistent name="a"><o:unique/></o:persistent>'),
    attributes('<o:persistent-collection name="a"><o:container-table/></o:persistent-collection>'),
    attributes('<o:persistent-collection name="a"><o:order-column/></o:persistent-collection>'),
    extended('<entity class="A"><o:entity><o:version-column/></o:entity></entity>'),
  ])('may say what OpenJPA refuses, with a warning: %#', async (content) => {
    expect(await findings(content, { libxml2: true })).toEqual([expect.stringContaining('warning refused-by-openjpa')]);
  });
});

describe('a placeholder that the build has not filled in', () => {
  test.each([
    [`<schema>${PLACEHOLDER}</schema>`, 'error unexpanded-placeholder'],
    [`<entity class="A"><table name="${PLACEHOLDER}_A"/></entity>`, 'error unexpanded-placeholder'],
    [
      `<table-generator name="a" allocation-size="${PLACEHOLDER}"/>`,
      'holds a placeholder that the build has not expanded',
    ],
    [`<named-query name="a"><query>${PLACEHOLDER}</query></named-query>`, 'warning unexpanded-placeholder'],
  ])('is reported in %s', async (body, expected) => {
    expect(await findings(orm(body), { lenient: true })).toEqual([expect.stringContaining(expected)]);
  });

  test('is no finding in a description, or to the schema', async () => {
    expect(await findings(orm(`<description>${PLACEHOLDER}</description>`))).toEqual([]);
    expect(await findings(orm(`<schema>${PLACEHOLDER}</schema>`), { xsdOnly: true })).toEqual([]);
  });
});
