import type { XmlElement } from '../../../project/xml-document';
import { SCHEMA } from '../xml-scope';

/** With Spring's usual prefix, such as `tx:advice`, whatever prefix the file uses. */
export function elementName({ namespace, name }: XmlElement): string {
  return `${namespace.startsWith(SCHEMA) ? namespace.slice(SCHEMA.length) : namespace}:${name}`;
}
