import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OrmxmlError } from '../../src/support/errors.js';
import { marshal } from '../../src/xml-column/marshal.js';
import { unmarshal } from '../../src/xml-column/unmarshal.js';
import { bind } from './bindings.js';
import { VALUES } from './cases.js';

const read = (className: string, xml: string) => unmarshal(bind(className), xml, { label: 'Doc.body' });
const rewritten = (className: string, xml: string) =>
  marshal(bind(className), read(className, xml)).replace(/^<\?xml.*?\?>/, '');
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

describe('unmarshal', () => {
  it('gives every property, with null or an empty collection for what the document lacks', () => {
    expect(read('plain.Drawing', '<drawing/>')).toEqual({ main: null, layer: [], parts: [], inset: null });
  });

  it('keeps what a newer class wrote and this one does not know', () => {
    const xml = '<sorted since="2"><pear>p</pear><n:plum ripe="y" xmlns:n="urn:new">x</n:plum></sorted>';
    expect(read('plain.Sorted', xml)).toMatchObject({ pear: 'p', $attributes: { since: '2' } });
    expect(rewritten('plain.Sorted', xml)).toBe(xml);
  });

  it('keeps the element of an Object property whole', () => {
    const xml = `<loose><anything xsi:type="xs:int" ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema">1</anything></loose>`;
    expect(rewritten('plain.Loose', xml)).toBe(xml);
  });

  it('reads a root that only the schema declares, and writes it back under that name', () => {
    const xml = '<AddressInUSA><Name>n</Name><ZIP>1</ZIP></AddressInUSA>';
    expect(read('address.Address', xml)).toMatchObject({ $type: 'USAAddress', $element: 'AddressInUSA', zip: 1 });
    expect(rewritten('address.Address', xml)).toBe(xml);
  });

  it('takes the names of Object.prototype for names like any other', () => {
    const xml = '<open __proto__="a" constructor="b"><__proto__><toString/></__proto__><constructor/></open>';
    const { others } = read('plain.Open', xml);
    expect(Object.keys(others)).toEqual(['__proto__', 'constructor']);
    expect(Object.getPrototypeOf(others)).toBe(Object.prototype);
    expect(rewritten('plain.Open', xml)).toBe(xml);
  });

  it.each([
    ['plain.Scalars', '', 'not well-formed'],
    ['plain.Scalars', '<scalars><text></scalars>', 'not well-formed'],
    ['plain.Scalars', '<other/>', 'its root is <other>, and the known ones are <scalars>'],
    ['spaced.Order', '<order/>', 'the known ones are <{urn:orders}order>'],
    ['plain.Scalars', '<scalars><p:text/></scalars>', 'a prefix that is not declared'],
    ['plain.Scalars', '<scalars><text>&nbsp;</text></scalars>', 'unknown entity'],
    ['plain.Scalars', '<!DOCTYPE scalars [<!ENTITY e SYSTEM "secret.txt">]><scalars>&e;</scalars>', 'DOCTYPE'],
    ['plain.Scalars', '<scalars><count>many</count></scalars>', 'Doc.body.count cannot be read'],
    ['plain.Scalars', '<scalars><count>2147483648</count></scalars>', 'not a valid int'],
    ['plain.Scalars', '<scalars><colour>GREEN</colour></scalars>', 'not a valid enum'],
    ['plain.Scalars', '<scalars><moment>2023-02-30T00:00:00Z</moment></scalars>', 'not a valid date-time'],
    ['plain.Scalars', '<scalars><text>a</text><text>b</text></scalars>', 'its element is repeated'],
    ['plain.Scalars', '<scalars><text>a<b/></text></scalars>', 'its Java type cannot hold'],
    ['plain.Lists', '<lists><n>1</n><n/></lists>', 'Doc.body.numbers[1] cannot be read: <n> is empty'],
    ['plain.Drawing', '<drawing><main/></drawing>', 'no xsi:type to say which kind of Shape'],
    ['plain.Drawing', `<drawing><main ${XSI} xsi:type="star"/></drawing>`, 'not a known subtype of Shape'],
  ])('refuses a %s stored as %s', (className, xml, message) => {
    expect(() => read(className, xml)).toThrow(message);
  });

  it('refuses a document that nests without measure', () => {
    const xml = `<drawing>${'<inset>'.repeat(50_000)}${'</inset>'.repeat(50_000)}</drawing>`;
    expect(() => read('plain.Drawing', xml)).toThrow('nests more than 200 elements deep');
  });

  it('gives back any text, in an element and in an attribute', () => {
    const [scalars, attributes] = [bind('plain.Scalars'), bind('plain.Attributes')];
    const piece = fc.constantFrom(...' \t\r\n<>&"\'é😀\u0085\u2028', ']]>', '&amp;', '<!DOCTYPE', '<!--', '0', 'true');
    const property = fc.property(fc.string({ unit: piece }), (text) => {
      expect(unmarshal(scalars, marshal(scalars, { text })).text).toBe(text);
      expect(unmarshal(attributes, marshal(attributes, { zeta: text })).zeta).toBe(text);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('answers a damaged document with an error of its own, or with a value that can be stored again', () => {
    const documents = Object.values(VALUES).map(([className, value]) => {
      const binding = bind(className);
      return { binding, xml: marshal(binding, value) };
    });
    const piece = fc.constantFrom('', '<', '>', '/', '"', '&', ':', ' ', '<a/>', '<![CDATA[', '<?', '<!', '-', '9');
    const edit = fc.tuple(fc.constantFrom(...documents), fc.nat(2000), fc.nat(12), piece);
    const property = fc.property(edit, ([{ binding, xml }, place, length, text]) => {
      const at = place % xml.length;
      let value: unknown;
      try {
        value = unmarshal(binding, xml.slice(0, at) + text + xml.slice(at + length));
      } catch (error) {
        return void expect(error).toBeInstanceOf(OrmxmlError);
      }
      const stored = marshal(binding, value);
      expect(marshal(binding, unmarshal(binding, stored))).toBe(stored);
    });
    fc.assert(property, { seed: 1, numRuns: 4000 });
  });
});
