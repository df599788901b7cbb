import assert from 'node:assert/strict';
import { skimXml } from '../../../src/project/maven/skimmed-xml';
import { parseXml } from '../../../src/project/xml-document';
import { treeOf } from '../../project/maven/xml-tree';
import { manages, needs, pom } from '../../project/poms';
import type { FuzzTarget } from '../target';

export const target: FuzzTarget = {
  seeds: () => [
    pom('app:1', manages('bom:1 type=pom scope=import'), needs('a:1 -b')),
    '<?xml version="1.0"?>\r\n<!-- c --><p x="&amp;"><a y=\'1\'>&#10;<![CDATA[<]]><?m2e x?></a><ab/></p>',
  ],
  dictionary: ['<a>', '</a>', '<a/>', '<!--', '-->', '<![CDATA[', ']]>', '<?', '?>', '&lt;', '&#x41;', ' x="', '\r'],
  run(input) {
    const text = new TextDecoder().decode(input);
    const root = skimXml(text);
    const skimmed = root && treeOf(root);
    if (skimmed) assert.deepEqual(skimmed, treeOf(parseXml('/pom.xml', text, { plain: true })));
  },
};
