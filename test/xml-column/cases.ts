export const ZONE = 'Europe/Brussels';

const ZEROS = { flag: false, letter: '\0', tiny: 0, small: 0, count: 0, single: 0 };
const scalars = (value: object): [string, object] => ['plain.Scalars', { ...ZEROS, ...value }];
const address = { name: 'Kim', street: ['1 Main St', 'Unit 2'], city: 'Salem' };

/** By what it shows: the class of a column, and a value as reading gives it, but for nulls and empty arrays. */
export const VALUES: Record<string, [string, object]> = {
  'primitives that were never set': scalars({}),
  'markup and white space in text': scalars({ text: ' <a href="x">&amp; \'é€😀\' ]]>\n\ttwo\r\n' }),
  'an empty string': scalars({ text: '' }),
  'text that looks like a number': scalars({ text: '01000' }),
  'integers at their limits': scalars({
    tiny: -128,
    small: 32767,
    count: -2147483648,
    big: 9223372036854775807n,
    huge: -(10n ** 30n),
  }),
  'booleans and a char': scalars({ flag: true, maybe: false, letter: 'é' }),
  'a decimal with its scale': scalars({ price: '1234567890123456789.10' }),
  'a tiny decimal': scalars({ price: '0.00000001' }),
  'plain floats': scalars({ single: 0.1, real: 100 }),
  'floats with exponents': scalars({ single: 1e10, real: 1.25e-7 }),
  'floats that are no numbers': scalars({ single: Number.NEGATIVE_INFINITY, real: Number.NaN }),
  bytes: scalars({ bytes: new Uint8Array(100).fill(251), hex: Uint8Array.of(0, 171, 255) }),
  'dates in winter and summer': scalars({
    moment: new Date('2024-01-15T10:00:00Z'),
    calendar: new Date('2024-07-15T10:00:00.120Z'),
    day: new Date('2024-07-14T22:00:00Z'),
  }),
  'XML calendars': scalars({
    gregorian: '2024-02-29T01:02:03.123456789-05:00',
    gregorianDay: '2024-02-29',
    gregorianTime: '23:59:59Z',
    duration: '-P1Y2DT3.5S',
  }),
  'other simple types': scalars({
    uuid: '123e4567-e89b-42d3-a456-426614174000',
    uri: 'urn:a?b=1&c',
    qname: '{urn:q}item',
    colour: 'LIGHT_BLUE',
  }),
  attributes: [
    'plain.Attributes',
    {
      zeta: '<"a" & \'b\'>\n',
      number: 1,
      colour: 'RED',
      sizes: [1, 2],
      lang: 'nl',
      URLPath: '/',
      money: { amount: '1.50', currency: 'EUR' },
    },
  ],
  'an element with nothing in it': ['plain.Attributes', { number: 0, money: { currency: '' } }],
  'lists of every form': [
    'plain.Lists',
    {
      bare: ['a', null, ''],
      numbers: [1, 2],
      wrapped: [{ amount: '1' }, { amount: '2', currency: 'USD' }],
      nilWrapper: ['x'],
      words: ['one', 'two'],
      nillable: 'here',
      colours: new Set(['RED']),
      byName: new Map([['fee', { amount: '3' }]]),
      choices: ['a', 1, { amount: '4' }, '2'],
    },
  ],
  'lists that are null': ['plain.Lists', {}],
  'lists that are empty': ['plain.Lists', { wrapped: [], nilWrapper: [], words: [], byName: new Map() }],
  'a subtype as the root': ['plain.Shape', { $type: 'Circle', id: 'c', label: 'round', radius: 2 }],
  'subtypes by xsi:type and by element': [
    'plain.Drawing',
    {
      main: { $type: 'Circle', id: 'c', radius: 1 },
      layer: [{ $type: 'Cube', label: 'l', side: 1, depth: 2 }, null],
      parts: [
        { $type: 'Square', side: 3 },
        { $type: 'Circle', radius: 4 },
      ],
      inset: { inset: {} },
    },
  ],
  'a bean with no annotations': [
    'plain.URLBean',
    { zField: 'z', aField: 'a', name: 'n', active: true, URL: 'u', age: 3 },
  ],
  'a given order, with a transient superclass': [
    'plain.Ordered',
    { author: 'k', b: 'b', body: 'y', a: 'a', title: 't' },
  ],
  'alphabetical order': ['plain.Sorted', { pear: 'p', apple: 'a', quince: 'q' }],
  wildcards: ['plain.Open', { known: 'k', rest: [{ $xml: '<x a="1">text<y/></x>' }], others: { extra: 'e' } }],
  'mixed content': ['plain.Prose', { content: ['See ', { radius: 1 }, ' here.'] }],
  'an adapter': ['plain.Loose', { year: 2024 }],
  generics: ['plain.Page', { total: { amount: '1' }, lines: [{ amount: '2' }] }],
  'a default namespace': [
    'spaced.Order',
    { id: '1', customer: 'c', line: [{ $type: 'GiftLine', sku: 's', greeting: 'g' }] },
  ],
  'several namespaces': ['spaced.Invoice', { rate: '21', by: 'me', party: { name: 'p' }, number: '7' }],
  'an element with no namespace': ['spaced.Receipt', { local: 'l', qualified: 'q' }],
  'a qualified attribute': ['spaced.Stamp', { by: 'me', text: 't' }],
  'prefixes from @XmlNs': ['prefixed.Memo', { subject: 's', extra: 'e' }],
};

