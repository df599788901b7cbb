import assert from 'node:assert/strict';
import { LineIndex, type Location } from '../../src/model/location';
import { attributeNamed, childText, parseXml, XML_LIMITS, XmlError } from '../../src/project/xml-document';

function textAt(text: string, at: Location) {
  const lines = new LineIndex('', text);
  return text.slice(lines.offset(at), lines.offset({ line: at.endLine, column: at.endColumn }));
}

describe('parseXml', () => {
  for (const lineEnd of ['\n', '\r\n']) {
    it(`locates names, values and text with ${JSON.stringify(lineEnd)} line ends`, () => {
      const text = [
        '<?xml version="1.0"?><!-- 😀 -->',
        '<beans xmlns="urn:b" xmlns:p="urn:p">',
        `  <p:bean id = 'a&amp;"b' p:mailer-ref="é" empty=""/>`,
        '  <value>',
        '    x<![CDATA[<y>]]> </value>',
        '</beans>',
      ].join(lineEnd);
      const root = parseXml('/a.xml', text);
      const [bean, value] = root.children;
      assert.deepEqual([root.namespace, root.attributes, bean.name, bean.namespace], ['urn:b', [], 'bean', 'urn:p']);
      assert.equal(textAt(text, bean.location), 'p:bean');
      assert.deepEqual(
        bean.attributes.map((a) => [a.namespace, a.name, a.value, textAt(text, a.location)]),
        [
          ['', 'id', 'a&"b', 'a&amp;"b'],
          ['urn:p', 'mailer-ref', 'é', 'é'],
          ['', 'empty', '', ''],
        ],
      );
      assert.equal(attributeNamed(bean, 'mailer-ref'), undefined);
      assert.equal(childText(root, 'value'), 'x<y>');
      assert.equal(textAt(text, value.textLocation), 'x<![CDATA[<y>]]>');
      assert.equal(textAt(text, bean.textLocation), '');
    });
  }

  it('says where a document is malformed', () => {
    assert.throws(
      () => parseXml('/a.xml', '<a>\n<b></a>'),
      (error) => error instanceof XmlError && error.location.line === 2 && /not well-formed/.test(error.reason),
    );
    assert.throws(() => parseXml('/a.xml', ''), XmlError);
  });

  it('expands entities of plain text, and no others', () => {
    const withEntities = (declarations: string, content: string) =>
      parseXml('/a.xml', `<!DOCTYPE a [${declarations}]><a>${content}</a>`);
    assert.equal(withEntities('<!ENTITY e "x">', '&e;&lt;').text, 'x<');
    assert.throws(() => withEntities('<!ENTITY e SYSTEM "other.xml">', '&e;'), /nothing is fetched/);
    assert.throws(() => withEntities('<!ENTITY d "x"><!ENTITY e "&d;&d;">', '&e;'), /not plain text/);
    assert.throws(() => withEntities(`<!ENTITY e "${'x'.repeat(10_000)}">`, '&e;'.repeat(200)), /expand to more/);
  });

  it('reads a POM as leniently as Maven', () => {
    const root = parseXml('/pom.xml', '<project xsi:x="y"><name>S&oslash;ren</name></project>', { plain: true });
    assert.equal(childText(root, 'name'), 'S&oslash;ren');
  });

  it('limits nesting and size', () => {
    const nested = (depth: number) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
    assert.equal(parseXml('/a.xml', nested(XML_LIMITS.depth)).name, 'a');
    assert.throws(() => parseXml('/a.xml', nested(XML_LIMITS.depth + 1)), /nest more than/);
    assert.throws(() => parseXml('/a.xml', ' '.repeat(XML_LIMITS.characters + 1)), /longer than/);
  });
});
