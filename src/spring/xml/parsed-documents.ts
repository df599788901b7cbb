import { posix } from 'node:path';
import type { Resource } from '../../jvm/class-summary';
import type { FileSystem, InputError } from '../../model/host';
import { startOfFile } from '../../model/location';
import { parseXml, XmlError, type XmlElement } from '../../project/xml-document';
import { filteredText } from '../environment/build-filtering';
import type { Registration } from '../registration/registration';

const parsed = new WeakMap<FileSystem, Map<string, { readonly text: string; readonly root: XmlElement }>>();

export function resourceId({ file, container, path }: Resource): string {
  return file ?? `${container}!${path}`;
}

/** Only XML that is not well-formed is proven to fail: Spring has none of our limits, and reads more entities. */
export function reportUnreadable(registration: Registration, error: InputError): void {
  const location = error instanceof XmlError ? error.location : startOfFile(error.file);
  const message = `\`${posix.basename(error.file)}\` cannot be read: ${error.reason}.`;
  const isProven = error.reason.includes('well-formed') && !registration.doubt;
  registration.faults.push({ code: 'malformed-file', message, location, when: isProven ? 'start-up' : 'unproven' });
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