/** Likewise, for classes that only the schemas describe. Java gets the classes that xjc makes of those. */
export const SCHEMA_VALUES: Record<string, [string, object]> = {
  'a named type as the root': ['address.Address', address],
  'its subtype': ['address.Address', { $type: 'USAAddress', ...address, state: 'OR', zip: 97301 }],
  'a substitution group': [
    'address.Parcel',
    {
      postalAddress: [
        address,
        { $type: 'CANAddress', ...address, province: 'ON', postalCode: 'K1A' },
        { $element: 'PostalAddress', $type: 'USAAddress', ...address, state: 'OR', zip: 1 },
      ],
      sender: { $type: 'CANAddress', ...address, province: 'QC', postalCode: 'H2X' },
    },
  ],
  'groups, choices, restrictions and an included schema': [
    'catalog.Catalog',
    {
      title: 'Spring',
      issuedOn: '2024-03-01',
      clazz: 'c',
      item: [
        {
          price: { value: '9.90', currency: 'EUR' },
          stock: 5,
          grade: 'SECOND_HAND',
          sizes: [1, 2],
          serial: 3n,
          code: '01',
          digest: Uint8Array.of(1),
          weight: 1.5,
          _default: true,
          id: 4n,
          gradeSeen: 'A',
        },
      ],
      noteOrLinkOrDiscount: ['n', { $element: 'link', value: 'urn:l' }, { value: '1' }],
      blurb: { content: ['Buy ', { $element: 'em', value: 'now' }] },
      version: '1.0',
    },
  ],
};

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** Documents that JAXB would not write but reads, as another program may have stored them. */
export const DOCUMENTS: Record<string, [string, string]> = {
  'indentation, comments and another order': [
    'plain.Scalars',
    '<?xml version="1.0" encoding="ISO-8859-1"?>\n<!-- c --><?pi x?>\n<scalars>\n <count> +7 </count>\n <text>a<!-- c -->b</text>\n</scalars>\n',
  ],
  'CDATA and references': [
    'plain.Scalars',
    '<scalars><text>&#x1F600;&#65;&apos;<![CDATA[<&amp;]]>\r\n</text></scalars>',
  ],
  'other spellings of values': [
    'plain.Scalars',
    '<scalars><flag>1</flag><real>1e3</real><price>+01.50</price><bytes>AAEC\nAw==</bytes><hex>ab</hex><big>007</big></scalars>',
  ],
  'a decimal with an exponent': ['plain.Scalars', '<scalars><price>1.5E+3</price></scalars>'],
  'empty elements': ['plain.Scalars', '<scalars><text/><count/><price/><colour/><moment/><bytes/></scalars>'],
  'a time with no zone, and one in another': [
    'plain.Scalars',
    '<scalars><moment>2024-07-01T12:00:00</moment><calendar>2024-07-01T12:00:00.5-04:00</calendar></scalars>',
  ],
  'white space that adapters take away': [
    'plain.Scalars',
    '<scalars><token> a \n b </token><line> a\tb </line></scalars>',
  ],
  'white space in attributes': ['plain.Attributes', '<attrs zeta="a\n\tb&#10;" n=" 3 " sizes=" 1  2 "/>'],
  'a default value': ['plain.Lists', '<lists><defaulted/></lists>'],
  'a list that is interrupted': ['plain.Lists', '<lists><bare>a</bare><n>1</n><bare>b</bare></lists>'],
  'nil where it is not declared': ['plain.Drawing', `<drawing ${XSI}><inset xsi:nil="true"/></drawing>`],
  'a nil string where it is not declared': ['plain.Scalars', `<scalars ${XSI}><text xsi:nil="true"/></scalars>`],
  'a root with xsi:type': ['plain.Shape', `<box ${XSI} xsi:type="square-type"><side>1</side></box>`],
  'other prefixes': [
    'spaced.Order',
    `<o:order xmlns:o="urn:orders" ${XSI}><o:line xsi:type="o:giftLine"><sku xmlns="urn:orders">s</sku></o:line></o:order>`,
  ],
};
