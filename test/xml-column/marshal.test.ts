import { describe, expect, it } from 'vitest';
import { marshal } from '../../src/xml-column/marshal.js';
import { unmarshal } from '../../src/xml-column/unmarshal.js';
import { bind, options } from './bindings.js';

const write = (className: string, value: unknown) =>
  marshal(bind(className), value, { ...options, label: 'Doc.body' }).replace(/^<\?xml.*?\?>/, '');

describe('marshal', () => {
  it.each([
    ['plain.Scalars', '<scalars/>', 'Doc.body takes a plain object'],
    ['plain.Scalars', { txet: 'a' }, /has "txet", which Scalars lacks\. .*text/],
    ['plain.Scalars', { text: 1 }, 'Doc.body.text takes a string'],
    ['plain.Scalars', { text: 'bell \u0007' }, 'characters that XML can hold'],
    ['plain.Scalars', { text: 'half \ud83d' }, 'characters that XML can hold'],
    ['plain.Scalars', { tiny: 128 }, 'a whole number of 8 bits'],
    ['plain.Scalars', { count: 1.5 }, 'a whole number of 32 bits'],
    ['plain.Scalars', { big: 2 ** 53 }, 'a bigint of 64 bits'],
    ['plain.Scalars', { single: 1e39 }, 'a number'],
    ['plain.Scalars', { price: '1,5' }, 'a decimal number'],
    ['plain.Scalars', { colour: 'light-blue' }, 'one of RED, LIGHT_BLUE'],
    ['plain.Scalars', { moment: new Date(Number.NaN) }, 'a Date'],
    ['plain.Scalars', { gregorianDay: '2023-02-29' }, 'an XML date in a string'],
    ['plain.Scalars', { gregorianDay: '04:05:06' }, 'an XML date in a string'],
    ['plain.Scalars', { uri: 'two words' }, 'a URI'],
    ['plain.Lists', { words: ['two words'] }, 'without white space'],
    ['plain.Lists', { bare: 'a' }, 'Doc.body.bare takes an array'],
    ['plain.Lists', { numbers: [1, null] }, 'Doc.body.numbers[1] cannot be null'],
    ['plain.Lists', { byName: {} }, 'takes a Map'],
    ['plain.Lists', { choices: [true] }, 'fits none of int, string, money'],
    ['plain.Shape', { label: 'a' }, 'needs a $type among Circle, Square, Cube'],
    ['plain.Drawing', { main: { $type: 'Drawing' } }, 'Doc.body.main needs a $type'],
    ['address.Address', { zip: 1 }, "the subtype that $type: 'USAAddress' selects"],
    ['plain.Open', { others: { 'a="1" b': '2' } }, 'cannot name an attribute'],
    ['plain.Open', { others: { xmlns: 'urn:other' } }, 'cannot name an attribute'],
    ['plain.Open', { rest: [{ $xml: '</open><open>' }] }, 'not well-formed'],
    ['plain.Open', { rest: [{ $xml: '<a/><known>b</known>' }] }, 'has a $xml that cannot be stored'],
    ['plain.Scalars', { text: { $xml: '<text><b/></text>' } }, 'cannot hold the element'],
  ])('refuses a %s of %o', (className, value, message) => {
    expect(() => write(className, value)).toThrow(message);
  });

  it('does not quote the value that it refuses', () => {
    expect(() => write('plain.Scalars', { count: 'secret' })).toThrow(/^(?!.*secret)/);
  });

  it('refuses a value that holds itself', () => {
    const drawing = { inset: null };
    drawing.inset = drawing;
    expect(() => write('plain.Drawing', drawing)).toThrow('holds itself');
  });

  it("takes an instance of the user's own class", () => {
    class Memo {
      get pear() {
        return 'p';
      }
    }
    expect(write('plain.Sorted', new Memo())).toBe('<sorted><pear>p</pear></sorted>');
  });

  it('keeps a tab in an attribute, which JAXB would turn into a space', () => {
    expect(unmarshal(bind('plain.Attributes'), write('plain.Attributes', { zeta: 'a\tb' }))).toMatchObject({
      zeta: 'a\tb',
    });
  });

  it('writes a date that was changed in place in the zone of the JVM', () => {
    const xml = '<scalars><calendar>2024-07-01T12:00:00-04:00</calendar></scalars>';
    const value = unmarshal(bind('plain.Scalars'), xml, options);
    value.calendar.setTime(Date.UTC(2024, 0, 1));
    expect(write('plain.Scalars', value)).toContain('<calendar>2024-01-01T01:00:00+01:00</calendar>');
  });
});
