import type { XmlNode } from '../../../src/project/xml-document';

/** All that can be asked of an element, as plain data. `childText` goes first, while no child has been cut out. */
export function treeOf(node: XmlNode): unknown {
  const texts = ['a', 'ab', 'artifactId', 'scope'].map((name) => node.childText(name));
  const attributes = node.attributes.map(({ name, value }) => [name, value]);
  return { name: node.name, texts, attributes, text: node.text, children: node.children.map(treeOf) };
}
