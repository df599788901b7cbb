import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parseMavenXml } from '../../../src/project/maven/pom';
import { skimXml } from '../../../src/project/maven/skimmed-xml';
import { parseXml } from '../../../src/project/xml-document';
import { treeOf } from './xml-tree';

const text = fc.constantFrom(
  ...[' x ', '\r\n', '\r', 'é😀', '&lt;', '&amp;lt;', '&oslash;', '&#10;', '&#x41;', '<?m2e ignore?>'],
  ...['<!-- <a>1</a> -->', '<!-- a-b -->', '<![CDATA[</a>]] &lt;]]>'],
);
const name = fc.constantFrom('a', 'ab', 'p:a.b-c');
const attributes = fc.constantFrom('', '', ' ', ' x="/>"', `\n x = '"' y="&amp;\t&#10;"`);
const element: fc.Memo<string> = fc.memo((depth) =>
  fc
    .tuple(name, attributes, fc.array(depth > 1 ? fc.oneof(text, element()) : text, { maxLength: 4 }))
    .map(([tag, rest, content]) =>
      content.length ? `<${tag}${rest}>${content.join('')}</${tag}>` : `<${tag}${rest}/>`,
    ),
);
const document = fc
  .tuple(fc.constantFrom('', '<?xml version="1.0" encoding="UTF-8"?>\n', '<!-- <b> -->\n'), element(4), element(4))
  .map(([prolog, first, second]) => `${prolog}<project>${first}${second}</project>\n<!-- end -->`);

describe('skimXml', () => {
  it('reads what the full parser reads', () => {
    const property = fc.property(document, (xml) => {
      assert.deepEqual(treeOf(skimXml(xml)!), treeOf(parseXml('/pom.xml', xml, { plain: true })));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('refuses a document that is cut short', () => {
    const property = fc.property(document, fc.nat(), (xml, at) => {
      assert.equal(skimXml(xml.slice(0, at % (xml.lastIndexOf('</project>') + '</project>'.length))), undefined);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('refuses a document that is malformed in a part that nobody reads', () => {
    for (const content of ['<a><b></a></b>', '<a></ab>', '<a>R & D</a>', '<a x=1/>', '<!-- -- -->', '<a>\x01</a>']) {
      assert.equal(skimXml(`<project><site>${content}</site></project>`), undefined, content);
    }
    assert.equal(skimXml('<project></project><project></project>'), undefined);
  });

  it('leaves entities, deep nesting and other alphabets to the full parser', () => {
    const unusual = [
      '<!DOCTYPE p [<!ENTITY e "x">]><p><a>&e;</a></p>',
      `<p><a>x</a>${'<b>'.repeat(40)}${'</b>'.repeat(40)}</p>`,
      '<p><a>x</a><größe/></p>',
    ];
    for (const xml of unusual) assert.equal(parseMavenXml('/pom.xml', xml).childText('a'), 'x');
  });

  it('takes a megabyte of tiny elements', () => {
    const xml = `<p><list>${'<a/>'.repeat(249_000)}</list></p>`;
    assert.equal(parseMavenXml('/pom.xml', xml).children[0].children.length, 249_000);
  });
});
