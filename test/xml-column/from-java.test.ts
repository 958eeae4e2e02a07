import { describe, expect, it } from 'vitest';
import { folderWith } from '../support/files.js';
import { bindingsIn } from './bindings.js';

const HEADER = 'package app; import javax.xml.bind.annotation.*; import javax.xml.bind.annotation.adapters.*;';
const schema = (body: string) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
const typeWith = (content: string) =>
  `<xs:complexType name="doc"><xs:sequence>${content}</xs:sequence></xs:complexType>`;

async function bound(files: Record<string, string>) {
  const { bind, findings } = await bindingsIn(folderWith(files));
  return { binding: bind('app.Doc'), findings: findings() };
}

describe('the shape of an XML column', () => {
  it.each([
    ['@XmlRootElement public class Doc { public L l; } class L extends java.util.ArrayList {}', 'collection class'],
    ['public class Doc {}', 'has @XmlRootElement'],
    ['@XmlRootElement public class Doc extends Base {}', 'no path supplies app.Base, the superclass'],
    ['@XmlRootElement(name = Names.DOC) public class Doc {}', 'no path supplies the constant Names.DOC'],
    ['@XmlRootElement(name = "a><b") public class Doc {}', 'is not a name that XML allows'],
    ['@XmlRootElement public class Doc { @XmlJavaTypeAdapter(A.class) public Money m; }', 'app.A, the adapter'],
  ])('is refused for %s', async (source, reason) => {
    const { binding, findings } = await bound({ 'app/Doc.java': HEADER + source, 'app/jaxb.index': 'Doc' });
    expect(binding).toBeUndefined();
    expect(findings).toMatchObject([{ code: 'unusable-xml-type', message: expect.stringContaining(reason) }]);
  });

  it.each([
    ['', 'no path supplies that class, or an XSD'],
    [typeWith('<xs:element name="a" type="missing"/>'), 'no XSD among the paths defines'],
    [typeWith('<xs:element name="a b" type="xs:int"/>'), 'is not a name that XML allows'],
    [`<xs:redefine schemaLocation="b.xsd">${typeWith('')}</xs:redefine>${typeWith('')}`, 'redefines'],
    [
      `${typeWith('<xs:group ref="g"/>')}<xs:group name="g"><xs:sequence><xs:group ref="g"/></xs:sequence></xs:group>`,
      'hold each other without end',
    ],
    [
      `${typeWith('<xs:element name="a" type="s"/>')}<xs:simpleType name="s"><xs:restriction base="s"/></xs:simpleType>`,
      'derives from itself',
    ],
  ])('is refused for the schema %s', async (body, reason) => {
    const { binding, findings } = await bound({ 'doc.xsd': schema(body) });
    expect(binding).toBeUndefined();
    expect(findings).toMatchObject([{ code: 'unusable-xml-type', message: expect.stringContaining(reason) }]);
  });

  it('comes from the class if there is a schema too', async () => {
    const { binding } = await bound({
      'app/Doc.java': `${HEADER} @XmlRootElement(name = "own") public class Doc {}`,
      'doc.xsd': schema(typeWith('')),
    });
    expect(binding.roots.map(({ name }) => name.name)).toEqual(['own']);
  });

  it('warns that OpenJPA needs a jaxb.index, and takes the subclasses in the package', async () => {
    const { binding, findings } = await bound({
      'app/Doc.java': `${HEADER} @XmlRootElement public class Doc {} @XmlRootElement class Memo extends Doc {}`,
      'app/Note.java': `${HEADER} @XmlRootElement public class Note extends Doc {}`,
    });
    expect(binding.types.map(({ id }) => id)).toContain('app.Note');
    expect(findings).toMatchObject([{ code: 'no-jaxb-index' }]);
  });

  it('says which root it assumes for a named type of a schema', async () => {
    const { findings } = await bound({ 'doc.xsd': schema(typeWith('')) });
    expect(findings).toMatchObject([{ code: 'xml-root-assumed', message: expect.stringContaining('<doc>') }]);
  });

  it('is refused if there is neither a class nor a schema', async () => {
    expect(await bound({})).toMatchObject({ binding: undefined, findings: [{ code: 'unusable-xml-type' }] });
  });

  it('takes the root from the element that the class is named after', async () => {
    const body = '<xs:element name="Doc" type="text"/><xs:complexType name="text"/>';
    const { binding, findings } = await bound({ 'doc.xsd': schema(body) });
    expect([binding.roots.map(({ name }) => name.name), findings]).toEqual([['Doc'], []]);
  });

  it('is plain data that a snapshot can hold', async () => {
    const { binding } = await bound({ 'doc.xsd': schema(typeWith('<xs:element name="a" type="xs:date"/>')) });
    expect(JSON.parse(JSON.stringify(binding))).toStrictEqual(binding);
  });
});
