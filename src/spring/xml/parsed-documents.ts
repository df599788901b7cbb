import type { Resource } from '../../jvm/class-summary';
import type { FileSystem } from '../../model/host';
import { parseXml, type XmlElement } from '../../project/xml-document';
import { filteredText } from '../environment/build-filtering';

const parsed = new WeakMap<FileSystem, Map<string, { readonly text: string; readonly root: XmlElement }>>();

export function resourceId({ file, container, path }: Resource): string {
  return file ?? `${container}!${path}`;
}

/** Parses a file again only when its text has changed. Throws `InputError`. */
export function documentOf(files: FileSystem, resource: Resource): XmlElement {
  const documents = parsed.get(files) ?? new Map();
  parsed.set(files, documents);
  const id = resourceId(resource);
  const text = resource.buildProperty ? filteredText(resource) : resource.text();
  const known = documents.get(id);
  if (known?.text === text) return known.root;
  const root = parseXml(id, text);
  documents.set(id, { text, root });
  return root;
}
