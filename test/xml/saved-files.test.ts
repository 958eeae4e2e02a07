import { describe, expect, test } from 'vitest';
import { ORM, orm, placeless, read, validateAll } from '../descriptor/support/read.js';

const QUERY = "select k from Kunde k where k.size < 3 and k.name = 'Müller'";
const BODY = `<named-query name="q"><query>${QUERY.replace('<', '&lt;')}</query></named-query>
<entity class="Kunde"><table name="KÜNDE"/><attributes>
<basic name="born" fetch="LAZY" optional="false"><column length="40"/><temporal>DATE</temporal></basic>
</attributes></entity>`;
const CLEAN = orm(BODY);
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

const declared = (encoding, text = CLEAN) => `<?xml version="1.0" encoding="${encoding}"?>${text}`;
const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const withQuery = (markup) => CLEAN.replace(/<query>.*<\/query>/, () => `<query>${markup}</query>`);

describe('a file as people save it', () => {
  const variants = {
    'a byte-order mark': `\uFEFF${declared('UTF-8')}`,
    'UTF-16, little-endian': utf16(`\uFEFF${declared('UTF-16')}`),
    'UTF-16, big-endian and undeclared': utf16(`\uFEFF${CLEAN}`).swap16(),
    'UTF-16 with no byte-order mark': utf16(declared('UTF-16LE')),
    'ISO-8859-1': latin1(declared('ISO-8859-1')),
    'ISO-8859-2': latin1(declared('iso-8859-2')),
    "Java's name for an encoding": latin1(declared('ISO8859_15')),
    'windows-1252': latin1(declared('Cp1252')),
    'character references': declared('US-ASCII', CLEAN.replace('ü', '&#252;').replace('Ü', '&#xDC;')),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    'a namespace prefix': CLEAN.replace(/<(\/?)/g, '<$1orm:').replace('xmlns=', 'xmlns:orm='),
    'a wrong schemaLocation': CLEAN.replace(' version', ` ${XSI} xsi:schemaLocation="${ORM['2.0']} gone.xsd" version`),
    'half a schemaLocation': CLEAN.replace(' version', ` ${XSI} xsi:schemaLocation="orm_1_0.xsd" version`),
    'CDATA and comments in a query': withQuery(`\n <!-- why --><![CDATA[${QUERY.replace('and', ']]>a<!-- -->nd')}\n`),
    'white space around values': CLEAN.replace(/="(?!http)([^"]*)"/g, '="\t$1 "').replace('DATE', '\n DATE\n'),
    'entities in text, attributes and markup': `<!DOCTYPE entity-mappings [<!ENTITY who "Kunde">
      <!-- <!ENTITY table "no"> --><!ENTITY name 'KÜNDE'><!ENTITY table "<table name='&name;'/>">]>
      ${CLEAN.replaceAll('Kunde', '&who;').replace(/<table .*?>/, '&table;')}`,
    'a DOCTYPE that names a DTD': `<!DOCTYPE entity-mappings SYSTEM "gone.dtd">${CLEAN}`,
    'a processing instruction and a comment first': `<?xml-stylesheet href="a.xsl"?><!-- <entity/> -->${CLEAN}`,
  };

  test('reads as this when it is clean', () => {
    const { namedQueries, classes } = read(CLEAN).mappings;
    expect(namedQueries[0].text).toBe(QUERY);
    expect(classes[0]).toMatchObject({
      table: { name: 'KÜNDE' },
      attributes: [{ fetch: 'LAZY', optional: false, value: { temporal: 'DATE', columns: [{ length: 40 }] } }],
    });
  });

  test.each(Object.entries(variants))('reads the same with %s', (_, content) => {
    expect(placeless(read(content).mappings)).toEqual(placeless(read(CLEAN).mappings));
  });

  test('is valid in each of those forms', async () => {
    expect((await validateAll(Object.values(variants), { libxml2: true })).flat()).toEqual([]);
  });

  test.each([
    ['windows-1252', '\x80', '€'],
    ['ISO-8859-15', '\xa4', '€'],
    ['ISO-8859-1', '\xa4', '¤'],
    ['ISO-8859-5', '\xb6', 'Ж'],
    ['Shift_JIS', '\x95\x5c', '表'],
  ])('keeps the letters that are special to %s', (encoding, bytes, text) => {
    const { mappings } = read(latin1(declared(encoding, orm(`<schema>${bytes}</schema>`))));
    expect(mappings.schema).toBe(text);
  });

  test.each(['\n', '\r\n', '\r'])('counts lines that end in %j', (end) => {
    expect(read(CLEAN.replaceAll('\n', end)).mappings.classes[0].table.origin).toMatchObject({ line: 3, column: 23 });
  });
});

describe('a file that cannot be taken as it stands', () => {
  test.each([
    ['Latin-1 declared as UTF-8', latin1(declared('UTF-8')), 'error encoding-mismatch 2', /not valid UTF-8/],
    ['Latin-1 with no declaration', latin1(CLEAN), 'error encoding-mismatch 2', /declares no encoding/],
    ['UTF-8 declared as ASCII', declared('US-ASCII'), 'error encoding-mismatch 2', /not valid US-ASCII/],
    ['UTF-8 declared as Latin-1', declared('ISO-8859-1'), 'warning encoding-mismatch 2', /look like UTF-8/],
    ['UTF-16 declared as UTF-8', utf16(`\uFEFF${declared('UTF-8')}`), 'warning encoding-mismatch 1', /read as UTF-16/],
    ['UTF-8 declared as UTF-16', declared('UTF-16'), 'warning encoding-mismatch 1', /read as UTF-8/],
    ['an unknown encoding', declared('klingon'), 'error unsupported-encoding 1', /klingon/],
    ['nothing', ' \n', 'error malformed-xml 1', /it is empty/],
    ['a line before the declaration', `\n${declared('UTF-8')}`, 'error malformed-xml 2', /not at its very start/],
    ['a bare ampersand', withQuery('a & b'), 'error malformed-xml 2', /"&" begins no known entity/],
    ['a bare less-than sign', withQuery('a < b'), 'error malformed-xml 2', /&lt;/],
    ['a missing end tag', CLEAN.replace('</basic>', ''), 'error malformed-xml 5', /<basic> of line 4 is not closed/],
    ['its end cut off', CLEAN.replace('</entity-mappings>', ''), 'error malformed-xml 5', /of line 1 is not closed/],
    ['another root', '<hibernate-mapping/>', 'error not-a-descriptor 1', /<hibernate-mapping>/],
  ])('names the cause for %s', (_, content, finding, cause) => {
    const { diagnostics } = read(content);
    expect(diagnostics.map(({ severity, code, line }) => `${severity} ${code} ${line}`)).toEqual([finding]);
    expect(`${diagnostics[0].message} ${diagnostics[0].suggestion}`).toMatch(cause);
  });

  test('gives a diagnostic or declarations, and never throws, wherever it is damaged', async () => {
    const whole = Buffer.from(
      `<!DOCTYPE a [<!ENTITY e "<b c='&f;'/>"><!ENTITY f "x">]>${withQuery('&f;<![CDATA[&]]>')}`,
    );
    const damaged = [...whole.keys()].flatMap((at) => [
      whole.subarray(0, at),
      ...[0, 0xff, ...Buffer.from('<&"')].map((byte) => whole.with(at, byte)),
    ]);
    const found = await validateAll(damaged);
    expect(damaged.filter((content, index) => found[index].length === 0 && !read(content).mappings)).toEqual([]);
  });
});
