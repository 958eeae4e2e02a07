import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { marshal } from '../../src/xml-column/marshal.js';
import { unmarshal } from '../../src/xml-column/unmarshal.js';
import { bind, here, options } from './bindings.js';
import { DOCUMENTS, SCHEMA_VALUES, VALUES } from './cases.js';

const FLOATS = ['single', 'real', 'weight', 'volume'];
const isEmpty = (value) => value === null || (Array.isArray(value) && value.length === 0);

/** A value as the recorder prints the fields of its Java twin. */
function asFields(value, key = '') {
  if (value === null) return null;
  if (value instanceof Date) return String(value.getTime());
  if (value instanceof Uint8Array) return Array.from(new Int8Array(value), String);
  if (value instanceof Map || value instanceof Set || Array.isArray(value))
    return [...value].map((each) => asFields(each));
  if (FLOATS.includes(key)) return value.toExponential(6).replace(/e([+-])(\d)$/, 'e$10$2');
  if (typeof value !== 'object') return String(value);
  if (value.$xml) return 'XML';
  if (value.$element && !value.$type) return asFields(value.value);
  const entries = Object.entries(value).map(([name, each]) => [
    name,
    asFields(name === 'others' ? Object.entries(each) : each, name),
  ]);
  return Object.fromEntries(entries.filter(([name, each]) => name !== '$element' && !isEmpty(each)));
}

/** Java's objects all have a class, and ours name it only where it could be another. */
function typedLike(ours, fields) {
  if (typeof fields !== 'object' || fields === null) return fields;
  if (Array.isArray(fields)) return fields.map((each, index) => typedLike(ours?.[index], each));
  const kept = Object.entries(fields).filter(([name]) => name !== '$type' || ours?.$type);
  return Object.fromEntries(kept.map(([name, each]) => [name, typedLike(ours?.[name], each)]));
}

function expectFields(value, fields) {
  expect(asFields(value)).toEqual(typedLike(asFields(value), fields));
}

describe.each(['2.3.9', '4.0.5'])('against what JAXB %s did', (version) => {
  const recorded = JSON.parse(readFileSync(here(`recorded/jaxb-${version}.json`), 'utf8'));

  describe.each(Object.entries({ ...VALUES, ...SCHEMA_VALUES }))('%s', (name, [className, value]) => {
    const { fields, written } = recorded[name];

    it('is written byte for byte alike, and Java reads the same value', () => {
      expect(marshal(bind(className), value, options)).toBe(written);
      expectFields(value, fields);
    });

    it('is read from what Java wrote, and would be written back the same', () => {
      const read = unmarshal(bind(className), written, options);
      expect(read).toMatchObject(value);
      expectFields(read, fields);
      expect(marshal(bind(className), read, options)).toBe(written);
    });
  });

  it.each(Object.entries(DOCUMENTS))('%s: read and written back as in Java', (name, [className, xml]) => {
    const read = unmarshal(bind(className), xml, options);
    expectFields(read, recorded[name].fields);
    expect(marshal(bind(className), read, options)).toBe(recorded[name].written);
  });
});
